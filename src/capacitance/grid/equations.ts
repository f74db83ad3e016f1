/**
 * A grounded network of capacitors. Row i has its links to lower unknowns from `starts[i]` up to `starts[i + 1]`, and
 * `totals[i]` is the sum of all that meet it, those to held conductors too.
 */
export interface Network {
  readonly starts: Int32Array;
  readonly others: Int32Array;
  readonly values: Float64Array;
  readonly totals: Float64Array;
}

/** The share of the dropped terms that goes back on the diagonal. Just under 1 converges fastest. */
const RELAXATION = 0.97;
const MAX_ROUNDS = 20_000;

/**
 * Conjugate gradients with a modified incomplete Cholesky factor, in Eisenstat's form: a round costs one sweep each way
 * and no product with the matrix. It takes over the network's arrays.
 */
export class Equations {
  private readonly network: Network;
  /** Scaling each unknown by this makes the factor's diagonal 1. */
  private readonly scale: Float64Array;

  constructor(network: Network) {
    const { starts, others, values, totals } = (this.network = network);
    const upward = new Float64Array(totals.length);
    for (let e = 0; e < starts[totals.length]; e++) upward[others[e]] += values[e];
    const scale = (this.scale = new Float64Array(totals.length));
    for (let i = 0; i < totals.length; i++) {
      let pivot = totals[i];
      for (let e = starts[i]; e < starts[i + 1]; e++) {
        const j = others[e];
        pivot -= values[e] * (values[e] + RELAXATION * (upward[j] - values[e])) * scale[j] * scale[j];
      }
      scale[i] = pivot > 0 ? 1 / Math.sqrt(pivot) : 0;
      for (let e = starts[i]; e < starts[i + 1]; e++) values[e] *= scale[i] * scale[others[e]];
      totals[i] = totals[i] * scale[i] * scale[i] - 2;
    }
  }

  /** The potentials under these charges, once the residual has fallen to `tolerance` of its first size. */
  solve(charges: Float64Array, tolerance: number): Float64Array {
    const { scale } = this;
    const { starts, others, values, totals: excess } = this.network;
    const count = scale.length;
    const [volts, residual, direction, back, forth] = [0, 1, 2, 3, 4].map(() => new Float64Array(count));
    let size = 0;
    for (let i = 0; i < count; i++) {
      let sum = charges[i] * scale[i];
      for (let e = starts[i]; e < starts[i + 1]; e++) sum += values[e] * residual[others[e]];
      back[i] = direction[i] = residual[i] = sum;
      size += sum * sum;
    }
    const goal = size * tolerance * tolerance;
    for (let round = 0; size > goal; round++) {
      if (round === MAX_ROUNDS) throw new Error('The finite-difference solve did not converge.');
      sweepBack(this.network, back);
      let curvature = 0;
      for (let i = 0, e = 0; i < count; i++) {
        let sum = direction[i] + excess[i] * back[i];
        for (const end = starts[i + 1]; e < end; e++) sum += values[e] * forth[others[e]];
        forth[i] = sum;
        curvature += direction[i] * (sum + back[i]);
      }
      const [step, before] = [size / curvature, size];
      size = 0;
      for (let i = 0; i < count; i++) {
        volts[i] += step * back[i];
        residual[i] -= step * (forth[i] + back[i]);
        size += residual[i] * residual[i];
      }
      const turn = size / before;
      for (let i = 0; i < count; i++) back[i] = direction[i] = residual[i] + turn * direction[i];
    }
    for (let i = 0; i < count; i++) volts[i] *= scale[i];
    return volts;
  }
}

function sweepBack({ starts, others, values }: Network, vector: Float64Array): void {
  for (let i = vector.length - 1, e = starts[i + 1] - 1; i >= 0; i--) {
    const value = vector[i];
    for (const first = starts[i]; e >= first; e--) vector[others[e]] += values[e] * value;
  }
}

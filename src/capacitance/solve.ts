import { GROUND, KIND_BITS } from './couplings.ts';
import type { Network } from './network.ts';

/** The estimated error at which a solve stops, as a fraction of the capacitance. */
const TOLERANCE = 3e-4;
/** Below this fraction of its direct couplings, a net counts as having no path to ground. */
const NEGLIGIBLE = 1e-6;
const OVER_RELAXATION = 1.35;
/** A node is relaxed if its imbalance for each entry of its row is above this fraction of the average. */
const SELECTIVITY = 0.25;
/** Only sets where the threshold starts. */
const TYPICAL_ROW = 8;
const MOST_SWEEPS = 20_000;

/** The potentials with one node at 1 V. Nodes that are not listed are at 0 V. */
export interface Potentials {
  readonly nodes: Int32Array;
  readonly volts: Float32Array;
  /** The imbalance that was found small enough, relative to the capacitance. */
  readonly settled: number;
}

/**
 * Finds a node's equivalent capacitance, which is the least of Σ c·(ΔV)² over all potentials that hold it at 1 V.
 * Relaxing only the nodes whose charge is most out of balance keeps the work near the net, and because the answer is
 * a minimum, errors in the potentials reach it only in second order.
 */
export class Solver {
  /** Of the last solve, for every node. */
  readonly volts: Float64Array;

  private readonly network: Network;
  private readonly firstFloating: number;
  /** The charge that each node lacks to be neutral. */
  private readonly residuals: Float64Array;
  private readonly reached: Int32Array;
  private readonly isReached: Uint8Array;
  private reachedCount = 0;
  /** These two start as NaN so that the engine stores them as floats from the first. */
  private energy = NaN;
  private settled = NaN;
  /** How many entries the last sweep went through. */
  private work = 0;

  /** The nodes below `firstFloating` stay at 0 V, but for the one that is measured. */
  constructor(network: Network, firstFloating = GROUND + 1) {
    this.network = network;
    this.firstFloating = firstFloating;
    this.volts = new Float64Array(network.nodeCount);
    this.residuals = new Float64Array(network.nodeCount);
    this.reached = new Int32Array(network.nodeCount);
    this.isReached = new Uint8Array(network.nodeCount);
    this.isReached.fill(1, 0, firstFloating);
  }

  /** Returns the capacitance. `guess` is an earlier answer for the same node, from before the network changed. */
  solve(source: number, guess?: Potentials): number {
    this.hold(source, guess);
    const floor = NEGLIGIBLE * this.network.totals[source];
    let imbalance = this.imbalance();
    let threshold = (SELECTIVITY * imbalance) / (TYPICAL_ROW * this.reachedCount);
    this.settled = guess?.settled ?? 0;
    for (let sweeps = 0; sweeps < MOST_SWEEPS && imbalance > this.settled * this.energy; sweeps++) {
      const before = this.energy;
      this.sweep(threshold);
      if (this.energy <= floor) return 0;
      const gain = before - this.energy;
      const fall = imbalance - (imbalance = this.imbalance());
      // The error falls in step with the imbalance, so the last sweep shows how much error each unit of it means.
      const error = fall > 0 ? imbalance * Math.max(4, gain / fall) : Infinity;
      if (this.settled === 0 && error < TOLERANCE * this.energy) this.settled = (1.01 * imbalance) / this.energy;
      threshold = Math.min(threshold, (SELECTIVITY * imbalance) / Math.max(1, this.work));
      if (this.work === 0) threshold /= 4;
    }
    return this.energy > floor ? this.energy : 0;
  }

  /** Sets the potentials without solving. */
  hold(source: number, potentials?: Potentials): void {
    const { reached, isReached } = this;
    this.clear();
    // The source comes first in the list, where sweeps pass over it.
    reached[0] = source;
    isReached[source] = this.reachedCount = 1;
    this.energy = this.residuals[source] = 0;
    this.shift(source, 1);
    if (!potentials) return;
    for (let k = 0; k < potentials.nodes.length; k++) {
      const node = potentials.nodes[k];
      if (!isReached[node]) reached[this.reachedCount++] = node;
      isReached[node] = 1;
      if (this.network.totals[node] > 0) this.shift(node, potentials.volts[k]);
    }
  }

  potentials(): Potentials {
    const nodes = new Int32Array(this.reachedCount);
    const volts = new Float32Array(this.reachedCount);
    let count = 0;
    for (let k = 1; k < this.reachedCount; k++) {
      nodes[count] = this.reached[k];
      volts[count] = this.volts[this.reached[k]];
      if (volts[count] !== 0) count++;
    }
    return { nodes: nodes.slice(0, count), volts: volts.slice(0, count), settled: this.settled };
  }

  private clear(): void {
    const { volts, residuals, reached, isReached } = this;
    for (let k = 0; k < this.reachedCount; k++) volts[reached[k]] = residuals[reached[k]] = isReached[reached[k]] = 0;
    if (reached[0] < this.firstFloating) isReached[reached[0]] = 1;
  }

  /** What the energy would fall by if each node were balanced alone. */
  private imbalance(): number {
    const { residuals, reached, reachedCount } = this;
    const { totals } = this.network;
    let sum = 0;
    for (let k = 1; k < reachedCount; k++) {
      const node = reached[k];
      const total = totals[node];
      if (total > 0) sum += (residuals[node] * residuals[node]) / total;
    }
    return sum;
  }

  private sweep(threshold: number): void {
    const { residuals, reached } = this;
    const { starts, ends, totals } = this.network;
    let work = 0;
    for (let k = 1; k < this.reachedCount; k++) {
      const node = reached[k];
      const residual = residuals[node];
      const total = totals[node];
      if (residual * residual <= threshold * total || total <= 0) continue;
      const entries = ends[node] - starts[node];
      if (residual * residual <= threshold * total * entries) continue;
      this.shift(node, (OVER_RELAXATION * residual) / total);
      work += entries;
    }
    this.work = work;
  }

  /** Changes one potential, and keeps the residuals and the energy true. */
  private shift(node: number, change: number): void {
    const { residuals, reached, isReached } = this;
    const { starts, ends, links, values, totals } = this.network;
    const charge = totals[node] * change;
    this.energy += change * (charge - 2 * residuals[node]);
    this.volts[node] += change;
    residuals[node] -= charge;
    let { reachedCount } = this;
    for (let entry = starts[node], end = ends[node]; entry < end; entry++) {
      const other = links[entry] >> KIND_BITS;
      residuals[other] += values[entry] * change;
      if (isReached[other]) continue;
      isReached[other] = 1;
      reached[reachedCount++] = other;
    }
    this.reachedCount = reachedCount;
  }
}

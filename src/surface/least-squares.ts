import { seededRandom } from '../geometry/random.ts';

/** The differences between a model and the data, or null where the model does not hold. */
export type Misfit = (point: readonly number[]) => Float64Array | null;

/** Unknowns are logarithms, so these are ratios. */
const PROBE = 1e-5;
const LONGEST_STEP = 0.7;
const SETTLED = 1e-5;
const MAX_ITERATIONS = 60;
const [POPULATION, GENERATIONS] = [40, 80];

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** The misfit's derivative by each unknown: the gentler of the slopes to either side, so that a jump is not taken for one. */
export function slopes(misfit: Misfit, point: readonly number[], here: Float64Array): Float64Array[] {
  return point.map((_, k) => {
    const [ahead, behind = ahead] = [PROBE, -PROBE].flatMap((step) => {
      const there = misfit(point.with(k, point[k] + step));
      return there ? [there.map((value, i) => (value - here[i]) / step)] : [];
    });
    if (!ahead) return new Float64Array(here.length);
    return ahead.map((slope, i) => (Math.abs(behind[i]) < Math.abs(slope) ? behind[i] : slope));
  });
}

/**
 * Levenberg–Marquardt from `start`. Each unknown is also drawn towards zero as if known to within `spread`, which
 * settles what the data leave open and hardly moves the rest.
 */
export function leastSquares(misfit: Misfit, start: readonly number[], spread: number): number[] {
  let point = [...start];
  let here = misfit(point) as Float64Array;
  let damping = 1e-3;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const pull = dot(here, here) / here.length / spread ** 2;
    const cost = (at: readonly number[], values: Float64Array): number => dot(values, values) + pull * dot(at, at);
    const columns = slopes(misfit, point, here);
    const normal = columns.map((a) => columns.map((b) => dot(a, b)));
    const downhill = columns.map((column, k) => -dot(column, here) - pull * point[k]);
    const scale = Math.max(...normal.map((row, k) => row[k]));
    if (scale === 0) break;
    const before = cost(point, here);
    let gain = 0;
    for (; gain <= 0 && damping < 1e6; damping *= gain > 0 ? 0.1 : 5) {
      const step = inverse(normal, pull + damping * scale).map((row) => dot(row, downhill));
      const share = Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs)));
      const next = point.map((value, k) => value + share * step[k]);
      const there = misfit(next);
      gain = there ? before - cost(next, there) : 0;
      if (there && gain > 0) [point, here] = [next, there];
    }
    damping = Math.max(damping, 1e-12);
    if (!(gain > SETTLED * before) && (gain <= 0 || damping * scale <= pull)) break;
  }
  return point;
}

/**
 * The standard error of unknown `k`, from how much worse the fit gets when it is moved by `shift` either way and the
 * others follow. Slopes alone promise too much where a valley curves.
 */
export function profiledError(
  misfit: Misfit,
  best: readonly number[],
  k: number,
  { shift, noise, spread }: { shift: number; noise: number; spread: number },
): number {
  const squares = (values: Float64Array | null): number => (values ? dot(values, values) : Infinity);
  const others = best.toSpliced(k, 1);
  const moved = [shift, -shift].map((step) => {
    const rest: Misfit = (point) => misfit(point.toSpliced(k, 0, best[k] + step));
    return rest(others) ? squares(rest(leastSquares(rest, others, spread))) : Infinity;
  });
  return (shift * noise) / Math.sqrt(Math.max(0, Math.min(...moved) - squares(misfit(best))));
}

/** A start for a misfit with jumps, which slopes cannot see: differential evolution (Storn and Price, 1997). */
export function evolve(misfit: Misfit, start: readonly number[], spread: number): number[] {
  const random = seededRandom(1);
  const cost = (point: readonly number[]): number => {
    const values = misfit(point);
    return values ? values.length * Math.log(dot(values, values)) + dot(point, point) / spread ** 2 : Infinity;
  };
  const points = Array.from({ length: POPULATION }, (_, k) => start.map((value) => value + (k && 2 * random() - 1)));
  const costs = points.map(cost);
  for (let trial = 0; trial < GENERATIONS * POPULATION; trial++) {
    const [base, from, to] = [0, 1, 2].map(() => points[Math.floor(random() * POPULATION)]);
    const stride = 0.4 + 0.5 * random();
    const point = base.map((value, k) => value + stride * (to[k] - from[k]));
    const [rival, own] = [trial % POPULATION, from === to ? Infinity : cost(point)];
    if (own < costs[rival]) [points[rival], costs[rival]] = [point, own];
  }
  return points[costs.indexOf(Math.min(...costs))];
}

/** Of a symmetric matrix that is positive definite once `ridge` is added along its diagonal. */
export function inverse(matrix: readonly (readonly number[])[], ridge: number): number[][] {
  const rows = matrix.map((row, i) => row.map((value, j) => value + (i === j ? ridge : 0)));
  rows.forEach((row, i) => {
    const pivot = row[i];
    row[i] = 1;
    for (let j = 0; j < row.length; j++) row[j] /= pivot;
    for (const other of rows) {
      if (other === row) continue;
      const factor = other[i];
      other[i] = 0;
      for (let j = 0; j < row.length; j++) other[j] -= factor * row[j];
    }
  });
  return rows;
}

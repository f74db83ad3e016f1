import { times, transpose, type Matrix } from '../plan/tiles/matrix.ts';
import { least, most } from '../plan/tiles/problem.ts';
import { densityMatrix, evenedCount, type PlateProblem } from './problem.ts';

/** Areas by tile. */
export interface Targets {
  readonly oxide: Float64Array;
  readonly nitride: Float64Array;
}

/** Against the square of a window's distance from its nitride target. */
const OXIDE_WEIGHT = 30;
/** Likewise, for oxide outside the planned range. */
const RANGE_WEIGHT = 600;
/** Per unit of density outside the limits. They come in by stages, so that plates first even out among themselves. */
const LIMIT_WEIGHTS = [0, 0.03, 0.3, 1000];
const SWEEPS_A_STAGE = 6;
/** Keeps a window on the right side of its limit whatever the rounding. */
const SAFETY = 1e-9;

/**
 * Changes one plate's pattern at a time, to bring the windows near their targets and then within their limits. Without
 * targets it changes only what the limits ask for.
 */
export function settle(problem: PlateProblem, chosen: Uint8Array, targets?: Targets): void {
  const { lower, upper, nitrideThere } = problem;
  const matrix = densityMatrix(problem);
  if (targets) {
    // Tiles go first. Windows overlap so much that errors in them can cancel for every plate, and so stay.
    const { columns } = matrix;
    const starts = new Int32Array(columns + 1).map((_, tile) => tile);
    const values = nitrideThere.map(() => matrix.values[0]);
    const tiles = { rows: columns, columns, starts, indices: starts.subarray(0, columns), values };
    descend(
      problem,
      chosen,
      { matrix: tiles, lower: values.map(() => 0), upper: values.map(() => 1), die: -1, evened: 0 },
      [0],
      targets,
    );
  }
  descend(
    problem,
    chosen,
    { matrix, lower, upper, die: matrix.rows - 1, evened: evenedCount(problem) },
    targets ? LIMIT_WEIGHTS : [1],
    targets,
  );
}

/** Sums of the tiles' areas, with limits on those of nitride. The die's weighs as much as all the others. */
interface Sums {
  readonly matrix: Matrix;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly die: number;
  /** How many of them, from the first, count towards the oxide's range. */
  readonly evened: number;
}

function descend(
  problem: PlateProblem,
  chosen: Uint8Array,
  { matrix, lower, upper, die, evened }: Sums,
  limitWeights: readonly number[],
  wanted?: Targets,
): void {
  const { patternCount, firstParts, tileOf } = problem;
  const targets = wanted && { oxide: times(matrix, wanted.oxide), nitride: times(matrix, wanted.nitride) };
  const { starts, indices, values } = transpose(matrix);
  const [oxide, nitride] = (['oxide', 'nitride'] as const).map((material) => {
    const areas = problem[`${material}There`].slice();
    chosen.forEach((pattern, plate) => {
      for (let part = firstParts[plate]; part < firstParts[plate + 1]; part++) {
        areas[tileOf[part]] += problem[material][part * patternCount + pattern];
      }
    });
    return times(matrix, areas);
  });
  const planned = targets?.oxide.subarray(0, evened);
  const [lowest, highest] = planned?.length ? [least(planned), most(planned)] : [0, 1];
  const costOf = (w: number, moreOxide: number, moreNitride: number, limitWeight: number): number => {
    const density = nitride[w] + moreNitride;
    const under = lower[w] > 0 ? lower[w] + SAFETY - density : 0;
    let cost = limitWeight * Math.max(0, under, density + SAFETY - upper[w]);
    if (targets) {
      cost += OXIDE_WEIGHT * (oxide[w] + moreOxide - targets.oxide[w]) ** 2 + (density - targets.nitride[w]) ** 2;
    }
    if (targets && w < evened) {
      cost += RANGE_WEIGHT * Math.max(0, lowest - oxide[w] - moreOxide, oxide[w] + moreOxide - highest) ** 2;
    }
    return w === die ? die * cost : cost;
  };

  // What the plate in hand would change in each of its windows, by pattern.
  const windows: number[] = [];
  const seenBy = new Int32Array(matrix.rows).fill(-1);
  const [oxideGain, nitrideGain] = [0, 1].map(() => new Float64Array(matrix.rows * patternCount));
  const gather = (plate: number): void => {
    windows.length = 0;
    for (let part = firstParts[plate]; part < firstParts[plate + 1]; part++) {
      const [first, now] = [part * patternCount, part * patternCount + chosen[plate]];
      for (let k = starts[tileOf[part]]; k < starts[tileOf[part] + 1]; k++) {
        const w = indices[k];
        const keep = seenBy[w] === plate ? 1 : 0;
        if (!keep) windows.push(w);
        seenBy[w] = plate;
        for (let pattern = 0, at = w * patternCount; pattern < patternCount; pattern++, at++) {
          oxideGain[at] = keep * oxideGain[at] + values[k] * (problem.oxide[first + pattern] - problem.oxide[now]);
          nitrideGain[at] =
            keep * nitrideGain[at] + values[k] * (problem.nitride[first + pattern] - problem.nitride[now]);
        }
      }
    }
    for (const w of windows) seenBy[w] = -1;
  };
  const improve = (plate: number, limitWeight: number): boolean => {
    gather(plate);
    const costWith = (pattern: number): number => {
      let sum = 0;
      for (const w of windows) {
        sum += costOf(w, oxideGain[w * patternCount + pattern], nitrideGain[w * patternCount + pattern], limitWeight);
      }
      return sum;
    };
    let [best, cheapest] = [chosen[plate], costWith(chosen[plate]) * (1 - 1e-12)];
    for (let pattern = 0; pattern < patternCount && cheapest > 0; pattern++) {
      const cost = pattern === chosen[plate] ? Infinity : costWith(pattern);
      if (cost < cheapest) [best, cheapest] = [pattern, cost];
    }
    if (best === chosen[plate]) return false;
    for (const w of windows) {
      oxide[w] += oxideGain[w * patternCount + best];
      nitride[w] += nitrideGain[w * patternCount + best];
    }
    chosen[plate] = best;
    return true;
  };

  // A stride that scatters the visits, or all changes would fall in the first corner.
  let stride = Math.ceil(0.618 * chosen.length);
  while (divisor(stride, chosen.length) > 1) stride++;
  const misses = (): boolean => nitride.some((density, w) => density < lower[w] || density > upper[w]);
  for (const limitWeight of limitWeights) {
    for (let sweep = 0, isBetter = true; isBetter && sweep < SWEEPS_A_STAGE; sweep++) {
      if (limitWeight > 0 && !misses()) return;
      isBetter = false;
      for (let k = 0, plate = 0; k < chosen.length; k++, plate = (plate + stride) % chosen.length) {
        if (improve(plate, limitWeight)) isBetter = true;
      }
    }
  }
}

function divisor(a: number, b: number): number {
  return b === 0 ? a : divisor(b, a % b);
}

import { effectiveDensity, type Kernel } from '../../../density/effective.ts';
import type { Random } from '../../../geometry/random.ts';
import { LinearProgram, rowTerms, type Terms } from './linear-program.ts';
import { productMatrix, type AxisWeights, type Matrix } from './matrix.ts';

import { least, most } from './problem.ts';
import { DUST, type TilePlan } from './tile-plan.ts';

/**
 * Layers that inherit the unevenness of those below (Chen, Kahng, Robins and Zelikovsky, "Monte-Carlo Methods for
 * Chemical-Mechanical Planarization on Multiple-Layer and Dual-Material Models", 2002). The die repeats.
 */
export interface Stack {
  readonly columns: number;
  readonly kernel: Kernel;
  /** From the bottom up. Each plan already meets its layer's limits, and the solvers keep it so. */
  readonly plans: readonly TilePlan[];
  /** The step height of the layer below over each layer's own. */
  readonly inherit: readonly number[];
}

export function cumulativeDensities({ columns, kernel, plans, inherit }: Stack): Float64Array[] {
  const densities: Float64Array[] = [];
  plans.forEach(({ problem, fill }, k) => {
    const own = fill.map(
      (amount, tile) => amount + problem.metal[tile] + (k > 0 ? inherit[k] * densities[k - 1][tile] : 0),
    );
    densities.push(effectiveDensity(own, columns, kernel, true));
  });
  return densities;
}

export const rangesOf = (stack: Stack): number[] =>
  cumulativeDensities(stack).map((layer) => most(layer) - least(layer));

/** Minimises the sum of the layers' ranges, or the worst. False if `seconds` were not enough. */
export async function flattenExactly(stack: Stack, objective: 'sum' | 'worst', seconds: number): Promise<boolean> {
  const program = new LinearProgram();
  const smoothing = smoothingMatrix(stack);
  const worst = program.variable(objective === 'worst' ? 1 : 0);
  let below = -1;
  const firsts = stack.plans.map(({ problem, densities }, k) => {
    const { metal, slack, weights, lower, upper } = problem;
    // Tile densities and not fill are the variables, so that no row needs a constant.
    const [first] = slack.map((room, tile) => program.variable(0, metal[tile], metal[tile] + room));
    const [own] = slack.map(() => program.variable(0));
    const [low, high] = [-1, 1].map((cost) => program.variable(objective === 'sum' ? cost : 0));
    program.constrain(
      0,
      [
        [worst, 1],
        [high, -1],
        [low, 1],
      ],
      Infinity,
    );
    densities.forEach((now, w) =>
      program.constrain(Math.min(lower[w], now), rowTerms(weights, w, first), Math.max(upper[w], now)),
    );
    for (let tile = 0; tile < metal.length; tile++) {
      const inherited: Terms = k > 0 ? rowTerms(smoothing, tile, below, stack.inherit[k]) : [];
      program.constrain(0, [...rowTerms(smoothing, tile, first), ...inherited, [own + tile, -1]], 0);
      program.constrain(
        0,
        [
          [own + tile, 1],
          [low, -1],
        ],
        Infinity,
      );
      program.constrain(
        0,
        [
          [high, 1],
          [own + tile, -1],
        ],
        Infinity,
      );
    }
    below = own;
    return first;
  });
  const solution = await program.solve(seconds);
  if (!solution) return false;
  stack.plans.forEach((plan, k) => {
    const { metal, slack } = plan.problem;
    slack.forEach((room, tile) =>
      plan.add(tile, Math.min(room, Math.max(0, solution[firsts[k] + tile] - metal[tile])) - plan.fill[tile]),
    );
  });
  return true;
}

function smoothingMatrix({ columns, kernel, plans }: Stack): Matrix {
  const rows = plans[0].fill.length / columns;
  const along = (length: number): AxisWeights =>
    Array.from({ length }, (_, centre) => {
      const weights = new Map<number, number>();
      kernel.taps.forEach((tap, k) => {
        const tile = (((centre + k - kernel.radius) % length) + length) % length;
        weights.set(tile, (weights.get(tile) ?? 0) + tap);
      });
      return [...weights].map(([tile, weight]) => ({ tile, weight }));
    });
  return productMatrix(along(columns), along(rows), columns, rows);
}

const ROUNDS = 120;
/** How far from a layer's extremes a tile still counts towards them, as a share of its range. */
const SOFTNESS = 0.1;

/**
 * Iterated Monte-Carlo. Each round draws tiles by how much a shape added or removed there would lower the summed range,
 * on their own layer and all above it. Shapes shrink as the rounds go, and the best round is kept.
 */
export function flattenByChance(stack: Stack, random: Random): void {
  const { plans, columns, kernel, inherit } = stack;
  let best = { range: Infinity, fills: [] as Float64Array[] };
  for (let round = 0; round <= ROUNDS; round++) {
    const densities = cumulativeDensities(stack);
    const range = densities.reduce((sum, layer) => sum + most(layer) - least(layer), 0);
    if (range < best.range) best = { range, fills: plans.map((plan) => plan.fill.slice()) };
    let above: Float64Array | null = null;
    for (let k = plans.length - 1; k >= 0; k--) {
      const own = rangeSlopes(densities[k]);
      above?.forEach((slope, tile) => (own[tile] += inherit[k + 1] * slope));
      above = effectiveDensity(own, columns, kernel, true);
      moveShapes(plans[k], above, plans[k].problem.shape * 0.1 ** (round / ROUNDS), random);
    }
  }
  plans.forEach((plan, k) => best.fills[k].forEach((amount, tile) => plan.add(tile, amount - plan.fill[tile])));
}

/** The slope of a softened maximum less a softened minimum. */
function rangeSlopes(densities: Float64Array): Float64Array {
  const [low, high] = [least(densities), most(densities)];
  const softness = SOFTNESS * (high - low) + DUST;
  const peaks = densities.map((density) => Math.exp((density - high) / softness));
  const pits = densities.map((density) => Math.exp((low - density) / softness));
  const [peakSum, pitSum] = [peaks, pits].map((weights) => weights.reduce((sum, weight) => sum + weight));
  return peaks.map((peak, tile) => peak / peakSum - pits[tile] / pitSum);
}

function moveShapes(plan: TilePlan, slopes: Float64Array, shape: number, random: Random): void {
  const { lower } = plan.problem;
  const possible = (tile: number): number => (slopes[tile] < 0 ? plan.room(tile) : plan.spare(tile, lower));
  const priorities = slopes.map((slope, tile) => (possible(tile) > DUST ? Math.abs(slope) : 0));
  const highest = most(priorities);
  priorities.forEach((priority, tile) => {
    if (random() * highest < priority)
      plan.add(tile, -Math.sign(slopes[tile]) * Math.max(0, Math.min(shape, possible(tile))));
  });
}

import type { Random } from '../../../geometry/random.ts';
import { Priorities } from './priorities.ts';
import { least, totalFill, type TileProblem } from './problem.ts';
import { DUST, TilePlan } from './tile-plan.ts';

/** Chen, Kahng, Robins and Zelikovsky, "Practical Iterated Fill Synthesis for CMP Uniformity", DAC 2000. */
export interface Heuristic {
  /** Monte-Carlo draws tiles by priority; without it, greedy takes the highest. */
  readonly random: Random | null;
  readonly iterated: boolean;
}

const MAX_ITERATIONS = 40;
/** Iterating ends after this many rounds in a row that gain under a thousandth. */
const PATIENCE = 4;
/** Min-Fill is shaken by filling its windows this many shapes' worth past their minimum. */
const SHAKE = 1;

/** Adds fill, first under the windows that are farthest below their levels, until no tile under one can take more. */
function insert(plan: TilePlan, levels: Float64Array, random: Random | null, saturate: boolean): void {
  const priority = (tile: number): number => (plan.room(tile) > DUST ? plan.deficit(tile, levels) - DUST : 0);
  const tiles = new Priorities(plan.fill.length, priority, random);
  for (let tile = tiles.pick(); tile >= 0; tile = tiles.pick()) {
    plan.add(tile, Math.min(plan.room(tile), saturate ? Infinity : plan.problem.shape));
  }
}

/** Removes fill a shape at a time, first where the windows are farthest above their floors. */
export function thin(plan: TilePlan, floors: Float64Array, random: Random | null): void {
  const priority = (tile: number): number => (plan.spare(tile, floors) > DUST ? -plan.deficit(tile, floors) : 0);
  const tiles = new Priorities(plan.fill.length, priority, random);
  for (let tile = tiles.pick(); tile >= 0; tile = tiles.pick()) {
    plan.add(tile, -Math.min(plan.spare(tile, floors), plan.problem.shape));
  }
}

/** Runs `round` until its score stops rising, and returns the fill of the best. */
function iterate(plan: TilePlan, iterated: boolean, round: (count: number) => number): Float64Array {
  let best = { score: round(0), fill: plan.fill.slice() };
  for (let count = 1, stalled = 0; iterated && count < MAX_ITERATIONS && stalled < PATIENCE; count++) {
    const score = round(count);
    stalled = score > best.score + 1e-3 * Math.abs(best.score) ? 0 : stalled + 1;
    if (score >= best.score) best = { score, fill: plan.fill.slice() };
  }
  return best.fill;
}

/** Raises the sparsest window as far as it will go under the maximum. */
export function minVarHeuristic(problem: TileProblem, { random, iterated }: Heuristic): Float64Array {
  const plan = new TilePlan(problem);
  return iterate(plan, iterated, (count) => {
    if (count > 0) thin(plan, problem.lower.map(() => 0).fill(least(plan.densities)), random);
    insert(plan, problem.upper, random, !random && count === 0);
    return least(plan.densities);
  });
}

/** Meets the minimum with little fill. */
export function minFillHeuristic(problem: TileProblem, { random, iterated }: Heuristic): Float64Array {
  const plan = new TilePlan(problem);
  const { lower, shape, weights } = problem;
  const shaken = lower.map((level) => level + (SHAKE * shape * weights.rows) / weights.indices.length);
  return iterate(plan, iterated, (count) => {
    insert(plan, count === 0 ? lower : shaken, random, false);
    thin(plan, lower, random);
    const missing = plan.densities.reduce((sum, density, w) => sum + Math.max(0, lower[w] - density), 0);
    return -totalFill(problem, plan.fill) - weights.indices.length * missing;
  });
}

import { seededRandom, type Random } from '../../../geometry/random.ts';
import { Priorities } from './priorities.ts';
import { times } from './matrix.ts';
import { least, most, totalFill, type TileProblem } from './problem.ts';
import { DUST, TilePlan } from './tile-plan.ts';

/** Chen, Kahng, Robins and Zelikovsky, "Practical Iterated Fill Synthesis for CMP Uniformity", DAC 2000. */
export interface Heuristic {
  /** Monte-Carlo draws tiles by priority; without it, greedy takes the highest. */
  readonly random: Random | null;
  readonly iterated: boolean;
}

const MAX_ROUNDS = 400;
/** Min-Var ends after this many rounds in a row that gain next to nothing. */
const PATIENCE = 30;
/** The share of the way to its ceiling that a round of Min-Var aims for. */
const STEP = 0.3;
const LEANING = 8;
const MIN_FILL_ROUNDS = 12;
/** Min-Fill is shaken by filling its windows this many shapes' worth past their minimum. */
const SHAKE = 1;

/** Adds fill, first under the windows that are farthest below their levels, until no tile under one can take more. */
function insert(
  plan: TilePlan,
  levels: Float64Array,
  random: Random | null,
  saturate: boolean,
  barred?: Uint8Array,
): void {
  const priority = (tile: number): number =>
    !barred?.[tile] && plan.room(tile) > DUST ? plan.leaning[tile] * (plan.deficit(tile, levels) - DUST) : 0;
  const tiles = new Priorities(plan.fill.length, priority, random);
  for (let tile = tiles.pick(); tile >= 0; tile = tiles.pick()) {
    plan.add(tile, Math.min(plan.room(tile), saturate ? Infinity : plan.problem.shape));
  }
}

/** Removes fill a shape at a time, first where the windows are farthest above their floors. */
export function thin(plan: TilePlan, floors: Float64Array, random: Random | null, only?: Uint8Array): void {
  const priority = (tile: number): number =>
    (!only || only[tile]) && plan.spare(tile, floors) > DUST ? -plan.deficit(tile, floors) / plan.leaning[tile] : 0;
  const tiles = new Priorities(plan.fill.length, priority, random);
  for (let tile = tiles.pick(); tile >= 0; tile = tiles.pick()) {
    plan.add(tile, -Math.min(plan.spare(tile, floors), plan.problem.shape));
  }
}

/** Raises the sparsest window as far as it will go under the maximum. */
export function minVarHeuristic(problem: TileProblem, { random, iterated }: Heuristic): Float64Array {
  const plan = new TilePlan(problem);
  const { upper } = problem;
  const ties = seededRandom(1);
  insert(plan, upper, random, !random);
  let best = { floor: least(plan.densities), fill: plan.fill.slice() };
  const reachable = least(
    times(
      problem.weights,
      problem.metal.map((metal, tile) => metal + problem.slack[tile]),
    ),
  );
  const ceiling = Math.min(reachable, most(upper));
  for (
    let round = 0, stalled = 0;
    iterated && round < MAX_ROUNDS && stalled < PATIENCE && best.floor < 0.999 * ceiling;
    round++
  ) {
    // Deleting only where a full window is in the way of a sparse one leaves the rest a surplus to give next time.
    const goals = upper.map(() => best.floor + ((ceiling - best.floor) * STEP) / (1 + (round % 3)));
    if (!random) plan.leaning.forEach((_, tile) => (plan.leaning[tile] = 1 + LEANING * ties()));
    const blocking = plan.blockingTiles(goals);
    thin(
      plan,
      goals.map((goal) => best.floor + STEP * (goal - best.floor)),
      random,
      blocking,
    );
    insert(plan, goals, random, false);
    insert(plan, upper, random, false, blocking);
    insert(plan, upper, random, false);
    const floor = least(plan.densities);
    stalled = floor > 1.0002 * best.floor ? 0 : stalled + 1;
    if (floor > best.floor) best = { floor, fill: plan.fill.slice() };
  }
  return best.fill;
}

/** Meets the minimum with little fill. */
export function minFillHeuristic(problem: TileProblem, { random, iterated }: Heuristic): Float64Array {
  const plan = new TilePlan(problem);
  const { lower, shape, weights } = problem;
  const shaken = lower.map((level) => level + (SHAKE * shape * weights.rows) / weights.indices.length);
  let best = { cost: Infinity, fill: plan.fill };
  for (let round = 0; round < (iterated ? MIN_FILL_ROUNDS : 1); round++) {
    insert(plan, round === 0 ? lower : shaken, random, false);
    thin(plan, lower, random);
    const missing = plan.densities.reduce((sum, density, w) => sum + Math.max(0, lower[w] - density), 0);
    const cost = totalFill(problem, plan.fill) + weights.indices.length * missing;
    if (cost < best.cost) best = { cost, fill: plan.fill.slice() };
  }
  return best.fill;
}

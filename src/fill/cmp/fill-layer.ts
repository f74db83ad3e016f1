import type { Rects } from '../../geometry/rects.ts';
import type { Effort } from '../method.ts';
import type { Objective, Outcome, Plan } from './objective.ts';
import { improve, startingFineness } from './optimise.ts';
import { PATTERNS, WHOLE } from './patterns.ts';
import { surcharge } from './score.ts';
import type { Shapes } from './shapes.ts';
import type { Targets } from './tally.ts';

interface Search {
  /** Searches before there are shapes, and then rounds of a search and its shapes. */
  readonly plans: number;
  readonly rounds: number;
  /** The most steps in a search. */
  readonly steps: number;
  /** See `Shapes.match`. */
  readonly sweeps: number;
  readonly patience: number;
}

const SEARCH: Record<Effort, Search> = {
  fast: { plans: 1, rounds: 1, steps: 8, sweeps: 1, patience: 2 },
  normal: { plans: 2, rounds: 3, steps: 20, sweeps: 2, patience: 6 },
  best: { plans: 4, rounds: 6, steps: 50, sweeps: 6, patience: 30 },
};
const FEW_SLOTS = 4000;
/** In matching shapes to a plan, a perimeter that is off by its own size counts as this much density. */
const PERIMETER_WORTH = 0.08;
/** What it costs to miss the density limits, per unit of density: more than any plan gains by it. */
const MISS_PRICE = 5;
/** The share of what perimeter has gained that each search tries to turn into a lower σ. */
const SPENT = 0.5;

interface Placed extends Outcome {
  readonly fills: Rects;
}

/**
 * Optimises a layer's plan and makes its shapes. Those are simulated, the plan is corrected for what they turned out to
 * be, and the best shapes of all rounds are kept. With perimeter it then goes on, to the lowest σ that scores no worse.
 */
export async function fillLayer(
  objective: Objective,
  shapes: Shapes,
  start: Float64Array,
  withPerimeter: boolean,
  effort: Effort,
): Promise<Rects> {
  const { plans, rounds, steps } = SEARCH[effort];
  let plan: Plan = { amounts: start, fineness: new Float64Array(start.length) };
  // The score alone would roughen a layer on purpose, since a larger σ leaves fewer windows beyond 3σ.
  objective.ceiling = (await objective.outcomeOfPlan(plan)).sigma;
  const placed: Placed[] = [];
  for (let round = -plans; round < rounds; round++) {
    plan = await improve(objective, plan, false, steps);
    if (round < 0) continue;
    placed.push(await place(objective, shapes, plan, false, round === 0, SEARCH[effort]));
    learn(objective, shapes, plan);
  }
  const charged = ({ cost, sigma }: Placed): number => cost + objective.excessCost(sigma);
  const plain = placed.reduce((best, other) => (charged(other) < charged(best) ? other : best));
  if (!withPerimeter) return plain.fills;

  let best = plain;
  const attempt = async (afresh: boolean): Promise<Placed> => {
    const made = await place(objective, shapes, plan, true, afresh, SEARCH[effort]);
    if (made.cost <= plain.cost && made.sigma < best.sigma) best = made;
    return made;
  };
  objective.ceiling = Math.min(objective.ceiling, plain.sigma);
  plan = { ...plan, fineness: await startingFineness(objective, plan.amounts) };
  for (let round = -plans; round < rounds; round++) {
    plan = await improve(objective, plan, true, steps);
    // Where perimeter has little to give, adjusting the shapes that there are does better than a new mix.
    if (round === 0) await attempt(false);
    const made = round >= 0 ? await attempt(round === 0) : null;
    if (made) learn(objective, shapes, plan);
    const { cost, sigma } = made ?? (await objective.outcomeOfPlan(plan));
    const { prices, softness } = objective.problem;
    const price = prices.sigma * (1 + surcharge(sigma, objective.ceiling, softness));
    objective.ceiling = Math.max(0, Math.min(objective.ceiling, sigma) - (SPENT * (plain.cost - cost)) / price);
  }
  return best.fills;
}

async function place(
  objective: Objective,
  shapes: Shapes,
  plan: Plan,
  withPerimeter: boolean,
  afresh: boolean,
  { sweeps, patience }: Search,
): Promise<Placed> {
  const { limits, problem } = objective;
  const targets = targetsOf(objective, { ...plan, amounts: limits.enforced(plan.amounts) }, withPerimeter);
  if (afresh) shapes.allocate(targets, problem.slack);
  // A layer of few, large slots is the hardest to match, and the quickest to sweep.
  shapes.match(targets, sweeps * Math.min(10, Math.ceil(FEW_SLOTS / shapes.slots.count)), patience);
  const { fills, cuts } = shapes.finish();
  const { density, perimeter } = shapes.tally;
  const { cost, sigma } = await objective.outcomeOf(density, perimeter, cuts);
  const missed = limits.observe(fills, targets.density);
  return { fills, sigma, cost: cost + MISS_PRICE * missed };
}

function learn(objective: Objective, { tally }: Shapes, plan: Plan): void {
  objective.observe({ ...plan, amounts: tally.density }, tally.perimeter);
}

function targetsOf(objective: Objective, plan: Plan, withPerimeter: boolean): Targets {
  const { problem, windowOf } = objective;
  const perimeter = objective.perimeterOf(plan).value;
  const worthOf = (own: number, cell: number): number => {
    // In a cell with hardly any metal, the perimeter must not outweigh the density.
    const least = Math.max(problem.slack.patternPerimeter[PATTERNS * cell + WHOLE] / 4, 1e-3);
    return PERIMETER_WORTH / Math.max(problem.base.perimeter[windowOf[cell]] + own, least);
  };
  return { density: plan.amounts, perimeter, worth: withPerimeter ? perimeter.map(worthOf) : null };
}

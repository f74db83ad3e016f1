import { InputError } from '../../../design/input-error.ts';
import { seededRandom } from '../../../geometry/random.ts';
import { coveringGreedy, coveringScheme } from './covering.ts';
import { exactPlan, type Constraints } from './exact.ts';
import { minFillHeuristic, minVarHeuristic, type Heuristic } from './heuristics.ts';
import { times } from './matrix.ts';
import { least, most, type TileProblem } from './problem.ts';
import type { Solver } from './solvers.ts';

export interface Goal extends Constraints {
  readonly kind: 'min-var' | 'min-fill';
  readonly solver: Exclude<Solver, 'auto'>;
  readonly seed: number;
  /** The covering solvers' ε. */
  readonly epsilon?: number;
  /** For Min-Var: a density to keep all windows close to, in place of raising the sparsest. */
  readonly target?: number;
  /** For Min-Var: afterwards, remove what fill can go if the sparsest window may lose this share. */
  readonly relax?: number;
}

/** Min-Var may go this far above the minimum, so that the heuristics, which stop just short of their cap, reach it. */
const HEADROOM = 0.01;
const MAX_RAISES = 6;

export async function solvePlan(problem: TileProblem, goal: Goal): Promise<Float64Array> {
  if (goal.kind === 'min-fill') return minFill(problem, goal);
  if (goal.target !== undefined) return exact(problem, { kind: 'ranged', target: goal.target }, goal);
  const { capped, fill, reached } = await minVar(problem, goal);
  if (goal.relax === undefined) return fill;
  const floor = reached * (1 - goal.relax);
  return minFill({ ...capped, lower: problem.lower.map((limit) => Math.max(limit, floor)) }, goal);
}

/** Flatness is the aim, so no window is raised past the densest that there has to be to meet the minimum. */
async function minVar(
  problem: TileProblem,
  goal: Goal,
): Promise<{ capped: TileProblem; fill: Float64Array; reached: number }> {
  const { weights, metal, slack, lower, upper } = problem;
  const sparsest = (fill: Float64Array): number =>
    least(
      times(
        weights,
        fill.map((amount, tile) => amount + metal[tile]),
      ),
    );
  const wanted = Math.min(least(lower), sparsest(slack));
  let cap = Math.max(most(times(weights, metal)), most(lower) + (weights.rows > 1 ? HEADROOM : 0));
  for (let raises = 0; ; raises++) {
    const capped = { ...problem, upper: upper.map((limit) => (goal.floating ? limit : Math.min(limit, cap))) };
    const fill =
      goal.solver === 'lp'
        ? await exact(capped, { kind: 'min-var' }, goal)
        : minVarHeuristic(capped, heuristicOf(goal));
    const reached = sparsest(fill);
    if (reached > wanted - HEADROOM / 10 || cap >= most(upper) || raises === MAX_RAISES)
      return { capped, fill, reached };
    cap += (wanted - reached) / 3 + HEADROOM;
  }
}

async function minFill(problem: TileProblem, goal: Goal): Promise<Float64Array> {
  const { solver, epsilon = 0.1 } = goal;
  if (solver === 'lp') return exact(problem, { kind: 'min-fill' }, goal);
  if (solver === 'covering') return coveringScheme(problem, epsilon);
  if (solver === 'covering-greedy') return coveringGreedy(problem, epsilon, seededRandom(goal.seed));
  return minFillHeuristic(problem, heuristicOf(goal));
}

/** HiGHS is stopped after this many seconds on one layer. */
export const LP_SECONDS = 600;

async function exact(...[problem, objective, constraints]: Parameters<typeof exactPlan>): Promise<Float64Array> {
  const fill = await exactPlan(problem, objective, constraints, LP_SECONDS);
  if (!fill) throw new InputError(`the solver lp did not finish in ${LP_SECONDS} s. Use iterated-monte-carlo.`);
  return fill;
}

function heuristicOf({ solver, seed }: Goal): Heuristic {
  return {
    random: solver.endsWith('monte-carlo') ? seededRandom(seed) : null,
    iterated: solver.startsWith('iterated'),
  };
}

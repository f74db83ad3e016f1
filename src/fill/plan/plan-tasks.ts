import { gaussianKernel } from '../../density/effective.ts';
import { InputError, isInputError } from '../../design/input-error.ts';
import { seededRandom } from '../../geometry/random.ts';
import type { Task } from '../../jobs/job.ts';
import { problemOf, type Survey } from './survey.ts';
import { flattenByChance, flattenExactly } from './tiles/cumulative.ts';
import { minFillHeuristic } from './tiles/heuristics.ts';
import { LP_SECONDS, solvePlan, type Goal } from './tiles/solve.ts';
import { TilePlan } from './tiles/tile-plan.ts';

/** The fill density of each tile of one layer. */
export const planTask: Task<{ name: string; survey: Survey; goal: Goal }, Promise<Float64Array>> = {
  name: 'plan-layer',
  run: (_, { name, survey, goal }) =>
    solvePlan(problemOf(survey), goal).catch((error: unknown) => {
      throw isInputError(error) ? new InputError(`Layer ${name}: ${error.message}`) : error;
    }),
};

export interface StackInput {
  readonly surveys: readonly Survey[];
  /** Each layer's step height, in any one unit. */
  readonly heights: readonly number[];
  readonly sigma: number;
  readonly radius: number;
  readonly solver: 'iterated-monte-carlo' | 'lp-sum' | 'lp-worst';
  readonly seed: number;
}

/** The fill density of each tile of every layer, planned together. */
export const stackTask: Task<StackInput, Promise<Float64Array[]>> = {
  name: 'plan-stack',
  async run(_, { surveys, heights, sigma, radius, solver, seed }) {
    const random = seededRandom(seed);
    const plans = surveys.map((survey) => {
      const plan = new TilePlan(problemOf(survey));
      minFillHeuristic(plan.problem, { random, iterated: false }).forEach((amount, tile) => plan.add(tile, amount));
      return plan;
    });
    const inherit = heights.map((height, k) => (k > 0 ? heights[k - 1] / height : 0));
    const stack = {
      columns: surveys[0].layout.x.lengths.length,
      kernel: gaussianKernel(sigma, radius),
      plans,
      inherit,
    };
    if (solver === 'iterated-monte-carlo') flattenByChance(stack, random);
    else if (!(await flattenExactly(stack, solver === 'lp-sum' ? 'sum' : 'worst', LP_SECONDS))) {
      throw new InputError(`The solver ${solver} did not finish in ${LP_SECONDS} s. Use iterated-monte-carlo.`);
    }
    return plans.map((plan) => plan.fill);
  },
};

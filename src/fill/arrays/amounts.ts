import type { Job } from '../../jobs/job.ts';
import { planTask } from '../plan/plan-tasks.ts';
import type { Survey } from '../plan/survey.ts';
import type { Goal } from '../plan/tiles/solve.ts';

/** The fill density that each tile must get, and may get. */
export interface Amounts {
  readonly least: Float64Array;
  readonly most: Float64Array;
}

/** Min-Var gives the most, and deleting from that what the limits do not need gives the least. */
export async function planAmounts(
  surveys: readonly Survey[],
  names: readonly string[],
  ranged: boolean,
  job: Job,
): Promise<Amounts[]> {
  const plan = (kind: Goal['kind'], problems: readonly Survey[]): Promise<Float64Array[]> => {
    const goal: Goal = { kind, solver: 'greedy', seed: 1 };
    const inputs = problems.map((survey, k) => ({ name: names[k], survey, goal }));
    return job.map('planning', planTask, inputs);
  };
  const most = await plan('min-var', surveys);
  const least = await plan(
    'min-fill',
    surveys.map((survey, k) => ({ ...survey, slack: most[k] })),
  );
  // A lone tile is the whole die, where a range would only add metal.
  return least.map((amounts, k) => ({ least: amounts, most: ranged && amounts.length > 1 ? most[k] : amounts }));
}

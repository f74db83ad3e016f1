import type { Design } from '../../design/design.ts';
import { withWork, type Work } from '../../design/work.ts';
import type { FillChoice } from '../../fill/run.ts';
import type { Job } from '../../jobs/job.ts';
import { missedBudgets, type MissedBudget } from './budgets.ts';
import { openGauge, type Gauge } from './gauge.ts';
import { moveAway, WEIGHT_STEP } from './protect.ts';
import { fillAfresh } from './refill.ts';

export interface FilledWork {
  readonly work: Work;
  readonly missed: readonly MissedBudget[];
}

const BUDGET_ROUNDS = 4;

/**
 * Fills a project as "Run fill" does: hand edits and locked fill stay, erased places stay free, and budgets are met
 * where they can be. A choice that names a method replaces the work's recipe; any other adds to it.
 */
export async function fillWork(
  base: Design,
  given: Work,
  choice: Omit<FillChoice, 'kept'>,
  job: Job,
): Promise<FilledWork> {
  const work = { ...given, recipe: recipeOf(given, choice) };
  if (fillsActive(given, choice)) {
    const fill = await fillAfresh(base, work, { ...choice, options: work.recipe.sti }, job);
    return { work: { ...work, fill }, missed: [] };
  }
  const filled = { ...work, fill: await fillAfresh(base, work, { ...choice, ...work.recipe }, job) };
  const critical = work.settings.critical.filter(({ budget }) => budget);
  if (critical.length === 0) return { work: filled, missed: [] };
  choice.onDraft?.(filled.fill);
  const gauge = await openGauge({ ...base, settings: { ...work.settings, critical } }, filled.fill, job);
  const isWhole = !choice.area && !choice.layers;
  if (isWhole) return meetBudgets(base, filled, gauge, job);
  return { work: filled, missed: missedBudgets(critical, gauge.unfilled, gauge.live.report()) };
}

export function recipeOf(work: Work, choice: FillChoice): Work['recipe'] {
  const { recipe } = work;
  const { method, options, effort = recipe.effort } = choice;
  if (fillsActive(work, choice)) return { ...recipe, sti: options ?? {} };
  const surrogate = choice.surrogate && { surrogate: choice.surrogate };
  if (method === undefined) return { ...recipe, options: options ?? recipe.options, effort, ...surrogate };
  return { method, options, effort, ...surrogate, ...(recipe.sti && { sti: recipe.sti }) };
}

/** Such a run leaves the metals their fill and their method. */
function fillsActive({ settings }: Work, { method }: FillChoice): boolean {
  return method === 'sti' && settings.technology.active !== undefined;
}

/** Refills round each net that is over its budget, with the net weighing more each time. */
export async function meetBudgets(base: Design, given: Work, gauge: Gauge, job: Job): Promise<FilledWork> {
  const design = withWork(base, given);
  const { critical } = given.settings;
  let work = given;
  const missing = (): MissedBudget[] => missedBudgets(critical, gauge.unfilled, gauge.live.update(work.fill));
  for (let round = 1; round <= BUDGET_ROUNDS; round++) {
    for (const { net } of missing()) {
      const fill = await moveAway(design, work, net, WEIGHT_STEP ** round, gauge, job);
      if (fill) work = { ...work, fill };
    }
  }
  return { work, missed: missing() };
}

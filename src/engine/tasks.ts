import { solveTask } from '../capacitance/evaluate.ts';
import { extractTask } from '../capacitance/extract.ts';
import { checkLayerTask } from '../check/check-layer.ts';
import { effectiveTask } from '../density/effective.ts';
import { extremesTask } from '../density/extremes.ts';
import { windowAreasTask } from '../density/measure.ts';
import { pairSummaryTask } from '../density/pair-areas.ts';
import { overlayTask } from '../density/quality.ts';
import type { Layout } from '../design/layout.ts';
import { countSitesTask, placeSiteArraysTask } from '../fill/arrays/tasks.ts';
import { mastersTask } from '../fill/cells/masters-task.ts';
import { arrayTask } from '../fill/place/array-task.ts';
import { geometricTask } from '../fill/place/geometric-task.ts';
import { placeTask } from '../fill/place/place-task.ts';
import { quotaTask } from '../fill/place/quota-task.ts';
import { planTask, stackTask } from '../fill/plan/plan-tasks.ts';
import { slackTask } from '../fill/plan/survey.ts';
import { influenceTask } from '../fill/price/influence.ts';
import { refineTask } from '../fill/refine/refine-task.ts';
import type { Task } from '../jobs/job.ts';

const TASKS: readonly Task<never, unknown>[] = [
  placeTask,
  refineTask,
  influenceTask,
  arrayTask,
  slackTask,
  planTask,
  stackTask,
  quotaTask,
  geometricTask,
  countSitesTask,
  placeSiteArraysTask,
  mastersTask,
  extractTask,
  solveTask,
  checkLayerTask,
  windowAreasTask,
  pairSummaryTask,
  extremesTask,
  effectiveTask,
  overlayTask,
];

/** Loaded when first asked for, so that a thread starts without them. */
const LATER: readonly (() => Promise<{ TASKS: readonly Task<never, unknown>[] }>)[] = [
  () => import('../capacitance/walk/tasks.ts'),
  () => import('../capacitance/doe/tasks.ts'),
  () => import('../surface/tasks.ts'),
  () => import('../surface/surrogate/tasks.ts'),
  () => import('../timing/tasks.ts'),
  () => import('../timing/buffering/tasks.ts'),
  () => import('../fill/cmp/tasks.ts'),
  () => import('../fill/plating/tasks.ts'),
  () => import('../fill/sti/tasks.ts'),
  () => import('../fill/delay/tasks.ts'),
];

/** What a pool thread exposes through Comlink. */
export class TaskRunner {
  private readonly tasks: readonly Task<never, unknown>[];
  private layout: Layout | null = null;

  constructor(more: readonly Task<never, unknown>[] = []) {
    this.tasks = [...TASKS, ...more];
  }

  load(layout: Layout): void {
    this.layout = layout;
  }

  async run(name: string, input: unknown): Promise<unknown> {
    const isNamed = (candidate: Task<never, unknown>): boolean => candidate.name === name;
    let task = this.tasks.find(isNamed);
    for (const load of LATER) task ??= (await load()).TASKS.find(isNamed);
    if (!task || !this.layout) throw new Error(`Task ${name} is unknown, or came before its layout.`);
    return task.run(this.layout, input as never);
  }
}

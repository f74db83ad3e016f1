import { solveTask } from '../capacitance/evaluate.ts';
import { extractTask } from '../capacitance/extract.ts';
import { checkLayerTask } from '../check/check-layer.ts';
import { windowAreasTask } from '../density/measure.ts';
import { pairSummaryTask } from '../density/pair-areas.ts';
import type { Layout } from '../design/layout.ts';
import { arrayTask } from '../fill/place/array-task.ts';
import { geometricTask } from '../fill/place/geometric-task.ts';
import { placeTask } from '../fill/place/place-task.ts';
import { quotaTask } from '../fill/place/quota-task.ts';
import { planTask, stackTask } from '../fill/plan/plan-tasks.ts';
import { slackTask } from '../fill/plan/survey.ts';
import { influenceTask } from '../fill/price/influence.ts';
import { refineTask } from '../fill/refine/refine-task.ts';
import type { Task } from '../jobs/job.ts';
import { costMapTask } from './insight/cost-map.ts';
import { diagnosisTask } from './insight/diagnosis.ts';
import { roomTask } from './insight/room.ts';
import { tradeOffTask } from './insight/trade-off.ts';
import { checkShapesTask } from './live-check.ts';
import { chunkTask } from './picture/chunk.ts';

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
  extractTask,
  solveTask,
  checkLayerTask,
  checkShapesTask,
  windowAreasTask,
  pairSummaryTask,
  chunkTask,
  roomTask,
  costMapTask,
  diagnosisTask,
  tradeOffTask,
];

/** What a pool thread exposes through Comlink. */
export class TaskRunner {
  private layout: Layout | null = null;

  load(layout: Layout): void {
    this.layout = layout;
  }

  run(name: string, input: unknown): unknown {
    const task = TASKS.find((candidate) => candidate.name === name);
    if (!task || !this.layout) throw new Error(`Task ${name} is unknown, or came before its layout.`);
    return task.run(this.layout, input as never);
  }
}

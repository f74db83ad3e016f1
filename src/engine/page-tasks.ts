import type { Task } from '../jobs/job.ts';
import { costMapTask } from './insight/cost-map.ts';
import { diagnosisTask } from './insight/diagnosis.ts';
import { roomTask } from './insight/room.ts';
import { checkShapesTask } from './live-check.ts';
import { chunkTask } from './picture/chunk.ts';
import { textsTask } from './picture/texts.ts';

/** It runs whole methods, which a thread need not load before then. */
const tradeOffTask: Task<never, unknown> = {
  name: 'trade-off',
  run: async (layout, input) => (await import('./insight/trade-off.ts')).tradeOffTask.run(layout, input),
};

/** Apart from those in `tasks.ts`, so that the command line's threads start without loading them. */
export const PAGE_TASKS: readonly Task<never, unknown>[] = [
  chunkTask,
  textsTask,
  roomTask,
  costMapTask,
  diagnosisTask,
  tradeOffTask,
  checkShapesTask,
];

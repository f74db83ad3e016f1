import type { Task } from '../jobs/job.ts';
import { treesTask } from './extract-trees.ts';
import { chargesTask } from './node-farads.ts';

export const TASKS: readonly Task<never, unknown>[] = [treesTask, chargesTask];

import type { Task } from '../jobs/job.ts';
import { treesTask } from './extract-trees.ts';

export const TASKS: readonly Task<never, unknown>[] = [treesTask];

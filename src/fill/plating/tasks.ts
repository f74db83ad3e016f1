import type { Task } from '../../jobs/job.ts';
import { platingTask } from './plating-task.ts';

export const TASKS: readonly Task<never, unknown>[] = [platingTask];

import type { Task } from '../../jobs/job.ts';

export const TASKS: readonly Task<never, unknown>[] = [];

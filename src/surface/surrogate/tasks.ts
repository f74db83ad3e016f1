import type { Task } from '../../jobs/job.ts';
import { sampleTask } from './samples.ts';
import { roundTask } from './train.ts';

export const TASKS: readonly Task<never, unknown>[] = [sampleTask, roundTask];

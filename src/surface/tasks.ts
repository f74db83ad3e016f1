import type { Task } from '../jobs/job.ts';
import { featuresTask } from './features.ts';

export const TASKS: readonly Task<never, unknown>[] = [featuresTask];

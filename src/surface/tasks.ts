import type { Task } from '../jobs/job.ts';
import { featuresTask } from './features.ts';
import { fitTask } from './fit.ts';
import { squaresTask } from './resistance.ts';
import { simulateTask } from './simulate.ts';

export const TASKS: readonly Task<never, unknown>[] = [featuresTask, simulateTask, fitTask, squaresTask];

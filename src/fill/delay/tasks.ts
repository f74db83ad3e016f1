import type { Task } from '../../jobs/job.ts';
import { energyTask } from '../energy/energy-task.ts';
import { lengthsTask } from '../energy/power.ts';

export const TASKS: readonly Task<never, unknown>[] = [energyTask, lengthsTask];

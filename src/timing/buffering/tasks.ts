import type { Task } from '../../jobs/job.ts';
import { inducedTask } from '../parasitics/charges.ts';
import { adviceTask } from './advise.ts';
import { sizingTask } from './wires.ts';

export const TASKS: readonly Task<never, unknown>[] = [inducedTask, sizingTask, adviceTask];

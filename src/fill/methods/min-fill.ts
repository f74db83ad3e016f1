import { z } from 'zod';
import type { FillMethod } from '../method.ts';
import { MIN_FILL_SOLVERS } from '../plan/tiles/solvers.ts';
import { fillByPlan, planOptions } from './by-plan.ts';

const options = z.object({
  solver: z.enum(MIN_FILL_SOLVERS).default('auto').meta({
    title: 'Solver',
    description: 'auto takes lp for a small problem and covering for a large one.',
  }),
  epsilon: z.number().min(0.05).max(0.5).default(0.1).meta({
    title: 'Covering tolerance',
    description: 'For the covering solvers: smaller is closer to the least fill, and slower.',
  }),
  ...planOptions.shape,
});

export const minFill: FillMethod<typeof options> = {
  name: 'min-fill',
  goal: 'Least metal',
  summary: 'Meets the density limits with the least added metal.',
  options,
  run: (request, chosen, job) =>
    fillByPlan(request, chosen, { kind: 'min-fill', epsilon: chosen.epsilon }, 'covering', job),
};

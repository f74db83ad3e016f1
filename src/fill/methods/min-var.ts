import { z } from 'zod';
import type { FillMethod } from '../method.ts';
import { MIN_VAR_SOLVERS } from '../plan/tiles/solvers.ts';
import { fillByPlan, planOptions } from './by-plan.ts';

const options = z.object({
  solver: z.enum(MIN_VAR_SOLVERS).default('auto').meta({
    title: 'Solver',
    description: 'auto takes lp for a small problem and iterated-monte-carlo for a large one.',
  }),
  target: z.number().min(0).max(1).default(0).meta({
    title: 'Target density',
    description:
      'Keep all windows as close to this as they can be. 0 raises the sparsest instead. Needs the solver lp.',
  }),
  thenMinFill: z.boolean().default(false).meta({
    title: 'Then least fill',
    description: 'Afterwards, remove the fill that the sparsest window’s density does not need.',
  }),
  relax: z.number().min(0).max(1).default(0.02).meta({
    title: 'Density to give up',
    description: 'The share of that density that removing fill may cost.',
  }),
  ...planOptions.shape,
});

export const minVar: FillMethod<typeof options> = {
  name: 'min-var',
  goal: 'Flattest density',
  summary: 'Raises the sparsest windows towards the densest, for the least variation on each layer.',
  options,
  flattens: true,
  run(request, chosen, job) {
    const aim = { target: chosen.target || undefined, relax: chosen.thenMinFill ? chosen.relax : undefined };
    return fillByPlan(request, chosen, { kind: 'min-var', ...aim }, 'iterated-monte-carlo', job);
  },
};

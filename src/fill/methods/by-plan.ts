import { z } from 'zod';
import { DEFAULT_SIGMA } from '../../density/effective.ts';
import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import type { Job } from '../../jobs/job.ts';
import type { FillRequest } from '../method.ts';
import { placePlans } from '../place/quota-task.ts';
import { topUp, topUpAndTrim } from '../place/top-up.ts';
import { planTask } from '../plan/plan-tasks.ts';
import { layoutOf, surveyTiles, weightCount } from '../plan/survey.ts';
import type { Goal } from '../plan/tiles/solve.ts';
import { chooseSolver, type Solver } from '../plan/tiles/solvers.ts';

export const planarisationOption = z.number().min(0).max(100_000).default(0).meta({
  title: 'Planarisation length',
  description: 'The standard deviation of the pad’s weighting. 0 takes √5 window steps.',
  unit: 'µm',
});

/** The options of `min-var` and `min-fill` alike. */
export const planOptions = z.object({
  density: z.enum(['spatial', 'effective']).default('spatial').meta({
    title: 'Density',
    description: 'Effective density weights each window towards its centre, as a polishing pad does.',
  }),
  planarisation: planarisationOption,
  wrap: z.boolean().default(false).meta({
    title: 'Wrap round the die',
    description: 'Also plan for the windows that span two dies on the wafer.',
  }),
  smoothness: z.number().min(0).max(1).default(1).meta({
    title: 'Smoothness',
    description: 'The most by which two windows one step apart may differ. 1 sets no limit; less needs the solver lp.',
  }),
  floating: z.boolean().default(false).meta({
    title: 'Windows at any position',
    description: 'Hold the limits between the steps too, as far as there is room. Needs the solver lp.',
  }),
});

export function sigmaInTiles({ layout, settings }: Design, planarisation: number): number {
  const { size, steps } = settings.technology.window;
  // Under a third of a tile the weights beside the centre vanish, and an even window has no centre tile.
  return planarisation > 0 ? Math.max(1 / 3, planarisation / layout.unit / (size / steps)) : DEFAULT_SIGMA;
}

/** Plans each layer by itself and places the plans. `large` is the default solver beyond the exact one's reach. */
export async function fillByPlan(
  request: FillRequest,
  options: z.output<typeof planOptions> & { solver: Solver },
  aim: Pick<Goal, 'kind' | 'epsilon' | 'target' | 'relax'>,
  large: Solver,
  job: Job,
): Promise<Fill> {
  const { design, layers, seed } = request;
  const { floating, wrap } = options;
  const sigma = options.density === 'effective' ? sigmaInTiles(design, options.planarisation) : null;
  const layout = layoutOf(design, { sigma, wrap });
  const smoothness = options.smoothness < 1 ? options.smoothness : undefined;
  const needsLp = floating
    ? 'floating'
    : smoothness !== undefined
      ? 'smoothness'
      : aim.target !== undefined
        ? 'target'
        : undefined;
  const goal = {
    ...aim,
    solver: chooseSolver(options.solver, large, weightCount(layout), needsLp),
    seed,
    smoothness,
    floating,
  };
  const surveys = await surveyTiles(request, layout, job);
  const inputs = surveys.map((survey, k) => ({
    name: design.settings.technology.layers[layers[k]].name,
    survey,
    goal,
  }));
  // Trimming goes by the design's own windows, so it would undo what any other plan is for.
  const plain = aim.kind === 'min-fill' && sigma === null && !wrap && !needsLp;
  return placePlans(request, surveys, await job.map('planning', planTask, inputs), job, plain ? topUpAndTrim : topUp);
}

import { z } from 'zod';
import { InputError } from '../../design/input-error.ts';
import type { FillMethod } from '../method.ts';
import { placePlans } from '../place/quota-task.ts';
import { stackTask } from '../plan/plan-tasks.ts';
import { layoutOf, surveyTiles, weightCount } from '../plan/survey.ts';
import { chooseSolver } from '../plan/tiles/solvers.ts';
import { planarisationOption, sigmaInTiles } from './by-plan.ts';

const options = z.object({
  solver: z.enum(['auto', 'iterated-monte-carlo', 'lp-sum', 'lp-worst']).default('auto').meta({
    title: 'Solver',
    description:
      'lp-sum minimises the sum of the layers’ ranges and lp-worst the largest. auto takes lp-sum for a small problem.',
  }),
  planarisation: planarisationOption,
});

/** In tiles over all layers: the exact solvers are the default up to the first, and end at the second. */
const QUICK_LP = 600;
const LARGEST_LP = 6000;

export const multiLayer: FillMethod<typeof options> = {
  name: 'multi-layer',
  goal: 'Flattest stack',
  summary: 'Plans all layers together, so that each makes up for the unevenness that it inherits from those below.',
  options,
  flattens: true,
  async run(request, { solver: asked, planarisation }, job) {
    const { design, layers, seed } = request;
    const { window: rule, capacitance } = design.settings.technology;
    const layout = layoutOf(design, { sigma: null, wrap: false });
    const tiles = layout.x.lengths.length * layout.y.lengths.length * layers.length;
    const solver = asked !== 'auto' ? asked : tiles <= QUICK_LP ? 'lp-sum' : 'iterated-monte-carlo';
    if (solver !== 'iterated-monte-carlo' && tiles > LARGEST_LP) {
      throw new InputError(
        `These layers have ${tiles.toLocaleString('en')} tiles, and the solver ${solver} takes at most ` +
          `${LARGEST_LP.toLocaleString('en')}. Use the solver iterated-monte-carlo, or a larger window or fewer steps.`,
      );
    }
    chooseSolver('iterated-monte-carlo', 'iterated-monte-carlo', weightCount(layout) * layers.length);
    const surveys = await surveyTiles(request, layout, job);
    const heights = layers.map((layer) => (capacitance.kind === 'stack' && capacitance.metals[layer]?.thickness) || 1);
    const pad = { sigma: sigmaInTiles(design, planarisation), radius: Math.max(1, rule.steps >> 1) };
    const [plans] = await job.map('planning', stackTask, [{ surveys, heights, ...pad, solver, seed }]);
    return placePlans(request, surveys, plans, job);
  },
};

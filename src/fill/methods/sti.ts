import { z } from 'zod';
import { activeLayers } from '../../design/active.ts';
import type { FillMethod } from '../method.ts';

const options = z.object({
  plan: z
    .enum(['oxide', 'min-var', 'min-fill', 'squares'])
    .default('oxide')
    .meta({
      title: 'Plan',
      description:
        'oxide evens out the oxide and then adds the most nitride. min-var and min-fill go by the heights of the ' +
        'uncalibrated STI model. squares tiles all free space.',
    }),
  window: z.number().min(0).max(100_000).default(0).meta({
    title: 'Oxide window',
    description:
      'For oxide: the side of the windows to even out. 0 takes the design’s own up to 200 µm, else about 160 µm.',
    unit: 'µm',
  }),
  corners: z.enum(['round', 'square']).default('round').meta({
    title: 'Corners of the oxide',
    description: 'For oxide: how it draws back from a hole. Holes for round corners serve both; square needs fewer.',
  }),
  range: z.number().min(0).max(10).default(0).meta({
    title: 'Height range',
    description: 'For min-fill: the range to meet. 0 gives up a tenth of what min-var gains.',
    unit: 'µm',
  }),
  size: z.number().min(0.01).max(1000).default(0.5).meta({
    title: 'Size of the squares',
    description: 'For squares: their side and their gap, as far as the rules allow.',
    unit: 'µm',
  }),
});

export type StiOptions = z.output<typeof options>;

export const sti: FillMethod<typeof options> = {
  name: 'sti',
  goal: 'Flattest trench isolation',
  summary: 'Fills the active layer and no metal: for the most even oxide, and then the most nitride.',
  options,
  layersOf: activeLayers,
  async run(request, chosen, job) {
    const { fillActive } = await import('../sti/fill-active.ts');
    return fillActive(request, chosen, job);
  },
};

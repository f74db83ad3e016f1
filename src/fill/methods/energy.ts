import { z } from 'zod';
import type { FillMethod } from '../method.ts';

const options = z.object({
  nets: z
    .enum(['timing', 'power', 'none'])
    .default('timing')
    .meta({
      title: 'Nets to avoid',
      description:
        'timing takes the critical nets. power takes those that switch the most charge, with a clock 20 times as ' +
        'active as data. none only centres fill between wires.',
    }),
  count: z.number().int().min(1).max(100_000).default(100).meta({
    title: 'Nets by power',
    description: 'How many nets power takes.',
  }),
  interlayer: z.boolean().default(true).meta({
    title: 'Avoid them above and below',
    description: 'Also keep fill from lying over or under those nets on the next layers.',
  }),
  hourglass: z.boolean().default(false).meta({
    title: 'Hourglass',
    description: 'Push fill towards the ends of each channel as well as its centre line.',
  }),
});

export const energy: FillMethod<typeof options> = {
  name: 'energy',
  goal: 'Centre fill between wires',
  summary: 'Grids of fill centred between wires, and kept from the nets that matter to timing or to switching power.',
  options,
  run: async (request, chosen, job) => (await import('../energy/fill.ts')).fillByEnergy(request, chosen, job),
};

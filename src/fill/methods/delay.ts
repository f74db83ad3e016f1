import { z } from 'zod';
import type { FillMethod } from '../method.ts';

const options = z.object({
  objective: z
    .enum(['delay', 'slack'])
    .default('delay')
    .meta({
      title: 'Objective',
      description:
        'delay adds the least delay to the critical nets together. slack keeps the best worst slack of a timing ' +
        'report’s paths, or without one protects the slowest net; it fills and times the design several times.',
    }),
});

export const delay: FillMethod<typeof options> = {
  name: 'delay',
  goal: 'Protect timing',
  summary: 'Meets the density limits with the least added delay on the critical nets, or the best worst slack.',
  options,
  async run(request, { objective }, job) {
    const { fillForDelay, fillForSlack } = await import('../delay/fill.ts');
    return (objective === 'slack' ? fillForSlack : fillForDelay)(request, job);
  },
};

import { z } from 'zod';
import type { FillMethod } from '../method.ts';

export const cmpOptions = z.object({
  thrift: z.number().min(0).max(10).default(1).meta({
    title: 'Metal against flatness',
    description: 'Higher gives less fill and less overlay; lower gives a flatter surface.',
  }),
});

export const cmp: FillMethod<typeof cmpOptions> = {
  name: 'cmp',
  goal: 'Flattest after polishing',
  summary: 'Chooses how much fill goes where by simulating the copper polish, for flat layers with little metal.',
  options: cmpOptions,
  flattens: true,
  async run(request, { thrift }, job) {
    const { fillForCopper } = await import('../cmp/fill.ts');
    return fillForCopper(request, { withPerimeter: false, thrift }, job);
  },
};

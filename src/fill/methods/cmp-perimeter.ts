import type { FillMethod } from '../method.ts';
import { cmpOptions } from './cmp.ts';

export const cmpPerimeter: FillMethod<typeof cmpOptions> = {
  name: 'cmp-perimeter',
  goal: 'Flattest after polishing, by shape too',
  summary: 'Like cmp, but also chooses the size of the fills, as narrow lines dish less. Flatter, with more shapes.',
  options: cmpOptions,
  flattens: true,
  async run(request, { thrift }, job) {
    const { fillForCopper } = await import('../cmp/fill.ts');
    return fillForCopper(request, { withPerimeter: true, thrift }, job);
  },
};

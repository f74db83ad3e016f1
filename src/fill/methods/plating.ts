import { z } from 'zod';
import { Draft } from '../draft.ts';
import type { FillMethod } from '../method.ts';
import { topUp } from '../place/top-up.ts';

const options = z.object({
  smallest: z.number().min(0).max(1000).default(0.3).meta({
    title: 'Smallest square',
    description: 'Small squares raise the copper most, but make a larger file. It is kept within each layer’s rules.',
    unit: 'µm',
  }),
  evenDensity: z.boolean().default(true).meta({
    title: 'Even out density',
    description: 'Add more than the limits ask for, where that narrows the effective density and keeps the height.',
  }),
});

const EVERY_WINDOW = { x0: 0, y0: 0, x1: Infinity, y1: Infinity };

export const plating: FillMethod<typeof options> = {
  name: 'plating',
  goal: 'Flattest after plating',
  summary: 'Squares whose number and size even out the copper’s height after plating, and then the effective density.',
  options,
  flattens: true,
  async run(request, { smallest, evenDensity }, job) {
    const { layout } = request.design;
    const [{ platingTask }, { gridOver }] = await Promise.all([
      import('../plating/plating-task.ts'),
      import('../../surface/features.ts'),
    ]);
    const draft = new Draft(request, job);
    // A layer's range of height is one figure, so each layer is one shard.
    draft.shardBy(gridOver(layout, Infinity));
    await draft.run('placing fill for plating', platingTask, ({ shard }) => ({
      shard: { ...shard, owned: EVERY_WINDOW },
      smallest: Math.round(smallest / layout.unit),
      evenDensity,
    }));
    draft.shardBy();
    return topUp(draft);
  },
};

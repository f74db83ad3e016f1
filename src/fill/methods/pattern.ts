import { z } from 'zod';
import { Draft } from '../draft.ts';
import type { FillMethod } from '../method.ts';
import { arrayTask } from '../place/array-task.ts';
import { topUp } from '../place/top-up.ts';
import { unpriced } from '../price/zones.ts';

const options = z.object({
  size: z.number().min(0).max(1000).default(0).meta({
    title: 'Square size',
    description: 'The side of the largest squares, kept within each layer’s rules. 0 takes the largest legal size.',
    unit: 'µm',
  }),
  keepOff: z.number().min(0).max(1000).default(0.5).meta({
    title: 'Keep-off',
    description: 'How far the arrays stay from critical wires on their own layer.',
    unit: 'µm',
  }),
});

export const pattern: FillMethod<typeof options> = {
  name: 'pattern',
  goal: 'Regular pattern',
  summary: 'Regular arrays of squares with a fixed keep-off round critical nets, as conventional tools place them.',
  options,
  async run(request, { size, keepOff }, job) {
    const { layout, settings } = request.design;
    const clearance = Math.round(keepOff / layout.unit);
    const critical = unpriced(settings).critical.map((net) => ({
      ...net,
      keepOff: Math.max(clearance, net.keepOff ?? 0),
    }));
    const draft = new Draft(request, job);
    await draft.run('placing arrays', arrayTask, () => ({
      settings: { ...settings, critical },
      size: Math.round(size / layout.unit) || Infinity,
    }));
    return topUp(draft);
  },
};

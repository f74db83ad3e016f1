import { z } from 'zod';
import { windowGrid } from '../../density/windows.ts';
import { mastersOf } from '../../formats/stream/masters.ts';
import { isEmpty } from '../../geometry/box.ts';
import { concatRects, NO_RECTS } from '../../geometry/rects.ts';
import { mastersTask } from '../cells/masters-task.ts';
import { Draft } from '../draft.ts';
import type { FillMethod } from '../method.ts';
import { topUp } from '../place/top-up.ts';
import { PLAIN_PRICING, unpriced } from '../price/zones.ts';

const options = z.object({
  split: z.number().int().min(1).max(64).default(2).meta({
    title: 'Split',
    description:
      'Into how many groups the instances of an underfilled block are split and filled again. 1 splits none.',
  }),
});

/** Its fill is flat like any other. Writing a file finds what instances have in common, so edits cannot upset that. */
export const hierarchical: FillMethod<typeof options> = {
  name: 'hierarchical',
  goal: 'Keep the hierarchy',
  summary: 'Fills repeated blocks alike, so that GDSII and OASIS output stores that fill once, inside their cells.',
  options,
  async run(request, { split }, job) {
    const { design, layers, area } = request;
    const masters = mastersOf(design);
    const kept = [...request.kept];
    if (masters.length > 0 && !isEmpty(area)) {
      const settings = unpriced(design.settings);
      const { columns, rows } = windowGrid(design.layout.boundary, settings.technology.window);
      const shard = { area, owned: { x0: 0, y0: 0, x1: columns, y1: rows } };
      const common = { settings, shard, draft: NO_RECTS, pricing: PLAIN_PRICING, masters, split };
      const inputs = layers.map((layer) => ({ ...common, layer, kept: kept[layer] }));
      const shared = await job.map('filling cells', mastersTask, inputs);
      layers.forEach((layer, k) => (kept[layer] = concatRects([kept[layer], shared[k]])));
    }
    // As kept fill, the shared shapes are out of the clean-up's reach.
    return topUp(new Draft({ ...request, kept }, job));
  },
};

import { windowLimits } from '../../density/limits.ts';
import { windowAreasTask } from '../../density/measure.ts';
import { windowBox, windowGrid } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { windowsOver } from '../../fill/plan/shards.ts';
import { boxArea, enclose, type Box } from '../../geometry/box.ts';
import { filterRects, NO_RECTS, RectList, rectOverlaps, type Rects } from '../../geometry/rects.ts';
import type { Job } from '../../jobs/job.ts';

/** The windows of a layer that lie outside their limits. */
export interface Misses {
  readonly windows: Rects;
  readonly sparse: Rects;
  /** Those of them that other fill might meet: all that are too dense, and those that are not far too sparse. */
  readonly hopeful: Rects;
  /** By how much, summed over them, as a density. */
  readonly excess: number;
}

/** Packing a full window afresh seldom adds more than a tenth to its metal. */
const HOPEFUL_SHARE = 0.9;

/** For each of the layers, among the windows that share area with the box. */
export async function findMisses(
  { layout, settings }: Design,
  fill: Fill,
  layers: readonly number[],
  box: Box,
  job: Job,
): Promise<Misses[]> {
  const { windows } = windowsOver(windowGrid(layout.boundary, settings.technology.window), box);
  const count = windows.columns * windows.rows;
  if (count === 0) return layers.map(() => ({ windows: NO_RECTS, sparse: NO_RECTS, hopeful: NO_RECTS, excess: 0 }));
  const extent = enclose(windowBox(windows, 0), windowBox(windows, count - 1));
  const inputs = layers.map((layer) => {
    return { layer, windows, fill: filterRects(fill[layer], (i) => rectOverlaps(fill[layer], i, extent)) };
  });
  const areas = await job.map('measuring density', windowAreasTask, inputs);
  const windowArea = boxArea(windowBox(windows, 0));
  return layers.map((layer, k) => {
    const { min, max } = windowLimits(settings, layer, windows);
    const misses = { windows: new RectList(), sparse: new RectList(), hopeful: new RectList(), excess: 0 };
    areas[k].forEach((area, w) => {
      const excess = Math.max(min[w] - area / windowArea, area / windowArea - max[w]);
      if (excess <= 0) return;
      misses.windows.addBox(windowBox(windows, w));
      if (area / windowArea < min[w]) misses.sparse.addBox(windowBox(windows, w));
      if (area / windowArea >= HOPEFUL_SHARE * min[w]) misses.hopeful.addBox(windowBox(windows, w));
      misses.excess += excess;
    });
    return misses;
  });
}

/** Less than this, as a density, is not worth moving fill for. */
const NOTABLE = 0.002;

export function isBetter(a: Misses, b: Misses): boolean {
  return a.windows.count === b.windows.count ? a.excess < b.excess - NOTABLE : a.windows.count < b.windows.count;
}

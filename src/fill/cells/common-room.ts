import type { Settings } from '../../design/design.ts';
import { NO_NET, ShapeList, type Layout } from '../../design/layout.ts';
import { eachRun } from '../../formats/compress/order.ts';
import { grow, intersect, isEmpty, type Box } from '../../geometry/box.ts';
import { NO_RECTS, rectAt, RectList } from '../../geometry/rects.ts';
import { imageOf, inverse, type Transform } from '../../geometry/transform.ts';
import { findCandidates } from '../place/synthesis.ts';
import { PLAIN_PRICING } from '../price/zones.ts';
import { Site } from '../site.ts';

/** Fills, in a master's coordinates, that keep clear of each other and of whatever lies over any of the instances. */
export function commonRoom(
  site: Site,
  { technology }: Settings,
  layer: number,
  box: Box,
  instances: readonly Transform[],
): RectList {
  // Half a gap stays free along the edge, for the fill of an instance that abuts.
  const area = grow(box, -site.rules.up(site.rules.fillSpace / 2));
  if (isEmpty(area)) return new RectList();
  const barred = barredIn(site, area, instances);
  // The master becomes a layout of its own, whose wires are what is barred.
  const wires = new ShapeList();
  const { count, x0, y0, x1, y1 } = barred;
  eachRun(count, [x0, y0, x1, y1], 4, ([i]) => wires.addShape(x0[i], y0[i], x1[i], y1[i], NO_NET));
  const layout: Layout = { unit: 1, boundary: area, netCount: 0, layers: [wires.finish()] };
  const window = { size: Math.max(area.x1 - area.x0, area.y1 - area.y0), steps: 1 };
  const layers = [{ ...technology.layers[layer], wireSpace: 0, keepClear: [] }];
  const own = new Site(layout, {
    settings: { technology: { ...technology, window, layers }, critical: [], ground: [] },
    layer: 0,
    shard: { area, owned: { x0: 0, y0: 0, x1: 1, y1: 1 } },
    kept: NO_RECTS,
    draft: NO_RECTS,
    pricing: PLAIN_PRICING,
  });
  return findCandidates(own, Infinity, own.rules.minWidth, () => true);
}

/** The boxes that no fill may overlap in one instance or another. */
function barredIn({ obstacles, fills, rules }: Site, area: Box, instances: readonly Transform[]): RectList {
  const gap = rules.fillSpace;
  const barred = new RectList();
  for (const transform of instances) {
    const [near, back] = [grow(imageOf(transform, area), gap), inverse(transform)];
    const add = (box: Box): number => barred.addBox(imageOf(back, intersect(box, near)));
    for (const i of obstacles.within(near)) {
      const { x0, y0, x1, y1 } = rectAt(obstacles.rects, i);
      add({ x0: x0 - gap, y0: y0 - gap, x1, y1 });
    }
    for (const id of fills.within(near)) {
      const [x0, y0, x1, y1] = fills.edges.subarray(4 * id, 4 * id + 4);
      add(grow({ x0, y0, x1, y1 }, gap));
    }
  }
  return barred;
}

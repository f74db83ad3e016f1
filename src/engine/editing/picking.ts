import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { NO_NET, shapesIn } from '../../design/layout.ts';
import { findNets } from '../../design/net-names.ts';
import { contains, type Box } from '../../geometry/box.ts';
import { filterRects, NO_RECTS, rectAt, rectOverlaps, rectsOf, type Rects } from '../../geometry/rects.ts';
import { among, picked } from './fills.ts';

/** The fills of these layers that lie wholly in the box, or all of theirs. */
export function fillsWithin(fill: Fill, layers: readonly number[], box?: Box): Fill {
  return fill.map((rects, layer) => {
    if (!layers.includes(layer)) return NO_RECTS;
    return box ? filterRects(rects, (i) => contains(box, rectAt(rects, i))) : rects;
  });
}

export function fillsAmong(fill: Fill, wanted: Fill): Fill {
  return fill.map((rects, layer) => (wanted[layer]?.count ? picked(rects, among(wanted[layer])) : NO_RECTS));
}

/** The one fill that a click means. The box is round the pointer, and the earlier layers go first. */
export function fillAt(fill: Fill, layers: readonly number[], spot: Box): Fill {
  const found = nearestTo(spot, layers, (layer) => fill[layer]);
  return fill.map((rects, layer) => (layer === found?.layer ? rectsOf([rectAt(rects, found.index)]) : NO_RECTS));
}

/** The net that a click means; null if there is none. */
export function netAt({ layout }: Design, layers: readonly number[], spot: Box): number | null {
  const shapes = new Map(layers.map((layer) => [layer, shapesIn(layout, layer, spot)]));
  const found = nearestTo(spot, layers, (layer) => shapes.get(layer) ?? NO_RECTS);
  const net = found && shapes.get(found.layer)?.net[found.index];
  return net === NO_NET ? null : (net ?? null);
}

/** The nets that a pasted list names, by name, bus or wildcard, and the words that name none. */
export function netsListed({ netNames, settings }: Design, text: string): { nets: number[]; unknown: string[] } {
  const words = [...new Set(text.split(/[\s,;]+/).filter(Boolean))];
  const ground = new Set(settings.ground);
  const found = words.map((word) => findNets(netNames, word).filter((net) => !ground.has(net)));
  return { nets: [...new Set(found.flat())], unknown: words.filter((_, k) => found[k].length === 0) };
}

function nearestTo(
  spot: Box,
  layers: readonly number[],
  rectsOn: (layer: number) => Rects,
): { layer: number; index: number } | null {
  const [x, y] = [(spot.x0 + spot.x1) / 2, (spot.y0 + spot.y1) / 2];
  let best: { layer: number; index: number; distance: number } | null = null;
  for (const layer of layers) {
    const rects = rectsOn(layer);
    for (let index = 0; index < rects.count; index++) {
      if (!rectOverlaps(rects, index, spot)) continue;
      const { x0, y0, x1, y1 } = rectAt(rects, index);
      const distance = Math.max(0, x0 - x, x - x1, y0 - y, y - y1);
      if (!best || distance < best.distance) best = { layer, index, distance };
    }
  }
  return best;
}

import { conductingLayers } from '../../capacitance/laws.ts';
import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { NO_NET, ShapeList, shapesIn } from '../../design/layout.ts';
import type { StackModel } from '../../design/technology.ts';
import { grow, intersect, type Box } from '../../geometry/box.ts';
import { rectAt, RectList, rectOverlaps } from '../../geometry/rects.ts';

/** Bare substrate round the clip, in µm, for the fringe of the wires at its edge. */
const SURROUND = 8;

export interface Clip {
  readonly design: Design;
  readonly fill: Fill;
  /** Its critical nets, or all its signal nets if it has none. The one with the most wire comes first. */
  readonly nets: readonly number[];
  readonly areCritical: boolean;
}

/** The metal in a box as a design of its own, so that the tables and the solver are given the same thing. */
export function cutClip(design: Design, { metals }: StackModel, fill: Fill, box: Box): Clip {
  const { layout, settings } = design;
  const lengths = new Map<number, number>();
  const layers = settings.technology.layers.map((_, layer) => {
    const kept = new ShapeList();
    if (layer >= conductingLayers(settings.technology) || metals[layer].inCells) return kept.finish();
    const wires = shapesIn(layout, layer, box);
    for (let i = 0; i < wires.count; i++) {
      const { x0, y0, x1, y1 } = intersect(rectAt(wires, i), box);
      kept.addShape(x0, y0, x1, y1, wires.net[i]);
      lengths.set(wires.net[i], (lengths.get(wires.net[i]) ?? 0) + Math.max(x1 - x0, y1 - y0));
    }
    return kept.finish();
  });
  const clipped = fill.map((rects, layer) => {
    const kept = new RectList();
    for (let i = 0; i < rects.count && layer < metals.length; i++) {
      if (!rectOverlaps(rects, i, box)) continue;
      const { x0, y0, x1, y1 } = intersect(rectAt(rects, i), box);
      kept.add(x0, y0, x1, y1);
    }
    return kept.finish();
  });
  for (const net of [NO_NET, ...settings.ground]) lengths.delete(net);
  const critical = settings.critical.flatMap(({ net }) => (lengths.has(net) ? net : []));
  const nets = critical.length > 0 ? critical : [...lengths.keys()];
  const boundary = grow(intersect(box, layout.boundary), Math.round(SURROUND / layout.unit));
  return {
    design: { ...design, layout: { unit: layout.unit, netCount: layout.netCount, boundary, layers } },
    fill: clipped,
    nets: nets.sort((a, b) => (lengths.get(b) ?? 0) - (lengths.get(a) ?? 0)),
    areCritical: critical.length > 0,
  };
}

import { EVERYWHERE } from '../capacitance/conductors.ts';
import { shapesIn, type Layout } from '../design/layout.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { filterRects, RectList, type Rects } from '../geometry/rects.ts';
import type { WiringLayer } from './wiring.ts';

/** One net's shapes, by metal. */
export interface NetMetal {
  readonly wires: RectList[];
  /** The cuts above each metal. */
  readonly cuts: RectList[];
}

export function metalOfNets(layout: Layout, wiring: readonly WiringLayer[], nets: readonly number[]): NetMetal[] {
  const lists = (): RectList[] => wiring.map(() => new RectList(4));
  const byNet = new Map(nets.map((net) => [net, { wires: lists(), cuts: lists() }]));
  const share = (layer: number, kind: keyof NetMetal, metal: number): void => {
    const shapes = shapesIn(layout, layer, EVERYWHERE);
    for (let i = 0; i < shapes.count; i++) byNet.get(shapes.net[i])?.[kind][metal].addFrom(shapes, i);
  };
  wiring.forEach(({ cuts }, metal) => {
    share(metal, 'wires', metal);
    if (cuts !== undefined) share(cuts, 'cuts', metal);
  });
  return nets.map((net) => byNet.get(net) as NetMetal);
}

/** Without those that lie wholly in another, such as a via's pad in a wide wire. */
export function outermost(rects: Rects): Rects {
  const index = new RectIndex(rects);
  const { x0, y0, x1, y1 } = rects;
  const holds = (j: number, i: number): boolean => x0[j] <= x0[i] && y0[j] <= y0[i] && x1[i] <= x1[j] && y1[i] <= y1[j];
  return filterRects(rects, (i) => {
    const count = index.search(x0[i], y0[i], x1[i], y1[i]);
    return !index.found.subarray(0, count).some((j) => j !== i && holds(j, i) && (j < i || !holds(i, j)));
  });
}

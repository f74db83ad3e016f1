import { EVERYWHERE } from '../capacitance/conductors.ts';
import { shapesIn, type Layout } from '../design/layout.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { filterRects, RectList, type Rects } from '../geometry/rects.ts';
import type { WiringLayer } from './wiring.ts';

/** The longest stretch of a wire whose capacitance is lumped at one node, in µm. */
const LONGEST_PIECE = 20;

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

/** Adds a wire to the list in equal stretches along its longer side. `unit` is the layout's. */
export function addStretches({ x0, y0, x1, y1 }: Rects, i: number, unit: number, list: RectList): void {
  const [width, height] = [x1[i] - x0[i], y1[i] - y0[i]];
  const length = Math.max(width, height);
  const count = Math.max(1, Math.ceil((length * unit) / LONGEST_PIECE));
  for (let k = 0; k < count; k++) {
    const [from, to] = [Math.round((length * k) / count), Math.round((length * (k + 1)) / count)];
    if (width >= height) list.add(x0[i] + from, y0[i], x0[i] + to, y1[i]);
    else list.add(x0[i], y0[i] + from, x1[i], y0[i] + to);
  }
}

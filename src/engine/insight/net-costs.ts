import type { Fill } from '../../design/fill.ts';
import { RectList, type Rects } from '../../geometry/rects.ts';
import { costRange } from '../heatmap.ts';

/** The fills that matter to one net, the cheapest first. */
export interface NetCosts {
  readonly rects: Rects;
  readonly costs: Float64Array;
  /** The ends of the colour scale. Fills below `low` are left out. */
  readonly low: number;
  readonly high: number;
}

/** As many as software WebGL draws with ease on top of the layout. */
const MAX_FILLS = 4000;

/** From the cost of every fill on every layer. */
export function costliestFills(fill: Fill, all: readonly Float64Array[], hidden: readonly number[]): NetCosts {
  const { low, high } = costRange(Float64Array.from(all, (costs) => costRange(costs).high));
  const found: { layer: number; i: number; cost: number }[] = [];
  all.forEach((costs, layer) => {
    if (!hidden.includes(layer)) costs.forEach((cost, i) => cost > low && found.push({ layer, i, cost }));
  });
  const shown = found.sort((a, b) => a.cost - b.cost).slice(-MAX_FILLS);
  const rects = new RectList(shown.length);
  for (const { layer, i } of shown) rects.addFrom(fill[layer], i);
  return { rects: rects.finish(), costs: Float64Array.from(shown, ({ cost }) => cost), low, high };
}

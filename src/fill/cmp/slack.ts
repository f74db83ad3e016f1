import { Overlay, type Neighbour } from '../../density/overlay.ts';
import type { Layout } from '../../design/layout.ts';
import { rectAt, type Rects } from '../../geometry/rects.ts';
import { dither } from '../place/choose.ts';
import type { ShapeRules } from '../place/shape-rules.ts';
import { Footprint, type Cells } from './cells.ts';
import { Cut, PATTERNS } from './patterns.ts';

/** Room is of four types, used in this order: under and over no metal, under metal, over metal, and between. */
export const TYPES = 4;
export const [UNDER_METAL, OVER_METAL] = [1, 2];

/** What a layer's room holds when it is all filled. Amounts are per area of a cell. */
export interface Slack {
  /** At `TYPES * cell + type`. */
  readonly area: Float64Array;
  readonly perimeter: Float64Array;
  readonly overlay: Float64Array;
  /** At `PATTERNS * cell + pattern`, with every slot cut into that pattern. */
  readonly patternArea: Float64Array;
  readonly patternPerimeter: Float64Array;
  /** A count, not per area. */
  readonly patternShapes: Float64Array;
}

/** The layers next to one, where it has them. */
export interface Sides<T> {
  readonly above?: T;
  readonly below?: T;
}

/** Within a type, the overlay per area that a full-size slot may have more than a sliver and still go first. */
const SIZE_PREFERENCE = 0.3;
/** Spreads equal slots evenly. */
const DITHER = 0.02;
const RANK_STEPS = 10_000;

/** Gives each slot the type of most of its area, and the order in which to use them. */
export function measureSlack(
  layout: Layout,
  slots: Rects,
  neighbours: Sides<Neighbour>,
  cells: Cells,
  rules: ShapeRules,
): { slack: Slack; order: Int32Array } {
  const [above, below] = [neighbours.above, neighbours.below].map(
    (side) => side && slots.count > 0 && new Overlay(layout, [side], layout.boundary),
  );
  const [area, perimeter, overlay] = [0, 1, 2].map(() => new Float64Array(TYPES * cells.count));
  const [patternArea, patternPerimeter, patternShapes] = [0, 1, 2].map(() => new Float64Array(PATTERNS * cells.count));
  const footprint = new Footprint(cells);
  const cut = new Cut(rules);
  const keys = new Float64Array(slots.count);
  for (let i = 0; i < slots.count; i++) {
    const box = rectAt(slots, i);
    const { x0, y0, x1, y1 } = box;
    const size = (x1 - x0) * (y1 - y0);
    const under = above ? above.of(x0, y0, x1, y1) / size : 0;
    const over = below ? below.of(x0, y0, x1, y1) / size : 0;
    const type = (under > 0.5 ? UNDER_METAL : 0) + (over > 0.5 ? OVER_METAL : 0);
    const spread = DITHER * dither(x0, y0, rules.maxWidth + rules.fillSpace);
    const rank = 3 * type + under + over + SIZE_PREFERENCE * (1 - Math.sqrt(size) / rules.maxWidth) + spread;
    // With the index in its low digits, a key needs no comparing function, which sorts several times as fast.
    keys[i] = Math.round(RANK_STEPS * rank) * slots.count + i;
    footprint.measure(x0, y0, x1, y1);
    for (let k = 0; k < footprint.count; k++) {
      const at = TYPES * footprint.cell[k] + type;
      area[at] += footprint.density[k];
      perimeter[at] += footprint.perimeter[k];
      overlay[at] += footprint.density[k] * (under + over);
    }
    for (let pattern = 0; pattern < PATTERNS; pattern++) {
      cut.choose(pattern, box);
      for (let k = 0; k < footprint.count; k++) {
        const at = PATTERNS * footprint.cell[k] + pattern;
        patternArea[at] += (footprint.density[k] * cut.area) / size;
        patternPerimeter[at] += (footprint.density[k] * cut.outline) / (size * cells.unit);
        patternShapes[at] += (footprint.density[k] * cells.area * cut.count) / size;
      }
    }
  }
  const order = new Int32Array(keys.sort().map((key) => key % slots.count));
  return { slack: { area, perimeter, overlay, patternArea, patternPerimeter, patternShapes }, order };
}

/** The most fill that each cell takes. */
export function roomOf({ area }: Pick<Slack, 'area'>): Float64Array {
  return new Float64Array(area.length / TYPES).map((_, cell) => {
    let sum = 0;
    for (let type = 0; type < TYPES; type++) sum += area[TYPES * cell + type];
    return sum;
  });
}

/** Of the room, the part that has no metal on one side: `UNDER_METAL` leaves out those types, and so on. */
export function exposedOf({ area }: Slack, covered: number): Float64Array {
  return area.map((own, at) => ((at % TYPES) & covered ? 0 : own));
}

/**
 * How much of a quantity, given by type like `Slack.area`, each cell's amount of fill brings when the types are used in
 * order, and its derivative by that amount.
 */
export function consume(
  { area }: Pick<Slack, 'area'>,
  quantity: Float64Array,
  amounts: Float64Array,
): { value: Float64Array; slope: Float64Array } {
  const [value, slope] = [0, 1].map(() => new Float64Array(amounts.length));
  for (let cell = 0; cell < amounts.length; cell++) {
    for (let at = TYPES * cell, left = amounts[cell]; at < TYPES * (cell + 1) && left >= 0; left -= area[at++]) {
      if (area[at] === 0) continue;
      slope[cell] = quantity[at] / area[at];
      value[cell] += slope[cell] * Math.min(left, area[at]);
    }
  }
  return { value, slope };
}

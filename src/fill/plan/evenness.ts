import { windowLimits } from '../../density/limits.ts';
import { windowAreas } from '../../density/measure.ts';
import type { Spans, WindowGrid } from '../../density/windows.ts';
import type { Settings } from '../../design/design.ts';
import type { Layout } from '../../design/layout.ts';
import type { Box } from '../../geometry/box.ts';
import type { Rects } from '../../geometry/rects.ts';

/** A tile is about this many of the largest fills wide. */
const FILLS_PER_TILE = 8;

/**
 * Densities on tiles much finer than the window. A window of several hundred micrometres would be met by a heap of
 * fill in one corner; serving the sparsest tile first spreads it, as water finds its level.
 */
export class Evenness {
  private readonly area: Box;
  private readonly side: number;
  private readonly columns: number;
  /** How far each tile's wires and fixed fill are above its minimum. */
  private readonly base: Float64Array;

  /** Null where the windows are small enough to keep fill even by themselves. */
  static of(layout: Layout, settings: Settings, layer: number, area: Box, fixed: Rects): Evenness | null {
    const { window: rule, layers } = settings.technology;
    const side = FILLS_PER_TILE * (layers[layer].maxWidth + layers[layer].fillSpace);
    if (rule.size < 2 * side) return null;
    const spans = (low: number, high: number): Spans => {
      const from = Int32Array.from({ length: Math.ceil((high - low) / side) }, (_, k) => low + k * side);
      return { from, to: from.map((start) => start + side) };
    };
    const [x, y] = [spans(area.x0, area.x1), spans(area.y0, area.y1)];
    const tiles: WindowGrid = { columns: x.from.length, rows: y.from.length, x, y };
    const { min } = windowLimits(settings, layer, tiles);
    const base = windowAreas(layout, layer, fixed, tiles).map((metal, tile) => metal / side ** 2 - min[tile]);
    return new Evenness(area, side, tiles.columns, base);
  }

  private constructor(area: Box, side: number, columns: number, base: Float64Array) {
    this.area = area;
    this.side = side;
    this.columns = columns;
    this.base = base;
  }

  /** For each candidate in `order`, how far its tile is above the minimum once `placed` and those before it are in. */
  levels(placed: Rects, candidates: Rects, order: Int32Array): Float32Array {
    const tiles = this.base.slice();
    const { area, side } = this;
    const add = ({ x0, y0, x1, y1 }: Rects, i: number): number => {
      const column = Math.floor(((x0[i] + x1[i]) / 2 - area.x0) / side);
      const row = Math.floor(((y0[i] + y1[i]) / 2 - area.y0) / side);
      // A tile on the edge is cut short, and fills up sooner.
      const size = Math.min(side, area.x1 - area.x0 - column * side) * Math.min(side, area.y1 - area.y0 - row * side);
      return (tiles[row * this.columns + column] += ((x1[i] - x0[i]) * (y1[i] - y0[i])) / size);
    };
    for (let i = 0; i < placed.count; i++) add(placed, i);
    return Float32Array.from(order, (i) => add(candidates, i));
  }
}

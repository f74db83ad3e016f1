import { tileGrid } from '../../density/tiles.ts';
import { firstAbove, type Spans, type WindowGrid } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import { boxArea, grow } from '../../geometry/box.ts';
import { NO_RECTS, rectAt } from '../../geometry/rects.ts';
import type { Job, Task } from '../../jobs/job.ts';
import { paintHeatmap, type Heatmap } from '../heatmap.ts';
import { overShards, ownedWindows, packFull, type ShardInput } from './room.ts';

const MAX_CELLS = 512;

/** Packs the layer full and prices each fill as if it were the only one. A cell gets the mean over its fill. */
export const costMapTask: Task<ShardInput, Float64Array> = {
  name: 'cost-map',
  run(layout, { settings, layer, shard, windows }) {
    const { columns, rows, xs, ys } = tileGrid(ownedWindows(windows, shard));
    const [{ prices, rules }, fills] = packFull(layout, settings, layer, shard.area, NO_RECTS);
    const costs = new Float64Array(columns * rows);
    const areas = new Float64Array(columns * rows);
    for (let i = 0; i < fills.count; i++) {
      const fill = rectAt(fills, i);
      const rate = prices.of(fill.x0, fill.y0, fill.x1, fill.y1, -1) / boxArea(fill);
      // With its share of the gaps between fills, which would otherwise show as a grid.
      const { x0, y0, x1, y1 } = grow(fill, Math.ceil(rules.fillSpace / 2));
      for (let row = Math.max(0, firstAbove(ys, y0) - 1); row < rows && ys[row] < y1; row++) {
        const height = Math.min(y1, ys[row + 1]) - Math.max(y0, ys[row]);
        for (let column = Math.max(0, firstAbove(xs, x0) - 1); column < columns && xs[column] < x1; column++) {
          const area = height * (Math.min(x1, xs[column + 1]) - Math.max(x0, xs[column]));
          costs[row * columns + column] += rate * area;
          areas[row * columns + column] += area;
        }
      }
    }
    return costs.map((cost, k) => cost / (areas[k] * layout.unit ** 2));
  },
};

/** What a square micrometre of fill would cost the critical nets at each place, by the prices that placement uses. */
export async function costMap(design: Design, layer: number, job: Job): Promise<Heatmap> {
  const { x0, y0, x1, y1 } = design.layout.boundary;
  const side = Math.ceil(Math.max(x1 - x0, y1 - y0) / MAX_CELLS);
  const spans = (low: number, high: number): Spans => {
    const from = Int32Array.from({ length: Math.ceil((high - low) / side) }, (_, k) => low + k * side);
    return { from, to: from.map((start) => start + side) };
  };
  const [x, y] = [spans(x0, x1), spans(y0, y1)];
  const cells: WindowGrid = { columns: x.from.length, rows: y.from.length, x, y };
  return paintHeatmap('cost', layer, cells, await overShards(design, layer, cells, NaN, [costMapTask, {}], job));
}

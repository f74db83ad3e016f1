import { tileGrid } from '../../density/tiles.ts';
import { firstAbove, type Spans, type WindowGrid } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import { NO_RECTS } from '../../geometry/rects.ts';
import type { Job, Task } from '../../jobs/job.ts';
import { paintHeatmap, type Heatmap } from '../heatmap.ts';
import { overShards, ownedWindows, packFull, type ShardInput } from './room.ts';

const MAX_CELLS = 512;

/** Packs the layer full and prices each fill as if it were the only one. A cell gets the mean over its fill. */
export const costMapTask: Task<ShardInput, Float64Array> = {
  name: 'cost-map',
  run(layout, { settings, layer, shard, windows }) {
    const { columns, rows, xs, ys } = tileGrid(ownedWindows(windows, shard));
    const [{ prices }, { count, x0, y0, x1, y1 }] = packFull(layout, settings, layer, shard.area, NO_RECTS);
    const costs = new Float64Array(columns * rows);
    const areas = new Float64Array(columns * rows);
    for (let i = 0; i < count; i++) {
      const rate = prices.of(x0[i], y0[i], x1[i], y1[i], -1) / ((x1[i] - x0[i]) * (y1[i] - y0[i]));
      for (let row = firstAbove(ys, y0[i]) - 1; row < rows && ys[row] < y1[i]; row++) {
        const height = Math.min(y1[i], ys[row + 1]) - Math.max(y0[i], ys[row]);
        for (let column = firstAbove(xs, x0[i]) - 1; column < columns && xs[column] < x1[i]; column++) {
          const area = height * (Math.min(x1[i], xs[column + 1]) - Math.max(x0[i], xs[column]));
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

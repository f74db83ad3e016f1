import { addTileAreas, tileGrid, windowSums } from '../../density/tiles.ts';
import { windowBox, windowGrid, type Spans, type WindowGrid } from '../../density/windows.ts';
import type { Design, Settings } from '../../design/design.ts';
import type { Layout } from '../../design/layout.ts';
import { findCandidates } from '../../fill/place/synthesis.ts';
import { shardPhases, type Shard } from '../../fill/plan/shards.ts';
import { PLAIN_PRICING, unpriced } from '../../fill/price/zones.ts';
import { Site } from '../../fill/site.ts';
import { boxArea, grow, intersect, isEmpty, type Box } from '../../geometry/box.ts';
import { NO_RECTS, type Rects } from '../../geometry/rects.ts';
import type { Job, Task } from '../../jobs/job.ts';
import { paintHeatmap, type Heatmap } from '../heatmap.ts';

export interface ShardInput {
  readonly settings: Settings;
  readonly layer: number;
  readonly shard: Shard;
  readonly windows: WindowGrid;
}

/** A site with the kept fill in it, and as much more legal fill as the packer finds room for, at any price. */
export function packFull(layout: Layout, settings: Settings, layer: number, box: Box, kept: Rects): [Site, Rects] {
  const area = intersect(box, grow(layout.boundary, -(settings.technology.edgeSpace ?? 0)));
  const shard = { area: isEmpty(area) ? box : area, owned: { x0: 0, y0: 0, x1: 0, y1: 0 } };
  const site = new Site(layout, { settings, layer, shard, kept, draft: NO_RECTS, pricing: PLAIN_PRICING });
  return [site, isEmpty(area) ? NO_RECTS : findCandidates(site, Infinity, site.rules.minWidth, () => true)];
}

export function ownedWindows({ x, y }: WindowGrid, { owned }: Shard): WindowGrid {
  const part = ({ from, to }: Spans, first: number, end: number): Spans => ({
    from: from.slice(first, end),
    to: to.slice(first, end),
  });
  const [columns, rows] = [owned.x1 - owned.x0, owned.y1 - owned.y0];
  return { columns, rows, x: part(x, owned.x0, owned.x1), y: part(y, owned.y0, owned.y1) };
}

/** A value for each window, from a task that gives those of one shard. Where no fill can go, it is `blank`. */
export async function overShards<Extra>(
  { layout, settings }: Design,
  layer: number,
  windows: WindowGrid,
  blank: number,
  [task, extra]: [Task<ShardInput & Extra, Float64Array>, Extra],
  job: Job,
): Promise<Float64Array> {
  const { fillable, maxWidth } = settings.technology.layers[layer];
  const shards = fillable ? shardPhases(windows, layout.boundary, maxWidth).flat() : [];
  const inputs = shards.map((shard) => ({ settings, layer, shard, windows, ...extra }));
  const parts = await job.map('making the heatmap', task, inputs);
  const values = new Float64Array(windows.columns * windows.rows).fill(blank);
  shards.forEach(({ owned }, k) => {
    const width = owned.x1 - owned.x0;
    for (let row = owned.y0, at = 0; row < owned.y1; row++, at += width) {
      values.set(parts[k].subarray(at, at + width), row * windows.columns + owned.x0);
    }
  });
  return values;
}

export const roomTask: Task<ShardInput & { fill: Rects }, Float64Array> = {
  name: 'room',
  run(layout, { settings, layer, shard, windows, fill }) {
    const own = ownedWindows(windows, shard);
    const tiles = tileGrid(own);
    const areas = new Float64Array(tiles.columns * tiles.rows);
    addTileAreas(tiles, packFull(layout, unpriced(settings), layer, shard.area, fill)[1], areas);
    return windowSums(own, tiles, areas).map((area, k) => area / boxArea(windowBox(own, k)));
  },
};

/** How much density each window could still take, with the fill that is there left as it is. */
export async function roomMap(design: Design, fill: Rects, layer: number, job: Job): Promise<Heatmap> {
  const windows = windowGrid(design.layout.boundary, design.settings.technology.window);
  return paintHeatmap('room', layer, windows, await overShards(design, layer, windows, 0, [roomTask, { fill }], job));
}

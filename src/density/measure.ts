import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import { shapesIn, type Layout } from '../design/layout.ts';
import { boxArea } from '../geometry/box.ts';
import { indexOf } from '../geometry/rect-index.ts';
import { concatRects, type Rects } from '../geometry/rects.ts';
import { disjointCover } from '../geometry/union.ts';
import type { Job, Task } from '../jobs/job.ts';
import { extentOf, layerTileAreas } from './pair-areas.ts';
import { addTileAreas, tileGrid, windowSums, type TileGrid } from './tiles.ts';
import { windowBox, windowGrid, type WindowGrid } from './windows.ts';

export interface DensityMap {
  readonly windows: WindowGrid;
  /** For each layer, the fraction of each window that metal covers. */
  readonly layers: readonly Float64Array[];
}

export interface DensityStats {
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly sigma: number;
}

/** The union area of wires and fill in each window. */
export function windowAreas(layout: Layout, layer: number, fill: Rects, windows: WindowGrid): Float64Array {
  const tiles = tileGrid(windows);
  return windowSums(windows, tiles, (layout.hierarchy ? layerTileAreas : flatTileAreas)(layout, layer, fill, tiles));
}

function flatTileAreas(layout: Layout, layer: number, fill: Rects, tiles: TileGrid): Float64Array {
  const wires = shapesIn(layout, layer, extentOf(tiles));
  const areas = new Float64Array(tiles.columns * tiles.rows);
  addTileAreas(tiles, fill.count > 0 ? disjointCover(concatRects([wires, fill])) : coverOf(wires), areas);
  return areas;
}

const covers = new WeakMap<Rects, Rects>();

/** Kept, because filling and then checking both measure the bare wires. */
function coverOf(wires: Rects): Rects {
  let cover = covers.get(wires);
  if (!cover) covers.set(wires, (cover = disjointCover(wires, indexOf(wires))));
  return cover;
}

export const windowAreasTask: Task<{ layer: number; fill: Rects; windows: WindowGrid }, Float64Array> = {
  name: 'window-areas',
  run: (layout, { layer, fill, windows }) => windowAreas(layout, layer, fill, windows),
};

export async function measureDensity(design: Design, fill: Fill, job: Job): Promise<DensityMap> {
  const windows = windowGrid(design.layout.boundary, design.settings.technology.window);
  const inputs = fill.map((rects, layer) => ({ layer, fill: rects, windows }));
  const areas = await job.map('measuring density', windowAreasTask, inputs);
  return { windows, layers: areas.map((layer) => layer.map((area, k) => area / boxArea(windowBox(windows, k)))) };
}

export function densityStats(densities: Float64Array): DensityStats {
  const mean = densities.reduce((sum, value) => sum + value, 0) / densities.length;
  return {
    min: densities.reduce((least, value) => Math.min(least, value)),
    max: densities.reduce((most, value) => Math.max(most, value)),
    mean,
    sigma: Math.sqrt(densities.reduce((sum, value) => sum + (value - mean) ** 2, 0) / densities.length),
  };
}

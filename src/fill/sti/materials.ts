import { windowAreasTask } from '../../density/measure.ts';
import { addTileAreas, asWindows, windowSums, type TileGrid } from '../../density/tiles.ts';
import { windowBox } from '../../density/windows.ts';
import { OXIDE_SHRINK } from '../../design/active.ts';
import type { Design } from '../../design/design.ts';
import { shapesIn } from '../../design/layout.ts';
import { tidy } from '../../design/tidy.ts';
import { boxArea, grow } from '../../geometry/box.ts';
import { shrunk } from '../../geometry/complement.ts';
import { RectIndex } from '../../geometry/rect-index.ts';
import { concatRects, filterRects, NO_RECTS, RectList, rectOverlaps, type Rects } from '../../geometry/rects.ts';
import type { Job, Task } from '../../jobs/job.ts';
import { least, most } from '../plan/tiles/problem.ts';
import { joined } from './survey.ts';
import { planWindows } from './windows.ts';

/** In database units. */
export function oxideShrink({ settings, layout }: Design): number {
  return settings.technology.active?.oxideShrink ?? Math.round(OXIDE_SHRINK / layout.unit);
}

/** About this many shapes are merged at a time. */
const SHAPES_A_PART = 200;

/** For one row of tiles. Shapes are merged before they are shrunk, and shrunk before they are cut into tiles. */
export const oxideTask: Task<{ layer: number; fill: Rects; alpha: number; row: TileGrid }, Float64Array> = {
  name: 'sti-oxide',
  run(layout, { layer, fill, alpha, row }) {
    const strip = { x0: row.xs[0], y0: row.ys[0], x1: row.xs[row.columns], y1: row.ys[1] };
    const near = grow(strip, alpha);
    const shapes = concatRects([shapesIn(layout, layer, near), filterRects(fill, (i) => rectOverlaps(fill, i, near))]);
    const index = new RectIndex(shapes);
    const side = Math.ceil(Math.sqrt((SHAPES_A_PART * boxArea(near)) / (shapes.count + 1)));
    const areas = new Float64Array(row.columns);
    const own = new RectList();
    for (let y0 = strip.y0; y0 < strip.y1; y0 += side) {
      for (let x0 = strip.x0; x0 < strip.x1; x0 += side) {
        const part = { x0, y0, x1: Math.min(strip.x1, x0 + side), y1: Math.min(strip.y1, y0 + side) };
        own.count = 0;
        for (const i of index.within(grow(part, alpha))) own.addFrom(shapes, i);
        addTileAreas(row, shrunk(own, part, alpha), areas);
      }
    }
    return areas;
  },
};

/** The area in each tile of the layer with its fill, and of the raised oxide over them. */
export async function measureMaterials(
  design: Design,
  layer: number,
  fill: Rects,
  tiles: TileGrid,
  job: Job,
): Promise<{ nitride: Float64Array; oxide: Float64Array }> {
  const [nitride] = await job.map('measuring nitride', windowAreasTask, [{ layer, fill, windows: asWindows(tiles) }]);
  const inputs = Array.from({ length: tiles.rows }, (_, k) => {
    return { layer, fill, alpha: oxideShrink(design), row: { ...tiles, rows: 1, ys: tiles.ys.slice(k, k + 2) } };
  });
  return { nitride, oxide: joined(Float64Array, await job.map('measuring oxide', oxideTask, inputs), (row) => row) };
}

/** Fractions of a window. */
export interface TrenchFigures {
  readonly oxideRange: number;
  readonly leastNitride: number;
}

export interface TrenchReport {
  /** In µm. */
  readonly window: number;
  readonly before: TrenchFigures;
  readonly after: TrenchFigures;
}

/** What the method aims at, measured on the shapes. `size` is its option `window`. */
export async function reportTrenches(
  design: Design,
  layer: number,
  fill: Rects,
  size: number,
  job: Job,
): Promise<TrenchReport> {
  const { tiles, grids } = planWindows(design, layer, size);
  const first = windowBox(grids[0], 0);
  const densities = (areas: Float64Array): Float64Array =>
    windowSums(grids[0], tiles, areas).map((area) => area / boxArea(first));
  const figuresOf = async (rects: Rects): Promise<TrenchFigures> => {
    const { nitride, oxide } = await measureMaterials(design, layer, rects, tiles, job);
    return { oxideRange: most(densities(oxide)) - least(densities(oxide)), leastNitride: least(densities(nitride)) };
  };
  const before = await figuresOf(NO_RECTS);
  const side = Math.max(first.x1 - first.x0, first.y1 - first.y0) * design.layout.unit;
  return { window: tidy(side), before, after: fill.count > 0 ? await figuresOf(fill) : before };
}

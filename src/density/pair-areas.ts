import { census, RUN, RUN_CELL, RUN_SHAPES, type Hierarchy } from '../design/hierarchy.ts';
import { pieceCount } from '../design/hierarchy-shapes.ts';
import { InputError } from '../design/input-error.ts';
import { pairPiecesIn, type Layout } from '../design/layout.ts';
import type { GdsPair } from '../design/process.ts';
import { grow, intersect, isEmpty, type Box } from '../geometry/box.ts';
import { commonArea, convexOfBox, eachSlantedPart } from '../geometry/convex.ts';
import { eachCrowd } from '../geometry/crowds.ts';
import type { PieceList } from '../geometry/quads.ts';
import { NO_RECTS, rectAt, rectOverlaps, rectsOf, type Rects } from '../geometry/rects.ts';
import { disjointCover } from '../geometry/union.ts';
import type { Task } from '../jobs/job.ts';
import { addTileAreas, type TileGrid } from './tiles.ts';
import { firstAbove } from './windows.ts';

/** About this many pieces are flattened at a time, so that memory does not follow the size of the chip. */
const PIECES_PER_BAND = 1_000_000;

export function extentOf({ xs, ys, columns, rows }: TileGrid): Box {
  return { x0: xs[0], y0: ys[0], x1: xs[columns], y1: ys[rows] };
}

/** The exact area in each tile of the union of some pairs and a fill. */
export function pairTileAreas(
  hierarchy: Hierarchy,
  pairs: readonly number[],
  fill: Rects,
  tiles: TileGrid,
): Float64Array {
  const areas = new Float64Array(tiles.columns * tiles.rows);
  const extent = extentOf(tiles);
  const count = pairs.reduce((sum, pair) => sum + pieceCount(hierarchy, pair), fill.count);
  const bands = Math.ceil(count / PIECES_PER_BAND);
  const level = (k: number): number => extent.y0 + Math.round((k * (extent.y1 - extent.y0)) / bands);
  for (let k = 0; k < bands; k++) {
    const band = { ...extent, y0: level(k), y1: level(k + 1) };
    if (isEmpty(band)) continue;
    const pieces = pairPiecesIn(hierarchy, pairs, band);
    const { rects } = pieces;
    for (let i = 0; i < fill.count; i++) if (rectOverlaps(fill, i, band)) rects.addFrom(fill, i);
    for (let i = 0; i < rects.count; i++) {
      rects.y0[i] = Math.max(rects.y0[i], band.y0);
      rects.y1[i] = Math.min(rects.y1[i], band.y1);
    }
    eachCrowd(rects, new Int32Array(rects.count), {
      sparse: (index) => addTileAreas(tiles, disjointCover(index.rects, index), areas),
      solid: (box) => addTileAreas(tiles, rectsOf([box]), areas),
    });
    if (addSlantedAreas(tiles, pieces, band, areas)) continue;
    const names = pairs.map((pair) => hierarchy.pairs[pair].gds).join(', ');
    throw new InputError(`Too many slanted shapes lie on top of each other on ${names}. Merge them first.`);
  }
  return areas;
}

function addSlantedAreas(
  { xs, ys, columns, rows }: TileGrid,
  pieces: PieceList,
  band: Box,
  areas: Float64Array,
): boolean {
  return eachSlantedPart(pieces, (part, bounds) => {
    const { x0, y0, x1, y1 } = intersect(bounds, band);
    for (let row = firstAbove(ys, y0) - 1; row < rows && ys[row] < y1; row++) {
      for (let column = firstAbove(xs, x0) - 1; column < columns && xs[column] < x1; column++) {
        const tile = intersect(band, { x0: xs[column], y0: ys[row], x1: xs[column + 1], y1: ys[row + 1] });
        areas[row * columns + column] += commonArea(part, convexOfBox(tile));
      }
    }
  });
}

/** One layer and datatype under the top cell, flattened, as the file has it: our own fill counts too. */
export interface PairSummary {
  readonly gds: GdsPair;
  /** Boxes, polygons and paths, without texts. */
  readonly shapes: number;
  /** Of their union, in square database units. */
  readonly area: number;
}

/** `pair` is an index into the hierarchy's `pairs`. */
export function pairSummary({ hierarchy: given }: Layout, pair: number): PairSummary {
  const hierarchy = { ...(given as Hierarchy), fillCell: -1 };
  const { gds, runs } = hierarchy.pairs[pair];
  const own = new Float64Array(hierarchy.cellNames.length);
  for (let k = 0; k < runs.length; k += RUN) own[runs[k + RUN_CELL]] = runs[k + RUN_SHAPES];
  const { x0, y0, x1, y1 } = grow(rectAt(hierarchy.bounds, hierarchy.top), 2);
  const tile = { columns: 1, rows: 1, xs: Int32Array.of(x0, x1), ys: Int32Array.of(y0, y1) };
  const [area] = pairTileAreas(hierarchy, [pair], NO_RECTS, tile);
  return { gds, shapes: census(hierarchy, own).totals[hierarchy.top], area };
}

export const pairSummaryTask: Task<number, PairSummary> = { name: 'pair-summary', run: pairSummary };

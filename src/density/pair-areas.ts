import { census, everywhere, RUN, RUN_CELL, RUN_SHAPES, type Hierarchy } from '../design/hierarchy.ts';
import { pieceCount } from '../design/hierarchy-shapes.ts';
import { InputError } from '../design/input-error.ts';
import { MAX_KEPT, pairPiecesIn, shapesIn, type Layout } from '../design/layout.ts';
import type { GdsPair } from '../design/process.ts';
import { boxArea, intersect, isEmpty, type Box } from '../geometry/box.ts';
import { commonArea, convexOfBox, eachSlantedPart, type Convex } from '../geometry/convex.ts';
import { eachCrowd } from '../geometry/crowds.ts';
import { indexOf } from '../geometry/rect-index.ts';
import { NO_RECTS, RectList, rectOverlaps, type Rects } from '../geometry/rects.ts';
import { disjointCover } from '../geometry/union.ts';
import type { Task } from '../jobs/job.ts';
import { addTileAreas, type TileGrid } from './tiles.ts';
import { firstAbove } from './windows.ts';

/** About this many pieces are flattened at a time, so that memory does not follow the size of the chip. */
const PIECES_PER_BAND = 1_000_000;

export function extentOf({ xs, ys, columns, rows }: TileGrid): Box {
  return { x0: xs[0], y0: ys[0], x1: xs[columns], y1: ys[rows] };
}

/** The exact area in each tile of a layer together with a fill. */
export function layerTileAreas(layout: Layout, layer: number, fill: Rects, tiles: TileGrid): Float64Array {
  const hierarchy = layout.hierarchy as Hierarchy;
  const { pairs, slits } = hierarchy.layers[layer];
  const areas = new Float64Array(tiles.columns * tiles.rows);
  const extent = extentOf(tiles);
  const holed = countOf(hierarchy, slits) > 0;
  const kept = holed ? null : keptCover(hierarchy, layer, extent);
  if (kept && !overlapsLayer(layout, layer, fill)) {
    addCoverAreas(tiles, kept, areas);
    addTileAreas(tiles, disjointCover(fill), areas);
    return areas;
  }
  eachCover(hierarchy, [...pairs, ...slits], fill, extent, (cover) => addCoverAreas(tiles, cover, areas));
  if (!holed) return areas;
  // Slits are holes: what they leave is the union with them, less their own area.
  const holes = new Float64Array(areas.length);
  eachCover(hierarchy, slits, NO_RECTS, extent, (cover) => addCoverAreas(tiles, cover, holes));
  return areas.map((area, k) => area - holes[k]);
}

/** A union, in parts that do not overlap. Of each slanted part, only what lies in its box counts. */
interface Cover {
  readonly rects: RectList;
  readonly slanted: { readonly part: Convex; readonly box: Box }[];
}

const covers = new WeakMap<Hierarchy, Cover[]>();

/** Filling measures a layer again and again, so its union is kept, unless it is huge or little of it is wanted. */
function keptCover(hierarchy: Hierarchy, layer: number, wanted: Box): Cover | null {
  let known = covers.get(hierarchy);
  if (!known) covers.set(hierarchy, (known = []));
  if (known[layer]) return known[layer];
  const { pairs } = hierarchy.layers[layer];
  const whole = everywhere(hierarchy);
  if (countOf(hierarchy, pairs) > MAX_KEPT || 16 * boxArea(wanted) < boxArea(whole)) return null;
  const cover: Cover = { rects: new RectList(), slanted: [] };
  eachCover(hierarchy, pairs, NO_RECTS, whole, ({ rects, slanted }) => {
    cover.rects.addAll(rects);
    for (const part of slanted) cover.slanted.push(part);
  });
  return (known[layer] = cover);
}

function overlapsLayer(layout: Layout, layer: number, { count, x0, y0, x1, y1 }: Rects): boolean {
  if (count === 0) return false;
  const index = indexOf(shapesIn(layout, layer, everywhere(layout.hierarchy as Hierarchy)));
  for (let i = 0; i < count; i++) if (index.search(x0[i], y0[i], x1[i], y1[i]) > 0) return true;
  return false;
}

/** The union of some pairs and a fill within `extent`, a band at a time. */
function eachCover(
  hierarchy: Hierarchy,
  pairs: readonly number[],
  fill: Rects,
  extent: Box,
  visit: (cover: Cover) => void,
): void {
  const bands = Math.ceil((countOf(hierarchy, pairs) + fill.count) / PIECES_PER_BAND);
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
    const cover: Cover = { rects: new RectList(rects.count), slanted: [] };
    eachCrowd(rects, new Int32Array(rects.count), {
      sparse: (index) => cover.rects.addAll(disjointCover(index.rects, index)),
      solid: (box) => cover.rects.addBox(box),
    });
    if (!eachSlantedPart(pieces, (part, bounds) => cover.slanted.push({ part, box: intersect(bounds, band) }))) {
      const names = pairs.map((pair) => hierarchy.pairs[pair].gds).join(', ');
      throw new InputError(`Too many slanted shapes lie on top of each other on ${names}. Merge them first.`);
    }
    visit(cover);
  }
}

function addCoverAreas(tiles: TileGrid, { rects, slanted }: Cover, areas: Float64Array): void {
  const { xs, ys, columns, rows } = tiles;
  addTileAreas(tiles, rects, areas);
  for (const { part, box } of slanted) {
    const firstColumn = Math.max(0, firstAbove(xs, box.x0) - 1);
    for (let row = Math.max(0, firstAbove(ys, box.y0) - 1); row < rows && ys[row] < box.y1; row++) {
      for (let column = firstColumn; column < columns && xs[column] < box.x1; column++) {
        const tile = intersect(box, { x0: xs[column], y0: ys[row], x1: xs[column + 1], y1: ys[row + 1] });
        if (!isEmpty(tile)) areas[row * columns + column] += commonArea(part, convexOfBox(tile));
      }
    }
  }
}

function countOf(hierarchy: Hierarchy, pairs: readonly number[]): number {
  return pairs.reduce((sum, pair) => sum + pieceCount(hierarchy, pair), 0);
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
  const whole = everywhere(hierarchy);
  const tile = { columns: 1, rows: 1, xs: Int32Array.of(whole.x0, whole.x1), ys: Int32Array.of(whole.y0, whole.y1) };
  const areas = new Float64Array(1);
  eachCover(hierarchy, [pair], NO_RECTS, whole, (cover) => addCoverAreas(tile, cover, areas));
  return { gds, shapes: census(hierarchy, own).totals[hierarchy.top], area: areas[0] };
}

export const pairSummaryTask: Task<number, PairSummary> = { name: 'pair-summary', run: pairSummary };

import { boxArea, contains, intersect, overlaps, type Box } from '../geometry/box.ts';
import { commonArea, convexOfBox, convexOfQuad } from '../geometry/convex.ts';
import { doubled, sharedInts } from '../geometry/memory.ts';
import { coverQuad, PieceList, quadAt, type Pieces } from '../geometry/quads.ts';
import { indexOf } from '../geometry/rect-index.ts';
import { rectAt, RectList, rectOverlaps, type Rects } from '../geometry/rects.ts';
import { everywhere, type Hierarchy } from './hierarchy.ts';
import { flatten, pieceCount } from './hierarchy-shapes.ts';
import { InputError } from './input-error.ts';

/** The net of a shape that belongs to none. */
export const NO_NET = -1;

/** Drawn metal. Shapes may overlap. */
export interface Shapes extends Rects {
  /** An index into the design's `netNames`, or `NO_NET`. */
  readonly net: Int32Array;
}

export class ShapeList extends RectList implements Shapes {
  net: Int32Array = new Int32Array(this.x0.length);

  addShape(x0: number, y0: number, x1: number, y1: number, net: number): number {
    const i = this.add(x0, y0, x1, y1);
    this.net[i] = net;
    return i;
  }

  override removeAt(i: number): void {
    super.removeAt(i);
    this.net[i] = this.net[this.count];
  }

  override finish(): Shapes {
    return { ...super.finish(), net: sharedInts(this.net, this.count) };
  }

  protected override enlarge(): void {
    super.enlarge();
    this.net = doubled(this.net);
  }
}

/** A design's geometry: plain data that never changes, and that each worker is given once. */
export interface Layout {
  /** Micrometres per database unit. */
  readonly unit: number;
  readonly boundary: Box;
  readonly netCount: number;
  /** Read these through `shapesIn` only, so that how they are stored can change. In the technology's order. */
  readonly layers: readonly Shapes[];
  /** Where the file has cells, this holds the layers instead: the technology's, and then the file's others. */
  readonly hierarchy?: Hierarchy;
}

/** How far, in µm, the staircase round a slanted edge may stray from it. */
const STAIR = 0.05;
/** In one answer. */
const MAX_SHAPES = 60_000_000;
/** Larger answers are not kept. */
export const MAX_KEPT = 4_000_000;

/**
 * The shapes of a layer that share area with the box: whole, not clipped, and always in the same order. A slanted
 * shape comes as a staircase that encloses it. `depth` leaves out cells more than that many levels below the top.
 * The answer may be shared with other callers, so it must not be changed.
 */
export function shapesIn(layout: Layout, layer: number, box: Box, depth = Infinity): Shapes {
  const { hierarchy } = layout;
  if (!hierarchy) return flatShapesIn(layout, layer, box);
  const asked = intersect(box, everywhere(hierarchy));
  const key = `${asked.x0},${asked.y0},${asked.x1},${asked.y1},${depth}`;
  let known = answers.get(hierarchy);
  if (!known) answers.set(hierarchy, (known = []));
  const kept = known[layer]?.find((answer) => answer.key === key);
  if (kept) return kept.shapes;
  const answer = { key, shapes: coverIn(hierarchy, layer, asked, depth, STAIR / layout.unit) };
  const largest = known[layer]?.[0] ?? answer;
  if (answer.shapes.count <= MAX_KEPT) {
    known[layer] = answer.shapes.count > largest.shapes.count ? [answer, largest] : [largest, answer];
  }
  return answer.shapes;
}

/** By layer, the largest answer so far and the latest other one. */
const answers = new WeakMap<Hierarchy, { key: string; shapes: Shapes }[][]>();

/** A layer's exact area near the box, slanted edges and all. */
export function piecesIn(layout: Layout, layer: number, box: Box): Pieces {
  const { hierarchy } = layout;
  if (hierarchy) return pairPiecesIn(hierarchy, hierarchy.layers[layer].pairs, box);
  return { rects: flatShapesIn(layout, layer, box), quads: new PieceList().quads };
}

/** Whether a layer shares area with the box, going by slanted edges themselves. */
export function reachesInto(layout: Layout, layer: number, box: Box): boolean {
  const { rects, quads } = piecesIn(layout, layer, box);
  for (let i = 0; i < quads.count && rects.count === 0; i++) {
    if (commonArea(convexOfQuad(quadAt(quads, i)), convexOfBox(box)) > 0) return true;
  }
  return rects.count > 0;
}

export function pairPiecesIn(hierarchy: Hierarchy, pairs: readonly number[], box: Box): PieceList {
  const pieces = new PieceList();
  for (const pair of pairs) {
    flatten(hierarchy, pair, box, Infinity, {
      rect: (x0, y0, x1, y1) => checkRoom(pieces.rects.add(x0, y0, x1, y1)),
      quad: (c) => checkRoom(4 * pieces.quads.add(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7])),
    });
  }
  return pieces;
}

/** A pair's pieces in the box, as `shapesIn` covers them. Each shape's net is what `netOf` gives for its piece. */
export function addPairShapes(
  {
    hierarchy,
    pair,
    box,
    depth,
    stair,
  }: { hierarchy: Hierarchy; pair: number; box: Box; depth: number; stair: number },
  netOf: (piece: number) => number,
  list: ShapeList,
): void {
  flatten(hierarchy, pair, box, depth, {
    rect: (x0, y0, x1, y1, piece) => checkRoom(list.addShape(x0, y0, x1, y1, netOf(piece))),
    quad: (corners, piece) =>
      coverQuad(corners, stair, (x0, y0, x1, y1) => {
        if (overlaps(box, { x0, y0, x1, y1 })) checkRoom(list.addShape(x0, y0, x1, y1, netOf(piece)));
      }),
  });
}

function coverIn(hierarchy: Hierarchy, layer: number, box: Box, depth: number, stair: number): Shapes {
  const { pairs } = hierarchy.layers[layer];
  const whole = depth === Infinity && contains(box, rectAt(hierarchy.bounds, hierarchy.top));
  const expected = whole ? layerPieceCount(hierarchy, layer) : 16;
  checkRoom(expected);
  const list = new ShapeList(expected);
  for (const pair of pairs) {
    const nets = hierarchy.nets?.[pair];
    addPairShapes({ hierarchy, pair, box, depth, stair }, (piece) => (nets ? nets[piece] : NO_NET), list);
  }
  return list;
}

/** Refuses at once a layer that would be refused after minutes of work. Its shapes are taken to be evenly spread. */
export function checkLayerSize({ hierarchy, boundary }: Layout, layer: number): void {
  if (!hierarchy) return;
  const bounds = rectAt(hierarchy.bounds, hierarchy.top);
  const share = overlaps(boundary, bounds) ? boxArea(intersect(boundary, bounds)) / boxArea(bounds) : 0;
  checkRoom(share * layerPieceCount(hierarchy, layer));
}

export function layerPieceCount(hierarchy: Hierarchy, layer: number): number {
  return hierarchy.layers[layer].pairs.reduce((sum, pair) => sum + pieceCount(hierarchy, pair), 0);
}

export function checkRoom(count: number): void {
  if (count <= MAX_SHAPES) return;
  throw new InputError(
    `This needs more than ${MAX_SHAPES.toLocaleString('en')} shapes of one layer at once, which is the limit. ` +
      'Open a cell further down, or set a smaller boundary.',
  );
}

function flatShapesIn(layout: Layout, layer: number, box: Box): Shapes {
  const shapes = layout.layers[layer];
  const picked = contains(box, layout.boundary) ? scan(shapes, box) : indexOf(shapes).within(box);
  if (picked.length === shapes.count) return shapes;
  const list = new ShapeList(picked.length);
  for (const i of picked) list.addShape(shapes.x0[i], shapes.y0[i], shapes.x1[i], shapes.y1[i], shapes.net[i]);
  return list;
}

/** For a box that holds nearly everything, where an index would cost more than it saves. */
function scan(shapes: Shapes, box: Box): Int32Array {
  const picked = new Int32Array(shapes.count);
  let count = 0;
  for (let i = 0; i < shapes.count; i++) if (rectOverlaps(shapes, i, box)) picked[count++] = i;
  return picked.subarray(0, count);
}

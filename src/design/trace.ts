import type { Box } from '../geometry/box.ts';
import { eachCrowd } from '../geometry/crowds.ts';
import { quadBounds } from '../geometry/quads.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { everywhere, type Hierarchy } from './hierarchy.ts';
import { pieceCount } from './hierarchy-shapes.ts';
import { addPairShapes, checkRoom, pairPiecesIn, ShapeList, type Layout } from './layout.ts';
import type { GdsPair, Process } from './process.ts';

/** The flattened pieces of the metals and vias, numbered through, and which of them are joined. */
export interface Trace {
  /** For each piece, the first piece of its conductor. */
  readonly roots: Int32Array;
  /** The pairs that were traced, and their ranges of pieces. */
  readonly pairs: readonly { readonly pair: number; readonly from: number; readonly to: number }[];
}

/** Gives a piece of one metal that holds the point, or -1. */
export type PieceAt = (x: number, y: number) => number;

/**
 * Joins the drawn shapes of each metal, and the vias on either side of it, that touch. One metal is flat at a time,
 * so `probe` is called for each to look up points on it. Nothing is traced through devices, poly or diffusion.
 */
export function trace(layout: Layout, { metals }: Process, probe: (metal: number, pieceAt: PieceAt) => void): Trace {
  const hierarchy = layout.hierarchy as Hierarchy;
  const box = everywhere(hierarchy);
  const wanted = metals.flatMap(({ gds, via }) => [gds?.drawing, via?.gds]);
  let total = 0;
  const pairs = hierarchy.pairs.flatMap(({ gds }, pair) =>
    wanted.includes(gds) ? [{ pair, from: total, to: (total += pieceCount(hierarchy, pair)) }] : [],
  );
  const rangeOf = (gds?: GdsPair): Trace['pairs'][number] | undefined =>
    pairs.find(({ pair }) => hierarchy.pairs[pair].gds === gds);
  const add = (gds: GdsPair | undefined, list: ShapeList): void => {
    const range = rangeOf(gds);
    // Fine enough that the staircases of two slanted wires at the least spacing do not meet.
    const stair = 0.02 / layout.unit;
    if (range) addPairShapes({ hierarchy, pair: range.pair, box, depth: Infinity, stair }, (k) => range.from + k, list);
  };

  for (const { from, to } of pairs) checkRoom(to - from);
  const roots = new Int32Array(total);
  for (let piece = 0; piece < total; piece++) roots[piece] = piece;
  metals.forEach(({ gds, via }, metal) => {
    const level = [via?.gds, metals[metal - 1]?.via?.gds, gds?.drawing];
    const shapes = new ShapeList(
      level.map(rangeOf).reduce((sum, range) => sum + (range ? range.to - range.from : 0), 0),
    );
    add(level[0], shapes);
    removeOnPlates(hierarchy, shapes, via?.plate, box);
    add(level[1], shapes);
    add(level[2], shapes);
    let whole: RectIndex | undefined;
    eachCrowd(shapes, shapes.net, {
      sparse(index, pieces) {
        if (pieces === shapes.net) whole = index;
        index.eachTouching((i, j) => join(roots, pieces[i], pieces[j]));
      },
      solid: (_, pieces) => pieces.forEach((piece) => join(roots, pieces[0], piece)),
    });
    probe(metal, (x, y) => {
      whole ??= new RectIndex(shapes);
      return whole.search(x - 1, y - 1, x + 1, y + 1) > 0 ? shapes.net[whole.found[0]] : -1;
    });
  });
  for (let piece = 0; piece < total; piece++) roots[piece] = roots[roots[piece]];
  return { roots, pairs };
}

function removeOnPlates(hierarchy: Hierarchy, vias: ShapeList, plate: GdsPair | undefined, box: Box): void {
  const pair = hierarchy.pairs.findIndex(({ gds }) => gds === plate);
  if (pair < 0) return;
  const { rects, quads } = pairPiecesIn(hierarchy, [pair], box);
  rects.addAll(quadBounds(quads));
  const plates = new RectIndex(rects);
  const { x0, y0, x1, y1 } = vias;
  for (let i = vias.count - 1; i >= 0; i--) if (plates.search(x0[i], y0[i], x1[i], y1[i]) > 0) vias.removeAt(i);
}

/** A piece's parent is never a later piece. */
function join(parents: Int32Array, one: number, other: number): void {
  const a = rootOf(parents, one);
  const b = rootOf(parents, other);
  if (a < b) parents[b] = a;
  else parents[a] = b;
}

function rootOf(parents: Int32Array, piece: number): number {
  while (parents[piece] !== piece) piece = parents[piece] = parents[parents[piece]];
  return piece;
}

import { grow, type Box } from '../geometry/box.ts';
import { quadBounds } from '../geometry/quads.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { rectAt } from '../geometry/rects.ts';
import type { Hierarchy } from './hierarchy.ts';
import { pieceCount } from './hierarchy-shapes.ts';
import { addPairShapes, pairPiecesIn, ShapeList, type Layout } from './layout.ts';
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
 * Joins the drawn shapes of each metal that touch, and those that a via overlaps. Only two metals are flat at a time,
 * so `probe` is called for each to look up points on it. Nothing is traced through devices, poly or diffusion.
 */
export function trace(layout: Layout, { metals }: Process, probe: (metal: number, pieceAt: PieceAt) => void): Trace {
  const hierarchy = layout.hierarchy as Hierarchy;
  const box = grow(rectAt(hierarchy.bounds, hierarchy.top), 2);
  const wanted = metals.flatMap(({ gds, via }) => [gds?.drawing, via?.gds]);
  let total = 0;
  const pairs = hierarchy.pairs.flatMap(({ gds }, pair) =>
    wanted.includes(gds) ? [{ pair, from: total, to: (total += pieceCount(hierarchy, pair)) }] : [],
  );
  const flat = (gds: string | undefined): ShapeList => {
    const range = pairs.find(({ pair }) => hierarchy.pairs[pair].gds === gds);
    const list = new ShapeList(range ? range.to - range.from : 0);
    // Fine enough that the staircases of two slanted wires at the least spacing do not meet.
    const stair = 0.02 / layout.unit;
    if (range) addPairShapes({ hierarchy, pair: range.pair, box, depth: Infinity, stair }, (k) => range.from + k, list);
    return list;
  };

  const roots = new Int32Array(total);
  for (let piece = 0; piece < total; piece++) roots[piece] = piece;
  let vias = flat(undefined);
  metals.forEach(({ gds, via }, metal) => {
    const wires = flat(gds?.drawing);
    const index = new RectIndex(wires);
    join(roots, wires, 1, index, wires.net);
    join(roots, vias, 0, index, wires.net);
    vias = flat(via?.gds);
    join(roots, offPlates(hierarchy, vias, via?.plate, box), 0, index, wires.net);
    probe(metal, (x, y) => (index.search(x - 1, y - 1, x + 1, y + 1) > 0 ? wires.net[index.found[0]] : -1));
  });
  for (let piece = 0; piece < total; piece++) roots[piece] = roots[roots[piece]];
  return { roots, pairs };
}

function offPlates(hierarchy: Hierarchy, vias: ShapeList, plate: GdsPair | undefined, box: Box): ShapeList {
  const pair = hierarchy.pairs.findIndex(({ gds }) => gds === plate);
  if (pair < 0) return vias;
  const { rects, quads } = pairPiecesIn(hierarchy, [pair], box);
  rects.addAll(quadBounds(quads));
  const plates = new RectIndex(rects);
  const { count, x0, y0, x1, y1, net } = vias;
  const kept = new ShapeList();
  for (let i = 0; i < count; i++) {
    if (plates.search(x0[i], y0[i], x1[i], y1[i]) === 0) kept.addShape(x0[i], y0[i], x1[i], y1[i], net[i]);
  }
  return kept;
}

/** Joins each shape to the indexed ones within `reach` of it. A piece's parent is never a later piece. */
function join(parents: Int32Array, shapes: ShapeList, reach: number, index: RectIndex, pieces: Int32Array): void {
  const { count, x0, y0, x1, y1, net: own } = shapes;
  for (let i = 0; i < count; i++) {
    const near = index.search(x0[i] - reach, y0[i] - reach, x1[i] + reach, y1[i] + reach);
    let root = rootOf(parents, own[i]);
    for (let k = 0; k < near; k++) {
      const other = rootOf(parents, pieces[index.found[k]]);
      if (other < root) root = parents[root] = other;
      else parents[other] = root;
    }
  }
}

function rootOf(parents: Int32Array, piece: number): number {
  while (parents[piece] !== piece) piece = parents[piece] = parents[parents[piece]];
  return piece;
}

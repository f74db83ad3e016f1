import { grow, type Box } from '../geometry/box.ts';
import type { Quads } from '../geometry/quads.ts';
import { rectAt, type Rects } from '../geometry/rects.ts';
import type { GdsPair } from './process.ts';

/** The cells of a GDSII or OASIS file, as plain data that never changes. A cell is known by its index. */
export interface Hierarchy {
  /** Empty for a cell of our own making, which holds a shape that the file repeats many times. */
  readonly cellNames: readonly string[];
  /** Each after all that it places. */
  readonly bottomUp: Int32Array;
  /** Round each cell's shapes and labels, at every depth. */
  readonly bounds: Rects;
  readonly top: number;
  /** The cell that holds our own fill, which is no part of the layout; -1 if there is none. */
  readonly fillCell: number;
  readonly placements: Placements;
  readonly labels: Labels;
  readonly pairs: readonly PairShapes[];
  /** The layout's layers. */
  readonly layers: readonly HierarchyLayer[];
  /** By pair, once traced: the net of each flattened rectangle and quad, in the order of a walk. */
  readonly nets?: readonly (Int32Array | undefined)[];
}

/** Cell c has the rows from `from[c]` up to `to[c]`. */
export interface CellRows {
  readonly from: Int32Array;
  readonly to: Int32Array;
}

export interface Placements extends CellRows {
  readonly cell: Int32Array;
  /** a, b, c, d, x and y of each. */
  readonly transforms: Float64Array;
  /** For an array, where its columns, rows, ax, ay, bx and by start in `lattices`; else -1. */
  readonly lattice: Int32Array;
  readonly lattices: Float64Array;
  /** Round each, in its parent's coordinates. */
  readonly bounds: Rects;
}

export interface Labels extends CellRows {
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly pair: Int32Array;
  /** An index into `texts`. */
  readonly text: Int32Array;
  readonly texts: readonly string[];
}

/** What all cells have on one layer and datatype, with polygons and paths cut into pieces. */
export interface PairShapes {
  readonly gds: GdsPair;
  readonly rects: Rects;
  readonly quads: Quads;
  /** `RUN` integers for each cell that has anything here. */
  readonly runs: Int32Array;
}

/** A run is a cell, where its rectangles and its quads end, and how many shapes of the file they stand for. */
export const [RUN_CELL, RUN_RECTS, RUN_QUADS, RUN_SHAPES, RUN] = [0, 1, 2, 3, 4];

/** The union of `pairs`. Those in `slits` are holes in it for density, and for nothing else. */
export interface HierarchyLayer {
  readonly name: string;
  readonly pairs: readonly number[];
  readonly slits: readonly number[];
}

/** Holds all that is under the top cell, however its corners are rounded. */
export function everywhere({ bounds, top }: Hierarchy): Box {
  return grow(rectAt(bounds, top), 2);
}

export function copiesOf({ lattice, lattices }: Placements, placement: number): number {
  const at = lattice[placement];
  return at < 0 ? 1 : lattices[at] * lattices[at + 1];
}

/** How many there are of something in each cell, and how they are numbered when it is flattened. */
export interface Census {
  /** By cell, at every depth. */
  readonly totals: Float64Array;
  /** By cell, in the cell itself. These come first. */
  readonly own: Float64Array;
  /** By placement, the first number within its parent. */
  readonly firsts: Int32Array;
}

export function census({ bottomUp, placements, fillCell }: Hierarchy, own: Float64Array): Census {
  const totals = own.slice();
  const firsts = new Int32Array(placements.cell.length);
  for (const cell of bottomUp) {
    let total = own[cell];
    for (let k = placements.from[cell]; k < placements.to[cell]; k++) {
      firsts[k] = total;
      total += totals[placements.cell[k]] * copiesOf(placements, k);
    }
    totals[cell] = cell === fillCell ? 0 : total;
  }
  return { totals, own, firsts };
}

import { contains, grow, intersect, type Box } from '../geometry/box.ts';
import { snap } from '../geometry/path.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { rectAt, rectOverlaps, type Rects } from '../geometry/rects.ts';
import { IDENTITY, imageOf, inverse, roundedOut, type Transform } from '../geometry/transform.ts';
import type { Census, Hierarchy } from './hierarchy.ts';

export interface Walk {
  readonly box: Box;
  /** How many levels below the top cell to enter. */
  readonly depth: number;
  /** Cells with none of this are passed over. */
  readonly census: Census;
  /**
   * For each copy of a cell that may reach into the box. `near` is the box in the cell's coordinates, or null if it
   * holds the whole cell. `first` is the census's number for the copy's first item.
   */
  visit(cell: number, transform: Transform, near: Box | null, first: number): void;
  /** For each copy that lies one level too deep. */
  cutOff?(cell: number, transform: Transform): void;
}

/** Fewer rows than this are quicker to scan than to index. */
const LEAST_INDEXED = 64;

const indexes = new WeakMap<Rects, Map<number, RectIndex>>();

/** Those of the rows from `from` up to `to` that share area with the box, counted from `from` and rising. */
export function rowsNear(rects: Rects, from: number, to: number, box: Box): Int32Array | number[] {
  if (to - from < LEAST_INDEXED) {
    const rows: number[] = [];
    for (let i = from; i < to; i++) if (rectOverlaps(rects, i, box)) rows.push(i - from);
    return rows;
  }
  let known = indexes.get(rects);
  if (!known) indexes.set(rects, (known = new Map()));
  let index = known.get(from);
  if (!index) {
    const [x0, y0, x1, y1] = [rects.x0, rects.y0, rects.x1, rects.y1].map((column) => column.subarray(from, to));
    known.set(from, (index = new RectIndex({ count: to - from, x0, y0, x1, y1 })));
  }
  return index.within(box);
}

/** Goes through the copies of cells under the top cell, always in the same order. */
export function walkCells({ top, bounds, placements, cellNames }: Hierarchy, walk: Walk): void {
  const { totals, own, firsts } = walk.census;
  const { transforms, lattices } = placements;

  const enter = (cell: number, transform: Transform, inside: boolean, depth: number, first: number): void => {
    if (depth < 0) return walk.cutOff?.(cell, transform);
    const near = inside ? null : nearBox(walk.box, transform, rectAt(bounds, cell));
    if (own[cell] > 0) walk.visit(cell, transform, near, first);
    if (totals[cell] === own[cell]) return;
    const [from, to] = [placements.from[cell], placements.to[cell]];
    if (!near) for (let k = from; k < to; k++) place(k, transform, null, depth, first);
    else
      for (const row of rowsNear(placements.bounds, from, to, near)) place(from + row, transform, near, depth, first);
  };

  const place = (k: number, outer: Transform, near: Box | null, depth: number, first: number): void => {
    const cell = placements.cell[k];
    if (totals[cell] === 0) return;
    if (cellNames[cell] !== '') depth--;
    first += firsts[k];
    const at = placements.lattice[k];
    if (at < 0) return enter(cell, compose(outer, transforms, 6 * k, 0, 0), !near, depth, first);
    const [columns, rows, ax, ay, bx, by] = lattices.subarray(at, at + 6);
    // The offsets at which a copy reaches into the box.
    const copy = imageOf(compose(IDENTITY, transforms, 6 * k, 0, 0), rectAt(bounds, cell));
    const { x0, y0, x1, y1 } = near
      ? grow({ x0: near.x0 - copy.x1, y0: near.y0 - copy.y1, x1: near.x1 - copy.x0, y1: near.y1 - copy.y0 }, 1)
      : { x0: -Infinity, y0: -Infinity, x1: Infinity, y1: Infinity };
    const [wide, high] = [ax * (columns - 1), ay * (columns - 1)];
    let range = stepsWithin([0, rows - 1], bx, x0 - Math.max(0, wide), x1 - Math.min(0, wide));
    range = stepsWithin(range, by, y0 - Math.max(0, high), y1 - Math.min(0, high));
    for (let row = range[0]; row <= range[1]; row++) {
      const across = stepsWithin([0, columns - 1], ax, x0 - row * bx, x1 - row * bx);
      const [low, last] = stepsWithin(across, ay, y0 - row * by, y1 - row * by);
      for (let column = low; column <= last; column++) {
        const moved = compose(outer, transforms, 6 * k, snap(column * ax + row * bx), snap(column * ay + row * by));
        enter(cell, moved, !near, depth, first + (row * columns + column) * totals[cell]);
      }
    }
  };

  if (totals[top] > 0) enter(top, IDENTITY, false, walk.depth, 0);
}

/** With a margin for corners that are rounded. */
function nearBox(box: Box, transform: Transform, bounds: Box): Box | null {
  const near = imageOf(inverse(transform), grow(box, 2));
  return contains(near, bounds) && contains(box, imageOf(transform, bounds))
    ? null
    : intersect(roundedOut(near), grow(bounds, 1));
}

function compose({ a, b, c, d, x, y }: Transform, inner: Float64Array, at: number, dx: number, dy: number): Transform {
  const u = inner[at + 4] + dx;
  const v = inner[at + 5] + dy;
  return {
    a: a * inner[at] + b * inner[at + 2],
    b: a * inner[at + 1] + b * inner[at + 3],
    c: c * inner[at] + d * inner[at + 2],
    d: c * inner[at + 1] + d * inner[at + 3],
    x: a * u + b * v + x,
    y: c * u + d * v + y,
  };
}

/** The part of a range of whole numbers, both ends included, whose multiples of `step` lie from `low` to `high`. */
function stepsWithin([first, last]: number[], step: number, low: number, high: number): number[] {
  if (step === 0) return low <= 0 && high >= 0 ? [first, last] : [0, -1];
  const [from, to] = step > 0 ? [low / step, high / step] : [high / step, low / step];
  return [Math.max(first, Math.ceil(from)), Math.min(last, Math.floor(to))];
}

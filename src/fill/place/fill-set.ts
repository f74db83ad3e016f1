import type { Box } from '../../geometry/box.ts';
import { doubled } from '../../geometry/memory.ts';
import { RectList, type Rects } from '../../geometry/rects.ts';

/** Sides of a rectangle, in the order of its coordinates. `side ^ 2` is the opposite one and `side & 1` the axis. */
export const LEFT = 0;
export const BOTTOM = 1;
export const RIGHT = 2;
export const TOP = 3;

const NONE = -1;

/** Fills that come and go, each filed in the bin of its lower left corner. */
export class FillSet {
  /** Side s of fill `id` is at `edges[4 * id + s]`. */
  edges: Int32Array = new Int32Array(4096);
  /** The ids that the last `search` found. */
  found: Int32Array = new Int32Array(64);

  private next: Int32Array = new Int32Array(1024);
  private slots = 0;
  private firstFree = NONE;
  private readonly heads: Int32Array;
  private readonly area: Box;
  private readonly maxWidth: number;
  private readonly shift: number;
  private readonly columns: number;

  /** Every fill lies inside `area` and has no side above `maxWidth`. */
  constructor(area: Box, maxWidth: number) {
    this.area = area;
    this.maxWidth = maxWidth;
    this.shift = Math.floor(Math.log2(maxWidth));
    this.columns = ((area.x1 - area.x0) >> this.shift) + 1;
    this.heads = new Int32Array(this.columns * (((area.y1 - area.y0) >> this.shift) + 1)).fill(NONE);
  }

  /** Ids are reused last out, first in, so undoing changes in reverse gives every fill its old id. */
  add(x0: number, y0: number, x1: number, y1: number): number {
    let id = this.firstFree;
    if (id === NONE) id = this.slots++;
    else this.firstFree = this.next[id];
    if (id === this.next.length) {
      this.next = doubled(this.next);
      this.edges = doubled(this.edges);
    }
    const { edges } = this;
    edges[4 * id] = x0;
    edges[4 * id + 1] = y0;
    edges[4 * id + 2] = x1;
    edges[4 * id + 3] = y1;
    const bin = this.binOf(id);
    this.next[id] = this.heads[bin];
    this.heads[bin] = id;
    return id;
  }

  remove(id: number): void {
    const { next, heads } = this;
    const bin = this.binOf(id);
    if (heads[bin] === id) heads[bin] = next[id];
    else {
      let before = heads[bin];
      while (next[before] !== id) before = next[before];
      next[before] = next[id];
    }
    next[id] = this.firstFree;
    this.firstFree = id;
  }

  /** Puts the fills that share area with the box into `found`, and returns how many. */
  search(x0: number, y0: number, x1: number, y1: number): number {
    const { area, shift, edges, next, heads, columns } = this;
    const firstColumn = Math.max(0, x0 - this.maxWidth - area.x0) >> shift;
    const lastColumn = (Math.min(x1, area.x1) - area.x0) >> shift;
    const lastRow = (Math.min(y1, area.y1) - area.y0) >> shift;
    let count = 0;
    for (let row = Math.max(0, y0 - this.maxWidth - area.y0) >> shift; row <= lastRow; row++) {
      for (let bin = row * columns + firstColumn; bin <= row * columns + lastColumn; bin++) {
        for (let id = heads[bin]; id !== NONE; id = next[id]) {
          const at = 4 * id;
          if (edges[at + 2] <= x0 || edges[at + 3] <= y0 || edges[at] >= x1 || edges[at + 1] >= y1) continue;
          if (count === this.found.length) this.found = doubled(this.found);
          this.found[count++] = id;
        }
      }
    }
    return count;
  }

  /** The ids of the fills that share area with the box, as a new array. */
  within({ x0, y0, x1, y1 }: Box = this.area): Int32Array {
    const count = this.search(x0, y0, x1, y1);
    return this.found.slice(0, count);
  }

  toRects(): Rects {
    const { edges } = this;
    const list = new RectList(this.slots);
    for (const id of this.within()) list.add(edges[4 * id], edges[4 * id + 1], edges[4 * id + 2], edges[4 * id + 3]);
    return list.finish();
  }

  private binOf(id: number): number {
    const { area, edges, shift } = this;
    return ((edges[4 * id + 1] - area.y0) >> shift) * this.columns + ((edges[4 * id] - area.x0) >> shift);
  }
}

import type { Box } from './box.ts';
import { doubled } from './memory.ts';
import { boundsOf, type Rects } from './rects.ts';

const RECTS_PER_BIN = 4;

/** A static bin grid over rectangles. */
export class RectIndex {
  /** The indices that the last `search` found; only as many as it returned are meaningful. */
  found: Int32Array = new Int32Array(64);

  readonly rects: Rects;
  private readonly bounds: Box;
  /** Bins are 2 ** shift wide. */
  private readonly shift: number;
  private readonly columns: number;
  private readonly starts: Int32Array;
  private readonly members: Int32Array;

  constructor(rects: Rects) {
    // One object shape for every kind of list keeps the compiled loops from being thrown away and compiled again.
    rects = this.rects = { count: rects.count, x0: rects.x0, y0: rects.y0, x1: rects.x1, y1: rects.y1 };
    const bounds = (this.bounds = boundsOf(rects));
    const width = bounds.x1 - bounds.x0;
    const height = bounds.y1 - bounds.y0;
    this.shift = Math.min(31, Math.ceil(Math.log2(binSide(rects, width, height))));
    this.columns = (width >>> this.shift) + 1;
    const bins = this.columns * ((height >>> this.shift) + 1);

    // Counted two places on, so that filling the bins leaves each start where it belongs.
    const starts = (this.starts = new Int32Array(bins + 2));
    this.distribute(null);
    for (let bin = 2; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
    this.members = new Int32Array(starts[bins + 1]);
    this.distribute(this.members);
  }

  /** Puts each rectangle that shares area with the box into `found`, once, in no order. Returns how many. */
  search(x0: number, y0: number, x1: number, y1: number): number {
    const { rects, bounds, shift, starts, members } = this;
    if (x1 <= bounds.x0 || y1 <= bounds.y0 || x0 >= bounds.x1 || y0 >= bounds.y1) return 0;
    const firstColumn = Math.max(0, x0 - bounds.x0) >>> shift;
    const firstRow = Math.max(0, y0 - bounds.y0) >>> shift;
    const lastColumn = (Math.min(x1, bounds.x1) - bounds.x0) >>> shift;
    const lastRow = (Math.min(y1, bounds.y1) - bounds.y0) >>> shift;
    let count = 0;
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const bin = row * this.columns + column;
        for (let k = starts[bin]; k < starts[bin + 1]; k++) {
          const i = members[k];
          if (rects.x0[i] >= x1 || rects.x1[i] <= x0 || rects.y0[i] >= y1 || rects.y1[i] <= y0) continue;
          // A rectangle in several bins is reported from the first that the search visits.
          if (column > firstColumn && (rects.x0[i] - bounds.x0) >>> shift !== column) continue;
          if (row > firstRow && (rects.y0[i] - bounds.y0) >>> shift !== row) continue;
          if (count === this.found.length) this.found = doubled(this.found);
          this.found[count++] = i;
        }
      }
    }
    return count;
  }

  /** The rectangles that share area with the box, as a new array in rising order. */
  within(box: Box): Int32Array {
    const count = this.search(box.x0, box.y0, box.x1, box.y1);
    return this.found.slice(0, count).sort();
  }

  /** Counts each bin's rectangles, or with `members` writes them. */
  private distribute(members: Int32Array | null): void {
    const { rects, bounds, shift, starts, columns } = this;
    for (let i = 0; i < rects.count; i++) {
      const firstColumn = (rects.x0[i] - bounds.x0) >>> shift;
      const lastColumn = (rects.x1[i] - bounds.x0) >>> shift;
      const lastRow = (rects.y1[i] - bounds.y0) >>> shift;
      for (let row = (rects.y0[i] - bounds.y0) >>> shift; row <= lastRow; row++) {
        for (let bin = row * columns + firstColumn; bin <= row * columns + lastColumn; bin++) {
          if (members) members[starts[bin + 1]++] = i;
          else starts[bin + 2]++;
        }
      }
    }
  }
}

/** Small enough for a few rectangles a bin, and large enough that a rectangle lies in a few bins on average. */
function binSide(rects: Rects, width: number, height: number): number {
  let area = 0;
  let length = Math.max(width, height) * RECTS_PER_BIN;
  for (let i = 0; i < rects.count; i++) {
    area += (rects.x1[i] - rects.x0[i]) * (rects.y1[i] - rects.y0[i]);
    length += rects.x1[i] - rects.x0[i] + rects.y1[i] - rects.y0[i];
  }
  const count = Math.max(1, rects.count);
  return Math.max(1, Math.sqrt(Math.max(width * height * RECTS_PER_BIN, area) / count) / 2, length / count / 8);
}

const indexes = new WeakMap<Rects, RectIndex>();

/** The index of finished rectangles, built on first use. */
export function indexOf(rects: Rects): RectIndex {
  let index = indexes.get(rects);
  if (!index) indexes.set(rects, (index = new RectIndex(rects)));
  return index;
}

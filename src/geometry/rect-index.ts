import type { Box } from './box.ts';
import { doubled } from './memory.ts';
import { boundsOf, type Rects } from './rects.ts';

const RECTS_PER_BIN = 4;
/** A bin's member is 4 × a rectangle's index, plus these flags if it is also in the bin to the left or below. */
const FROM_LEFT = 1;
const FROM_BELOW = 2;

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
    const { rects, bounds, shift, starts, members, columns } = this;
    if (x1 <= bounds.x0 || y1 <= bounds.y0 || x0 >= bounds.x1 || y0 >= bounds.y1) return 0;
    const firstColumn = Math.max(0, x0 - bounds.x0) >>> shift;
    const firstRow = Math.max(0, y0 - bounds.y0) >>> shift;
    const lastColumn = (Math.min(x1, bounds.x1) - bounds.x0) >>> shift;
    const lastRow = (Math.min(y1, bounds.y1) - bounds.y0) >>> shift;
    const { x0: lefts, y0: bottoms, x1: rights, y1: tops } = rects;
    let count = 0;
    for (let row = firstRow; row <= lastRow; row++) {
      const start = starts[row * columns + firstColumn];
      const second = starts[row * columns + firstColumn + 1];
      const end = starts[row * columns + lastColumn + 1];
      while (count + end - start > this.found.length) this.found = doubled(this.found);
      const { found } = this;
      const seen = row > firstRow ? FROM_BELOW : 0;
      for (let k = start; k < end; k++) {
        // A rectangle in several bins is reported from the first that the search visits.
        if (members[k] & (k < second ? seen : seen | FROM_LEFT)) continue;
        const i = (found[count] = members[k] >> 2);
        // Counted without a branch, which would be mispredicted half the time.
        count += +(lefts[i] < x1) & +(rights[i] > x0) & +(bottoms[i] < y1) & +(tops[i] > y0);
      }
    }
    return count;
  }

  /** The rectangles that share area with the box, as a new array in rising order. */
  within(box: Box): Int32Array {
    const count = this.search(box.x0, box.y0, box.x1, box.y1);
    return this.found.slice(0, count).sort();
  }

  /** Visits every two rectangles that overlap or touch, once. Quicker than a search for each. */
  eachTouching(visit: (i: number, j: number) => void): void {
    const { starts, members } = this;
    const { x0, y0, x1, y1 } = this.rects;
    for (let bin = 0; bin + 2 < starts.length; bin++) {
      for (let k = starts[bin] + 1; k < starts[bin + 1]; k++) {
        const i = members[k] >> 2;
        const left = x0[i];
        const bottom = y0[i];
        const right = x1[i];
        const top = y1[i];
        for (let m = starts[bin]; m < k; m++) {
          // Two that both come from one side have met in an earlier bin.
          if (members[k] & members[m] & (FROM_LEFT | FROM_BELOW)) continue;
          const j = members[m] >> 2;
          if (((x1[j] - left) | (right - x0[j]) | (y1[j] - bottom) | (top - y0[j])) >= 0) visit(i, j);
        }
      }
    }
  }

  /** About how many comparisons it takes to find all that overlap. */
  crowding(): number {
    const { starts } = this;
    let sum = 0;
    for (let bin = 0; bin + 2 < starts.length; bin++) sum += (starts[bin + 1] - starts[bin]) ** 2;
    return sum;
  }

  /** Counts each bin's rectangles, or with `members` writes them. */
  private distribute(members: Int32Array | null): void {
    const { shift, starts, columns } = this;
    const { count, x0, y0, x1, y1 } = this.rects;
    const { x0: left, y0: bottom } = this.bounds;
    for (let i = 0; i < count; i++) {
      const firstColumn = (x0[i] - left) >>> shift;
      const lastColumn = (x1[i] - left) >>> shift;
      const firstRow = (y0[i] - bottom) >>> shift;
      const lastRow = (y1[i] - bottom) >>> shift;
      for (let row = firstRow; row <= lastRow; row++) {
        let member = (i << 2) | (row > firstRow ? FROM_BELOW : 0);
        for (let bin = row * columns + firstColumn; bin <= row * columns + lastColumn; bin++, member |= FROM_LEFT) {
          if (members) members[starts[bin + 1]++] = member;
          else starts[bin + 2]++;
        }
      }
    }
  }
}

/** Small enough for a few rectangles a bin, and large enough that a rectangle lies in a few bins on average. */
function binSide(rects: Rects, width: number, height: number): number {
  const { x0, y0, x1, y1 } = rects;
  const count = Math.max(1, rects.count);
  let area = 0;
  let length = Math.max(width, height) * RECTS_PER_BIN;
  for (let i = 0; i < rects.count; i++) {
    area += (x1[i] - x0[i]) * (y1[i] - y0[i]);
    length += x1[i] - x0[i] + y1[i] - y0[i];
  }
  return Math.max(1, Math.sqrt(Math.max(width * height * RECTS_PER_BIN, area) / count) / 2, length / count / 8);
}

const indexes = new WeakMap<Rects, RectIndex>();

/** The index of finished rectangles, built on first use. */
export function indexOf(rects: Rects): RectIndex {
  let index = indexes.get(rects);
  if (!index) indexes.set(rects, (index = new RectIndex(rects)));
  return index;
}

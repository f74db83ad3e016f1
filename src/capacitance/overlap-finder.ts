import type { Box } from '../geometry/box.ts';
import type { Rects } from '../geometry/rects.ts';

const BAND_BITS = 7;
const BANDS = 1 << BAND_BITS;

/**
 * Finds overlaps among the few thousand rectangles of a region, in their order, which a bin grid would lose. For each
 * band across and along the region it has bit sets of the rectangles that start by it and that end from it on, so a
 * search rules out 32 rectangles at a time.
 */
export class OverlapFinder {
  /** What the searches since `count` was last zeroed have found. */
  readonly found: Int32Array;
  count = 0;

  private readonly rects: Rects;
  private readonly left: number;
  private readonly bottom: number;
  private readonly shift: number;
  private readonly words: number;
  /** Four tables of `BANDS` sets: starts in x, ends in x, starts in y and ends in y. */
  private readonly sets: Int32Array;

  /** The rectangles lie inside the box. */
  constructor(rects: Rects, box: Box) {
    this.rects = rects;
    this.found = new Int32Array(rects.count);
    this.left = box.x0;
    this.bottom = box.y0;
    this.shift = Math.max(0, 32 - Math.clz32(Math.max(box.x1 - box.x0, box.y1 - box.y0)) - BAND_BITS);
    this.words = (rects.count + 31) >> 5;
    this.sets = new Int32Array(4 * BANDS * this.words);
    this.fillTable(0, rects.x0, box.x0, 1);
    this.fillTable(1, rects.x1, box.x0, -1);
    this.fillTable(2, rects.y0, box.y0, 1);
    this.fillTable(3, rects.y1, box.y0, -1);
  }

  /** Appends to `found` those from `first` up to `end` that share area with rectangle i. */
  search(i: number, first: number, end: number): void {
    const { sets, found } = this;
    const { x0, y0, x1, y1 } = this.rects;
    const left = x0[i];
    const bottom = y0[i];
    const right = x1[i];
    const top = y1[i];
    const a = this.setOf(0, right - this.left);
    const b = this.setOf(1, left - this.left);
    const c = this.setOf(2, top - this.bottom);
    const d = this.setOf(3, bottom - this.bottom);
    let { count } = this;
    for (let word = first >> 5, words = (end + 31) >> 5; word < words; word++) {
      for (let bits = sets[a + word] & sets[b + word] & sets[c + word] & sets[d + word]; bits !== 0;) {
        const bit = bits & -bits;
        bits ^= bit;
        const j = 32 * word + 31 - Math.clz32(bit);
        if (j >= first && j < end && x0[j] < right && left < x1[j] && y0[j] < top && bottom < y1[j]) found[count++] = j;
      }
    }
    this.count = count;
  }

  private setOf(table: number, offset: number): number {
    return (table * BANDS + (offset >>> this.shift)) * this.words;
  }

  /** Puts each rectangle in the set of its coordinate's band, and in all sets after that in the direction. */
  private fillTable(table: number, coordinates: Int32Array, origin: number, direction: number): void {
    const { sets, words } = this;
    for (let i = 0; i < this.rects.count; i++) sets[this.setOf(table, coordinates[i] - origin) + (i >> 5)] |= 1 << i;
    const step = direction * words;
    let word = direction > 0 ? (table * BANDS + 1) * words : ((table + 1) * BANDS - 1) * words - 1;
    for (let left = (BANDS - 1) * words; left > 0; left--, word += direction) sets[word] |= sets[word - step];
  }
}

import { doubled } from './memory.ts';

/** Obstacles go in this many classes of size. */
const CLASSES = 4;

/** What is left of a box after obstacles are taken out, as all its maximal rectangles. They overlap each other. */
export class FreeSpace {
  /** x0, y0, x1 and y1 of each rectangle, up to `length`. Interleaved, because every step reads all four. */
  sides: Int32Array = new Int32Array(1024);
  length = 0;

  private fresh: Int32Array = new Int32Array(1024);
  private touching: Int32Array = new Int32Array(1024);
  private readonly waiting: Int32Array[] = Array.from({ length: CLASSES }, () => new Int32Array(1024));
  private readonly waitingLengths = new Int32Array(CLASSES);
  private minSide = 1;
  private xLimit = 0;
  private yLimit = 0;
  /** The leading zeros of half the box's width, from which sizes are classed. */
  private magnitude = 0;

  /** Starts again from an empty box. Rectangles with a side under `minSide`, or that start past a limit, are dropped. */
  reset(x0: number, y0: number, x1: number, y1: number, minSide: number, xLimit: number, yLimit: number): void {
    this.minSide = minSide;
    this.xLimit = xLimit;
    this.yLimit = yLimit;
    this.magnitude = Math.clz32(x1 - x0) + 1;
    this.waitingLengths.fill(0);
    this.length = x1 - x0 >= minSide && y1 - y0 >= minSide ? put(this.sides, 0, x0, y0, x1, y1) : 0;
  }

  /** Notes an obstacle for `subtractExcluded`. */
  exclude(x0: number, y0: number, x1: number, y1: number): void {
    const size = Math.min(CLASSES - 1, Math.max(0, Math.clz32(x1 - x0 + y1 - y0) - this.magnitude));
    const length = this.waitingLengths[size];
    if (length === this.waiting[size].length) this.waiting[size] = doubled(this.waiting[size]);
    this.waitingLengths[size] = put(this.waiting[size], length, x0, y0, x1, y1);
  }

  /** Long obstacles go first: they leave few rectangles for the short ones to be compared with. */
  subtractExcluded(): void {
    for (let size = 0; size < CLASSES; size++) {
      const waiting = this.waiting[size];
      const length = this.waitingLengths[size];
      for (let k = 0; k < length && this.length > 0; k += 4)
        this.subtract(waiting[k], waiting[k + 1], waiting[k + 2], waiting[k + 3]);
      this.waitingLengths[size] = 0;
    }
  }

  subtract(x0: number, y0: number, x1: number, y1: number): void {
    if (5 * this.length > this.sides.length) this.enlarge();
    const { sides, fresh, touching, minSide } = this;
    let { length } = this;
    let freshLength = 0;
    let touchingLength = 0;
    for (let k = length - 4; k >= 0; k -= 4) {
      const left = sides[k];
      const bottom = sides[k + 1];
      const right = sides[k + 2];
      const top = sides[k + 3];
      // One test on the sign bits, as four branches would be mispredicted half the time.
      if (((x1 - left) | (right - x0) | (y1 - bottom) | (top - y0)) < 0) continue;
      // Of the old rectangles, only one that abuts the obstacle can hold a new piece.
      if (left === x1 || right === x0 || bottom === y1 || top === y0) {
        touchingLength = put(touching, touchingLength, left, bottom, right, top);
        continue;
      }
      length -= 4;
      put(sides, k, sides[length], sides[length + 1], sides[length + 2], sides[length + 3]);
      if (x0 - left >= minSide) freshLength = put(fresh, freshLength, left, bottom, x0, top);
      if (y0 - bottom >= minSide) freshLength = put(fresh, freshLength, left, bottom, right, y0);
      if (right - x1 >= minSide && x1 < this.xLimit) freshLength = put(fresh, freshLength, x1, bottom, right, top);
      if (top - y1 >= minSide && y1 < this.yLimit) freshLength = put(fresh, freshLength, left, y1, right, top);
    }
    this.length = length;
    if (freshLength > 0) this.keepMaximal(freshLength, touchingLength);
  }

  private keepMaximal(freshLength: number, touchingLength: number): void {
    const { sides, fresh, touching } = this;
    for (let k = freshLength - 4; k >= 0; k -= 4) {
      const x0 = fresh[k];
      const y0 = fresh[k + 1];
      const x1 = fresh[k + 2];
      const y1 = fresh[k + 3];
      if (holds(touching, touchingLength, x0, y0, x1, y1) || holds(fresh, k, x0, y0, x1, y1)) continue;
      touchingLength = put(touching, touchingLength, x0, y0, x1, y1);
      this.length = put(sides, this.length, x0, y0, x1, y1);
    }
  }

  private enlarge(): void {
    while (5 * this.length > this.sides.length) this.sides = doubled(this.sides);
    this.fresh = new Int32Array(this.sides.length);
    this.touching = new Int32Array(this.sides.length);
  }
}

function put(sides: Int32Array, at: number, x0: number, y0: number, x1: number, y1: number): number {
  sides[at] = x0;
  sides[at + 1] = y0;
  sides[at + 2] = x1;
  sides[at + 3] = y1;
  return at + 4;
}

function holds(sides: Int32Array, length: number, x0: number, y0: number, x1: number, y1: number): boolean {
  for (let k = 0; k < length; k += 4) {
    if (((x0 - sides[k]) | (y0 - sides[k + 1]) | (sides[k + 2] - x1) | (sides[k + 3] - y1)) >= 0) return true;
  }
  return false;
}

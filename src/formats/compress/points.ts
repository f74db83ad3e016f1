import type { Lattice } from '../stream/element.ts';
import { orderBy } from './order.ts';

/** Takes a point and the repetition that starts at it: a lattice, a list of offsets, or null for the point alone. */
export type Emit = (point: number, repetition: Lattice | number[] | null) => void;

/** The corners of equal rectangles, by rising y and then x, while repetitions take them. */
export class Points {
  readonly count: number;
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly taken: Uint8Array;
  /** The next point up in the same column, or -1. */
  readonly above: Int32Array;
  /** A hash table of point numbers plus one. */
  private readonly slots: Int32Array;
  private readonly shift: number;

  constructor(x: Int32Array, y: Int32Array) {
    const count = (this.count = x.length);
    this.x = x;
    this.y = y;
    this.taken = new Uint8Array(count);
    this.above = new Int32Array(count).fill(-1);
    const order = orderBy(count, x);
    for (let k = 1; k < count; k++) if (x[order[k]] === x[order[k - 1]]) this.above[order[k - 1]] = order[k];
    this.shift = Math.clz32(count) - 1;
    this.slots = new Int32Array(2 ** (32 - this.shift));
    for (let i = 0; i < count; i++) this.slots[this.slotOf(x[i], y[i])] ||= i + 1;
  }

  isFree(x: number, y: number): boolean {
    const entry = this.slots[this.slotOf(x, y)];
    return entry > 0 && this.taken[entry - 1] === 0;
  }

  take(point: number, { columns, rows, ax, bx, by }: Lattice): void {
    this.taken[point] = 1;
    for (let row = 0; row < rows; row++) {
      for (let column = row === 0 ? 1 : 0; column < columns; column++) {
        this.taken[this.slots[this.slotOf(this.x[point] + column * ax + row * bx, this.y[point] + row * by)] - 1] = 1;
      }
    }
  }

  /** The first point that is not before this place in the order. */
  firstFrom(x: number, y: number): number {
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >> 1;
      if (this.y[middle] < y || (this.y[middle] === y && this.x[middle] < x)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private slotOf(x: number, y: number): number {
    const { slots } = this;
    const mixed = Math.imul(x, 0x85ebca6b) ^ y;
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> this.shift;
    while (slots[slot] > 0 && (this.x[slots[slot] - 1] !== x || this.y[slots[slot] - 1] !== y)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}

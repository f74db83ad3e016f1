import type { Box } from './box.ts';
import { doubled, sharedBuffer, sharedInts } from './memory.ts';

/** Rectangles as columns. A column may be longer than `count`. */
export interface Rects {
  readonly count: number;
  readonly x0: Int32Array;
  readonly y0: Int32Array;
  readonly x1: Int32Array;
  readonly y1: Int32Array;
}

/** Rectangles that are still being collected. */
export class RectList implements Rects {
  count = 0;
  x0: Int32Array;
  y0: Int32Array;
  x1: Int32Array;
  y1: Int32Array;

  constructor(capacity = 16) {
    this.x0 = new Int32Array(capacity);
    this.y0 = new Int32Array(capacity);
    this.x1 = new Int32Array(capacity);
    this.y1 = new Int32Array(capacity);
  }

  /** Returns the new rectangle's index. */
  add(x0: number, y0: number, x1: number, y1: number): number {
    const i = this.count++;
    if (i === this.x0.length) this.enlarge();
    this.x0[i] = x0;
    this.y0[i] = y0;
    this.x1[i] = x1;
    this.y1[i] = y1;
    return i;
  }

  addBox(box: Box): number {
    return this.add(box.x0, box.y0, box.x1, box.y1);
  }

  addFrom(rects: Rects, i: number): number {
    return this.add(rects.x0[i], rects.y0[i], rects.x1[i], rects.y1[i]);
  }

  addAll(rects: Rects): void {
    for (let i = 0; i < rects.count; i++) this.addFrom(rects, i);
  }

  /** The last rectangle takes the removed one's index. */
  removeAt(i: number): void {
    const last = --this.count;
    this.x0[i] = this.x0[last];
    this.y0[i] = this.y0[last];
    this.x1[i] = this.x1[last];
    this.y1[i] = this.y1[last];
  }

  /** A copy as plain data of exact length, cheap to post to a worker. */
  finish(): Rects {
    const { count } = this;
    return {
      count,
      x0: sharedInts(this.x0, count),
      y0: sharedInts(this.y0, count),
      x1: sharedInts(this.x1, count),
      y1: sharedInts(this.y1, count),
    };
  }

  protected enlarge(): void {
    this.x0 = doubled(this.x0);
    this.y0 = doubled(this.y0);
    this.x1 = doubled(this.x1);
    this.y1 = doubled(this.y1);
  }
}

export const NO_RECTS: Rects = new RectList(0).finish();

export function rectAt(rects: Rects, i: number): Box {
  return { x0: rects.x0[i], y0: rects.y0[i], x1: rects.x1[i], y1: rects.y1[i] };
}

export function rectOverlaps(rects: Rects, i: number, box: Box): boolean {
  return rects.x0[i] < box.x1 && box.x0 < rects.x1[i] && rects.y0[i] < box.y1 && box.y0 < rects.y1[i];
}

export function rectsOf(boxes: readonly Box[]): Rects {
  const list = new RectList(boxes.length);
  for (const box of boxes) list.addBox(box);
  return list.finish();
}

export function boxesOf(rects: Rects): Box[] {
  return Array.from({ length: rects.count }, (_, i) => rectAt(rects, i));
}

/** Finished rectangles that are written straight to shared memory, a column at a time. */
function fromColumns(count: number, write: (column: Int32Array, side: keyof Box) => void): Rects {
  const column = (side: keyof Box): Int32Array => {
    const values = new Int32Array(sharedBuffer(4 * count));
    write(values, side);
    return values;
  };
  return { count, x0: column('x0'), y0: column('y0'), x1: column('x1'), y1: column('y1') };
}

export function concatRects(parts: readonly Rects[]): Rects {
  const count = parts.reduce((sum, part) => sum + part.count, 0);
  return fromColumns(count, (column, side) => {
    parts.reduce((at, part) => (column.set(part[side].subarray(0, part.count), at), at + part.count), 0);
  });
}

export function filterRects(rects: Rects, keep: (i: number) => boolean): Rects {
  const kept = new Int32Array(rects.count);
  let count = 0;
  for (let i = 0; i < rects.count; i++) if (keep(i)) kept[count++] = i;
  return fromColumns(count, (column, side) => {
    const values = rects[side];
    for (let k = 0; k < count; k++) column[k] = values[kept[k]];
  });
}

/** The box round all of them; all zero when there are none. */
export function boundsOf(rects: Rects): Box {
  if (rects.count === 0) return { x0: 0, y0: 0, x1: 0, y1: 0 };
  let { x0, y0, x1, y1 } = rectAt(rects, 0);
  for (let i = 1; i < rects.count; i++) {
    x0 = Math.min(x0, rects.x0[i]);
    y0 = Math.min(y0, rects.y0[i]);
    x1 = Math.max(x1, rects.x1[i]);
    y1 = Math.max(y1, rects.y1[i]);
  }
  return { x0, y0, x1, y1 };
}

/** The same rectangles with x and y exchanged, sharing their memory, so that code for one axis serves both. */
export function transposed(rects: Rects): Rects {
  return { count: rects.count, x0: rects.y0, y0: rects.x0, x1: rects.y1, y1: rects.x1 };
}

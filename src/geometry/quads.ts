import { doubled } from './memory.ts';
import { RectList, type Rects } from './rects.ts';

/** Convex shapes with slanted sides: x, y of four corners each, in order. Two corners may coincide. */
export interface Quads {
  readonly count: number;
  readonly corners: Float64Array;
}

export class QuadList implements Quads {
  count = 0;
  corners: Float64Array = new Float64Array(0);

  /** Returns the new quad's index. */
  add(ax: number, ay: number, bx: number, by: number, cx: number, cy: number, dx: number, dy: number): number {
    const at = 8 * this.count++;
    if (at === this.corners.length) this.corners = doubled(this.corners);
    this.corners.set([ax, ay, bx, by, cx, cy, dx, dy], at);
    return at / 8;
  }
}

/** An area, exactly. Its parts may overlap. */
export interface Pieces {
  readonly rects: Rects;
  readonly quads: Quads;
}

export class PieceList implements Pieces {
  readonly rects = new RectList();
  readonly quads = new QuadList();
}

export function quadAt(quads: Quads, i: number): number[] {
  return Array.from(quads.corners.subarray(8 * i, 8 * i + 8));
}

/** The box round each, rounded outwards. */
export function quadBounds({ count, corners: c }: Quads): Rects {
  const bounds = new RectList(count);
  for (let k = 0; k < 8 * count; k += 8) {
    bounds.add(
      Math.floor(Math.min(c[k], c[k + 2], c[k + 4], c[k + 6])),
      Math.floor(Math.min(c[k + 1], c[k + 3], c[k + 5], c[k + 7])),
      Math.ceil(Math.max(c[k], c[k + 2], c[k + 4], c[k + 6])),
      Math.ceil(Math.max(c[k + 1], c[k + 3], c[k + 5], c[k + 7])),
    );
  }
  return bounds;
}

const MAX_STAIRS = 1024;

/** Gives a staircase of rectangles that encloses a quad, and strays from it by about `step` unless it is very long. */
export function coverQuad(
  quad: ArrayLike<number>,
  step: number,
  add: (x0: number, y0: number, x1: number, y1: number) => void,
): void {
  const bottom = Math.floor(Math.min(quad[1], quad[3], quad[5], quad[7]));
  const height = Math.ceil(Math.max(quad[1], quad[3], quad[5], quad[7])) - bottom;
  let stairs = 1;
  for (let k = 0; k < 8; k += 2) {
    const run = Math.abs(quad[(k + 2) & 7] - quad[k]);
    const rise = Math.abs(quad[(k + 3) & 7] - quad[k + 1]);
    if (rise > 0) stairs = Math.max(stairs, (height / step) * Math.min(1, run / rise));
  }
  stairs = Math.min(Math.ceil(stairs), MAX_STAIRS, height);
  for (let stair = 0, low = bottom; stair < stairs; stair++) {
    const high = bottom + Math.round(((stair + 1) * height) / stairs);
    let left = Infinity;
    let right = -Infinity;
    for (let k = 0; k < 8; k += 2) {
      const [x, y] = [quad[k], quad[k + 1]];
      const [run, rise] = [quad[(k + 2) & 7] - x, quad[(k + 3) & 7] - y];
      const from = Math.max(low, Math.min(y, y + rise));
      const to = Math.min(high, Math.max(y, y + rise));
      if (from >= to) continue;
      const [a, b] = [x + (run * (from - y)) / rise, x + (run * (to - y)) / rise];
      left = Math.min(left, a, b);
      right = Math.max(right, a, b);
    }
    if (left < right) add(Math.floor(left), low, Math.ceil(right), high);
    low = high;
  }
}

import type { Rects } from '../geometry/rects.ts';
import { addTileAreas } from './tiles.ts';

/** Where a window may start along one axis, and the cuts at which it then starts and ends. */
export class Stops {
  readonly starts: Int32Array;
  readonly cuts: Int32Array;
  /** For each start, indices into `cuts`. */
  readonly from: Int32Array;
  readonly to: Int32Array;

  /** `starts` must rise. */
  constructor(starts: Int32Array, side: number) {
    const { length } = (this.starts = starts);
    const from = (this.from = new Int32Array(length));
    const to = (this.to = new Int32Array(length));
    const cuts = new Int32Array(2 * length);
    let count = 0;
    for (let start = 0, end = 0; end < length; count++) {
      const cut = (cuts[count] = Math.min(start < length ? starts[start] : Infinity, starts[end] + side));
      if (start < length && starts[start] === cut) from[start++] = count;
      if (starts[end] + side === cut) to[end++] = count;
    }
    this.cuts = cuts.subarray(0, count);
  }
}

/** A summed-area table of rectangles that do not overlap. */
export class AreaTable {
  private readonly sums: Float64Array;
  private readonly stride: number;

  constructor(rects: Rects, xs: Int32Array, ys: Int32Array) {
    const [columns, rows] = [xs.length - 1, ys.length - 1];
    const stride = (this.stride = xs.length);
    const sums = (this.sums = new Float64Array(stride * ys.length));
    const areas = new Float64Array(columns * rows);
    addTileAreas({ columns, rows, xs, ys }, rects, areas);
    for (let row = 0; row < rows; row++) {
      for (let column = 0, strip = 0; column < columns; column++) {
        strip += areas[row * columns + column];
        sums[(row + 1) * stride + column + 1] = sums[row * stride + column + 1] + strip;
      }
    }
  }

  get size(): number {
    return this.sums.length;
  }

  /** The area between four cuts, given by their indices; 0 if they enclose nothing. */
  between(left: number, bottom: number, right: number, top: number): number {
    if (left >= right || bottom >= top) return 0;
    const { sums, stride } = this;
    const upper = sums[top * stride + right] - sums[top * stride + left];
    return upper - (sums[bottom * stride + right] - sums[bottom * stride + left]);
  }
}

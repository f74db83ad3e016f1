import type { Box } from '../geometry/box.ts';
import type { Rects } from '../geometry/rects.ts';
import { firstAbove, type Spans, type WindowGrid } from './windows.ts';

/** The cells between all window edges, so that every window is a whole block of tiles. Numbered like windows. */
export interface TileGrid {
  readonly columns: number;
  readonly rows: number;
  /** Cut lines, one more than there are columns or rows. */
  readonly xs: Int32Array;
  readonly ys: Int32Array;
}

export function tileGrid(windows: WindowGrid): TileGrid {
  const cuts = ({ from, to }: Spans): Int32Array => Int32Array.from(new Set([...from, ...to])).sort();
  const xs = cuts(windows.x);
  const ys = cuts(windows.y);
  return { columns: xs.length - 1, rows: ys.length - 1, xs, ys };
}

/** The windows' tiles, and those of any strip of the die that the windows leave. */
export function tilesOfDie(windows: WindowGrid, die: Box): TileGrid {
  const upTo = ({ from, to }: Spans, end: number): Spans => ({ from, to: Int32Array.from([...to, end]) });
  return tileGrid({ ...windows, x: upTo(windows.x, die.x1), y: upTo(windows.y, die.y1) });
}

/** Each tile as a window of its own. */
export function asWindows({ columns, rows, xs, ys }: TileGrid): WindowGrid {
  const spans = (cuts: Int32Array): Spans => ({ from: cuts.slice(0, -1), to: cuts.slice(1) });
  return { columns, rows, x: spans(xs), y: spans(ys) };
}

/** Adds the rectangles' area to each tile that they cover. An overlap counts twice. */
export function addTileAreas(tiles: TileGrid, rects: Rects, areas: Float64Array): void {
  const { columns, rows, xs, ys } = tiles;
  for (let i = 0; i < rects.count; i++) {
    const firstColumn = Math.max(0, firstAbove(xs, rects.x0[i]) - 1);
    for (let row = Math.max(0, firstAbove(ys, rects.y0[i]) - 1); row < rows && ys[row] < rects.y1[i]; row++) {
      const height = Math.min(rects.y1[i], ys[row + 1]) - Math.max(rects.y0[i], ys[row]);
      for (let column = firstColumn; column < columns && xs[column] < rects.x1[i]; column++) {
        const width = Math.min(rects.x1[i], xs[column + 1]) - Math.max(rects.x0[i], xs[column]);
        areas[row * columns + column] += width * height;
      }
    }
  }
}

/**
 * Each window's sum over its tiles. It adds along x and then y, because a summed-area table of a large die passes
 * 2 ** 53 and the limits are exact.
 */
export function windowSums(windows: WindowGrid, tiles: TileGrid, values: Float64Array): Float64Array {
  const strips = new Float64Array(tiles.rows * windows.columns);
  for (let row = 0; row < tiles.rows; row++) {
    slide(windows.x, tiles.xs, values.subarray(row * tiles.columns), strips.subarray(row * windows.columns), 1);
  }
  const sums = new Float64Array(windows.rows * windows.columns);
  for (let column = 0; column < windows.columns; column++) {
    slide(windows.y, tiles.ys, strips.subarray(column), sums.subarray(column), windows.columns);
  }
  return sums;
}

function slide(spans: Spans, cuts: Int32Array, values: Float64Array, sums: Float64Array, stride: number): void {
  let sum = 0;
  for (let k = 0, first = 0, end = 0; k < spans.from.length; k++) {
    while (cuts[end] < spans.to[k]) sum += values[stride * end++];
    while (cuts[first] < spans.from[k]) sum -= values[stride * first++];
    sums[stride * k] = sum;
  }
}

import type { TileGrid } from '../density/tiles.ts';
import { firstAbove } from '../density/windows.ts';
import type { Box } from '../geometry/box.ts';

/** The stretch of a line that lies in one window, as distances from its start in database units. */
export interface Crossing {
  readonly window: number;
  readonly from: number;
  readonly to: number;
}

/** The windows along the line from (x0, y0) to (x1, y1), in order. What lies off the die is left out. */
export function crossings({ xs, ys, columns, rows }: TileGrid, { x0, y0, x1, y1 }: Box): Crossing[] {
  const length = Math.hypot(x1 - x0, y1 - y0);
  const along = (cuts: Int32Array, start: number, end: number): number[] =>
    Array.from(cuts, (cut) => (cut - start) / (end - start)).filter((share) => share > 0 && share < 1);
  const shares = [...new Set([0, ...along(xs, x0, x1), ...along(ys, y0, y1), 1])].sort((a, b) => a - b);
  return shares.slice(1).flatMap((to, k) => {
    const middle = (shares[k] + to) / 2;
    const [x, y] = [x0 + middle * (x1 - x0), y0 + middle * (y1 - y0)];
    if (length === 0 || x < xs[0] || x > xs[columns] || y < ys[0] || y > ys[rows]) return [];
    const [column, row] = [Math.min(columns, firstAbove(xs, x)) - 1, Math.min(rows, firstAbove(ys, y)) - 1];
    return { window: row * columns + column, from: shares[k] * length, to: to * length };
  });
}

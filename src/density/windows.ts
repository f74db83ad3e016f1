import { InputError } from '../design/input-error.ts';
import type { WindowRule } from '../design/technology.ts';
import type { Box } from '../geometry/box.ts';

/** Where windows start and end along one axis. Both arrays rise. */
export interface Spans {
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** Every x span with every y span. Windows are numbered row by row from the lower left. */
export interface WindowGrid {
  readonly columns: number;
  readonly rows: number;
  readonly x: Spans;
  readonly y: Spans;
}

/** Per layer. */
const MAX_WINDOWS = 20_000_000;

/** Windows lie wholly inside the die. On an axis where the die is shorter than the window, the window is clipped. */
export function windowGrid(boundary: Box, rule: WindowRule): WindowGrid {
  const step = Math.floor(rule.size / rule.steps);
  if (!(step >= 1)) {
    throw new InputError(`The window cannot be cut into ${rule.steps} steps. Use a larger window or fewer steps.`);
  }
  const count = (length: number): number =>
    Math.max(0, (rule.flush ? Math.ceil : Math.floor)((length - rule.size) / step)) + 1;
  const columns = count(boundary.x1 - boundary.x0);
  const rows = count(boundary.y1 - boundary.y0);
  if (columns * rows > MAX_WINDOWS) {
    throw new InputError(
      `This window and step make ${(columns * rows).toLocaleString('en')} windows a layer, and the limit is ` +
        `${MAX_WINDOWS.toLocaleString('en')}. Use a larger window or fewer steps.`,
    );
  }
  const spans = (low: number, high: number, length: number): Spans => {
    const from = Int32Array.from({ length }, (_, k) => Math.max(low, Math.min(low + k * step, high - rule.size)));
    return { from, to: from.map((start) => Math.min(start + rule.size, high)) };
  };
  return { columns, rows, x: spans(boundary.x0, boundary.x1, columns), y: spans(boundary.y0, boundary.y1, rows) };
}

export function windowBox(grid: WindowGrid, index: number): Box {
  const column = index % grid.columns;
  const row = Math.floor(index / grid.columns);
  return { x0: grid.x.from[column], y0: grid.y.from[row], x1: grid.x.to[column], y1: grid.y.to[row] };
}

/** The index of the first of the rising values that is above `limit`; their count if none is. */
export function firstAbove(values: Int32Array, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] > limit) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** About this many windows of a finer map lie along a block's longer side. */
const FINE_WINDOWS = 24;

/** For a block that is smaller than the window either way, a round size that shows where its metal is; else null. */
export function finerWindow(boundary: Box, rule: WindowRule): WindowRule | null {
  const sides = [boundary.x1 - boundary.x0, boundary.y1 - boundary.y0];
  if (Math.min(...sides) >= rule.size) return null;
  const wanted = Math.max(1, Math.min(Math.max(...sides) / FINE_WINDOWS, Math.min(...sides) / 2));
  const decade = 10 ** Math.floor(Math.log10(wanted));
  return { size: decade * ([5, 2].find((digit) => digit * decade <= wanted) ?? 1), steps: 1, flush: true };
}

import { firstAbove, type Spans, type WindowGrid } from '../../density/windows.ts';
import { intersect, type Box } from '../../geometry/box.ts';

/** A part of the die that one task fills, on one layer. */
export interface Shard {
  /** Where it may add, change and remove fill. */
  readonly area: Box;
  /** The windows that it must meet, as a box of column and row numbers. */
  readonly owned: Box;
}

/** A shard is about this many of the largest fills wide, which keeps a task's data in the processor's cache. */
const FILLS_PER_SIDE = 256;
/** Shards that run together are one shard apart, and no window may touch both. */
const MIN_WINDOWS_PER_SIDE = 8;

/**
 * Cuts the area into shards, in four phases. Those of one phase cannot affect each other, so they may run in any order
 * on any number of threads; neighbours overlap by a window, so that no seam shows.
 */
export function shardPhases(windows: WindowGrid, area: Box, maxWidth: number): Shard[][] {
  const phases: Shard[][] = [[], [], [], []];
  const columns = cutAxis(windows.x, area.x0, area.x1, maxWidth);
  const rows = cutAxis(windows.y, area.y0, area.y1, maxWidth);
  for (let row = 0; row + 1 < rows.length; row++) {
    for (let column = 0; column + 1 < columns.length; column++) {
      const owned = { x0: columns[column], y0: rows[row], x1: columns[column + 1], y1: rows[row + 1] };
      const { x, y } = windows;
      const covered = { x0: x.from[owned.x0], y0: y.from[owned.y0], x1: x.to[owned.x1 - 1], y1: y.to[owned.y1 - 1] };
      phases[2 * (row % 2) + (column % 2)].push({ area: intersect(covered, area), owned });
    }
  }
  return phases;
}

/** The windows that overlap an area, and the column and row of the first among all. */
export function windowsOver(all: WindowGrid, area: Box): { windows: WindowGrid; column: number; row: number } {
  const slice = ({ from, to }: Spans, range: number[]): Spans => ({
    from: from.slice(...range),
    to: to.slice(...range),
  });
  const columns = spansOver(all.x, area.x0, area.x1);
  const rows = spansOver(all.y, area.y0, area.y1);
  const [x, y] = [slice(all.x, columns), slice(all.y, rows)];
  return { windows: { columns: x.from.length, rows: y.from.length, x, y }, column: columns[0], row: rows[0] };
}

/** The spans that overlap the stretch, as the first and one past the last. */
function spansOver(spans: Spans, low: number, high: number): [number, number] {
  return [firstAbove(spans.to, low), firstAbove(spans.from, high - 1)];
}

function cutAxis(spans: Spans, low: number, high: number, maxWidth: number): number[] {
  const [first, end] = spansOver(spans, low, high);
  if (first >= end || low >= high) return [];
  const side = Math.max(FILLS_PER_SIDE * maxWidth, MIN_WINDOWS_PER_SIDE * (spans.to[0] - spans.from[0]));
  const parts = Math.max(1, Math.round((spans.from[end - 1] - spans.from[first]) / side));
  return Array.from({ length: parts + 1 }, (_, k) => first + Math.round(((end - first) * k) / parts));
}

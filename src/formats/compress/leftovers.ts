import type { Emit, Points } from './points.ts';

/** Points are covered this many at a time, since matching is not linear. */
const BLOCK = 2048;

/** Covers the free points with the fewest uneven rows and columns, each point in one of them. */
export function coverLeftovers({ count, x, y, taken }: Points, emit: Emit): void {
  for (let next = 0; next < count;) {
    const rows: number[][] = [];
    for (let size = 0, level = NaN; next < count && size < BLOCK; next++) {
      if (taken[next]) continue;
      // A reader may drop a copy at no distance from the last, so a doubled point stands alone.
      if (x[next] === x[next - 1] && y[next] === y[next - 1]) {
        emit(next, null);
        continue;
      }
      if (y[next] !== level) rows.push([]);
      level = y[next];
      rows[rows.length - 1].push(next);
      size++;
    }
    for (const line of fewestLines(rows, x)) {
      const [first] = line;
      const offsets: number[] = [];
      for (const point of line) offsets.push(x[point] - x[first], y[point] - y[first]);
      emit(first, line.length > 1 ? offsets : null);
    }
  }
}

/** Each point joins its row and its column. A least vertex cover follows from a largest matching, by König's theorem. */
function fewestLines(rows: number[][], x: Int32Array): number[][] {
  const rowOfColumn = new Map<number, number>();
  const seen = new Int32Array(rows.length);
  let round = 1;
  const match = (row: number): boolean => {
    if (seen[row] === round) return false;
    seen[row] = round;
    const point =
      rows[row].find((point) => !rowOfColumn.has(x[point])) ??
      rows[row].find((point) => match(rowOfColumn.get(x[point]) as number));
    if (point !== undefined) rowOfColumn.set(x[point], row);
    return point !== undefined;
  };
  const unmatched: number[] = [];
  for (let row = 0; row < rows.length; row++) {
    if (match(row)) round++;
    else unmatched.push(row);
  }
  // No path can be found now, so this marks the rows that alternating paths reach.
  round++;
  unmatched.forEach(match);

  const columns = new Map<number, number[]>();
  rows.forEach((points, row) => {
    if (seen[row] !== round) return;
    for (const point of points) if (!columns.get(x[point])?.push(point)) columns.set(x[point], [point]);
  });
  return [...rows.filter((_, row) => seen[row] !== round), ...columns.values()];
}

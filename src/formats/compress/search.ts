import type { Lattice } from '../stream/element.ts';
import type { Emit, Points } from './points.ts';

/** What a search may use. The searches are those of Chen et al., "Compressible Area Fill Synthesis", 2005. */
export interface Scope {
  /** A repetition must have a `ratioOf` above this. */
  readonly threshold: number;
  /** Whether each row may be shifted against the one below. */
  readonly skewed: boolean;
}

/** A repetition that is worth less breaks up better ones. */
export const GOOD_RATIO = 5;
/** A step leads to one of this many next points, which keeps the work per point bounded. */
const NEIGHBOURS = 4;
/** The regularity search ranks the repetitions that start among this many points at a time. */
const BLOCK = 4096;

/** Flat size over repeated size, counted in integers, of which a rectangle has 7. */
export function ratioOf(columns: number, rows: number, bx: number, by: number): number {
  const upward = rows === 1 ? 0 : bx === 0 || Math.abs(bx) === by ? 2 : 3;
  return (7 * columns * rows) / (7 + (columns === 1 ? 0 : 2) + upward);
}

/** ESBG: takes the best repetition that starts at each free point in turn. */
export function exhaustiveSearch(points: Points, scope: Scope, emit: Emit): void {
  for (let point = 0; point < points.count; point++) {
    const lattice = points.taken[point] ? null : bestFrom(points, point, scope, false);
    if (!lattice) continue;
    points.take(point, lattice);
    emit(point, lattice);
  }
}

/** RSBG: lists the maximal repetitions of a block, takes the best, and scores the rest again when their turn comes. */
export function regularitySearch(points: Points, scope: Scope, emit: Emit): void {
  const rankOf = ({ columns, rows, bx, by }: Lattice): number => Math.floor(4 * ratioOf(columns, rows, bx, by));
  for (let from = 0; from < points.count; from += BLOCK) {
    const waiting = new Map<number, number[]>();
    let best = 0;
    const enlist = (point: number, rank: number): void => {
      if (!waiting.get(rank)?.push(point)) waiting.set(rank, [point]);
      best = Math.max(best, rank);
    };
    for (let point = from; point < Math.min(points.count, from + BLOCK); point++) {
      const lattice = points.taken[point] ? null : bestFrom(points, point, scope, true);
      if (lattice) enlist(point, rankOf(lattice));
    }
    for (let rank = best; rank > 0; rank--) {
      for (const point of waiting.get(rank) ?? []) {
        const lattice = points.taken[point] ? null : bestFrom(points, point, scope, false);
        if (!lattice) continue;
        if (rankOf(lattice) < rank) enlist(point, rankOf(lattice));
        else {
          points.take(point, lattice);
          emit(point, lattice);
        }
      }
    }
  }
  // Taking one repetition can make the rest of another maximal.
  exhaustiveSearch(points, scope, emit);
}

/** With `maximal`, only those that cannot be continued to the left of the point or below it. */
function bestFrom(points: Points, point: number, { threshold, skewed }: Scope, maximal: boolean): Lattice | null {
  const x = points.x[point];
  const y = points.y[point];
  const uppers = upperNeighbours(points, point, skewed);
  let best: Lattice | null = null;
  let bestRatio = threshold;
  // The first turn is for a single column.
  for (let next = point; next <= point + NEIGHBOURS && next < points.count && points.y[next] === y; next++) {
    const ax = points.x[next] - x;
    if (next > point && (ax === 0 || points.taken[next] || (maximal && points.isFree(x - ax, y)))) continue;
    let width = 1;
    while (ax > 0 && points.isFree(x + width * ax, y)) width++;
    if (width > 1 && ratioOf(width, 1, 0, 0) > bestRatio) {
      bestRatio = ratioOf(width, 1, 0, 0);
      best = { columns: width, rows: 1, ax, ay: 0, bx: 0, by: 0 };
    }
    for (const upper of uppers) {
      const bx = points.x[upper] - x;
      const by = points.y[upper] - y;
      if (maximal && points.isFree(x - bx, y - by)) continue;
      for (let rows = 2, columns = width; ; rows++) {
        let run = 0;
        while (run < columns && points.isFree(x + run * ax + (rows - 1) * bx, y + (rows - 1) * by)) run++;
        if ((columns = run) < (ax > 0 ? 2 : 1)) break;
        if (ratioOf(columns, rows, bx, by) <= bestRatio) continue;
        bestRatio = ratioOf(columns, rows, bx, by);
        best = { columns, rows, ax, ay: 0, bx, by };
      }
    }
  }
  return best;
}

function upperNeighbours(points: Points, point: number, skewed: boolean): number[] {
  const { x, y, above, taken, count } = points;
  const found: number[] = [];
  for (let k = 0, next = above[point]; k < NEIGHBOURS && next >= 0; k++, next = above[next]) {
    if (!taken[next] && y[next] > y[point]) found.push(next);
  }
  if (!skewed || y[count - 1] === y[point]) return found;
  const first = points.firstFrom(-Infinity, y[point] + 1);
  const beside = points.firstFrom(x[point], y[first]);
  for (const next of [beside - 1, beside]) {
    if (next < count && y[next] === y[first] && x[next] !== x[point] && !taken[next]) found.push(next);
  }
  return found;
}

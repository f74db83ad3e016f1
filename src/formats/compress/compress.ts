import type { Rects } from '../../geometry/rects.ts';
import { MAX_COORDINATE } from '../fields.ts';
import type { Repetition, StreamFormat } from '../stream/element.ts';
import { coverLeftovers } from './leftovers.ts';
import { eachRun } from './order.ts';
import { Points, type Emit } from './points.ts';
import { exhaustiveSearch, GOOD_RATIO, regularitySearch } from './search.ts';

const SEARCHES = { exhaustive: exhaustiveSearch, regularity: regularitySearch };
export type Search = keyof typeof SEARCHES;

/** Further out, a repetition's start plus its extent could pass the limit on coordinates. */
const REACH = MAX_COORDINATE / 4;

/** Visits the rectangles of each size in turn: the first of each repetition, and that repetition, or null. */
export function compress(
  { count, x0, y0, x1, y1 }: Rects,
  format: StreamFormat,
  search: Search,
  visit: (firsts: number[], repetitions: (Repetition | null)[]) => void,
): void {
  const [widths, heights] = [new Int32Array(count), new Int32Array(count)];
  let far = 0;
  for (let i = 0; i < count; i++) {
    widths[i] = x1[i] - x0[i];
    heights[i] = y1[i] - y0[i];
    far = Math.max(far, -x0[i], -y0[i], x1[i], y1[i]);
  }
  eachRun(count, [widths, heights, y0, x0], 2, (rows) => {
    const firsts: number[] = [];
    const repetitions: (Repetition | null)[] = [];
    const emit: Emit = (point, repetition) => {
      firsts.push(rows[point]);
      repetitions.push(repetition);
    };
    if (rows.length === 1 || far > REACH) rows.forEach((_, point) => emit(point, null));
    else {
      const [x, y] = [rows.map((i) => x0[i]), rows.map((i) => y0[i])];
      repeat(new Points(x, y), format, search, emit);
    }
    visit(firsts, repetitions);
  });
}

/** Not every reader of GDSII takes a skewed array, and it has no uneven rows, but an array of two already pays. */
function repeat(points: Points, format: StreamFormat, search: Search, emit: Emit): void {
  SEARCHES[search](points, { threshold: GOOD_RATIO, skewed: format === 'oasis' }, emit);
  if (format === 'oasis') return coverLeftovers(points, emit);
  SEARCHES[search](points, { threshold: 1, skewed: false }, emit);
  for (let point = 0; point < points.count; point++) if (!points.taken[point]) emit(point, null);
}

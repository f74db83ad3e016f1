import { GOOD_RATIO, ratioOf } from '../../formats/compress/search.ts';
import { MAX_SITES, sizeOf, type SiteArray, type SiteTile, type Steps } from './site-tile.ts';

/** The searches of Chen et al., "Compressible Area Fill Synthesis", 2005. Their arrays never overlap here. */
export const SEARCHES = { 'gs-1': largestFirst, 'gs-2': sweeping, oasis: repetitions };
export type ArraySearch = keyof typeof SEARCHES;

const STEPS = [1, 2, 3, 4];
/** The smaller steps come first, and so win ties. */
const UPRIGHT: Steps[] = STEPS.flatMap((rowStep) => STEPS.map((columnStep) => ({ columnStep, rowStep, skew: 0 }))).sort(
  (a, b) => a.columnStep + a.rowStep - b.columnStep - b.rowStep,
);
const WITH_SKEW = [...UPRIGHT, ...[1, -1].flatMap((skew) => UPRIGHT.slice(0, 3).map((steps) => ({ ...steps, skew })))];

/** GS-1: of the largest arrays from all the free sites, takes the largest that the tile has room for. */
export function largestFirst(tile: SiteTile): void {
  while (tile.least > 0) {
    let best = null as SiteArray | null;
    tile.sweep((column, row) => {
      if (Math.min(tile.most, (tile.columns - column) * (tile.free.length - row)) <= sizeOf(best)) return;
      const array = tile.largest(column, row, UPRIGHT[0], MAX_SITES, tile.most);
      if (sizeOf(array) > sizeOf(best)) best = array;
    });
    if (!best) return;
    // Its corner may start a still larger array that steps over what is in the way.
    tile.take(bestFrom(tile, best.column, best.row, UPRIGHT, MAX_SITES, sizeOf));
  }
}

/** GS-2: takes the largest array of at most `side` by `side` from each free site in turn. */
export function sweeping(tile: SiteTile, side = MAX_SITES): void {
  tile.sweep((column, row) => tile.take(bestFrom(tile, column, row, UPRIGHT, side, sizeOf)));
}

/** Sweeps for the repetitions that OASIS stores well, and makes up the rest from the fullest rows, as uneven rows. */
export function repetitions(tile: SiteTile): void {
  const ratio = ({ columns, rows, skew, rowStep }: SiteArray): number => ratioOf(columns, rows, skew, rowStep);
  tile.sweep((column, row) => {
    const array = bestFrom(tile, column, row, WITH_SKEW, MAX_SITES, ratio);
    if (ratio(array) > GOOD_RATIO) tile.take(array);
  });
  const lines = Array.from(tile.free, (bits, row) => ({
    row,
    columns: Array.from({ length: tile.columns }, (_, column) => column).filter((column) => (bits >> column) & 1),
  }));
  for (const { row, columns } of lines.sort((a, b) => b.columns.length - a.columns.length)) {
    for (const column of columns) if (tile.least > 0) tile.take({ column, row, columns: 1, rows: 1, ...UPRIGHT[0] });
  }
}

/** The site must be free, and the tile have room for it. */
function bestFrom(
  tile: SiteTile,
  column: number,
  row: number,
  choices: readonly Steps[],
  side: number,
  worth: (array: SiteArray) => number,
): SiteArray {
  return choices
    .map((steps) => tile.largest(column, row, steps, side, tile.most) as SiteArray)
    .reduce((best, array) => (worth(array) > worth(best) ? array : best));
}

/** Along a side of a tile. A search bunches fill within it, and a row of sites must fit the bits of one integer. */
export const MAX_SITES = 16;

/** Sites at `column + i · columnStep + j · skew`, `row + j · rowStep`. */
export interface SiteArray {
  readonly column: number;
  readonly row: number;
  readonly columns: number;
  readonly rows: number;
  readonly columnStep: number;
  readonly rowStep: number;
  readonly skew: number;
}

export type Steps = Pick<SiteArray, 'columnStep' | 'rowStep' | 'skew'>;

/** The free sites of one tile, while arrays take them. */
export class SiteTile {
  readonly columns: number;
  /** By row, a bit for each free site. */
  readonly free: Int32Array;
  /** How many more sites the tile must get, and may get. */
  least: number;
  most: number;
  readonly arrays: SiteArray[] = [];

  constructor(columns: number, free: Int32Array, least: number, most: number) {
    this.columns = columns;
    this.free = free;
    this.least = least;
    this.most = most;
  }

  /** How many free sites follow each other from here. */
  run(column: number, row: number, step: number): number {
    if (column < 0 || column >= this.columns || row >= this.free.length) return 0;
    let bits = this.free[row] >> column;
    if (step === 1) return 31 - Math.clz32(~bits & (bits + 1));
    let count = 0;
    for (; bits & 1; bits >>= step) count++;
    return count;
  }

  /** The largest free array from a site, of at most `side` by `side` and `most` sites. Ties go to more columns. */
  largest(column: number, row: number, steps: Steps, side: number, most: number): SiteArray | null {
    let [bestColumns, bestRows] = [0, 0];
    for (let rows = 1, width = side; rows <= side; rows++) {
      const run = this.run(column + (rows - 1) * steps.skew, row + (rows - 1) * steps.rowStep, steps.columnStep);
      width = Math.min(width, run, Math.floor(most / rows));
      if (width === 0) break;
      if (width * rows > bestColumns * bestRows) [bestColumns, bestRows] = [width, rows];
    }
    if (bestRows === 0) return null;
    const { columnStep, rowStep, skew } = steps;
    return { column, row, columns: bestColumns, rows: bestRows, columnStep, rowStep, skew };
  }

  take(array: SiteArray): void {
    eachSite(array, (column, row) => (this.free[row] &= ~(1 << column)));
    this.least -= sizeOf(array);
    this.most -= sizeOf(array);
    this.arrays.push(array);
  }

  /** Upwards from the lower left corner, while the tile needs more. */
  sweep(visit: (column: number, row: number) => void): void {
    for (let row = 0; row < this.free.length; row++) {
      for (let column = 0; this.least > 0 && this.free[row] >> column > 0; column++) {
        if ((this.free[row] >> column) & 1) visit(column, row);
      }
    }
  }
}

export function sizeOf(array: SiteArray | null): number {
  return array ? array.columns * array.rows : 0;
}

export function eachSite(array: SiteArray, visit: (column: number, row: number) => void): void {
  for (let j = 0; j < array.rows; j++) {
    for (let i = 0; i < array.columns; i++) {
      visit(array.column + i * array.columnStep + j * array.skew, array.row + j * array.rowStep);
    }
  }
}

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
/** Fewer rows than this are quicker to compare than to count. */
const LEAST_COUNTED = 400;

/** The row numbers, by the first column and then by the next. Equal rows keep their order. */
export function orderBy(count: number, ...columns: Int32Array[]): Int32Array {
  let order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  if (count < LEAST_COUNTED) {
    return order.sort((i, j) => {
      for (const column of columns) if (column[i] !== column[j]) return column[i] - column[j];
      return i - j;
    });
  }
  let spare = new Int32Array(count);
  for (let k = columns.length - 1; k >= 0; k--) {
    const column = columns[k];
    let [low, high] = [column[0], column[0]];
    for (let i = 1; i < count; i++) {
      low = Math.min(low, column[i]);
      high = Math.max(high, column[i]);
    }
    for (let shift = 0; shift < 32 && (high - low) >>> shift > 0; shift += DIGIT_BITS) {
      sortByDigit(order, spare, column, low, shift);
      [order, spare] = [spare, order];
    }
  }
  return order;
}

function sortByDigit(from: Int32Array, to: Int32Array, column: Int32Array, low: number, shift: number): void {
  const starts = new Int32Array(DIGITS + 1);
  for (let i = 0; i < from.length; i++) starts[(((column[i] - low) >>> shift) & (DIGITS - 1)) + 1]++;
  for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
  for (let k = 0; k < from.length; k++) to[starts[((column[from[k]] - low) >>> shift) & (DIGITS - 1)]++] = from[k];
}

/** Visits each set of rows that agree in the first `keys` columns, in the order of all the columns. */
export function eachRun(count: number, columns: Int32Array[], keys: number, visit: (rows: Int32Array) => void): void {
  const order = orderBy(count, ...columns);
  for (let from = 0, to = 1; to <= count; to++) {
    let same = to < count;
    for (let k = 0; same && k < keys; k++) same = columns[k][order[to]] === columns[k][order[from]];
    if (same) continue;
    visit(order.subarray(from, to));
    from = to;
  }
}

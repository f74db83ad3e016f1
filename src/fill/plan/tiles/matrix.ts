/** A sparse matrix by rows: row i has the entries from `starts[i]` up to `starts[i + 1]`. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/** For each window along an axis, its tiles and their weights. */
export type AxisWeights = readonly (readonly { tile: number; weight: number }[])[];

/** The weights of every x window with every y window, both numbered row by row. */
export function productMatrix(x: AxisWeights, y: AxisWeights, tileColumns: number, tileRows: number): Matrix {
  const size = (axis: AxisWeights): number => axis.reduce((sum, entries) => sum + entries.length, 0);
  const starts = new Int32Array(x.length * y.length + 1);
  const indices = new Int32Array(size(x) * size(y));
  const values = new Float64Array(indices.length);
  let row = 0;
  let entry = 0;
  for (const down of y) {
    for (const across of x) {
      for (const high of down) {
        for (const wide of across) {
          indices[entry] = high.tile * tileColumns + wide.tile;
          values[entry++] = high.weight * wide.weight;
        }
      }
      starts[++row] = entry;
    }
  }
  return { rows: row, columns: tileColumns * tileRows, starts, indices, values };
}

export function rowTimes({ starts, indices, values }: Matrix, row: number, vector: Float64Array): number {
  let sum = 0;
  for (let k = starts[row]; k < starts[row + 1]; k++) sum += values[k] * vector[indices[k]];
  return sum;
}

export function times(matrix: Matrix, vector: Float64Array): Float64Array {
  return new Float64Array(matrix.rows).map((_, row) => rowTimes(matrix, row, vector));
}

export function transpose(matrix: Matrix): Matrix {
  const starts = new Int32Array(matrix.columns + 2);
  for (const column of matrix.indices) starts[column + 2]++;
  for (let k = 2; k < starts.length; k++) starts[k] += starts[k - 1];
  const indices = new Int32Array(matrix.indices.length);
  const values = new Float64Array(indices.length);
  for (let row = 0; row < matrix.rows; row++) {
    for (let k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
      const at = starts[matrix.indices[k] + 1]++;
      indices[at] = row;
      values[at] = matrix.values[k];
    }
  }
  return { rows: matrix.columns, columns: matrix.rows, starts, indices, values };
}

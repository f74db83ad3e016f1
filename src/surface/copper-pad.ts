import { gaussianKernel } from '../density/effective.ts';

/** The pad's Gaussian average on a die that repeats. It runs at every time step, so it allocates nothing. */
export class PadAverage {
  private readonly alongRows: Float64Array;
  private readonly alongColumns: Float64Array;
  private readonly turned: Float64Array;
  private readonly line: Float64Array;
  private readonly columns: number;
  private readonly rows: number;

  /** The standard deviations are in windows. */
  constructor(columns: number, rows: number, sigmaX: number, sigmaY: number) {
    this.columns = columns;
    this.rows = rows;
    this.alongRows = foldedTaps(sigmaX, columns);
    this.alongColumns = foldedTaps(sigmaY, rows);
    this.turned = new Float64Array(columns * rows);
    this.line = new Float64Array(2 * Math.max(columns, rows) + 2);
  }

  /** The weights are symmetric, so this is its own transpose. */
  apply(values: Float64Array, averages: Float64Array): void {
    smoothAndTurn(values, this.turned, this.columns, this.rows, this.alongRows, this.line);
    smoothAndTurn(this.turned, averages, this.rows, this.columns, this.alongColumns, this.line);
  }
}

/** Weights by distance from the centre, with those that reach round the die added to where they land. */
function foldedTaps(sigma: number, length: number): Float64Array {
  // Past a hundred dies the weights are even, and under a tenth of a window only the centre's is left.
  const { radius, taps } = gaussianKernel(Math.max(0.1, Math.min(sigma, 100 * length)));
  const folded = new Float64Array(1 + Math.min(radius, length >> 1));
  folded[0] = taps[radius];
  for (let offset = 1; offset <= radius; offset++) {
    const distance = Math.min(offset % length, length - (offset % length));
    folded[distance] += (distance === 0 ? 2 : 1) * taps[radius + offset];
  }
  return folded;
}

function smoothAndTurn(
  from: Float64Array,
  to: Float64Array,
  length: number,
  lines: number,
  taps: Float64Array,
  line: Float64Array,
): void {
  const radius = taps.length - 1;
  for (let row = 0; row < lines; row++) {
    const start = row * length;
    for (let k = 0; k < length; k++) line[radius + k] = from[start + k];
    for (let k = 0; k < radius; k++) {
      line[k] = line[length + k];
      line[radius + length + k] = line[radius + k];
    }
    for (let k = 0, at = radius; k < length; k++, at++) {
      let sum = taps[0] * line[at];
      for (let offset = 1; offset <= radius; offset++) sum += taps[offset] * (line[at - offset] + line[at + offset]);
      to[k * lines + row] = sum;
    }
  }
}

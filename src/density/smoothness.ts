/** The largest difference in density within each kind of group of windows. `r` is the steps to a window's side. */
export interface Smoothness {
  /** Two windows one step apart. */
  readonly step: number;
  /** r windows in a row or a column. */
  readonly lip1: number;
  /** The r × r windows over one tile. */
  readonly lip2: number;
  /** The windows that hold one block of r/2 × r/2 tiles, r/2 rounded up. */
  readonly lip3: number;
}

export function smoothness(densities: Float64Array, columns: number, steps: number): Smoothness {
  const widest = (across: number, up: number): number => {
    const [highs, lows] = [1, -1].map((sign) => groupMaxima(densities, sign, columns, across, up));
    let most = 0;
    for (let k = 0; k < highs.length; k++) most = Math.max(most, highs[k] + lows[k]);
    return most;
  };
  const inLine = (length: number): number => Math.max(widest(length, 1), widest(1, length));
  const half = Math.floor(steps / 2) + 1;
  return { step: inLine(2), lip1: inLine(steps), lip2: widest(steps, steps), lip3: widest(half, half) };
}

/** For each window, its largest difference from a window one step away. */
export function stepMap(densities: Float64Array, columns: number): Float64Array {
  return densities.map((density, k) => {
    const gap = (other: number): number => Math.abs((densities[other] ?? density) - density);
    const [left, right] = [k % columns > 0 ? k - 1 : k, (k + 1) % columns > 0 ? k + 1 : k];
    return Math.max(gap(left), gap(right), gap(k - columns), gap(k + columns));
  });
}

/** The largest of `sign` times the values in the group that starts at each window, cut off at the edges. */
function groupMaxima(values: Float64Array, sign: number, columns: number, across: number, up: number): Float64Array {
  const maxima = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) maxima[k] = sign * values[k];
  // Each pass joins two groups, so that the cost grows only with the logarithm of their size.
  for (let held = 1; held < across; held *= 2) {
    const shift = Math.min(held, across - held);
    for (let start = 0; start < maxima.length; start += columns) {
      for (let k = start; k + shift < start + columns; k++) maxima[k] = Math.max(maxima[k], maxima[k + shift]);
    }
  }
  for (let held = 1; held < up; held *= 2) {
    const shift = Math.min(held, up - held) * columns;
    for (let k = 0; k + shift < maxima.length; k++) maxima[k] = Math.max(maxima[k], maxima[k + shift]);
  }
  return maxima;
}

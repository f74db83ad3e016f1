/** Weights round a centre tile, the same along both axes: `taps[radius + offset]`. */
export interface Kernel {
  readonly radius: number;
  readonly taps: Float64Array;
}

/** The pad's weighting when no planarisation length is given, in tiles (Feng et al., DAC 2009). */
export const DEFAULT_SIGMA = Math.sqrt(5);

/** A Gaussian of standard deviation `sigma` tiles, cut off at `radius` and summing to 1. */
export function gaussianKernel(sigma: number, radius = Math.ceil(3 * sigma)): Kernel {
  const taps = Float64Array.from({ length: 2 * radius + 1 }, (_, k) =>
    Math.exp(-((k - radius) ** 2) / (2 * sigma ** 2)),
  );
  const sum = taps.reduce((total, tap) => total + tap);
  return { radius, taps: taps.map((tap) => tap / sum) };
}

/**
 * Effective density: the tile densities as a polishing pad averages them. With `wrap` the die repeats, as on a wafer;
 * without, the weights that fall outside it are shared among those inside.
 */
export function effectiveDensity(tiles: Float64Array, columns: number, kernel: Kernel, wrap: boolean): Float64Array {
  const rows = tiles.length / columns;
  const alongRows = smooth(tiles, columns, 1, kernel, wrap);
  return smooth(alongRows, rows, columns, kernel, wrap);
}

function smooth(
  values: Float64Array,
  length: number,
  stride: number,
  { radius, taps }: Kernel,
  wrap: boolean,
): Float64Array {
  const smoothed = new Float64Array(values.length);
  for (let tile = 0; tile < values.length; tile++) {
    const place = Math.floor(tile / stride) % length;
    let sum = 0;
    let weight = 0;
    for (let offset = -radius; offset <= radius; offset++) {
      let other = place + offset;
      if (other < 0 || other >= length) {
        if (!wrap) continue;
        other = ((other % length) + length) % length;
      }
      sum += taps[radius + offset] * values[tile + (other - place) * stride];
      weight += taps[radius + offset];
    }
    smoothed[tile] = sum / weight;
  }
  return smoothed;
}

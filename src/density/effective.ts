import type { Layout } from '../design/layout.ts';
import type { WindowRule } from '../design/technology.ts';
import { boxArea } from '../geometry/box.ts';
import type { Rects } from '../geometry/rects.ts';
import type { Task } from '../jobs/job.ts';
import { windowAreas } from './measure.ts';
import { windowBox, type Spans, type WindowGrid } from './windows.ts';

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

/** How a polishing pad averages density. */
export interface Pad {
  /** The standard deviation of its weighting, in database units. */
  readonly planarisation: number;
  readonly wrap: boolean;
}

export interface EffectiveMap {
  readonly tiles: WindowGrid;
  readonly densities: Float64Array;
}

/** In database units: the planners' default, but short enough to show where the metal of a small block is. */
export function defaultPlanarisation(
  { boundary: { x0, y0, x1, y1 } }: Pick<Layout, 'boundary'>,
  rule: WindowRule,
): number {
  return Math.min((DEFAULT_SIGMA * rule.size) / rule.steps, Math.max(x1 - x0, y1 - y0) / 4);
}

/** Tiles are a quarter of the planarisation length, within these counts a side. */
const [MIN_TILES, MAX_TILES] = [32, 512];

export const effectiveTask: Task<Pad & { layer: number; fill: Rects }, EffectiveMap> = {
  name: 'effective-density',
  run(layout, { layer, fill, planarisation, wrap }) {
    const cut = (low: number, high: number): { spans: Spans; kernel: Kernel } => {
      const length = high - low;
      const count = Math.min(length, MAX_TILES, Math.max(MIN_TILES, Math.ceil((4 * length) / planarisation)));
      const cuts = new Int32Array(count + 1).map((_, k) => low + Math.round((k * length) / count));
      // Past a hundred dies the weights are even, and under a tenth of a tile only the centre's is left.
      const sigma = count * Math.max(0.1 / count, Math.min(100, planarisation / length));
      return { spans: { from: cuts.slice(0, -1), to: cuts.slice(1) }, kernel: gaussianKernel(sigma) };
    };
    const { x0, y0, x1, y1 } = layout.boundary;
    const [x, y] = [cut(x0, x1), cut(y0, y1)];
    const [columns, rows] = [x.spans.from.length, y.spans.from.length];
    const tiles = { columns, rows, x: x.spans, y: y.spans };
    const own = windowAreas(layout, layer, fill, tiles).map((area, k) => area / boxArea(windowBox(tiles, k)));
    return { tiles, densities: smooth(smooth(own, columns, 1, x.kernel, wrap), rows, columns, y.kernel, wrap) };
  },
};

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

import { windowLimits, type WindowLimits } from '../density/limits.ts';
import { densityStats, type DensityMap, type DensityStats } from '../density/measure.ts';
import { windowBox } from '../density/windows.ts';
import type { Settings } from '../design/design.ts';
import type { Box } from '../geometry/box.ts';

const HISTOGRAM_BINS = 50;
const WORST_COUNT = 8;

export type Verdict = 'under' | 'over' | 'within';

export interface LayerDensity extends DensityStats {
  readonly windows: number;
  /** Over the whole die, where the layer has limits on that. */
  readonly die?: number;
  /** How many windows are under the minimum, and over the maximum. */
  readonly under: number;
  readonly over: number;
  /** Windows in each of equal bins from density 0 to 1. */
  readonly histogram: readonly number[];
  /** The windows farthest outside the limits, or else nearest to them. */
  readonly worst: readonly { readonly box: Box; readonly density: number; readonly verdict: Verdict }[];
}

/** A layer that gets no fill has no limits. */
export function verdictOf(densities: Float64Array, limits: WindowLimits | null, window: number): Verdict {
  if (!limits) return 'within';
  if (densities[window] < limits.min[window]) return 'under';
  return densities[window] > limits.max[window] ? 'over' : 'within';
}

/** A few figures for each layer, whatever the number of windows. */
export function reportDensity(map: DensityMap, settings: Settings): LayerDensity[] {
  return map.layers.map((densities, layer) => {
    const { min, max } = windowLimits(settings, layer, map.windows);
    const limits = settings.technology.layers[layer].fillable ? { min, max } : null;
    const margin = (k: number): number => Math.min(densities[k] - min[k], max[k] - densities[k]);
    const histogram = new Array<number>(HISTOGRAM_BINS).fill(0);
    const counts = { under: 0, over: 0, within: 0 };
    const worst: number[] = [];
    densities.forEach((density, k) => {
      histogram[Math.min(HISTOGRAM_BINS - 1, Math.floor(density * HISTOGRAM_BINS))]++;
      counts[verdictOf(densities, limits, k)]++;
      if (worst.length === WORST_COUNT && margin(k) >= margin(worst[WORST_COUNT - 1])) return;
      worst.push(k);
      worst.sort((a, b) => margin(a) - margin(b)).splice(WORST_COUNT);
    });
    return {
      ...densityStats(densities),
      windows: densities.length,
      under: counts.under,
      over: counts.over,
      histogram,
      worst: worst.map((k) => ({
        box: windowBox(map.windows, k),
        density: densities[k],
        verdict: verdictOf(densities, limits, k),
      })),
    };
  });
}

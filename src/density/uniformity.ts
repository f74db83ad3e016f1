import { densityStats } from './measure.ts';
import type { Spans, WindowGrid } from './windows.ts';

/** The density terms of the ICCAD 2014 contest, for one layer's windows that do not overlap. */
export interface Uniformity {
  readonly sigma: number;
  /** The summed distance of each window from the mean of its column. */
  readonly lineHotspots: number;
  /** The summed distance by which windows lie beyond 3σ of the mean. */
  readonly outliers: number;
}

export function uniformity(densities: Float64Array, columns: number): Uniformity {
  const { mean, sigma } = densityStats(densities);
  const columnMeans = new Float64Array(columns);
  densities.forEach((density, w) => (columnMeans[w % columns] += (density * columns) / densities.length));
  return {
    sigma,
    lineHotspots: densities.reduce((sum, density, w) => sum + Math.abs(density - columnMeans[w % columns]), 0),
    outliers: densities.reduce((sum, density) => sum + Math.max(0, Math.abs(density - mean) - 3 * sigma), 0),
  };
}

/** Of stepped windows, every `steps`-th each way counts: those tile the die from its lower left corner. */
export function uniformityOfStepped(densities: Float64Array, windows: WindowGrid, steps: number): Uniformity {
  const apart = ({ from, to }: Spans): number[] =>
    // A last window that is flush with the die's edge overlaps the one before.
    [...from.keys()].filter((k) => k % steps === 0 && (k === 0 || to[k - steps] - from[k] < steps));
  const [columns, rows] = [apart(windows.x), apart(windows.y)];
  const picked = new Float64Array(columns.length * rows.length).map(
    (_, k) => densities[rows[Math.floor(k / columns.length)] * windows.columns + columns[k % columns.length]],
  );
  return uniformity(picked, columns.length);
}

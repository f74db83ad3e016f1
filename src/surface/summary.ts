import { densityStats } from '../density/measure.ts';
import type { SurfaceMaps } from './simulate.ts';

/** In µm. */
export interface SurfaceFigures {
  /** Of height. */
  readonly range: number;
  readonly sigma: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  /** The worst of any window. */
  readonly dishing: number;
  readonly erosion: number;
}

const HOTSPOTS = 8;
/** In µm: far less than an atom, and more than rounding leaves. */
export const FLAT = 1e-9;

export function surfaceFigures({ height, dishing, erosion }: SurfaceMaps): SurfaceFigures {
  const { min, max, mean, sigma } = densityStats(height);
  const worst = (values: Float64Array): number => values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return { range: max - min, sigma, min, max, mean, dishing: worst(dishing), erosion: worst(erosion) };
}

export function fromMean(values: Float64Array): Float64Array {
  const { mean } = densityStats(values);
  return values.map((value) => value - mean);
}

/** Measured less predicted heights. A measurement has a zero of its own, so the mean is taken out. */
export function residualOf(measured: Float64Array, height: Float64Array): Float64Array {
  return fromMean(measured.map((own, k) => own - height[k]));
}

/** The windows whose values are furthest from zero, worst first. Those beside a worse one are the same spot. */
export function hotspots(values: Float64Array, columns: number): number[] {
  const sizes = values.map(Math.abs);
  const found: number[] = [];
  while (found.length < HOTSPOTS) {
    const worst = sizes.reduce((best, size, k) => (size > sizes[best] ? k : best), 0);
    if (sizes[worst] <= FLAT) break;
    found.push(worst);
    const column = worst % columns;
    for (const start of [worst - columns, worst, worst + columns].map((middle) => middle - column)) {
      if (start >= 0) sizes.fill(0, start + Math.max(0, column - 1), start + Math.min(columns, column + 2));
    }
  }
  return found;
}

/** Ends for a colour scale that holds all the values: round, and at least 0.2 nm apart. */
export function roundScale(maps: readonly Float64Array[]): { low: number; high: number } {
  const stats = maps.map(densityStats);
  const [min, max] = [Math.min(...stats.map((own) => own.min)), Math.max(...stats.map((own) => own.max))];
  const step = 2 * 10 ** Math.max(-4, Math.floor(Math.log10((max - min) / 10)));
  const low = step * Math.floor(min / step + 1e-6);
  return { low, high: Math.max(low + step, step * Math.ceil(max / step - 1e-6)) };
}

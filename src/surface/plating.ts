import type { PlatingConstants } from '../design/surface-constants.ts';

/** One window's metal. */
export interface PlatingFeatures {
  readonly density: number;
  /** Length of edge per area, in 1/µm, without the cuts at the window's border. */
  readonly edgeDensity: number;
  /** The density once every shape is shrunk by δs, and grown by δe. */
  readonly shrunk: number;
  readonly grown: number;
}

export type PlatingRegime = 'conformal' | 'super-fill' | 'over-fill';

/** In µm above the oxide. */
export interface Plated {
  readonly regime: PlatingRegime;
  /** H: the copper over the oxide. */
  readonly height: number;
  /** S: the drop from there to the copper over the trenches; negative for a bump. */
  readonly step: number;
  /** The share of the window that lies at `height - step`. */
  readonly stepShare: number;
}

/** Rounding in the areas must not decide the regime. */
const SLIVER = 1e-9;

/** Whether, at that grown density, copper from the side walls meets over all the oxide. */
export function isClosed(grown: number): boolean {
  return grown >= 1 - SLIVER;
}

/**
 * A window after electroplating, by Luo, Su, Chiang and Kawa (2005). Every regime holds the same volume of copper, which
 * grows with the side walls; they differ in where it lies.
 */
export function plate({ density, edgeDensity, shrunk, grown }: PlatingFeatures, constants: PlatingConstants): Plated {
  const { thickness, trenchDepth, sidewall } = constants;
  const shortage = trenchDepth * density - thickness * sidewall * edgeDensity;
  if (shrunk > SLIVER) {
    const height = shrunk < 1 - SLIVER ? (thickness * (1 - density)) / (1 - shrunk) : thickness;
    const step = (height - thickness + shortage) / shrunk;
    if (step > 0) return { regime: 'conformal', height, step, stepShare: shrunk };
  }
  if (!isClosed(grown))
    return { regime: 'super-fill', height: thickness, step: grown > SLIVER ? shortage / grown : 0, stepShare: grown };
  return { regime: 'over-fill', height: thickness - shortage, step: 0, stepShare: 0 };
}

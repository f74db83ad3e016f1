import type { OxideConstants } from '../design/surface-constants.ts';

/** An empty place would wear infinitely fast, which only matters before any time has passed. */
const SPARSEST = 1e-6;

/**
 * Stine's closed form (1997) at an effective density: the thickness over the wires, and the step that is left beside
 * them, both in µm. Raised oxide bears the whole load until the step is gone.
 */
export function polishOxide(density: number, constants: OxideConstants): { height: number; step: number } {
  const { thickness, stepHeight, rate, time } = constants;
  const rho = Math.max(SPARSEST, density);
  const step = Math.max(0, stepHeight - (rate * time) / rho);
  return { height: thickness - rate * time - (1 - rho) * (stepHeight - step), step };
}

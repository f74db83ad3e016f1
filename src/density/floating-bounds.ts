export interface DensityRange {
  readonly min: number;
  readonly max: number;
}

/**
 * How far a window at any position can lie outside the range of those that step by 1 / `steps` of their side (Kahng,
 * Robins, Singh and Zelikovsky, 1999). It holds between stepped windows, not in an edge strip that none covers.
 */
export function steppedMargin(steps: number): number {
  return 1 / steps - 1 / (4 * steps ** 2);
}

/** The range that a window at any position keeps to, given that of the stepped windows. */
export function floatingBounds({ min, max }: DensityRange, steps: number): DensityRange {
  return { min: Math.max(0, min - steppedMargin(steps)), max: Math.min(1, max + steppedMargin(steps)) };
}

import type { Box } from '../geometry/box.ts';

export const VIOLATION_KINDS = ['boundary', 'width', 'spacing', 'density'] as const;
export type ViolationKind = (typeof VIOLATION_KINDS)[number];

export interface Violation {
  readonly kind: ViolationKind;
  /**
   * Which rule of its kind, if not the plain one. Boundary: too near the die's `edge`, or in a `keep-out`. Width: too
   * small an `area`, or off the `grid`. Spacing: not `clear` of another layer. Density: of the whole `die`.
   * On the active layer also, width: not a `rectangle`, or too small a `hole`; spacing: a `notch`, or at a `well`'s edge.
   */
  readonly rule?: 'edge' | 'keep-out' | 'area' | 'grid' | 'clear' | 'die' | 'rectangle' | 'hole' | 'notch' | 'well';
  readonly layer: number;
  /** The fill, the box round a merged shape, or for density the window. */
  readonly box: Box;
  /** What was found and the limit that it breaks: a side or a gap in database units, or a density. */
  readonly value?: number;
  readonly limit?: number;
}

export interface CheckReport {
  /** Exact counts of offending fills, and for density of windows over all layers. */
  readonly counts: Record<ViolationKind, number>;
  /** By kind and then layer, at most `LISTED` of a kind on a layer. The worst windows come first. */
  readonly violations: Violation[];
}

export const LISTED = 500;

export function emptyReport(): CheckReport {
  return { counts: { boundary: 0, width: 0, spacing: 0, density: 0 }, violations: [] };
}

export function violationCount({ counts }: CheckReport): number {
  return counts.boundary + counts.width + counts.spacing + counts.density;
}

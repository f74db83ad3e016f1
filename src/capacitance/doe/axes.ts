import { tidy } from '../../design/tidy.ts';
import { topOf, type LayerSpec } from './layer-spec.ts';

export const METAL_PATTERNS = ['standard', 'staggered', 'two-pass'] as const;
export const PATTERNS = [...METAL_PATTERNS, 'via', 'active'] as const;
export const TREATMENTS = ['floating', 'merged', 'grounded'] as const;
/** The neighbouring layers' wires run over the middle of a row of fill, or over the space between two. */
export const SHIFTS = ['row', 'slot'] as const;
/** More columns change the coupling, but hardly the totals. */
export const COLUMNS = [1, 2, 3, 4] as const;
/** Crossing cells cost the most, and have at most this many. */
export const CROSSING_COLUMNS = 3;

export const SIZES = ['wireWidth', 'fillWidth', 'fillSpace', 'keepOff'] as const;
export type Size = (typeof SIZES)[number];
/** In µm. */
export type Sizes = Readonly<Record<Size, number>>;

/** What is not interpolated. With a shift it is a crossing cell, and without one a side cell. */
export interface Kind {
  readonly pattern: (typeof PATTERNS)[number];
  readonly treatment: (typeof TREATMENTS)[number];
  readonly columns: number;
  readonly shift?: (typeof SHIFTS)[number];
}

export type Point = Kind & Sizes;
export type Axes = Readonly<Record<Size, readonly number[]>>;

/** The most that one point of an axis is larger than the one before by. Grounded fill screens, which is far less smooth. */
const STEP = 2;
const GROUNDED_STEP = 1.7;
const MAX_STEPS = 4;

/** Geometric series over the layer's legal sizes. A technology has no least wire width, so that goes by the thickness. */
export function axesOf(spec: LayerSpec, treatment: Kind['treatment']): Axes {
  const { metals, layer, minWidth, maxWidth, fillSpace, wireSpace } = spec;
  const { bottom, thickness } = metals[layer];
  const isGrounded = treatment === 'grounded';
  const over = (first: number, last: number): number[] => {
    const steps = Math.ceil(Math.log(last / first) / Math.log(isGrounded ? GROUNDED_STEP : STEP));
    return last < 1.01 * first
      ? [first]
      : seriesOver(first, last, Math.min(MAX_STEPS, Math.max(isGrounded ? 3 : 2, steps)));
  };
  // Fill much further off than the metal after next does not matter.
  const reach = 1.5 * (bottom - (layer > 1 ? topOf(metals[layer - 2]) : 0));
  return {
    wireWidth: seriesOver(thickness / 3, 3 * thickness, isGrounded ? 2 : 1),
    fillWidth: over(minWidth, maxWidth),
    fillSpace: over(fillSpace, Math.max(2.5 * fillSpace, maxWidth / 2)),
    keepOff: over(wireSpace, Math.max(2.5 * wireSpace, reach)),
  };
}

function seriesOver(first: number, last: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, k) => tidy(first * (last / first) ** (k / steps)));
}

/** Where a size lies on its axis, as an index with a fraction. It may be beyond the ends. */
export function positionOn(axis: readonly number[], size: number): number {
  return Math.log(size / axis[0]) / Math.log(axis.length > 1 ? axis[1] / axis[0] : STEP);
}

export function sizeAt(axis: readonly number[], position: number): number {
  return axis[0] * (axis.length > 1 ? axis[1] / axis[0] : STEP) ** position;
}

export function gapOf({ columns, fillWidth, fillSpace, keepOff }: Point): number {
  return 2 * keepOff + columns * fillWidth + (columns - 1) * fillSpace;
}

/** Via fill needs a metal above and active fill the substrate below. Neither has crossing cells. */
export function kindsOf({ metals, layer }: LayerSpec): Kind[] {
  const has = { via: layer + 1 < metals.length, active: layer < 2 };
  return PATTERNS.flatMap((pattern) => {
    const isMetal = pattern !== 'via' && pattern !== 'active';
    if (!isMetal && !has[pattern]) return [];
    const shifts = isMetal && metals.length > 1 ? [undefined, ...SHIFTS] : [undefined];
    return TREATMENTS.flatMap((treatment) =>
      shifts.flatMap((shift) =>
        COLUMNS.slice(0, shift && CROSSING_COLUMNS).map((columns) => ({ pattern, treatment, columns, shift })),
      ),
    );
  });
}

/** Every combination of these sizes. */
export function gridOf(axes: Axes): Sizes[] {
  return axes.wireWidth.flatMap((wireWidth) =>
    axes.fillWidth.flatMap((fillWidth) =>
      axes.fillSpace.flatMap((fillSpace) =>
        axes.keepOff.map((keepOff) => ({ wireWidth, fillWidth, fillSpace, keepOff })),
      ),
    ),
  );
}

import type { Metal, MetalStack } from './process.ts';
import type { SurfaceConstants } from './surface-constants.ts';

/** A process: what fill must obey and what it costs. Lengths are database units. */
export interface Technology {
  readonly window: WindowRule;
  /** From the substrate up. A layer is known everywhere by its index here. */
  readonly layers: readonly LayerRules[];
  readonly capacitance: CapacitanceModel;
  /** The manufacturing grid, on which every corner of a fill lies; 1 if left out. */
  readonly grid?: number;
  /** How far fill stays inside the boundary. */
  readonly edgeSpace?: number;
  /** The layers of the layout that mark a seal ring. */
  readonly sealRing?: readonly number[];
  readonly active?: ActiveRules;
  readonly surface?: SurfaceConstants;
}

/** What the active layer has besides its `LayerRules`. Those are not `fillable`, as only the method sti fills it. */
export interface ActiveRules {
  /** It follows the metals. */
  readonly layer: number;
  readonly perforated: boolean;
  readonly minEnclosedArea: number;
  /** Layers whose edges fill stays away from, on either side. */
  readonly wells: readonly { readonly layer: number; readonly space: number; readonly inside: number }[];
  readonly oxideShrink: number;
}

/** Square windows that step by `size / steps` from the die's lower left corner. */
export interface WindowRule {
  readonly size: number;
  readonly steps: number;
  /** Adds windows against the top and right edges where the steps fall short of them. */
  readonly flush?: boolean;
}

export interface LayerRules {
  readonly name: string;
  /** False for a via layer, which gets no fill and has no density limits, and for the active layer. */
  readonly fillable: boolean;
  /** Limits on both sides of a fill. */
  readonly minWidth: number;
  readonly maxWidth: number;
  /** The least gap from a fill to another fill, and to a wire. Corners count as square. */
  readonly fillSpace: number;
  readonly wireSpace: number;
  /** Fractions of a window, both inclusive. */
  readonly minDensity: number;
  readonly maxDensity: number;
  /** Limits on the layer's density over the whole die. */
  readonly dieDensity?: { readonly min: number; readonly max: number };
  /** The least area of a fill. */
  readonly minArea?: number;
  /** Other layers of the layout, such as no-fill markers, and how far fill stays from their shapes. */
  readonly keepClear?: readonly { readonly layer: number; readonly space: number }[];
}

export type CapacitanceModel = CourseModel | TableModel | StackModel;

/** A real process's metals, by layer, in their own units. The layers after them hold no charge. */
export interface StackModel {
  readonly kind: 'stack';
  /** Micrometres per database unit. */
  readonly unit: number;
  readonly metals: readonly StackMetal[];
}

export interface StackMetal extends MetalStack {
  /** In µm. */
  readonly narrowestFill: number;
  readonly resistance?: Metal['resistance'];
}

/** Same-layer edges within `reach` cost `weight · length / distance` for each of the two that is critical. */
export interface CourseModel {
  readonly kind: 'course';
  readonly reach: number;
  readonly weights: readonly number[];
}

/**
 * The contest's tables, in farads. Both matrices are indexed by level, where 0 is the substrate and layer i is
 * i + 1: `area[lower][upper]`, and `edge[from][to]`, which is lateral on the diagonal and fringe off it.
 */
export interface TableModel {
  readonly kind: 'tables';
  readonly area: readonly (readonly (Table | null)[])[];
  readonly edge: readonly (readonly (Table | null)[])[];
}

/** Piecewise linear: `slopes[k] · x + offsets[k]` from `points[k]` up to `points[k + 1]`. */
export interface Table {
  readonly points: readonly number[];
  readonly slopes: readonly number[];
  readonly offsets: readonly number[];
}

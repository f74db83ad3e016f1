import type { SurfaceConstants } from './surface-constants.ts';

/** A GDSII or OASIS layer and datatype, written "68/20". */
export type GdsPair = string;

export function gdsPair(layer: number, datatype: number): GdsPair {
  return `${layer}/${datatype}`;
}

export function gdsNumbers(pair: GdsPair): [layer: number, datatype: number] {
  const [layer, datatype] = pair.split('/').map(Number);
  return [layer, datatype];
}

/** A manufacturing process, as a technology file states it. Lengths are µm, and densities fractions. */
export interface Process {
  readonly name: string;
  /** Every corner of a fill lies on it. */
  readonly grid: number;
  /** How far fill stays from the boundary and from a seal ring. */
  readonly edgeSpace: number;
  /** The die is the box round the first of these that has shapes, or else round the whole layout. */
  readonly boundary: readonly GdsPair[];
  readonly sealRing: readonly GdsPair[];
  /** With `flush`, windows against the top and right edges are added where the steps fall short. */
  readonly window: { readonly size: number; readonly steps: number; readonly flush: boolean };
  /** From the substrate up. */
  readonly metals: readonly Metal[];
  readonly active?: Active;
  readonly surface?: SurfaceConstants;
}

/** The layer that shallow trenches isolate. Nitride covers it while it is polished. */
export interface Active {
  readonly name: string;
  readonly gds: ActiveLayers;
  /** They hold for merged shapes. `wireSpace` is the gap to the design's own active shapes. */
  readonly rules: FillRules & {
    /** Without this every shape is one rectangle. */
    readonly perforated?: boolean;
    /** Of a hole, in µm². */
    readonly minEnclosedArea?: number;
  };
  readonly windowDensity?: DensityRange;
  readonly dieDensity?: DensityRange;
  /** With `inside`, fill may also lie within a shape, such as a well, that far from its edges. */
  readonly keepClear?: readonly { readonly gds: GdsPair; readonly space: number; readonly inside?: number }[];
  /** The raised oxide over a shape is the shape less this much on every side. */
  readonly oxideShrink?: number;
}

/** The layer is the union of all but `noFill`. */
export interface ActiveLayers extends Pick<MetalLayers, 'drawing' | 'otherFill' | 'noFill'> {
  /** Well and substrate ties, where they have a layer of their own. */
  readonly tap?: GdsPair;
  readonly fill: GdsPair;
}

export function activePairs({ gds: { drawing, tap, fill, otherFill = [] } }: Active): GdsPair[] {
  return [drawing, ...(tap ? [tap] : []), fill, ...otherFill];
}

export interface Metal {
  /** As the LEF has it. */
  readonly name: string;
  readonly gds?: MetalLayers;
  /** The cut layer that joins it to the next metal. A cut that lands on a capacitor's `plate` does not reach this one. */
  readonly via?: { readonly name: string; readonly gds?: GdsPair; readonly plate?: GdsPair };
  /** Of a wire in Ω per square, and of one cut of the via above it in Ω. */
  readonly resistance?: { readonly sheet: number; readonly via?: number };
  /** Without these the layer is only shown and measured. */
  readonly rules?: FillRules;
  readonly windowDensity?: DensityRange;
  readonly dieDensity?: DensityRange;
  /** Other layers, and how far this metal's fill stays from their shapes. */
  readonly keepClear?: readonly { readonly gds: GdsPair; readonly space: number }[];
  readonly stack?: MetalStack;
}

/** A metal is the union of `drawing`, `fill` and `otherFill`, less `slit`. */
export interface MetalLayers {
  readonly drawing: GdsPair;
  readonly pin?: GdsPair;
  readonly label?: GdsPair;
  /** Where new fill is written. */
  readonly fill?: GdsPair;
  /** Where fill from other tools may also be. */
  readonly otherFill?: readonly GdsPair[];
  /** Markers that fill may touch but not overlap. */
  readonly noFill?: readonly GdsPair[];
  readonly slit?: GdsPair;
}

export interface FillRules {
  /** Limits on both sides of a fill; equal for fill of a fixed size. */
  readonly minWidth: number;
  readonly maxWidth: number;
  readonly fillSpace: number;
  readonly wireSpace: number;
  /** In µm². */
  readonly minArea?: number;
}

export interface DensityRange {
  readonly min: number;
  readonly max: number;
}

/** Where a metal lies, and its capacitances in the form of Magic's extraction decks. */
export interface MetalStack {
  /** Above the substrate. */
  readonly bottom: number;
  readonly thickness: number;
  /** Relative, of the dielectric below it. */
  readonly permittivity: number;
  /** For a layer that is wired only inside cells. As in a SPEF its wires are left out, being part of the library. */
  readonly inCells?: boolean;
  /** To the substrate, in aF/µm² and aF/µm. Each figure that is left out is worked out from the three above. */
  readonly area?: number;
  readonly edge?: number;
  /** To the metal directly below, in aF/µm². */
  readonly plate?: number;
  /** From this metal's edge to the metal below, in aF/µm. */
  readonly fringeDown?: number;
  /** Two wires at a spacing s couple by `k / (s + d)` aF/µm. */
  readonly sidewall?: { readonly k: number; readonly d: number };
}

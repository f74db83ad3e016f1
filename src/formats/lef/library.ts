/** What LEF files define. Lengths are µm, except in the vias and rules of a DEF, which has units of its own. */
export interface Library {
  /** Database units per µm. */
  units?: number;
  grid?: number;
  /** From the substrate up. */
  readonly layers: Map<string, LefLayer>;
  readonly vias: Map<string, Figure[]>;
  readonly rules: Map<string, WireRule>;
  readonly macros: Map<string, Macro>;
}

export interface LefLayer {
  readonly name: string;
  readonly place: string;
  /** Such as ROUTING, CUT or MASTERSLICE. */
  type: string;
  width?: number;
  minWidth?: number;
  maxWidth?: number;
  extension?: number;
  /** The least gap beside metal that is at least `width` wide. */
  readonly spacings: { readonly width: number; readonly space: number }[];
  /** What the LEF asks between fill and wires. */
  fillSpacing?: number;
  minArea?: number;
  thickness?: number;
  height?: number;
  /** To the substrate, in pF/µm² and pF/µm. */
  areaCapacitance?: number;
  edgeCapacitance?: number;
  /** In Ω: per square of a routing layer, and per cut of a cut layer. */
  resistance?: number;
  /** Fractions. */
  minDensity?: number;
  maxDensity?: number;
  window?: number;
  step?: number;
}

/** A non-default rule: the wires of each layer that it names. */
export type WireRule = Map<string, { width: number; extension?: number }>;

export interface Macro {
  width: number;
  height: number;
  origin: readonly [number, number];
  readonly pins: MacroPin[];
  readonly obstructions: Figure[];
}

export type Supply = 'POWER' | 'GROUND';

export interface MacroPin {
  readonly name: string;
  supply?: Supply;
  /** Such as INPUT, OUTPUT or INOUT. */
  direction?: string;
  readonly figures: Figure[];
}

/** A shape as written. Names are looked up only when it is used, since LEF files may come in any order. */
export interface Figure {
  readonly kind: 'RECT' | 'POLYGON' | 'PATH' | 'VIA';
  /** Of the layer, or of the via. */
  readonly name: string;
  /** x, y, x, y… */
  readonly points: readonly number[];
  readonly place: string;
  /** Of a path; its layer's if left out. */
  readonly width?: number;
  readonly repeat?: Repeat;
}

export interface Repeat {
  readonly columns: number;
  readonly rows: number;
  readonly dx: number;
  readonly dy: number;
}

/** The least gap between metal of this width and other metal. */
export function spacingOf({ spacings }: LefLayer, width: number): number {
  return spacings.reduce((most, rule) => (rule.width <= width ? Math.max(most, rule.space) : most), 0);
}

// The package's whole public API. Its declarations are made from this file alone, so its types must all be here.

/** As the command line's flags of the same names. Lengths are µm. */
export interface OpenOptions {
  /** A preset's name, or the path of a technology file. */
  readonly tech?: string;
  readonly top?: string;
  readonly boundary?: readonly [x0: number, y0: number, x1: number, y1: number];
  /** Names, which may hold `*` and `?`. */
  readonly critical?: readonly string[];
  readonly ground?: readonly string[];
  readonly window?: number;
  readonly steps?: number;
  /** The path of a fill to read with the design. */
  readonly fill?: string;
  /** One a core if left out. Results do not depend on it. */
  readonly threads?: number;
}

export interface FillOptions {
  readonly method?: string;
  /** The method's own, by the keys that `methods` lists. */
  readonly options?: Readonly<Record<string, number | string | boolean>>;
  readonly effort?: 'fast' | 'normal' | 'best';
  readonly seed?: number;
  /** Fill on the other layers stays as it is. */
  readonly layers?: readonly string[];
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: { readonly stage: string; readonly fraction: number }) => void;
}

export interface Check {
  readonly legal: boolean;
  readonly fills: number;
  /** Offending fills, and for `density` windows. */
  readonly violations: Readonly<Record<'boundary' | 'width' | 'spacing' | 'density', number>>;
}

/** Over a layer's windows, as fractions. */
export interface LayerDensity {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly sigma: number;
}

/** In farads, or for a course case in its score. */
export interface Capacitance {
  readonly critical: number;
  readonly nets: Readonly<Record<string, number>>;
}

/** A design and its fill. It never changes, and holds nothing that has to be closed. */
export interface Design {
  /** What the command line would have printed to standard error on the way to it. */
  readonly warnings: readonly string[];
  /** The same design with new fill. Where the limits are out of reach it is the closest, so `check` it. */
  fill(options?: FillOptions): Promise<Design>;
  check(): Promise<Check>;
  density(): Promise<LayerDensity[]>;
  capacitance(): Promise<Capacitance>;
  /** The extension picks the format. Gives warnings about what that format has no place for. */
  write(path: string, options?: { readonly fillOnly?: boolean }): Promise<string[]>;
}

export interface Method {
  readonly name: string;
  readonly summary: string;
  /** Each option's default. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** Opens whatever makes up a design. Bad input rejects, here and in every method, with an error named `InputError`. */
export async function open(paths: string | readonly string[], options: OpenOptions = {}): Promise<Design> {
  const { openDesign } = await import('./design.ts');
  return openDesign(typeof paths === 'string' ? [paths] : paths, options);
}

export async function methods(): Promise<Method[]> {
  const { METHODS } = await import('../fill/registry.ts');
  return METHODS.map(({ name, summary, options }) => ({ name, summary, options: options.parse({}) }));
}

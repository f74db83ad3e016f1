import type { Design, Settings } from './design.ts';
import type { Layout } from './layout.ts';

export const SURFACE_MODELS = ['oxide', 'copper', 'sti', 'plating'] as const;
export type SurfaceModel = (typeof SURFACE_MODELS)[number];

// Throughout, lengths are µm, times seconds and rates µm/s.

/** Stine's closed form for polishing the dielectric over a layer. */
export interface OxideConstants {
  /** z0, over the wires before polishing. */
  readonly thickness: number;
  /** z1 */
  readonly stepHeight: number;
  /** K, on a blanket wafer. */
  readonly rate: number;
  readonly time: number;
  /** The standard deviation of the pad's weighting. */
  readonly planarisation: number;
}

/** The overpolish of a copper layer, simulated in time. */
export interface CopperConstants {
  /** Kcu and Kox, on blanket wafers. */
  readonly copperRate: number;
  readonly oxideRate: number;
  /** h0 and γ: the pad lets go of a line w µm wide that has dished by h0 · w^γ. */
  readonly criticalStep: number;
  readonly widthExponent: number;
  /** hp: standing this far above its surroundings doubles a window's pressure. */
  readonly padCompression: number;
  /** The standard deviation of the pad's weighting. */
  readonly planarisation: number;
  readonly time: number;
  readonly timeStep: number;
}

/** Tugbawa's three steps for one wire: bulk copper, which ends flat, then the overpolish, then the barrier step. */
export interface ThreeStepConstants {
  readonly overpolishTime: number;
  readonly overpolishCopperRate: number;
  readonly overpolishBarrierRate: number;
  readonly overpolishOxideRate: number;
  readonly finalTime: number;
  readonly finalCopperRate: number;
  readonly finalBarrierRate: number;
  readonly finalOxideRate: number;
  readonly barrierThickness: number;
  /** B, α and β: the pad reaches no deeper than B · w^α · s^β into a wire w µm wide at a space of s µm. */
  readonly maxDishing: number;
  readonly widthExponent: number;
  readonly spaceExponent: number;
  /** C and sC: rounded corners make a narrow space wear 1 + C · exp(−s / sC) times as fast. */
  readonly rounding: number;
  readonly roundingLength: number;
}

/** Shallow trench isolation: oxide is polished down to the nitride, and then the two together. */
export interface StiConstants {
  /** Kox and Kni, on blanket wafers. */
  readonly oxideRate: number;
  readonly nitrideRate: number;
  /** z0, over the nitride. */
  readonly thickness: number;
  /** z1 */
  readonly stepHeight: number;
  /** Hn */
  readonly nitrideThickness: number;
  /** a1, a2 and a3: at a density ρ the pad touches the low areas once the step is a1 + a2 · exp(−ρ / a3). */
  readonly contactHeight: number;
  readonly sparseContactHeight: number;
  readonly contactDecay: number;
  /** The standard deviation of the pad's weighting. */
  readonly planarisation: number;
}

/** Luo's model of electroplated copper. */
export interface PlatingConstants {
  /** H0, in the open field. */
  readonly thickness: number;
  /** T */
  readonly trenchDepth: number;
  /** Te */
  readonly sidewall: number;
  /** δs and δe, on each side of a shape. */
  readonly shrink: number;
  readonly grow: number;
}

export interface ConstantGroups {
  readonly oxide: OxideConstants;
  readonly copper: CopperConstants;
  readonly threeStep: ThreeStepConstants;
  readonly sti: StiConstants;
  readonly plating: PlatingConstants;
}

export type ConstantGroup = keyof ConstantGroups;

/** What a technology states. Whatever it leaves out has its default. */
export type SurfaceConstants = { readonly [Group in ConstantGroup]?: Partial<ConstantGroups[Group]> } & {
  /** The side of the windows that heights are given for. */
  readonly window?: number;
  /** The groups whose constants come from measurements. */
  readonly calibrated?: readonly ConstantGroup[];
};

export interface CompleteConstants extends ConstantGroups {
  readonly window: number;
  readonly calibrated: readonly ConstantGroup[];
}

/** The pad's weighting in windows, when no planarisation length is given (Feng et al., DAC 2009). */
const PAD_WINDOWS = Math.sqrt(5);

/** Illustrative, for a large die: foundries do not publish theirs. */
export const SURFACE_DEFAULTS: CompleteConstants = {
  window: 100,
  calibrated: [],
  oxide: { thickness: 2, stepHeight: 0.6, rate: 0.005, time: 120, planarisation: 220 },
  copper: {
    copperRate: 0.005,
    oxideRate: 0.0005,
    criticalStep: 0.05,
    widthExponent: 0.3,
    padCompression: 0.1,
    planarisation: 100,
    time: 60,
    timeStep: 0.25,
  },
  threeStep: {
    overpolishTime: 20,
    overpolishCopperRate: 0.01,
    overpolishBarrierRate: 0.0015,
    overpolishOxideRate: 0.0005,
    finalTime: 65,
    finalCopperRate: 0.0012,
    finalBarrierRate: 0.0015,
    finalOxideRate: 0.00133,
    barrierThickness: 0.025,
    maxDishing: 0.04,
    widthExponent: 0.15,
    spaceExponent: 0.1,
    rounding: 1,
    roundingLength: 0.5,
  },
  sti: {
    oxideRate: 0.004,
    nitrideRate: 0.001,
    thickness: 0.7,
    stepHeight: 0.5,
    nitrideThickness: 0.15,
    contactHeight: 0.04,
    sparseContactHeight: 0.1,
    contactDecay: 0.3,
    planarisation: 220,
  },
  plating: { thickness: 1, trenchDepth: 0.5, sidewall: 0.1, shrink: 0.1, grow: 0.5 },
};

export function surfaceConstants({ layout, settings }: Pick<Design, 'layout' | 'settings'>): CompleteConstants {
  const given = settings.technology.surface ?? {};
  return completeConstants({ ...given, window: given.window ?? defaultWindow(layout) });
}

export function withSurface(settings: Settings, surface: SurfaceConstants): Settings {
  return { ...settings, technology: { ...settings.technology, surface } };
}

/** A small window shortens the default pad of the oxide and STI models with it, or a block would come out flat. */
export function completeConstants(given: SurfaceConstants): CompleteConstants {
  const { window = SURFACE_DEFAULTS.window, calibrated = [] } = given;
  const planarisation = Number((PAD_WINDOWS * window).toPrecision(2));
  return {
    window,
    calibrated,
    oxide: { ...SURFACE_DEFAULTS.oxide, planarisation, ...given.oxide },
    copper: { ...SURFACE_DEFAULTS.copper, ...given.copper },
    threeStep: { ...SURFACE_DEFAULTS.threeStep, ...given.threeStep },
    sti: { ...SURFACE_DEFAULTS.sti, planarisation, ...given.sti },
    plating: { ...SURFACE_DEFAULTS.plating, ...given.plating },
  };
}

/** A round size that puts some twenty windows along a small die, but stays several fills wide where it can. */
export function defaultWindow({ boundary: { x0, y0, x1, y1 }, unit }: Pick<Layout, 'boundary' | 'unit'>): number {
  const longer = Math.max(x1 - x0, y1 - y0) * unit;
  const wanted = Math.min(SURFACE_DEFAULTS.window, Math.max(longer / 20, Math.min(10, longer / 8), unit));
  const decade = 10 ** Math.floor(Math.log10(wanted));
  return Number((decade * ([5, 2].find((digit) => digit * decade <= wanted) ?? 1)).toPrecision(1));
}

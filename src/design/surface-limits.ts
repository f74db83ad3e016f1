import { InputError } from './input-error.ts';
import {
  completeConstants,
  type CompleteConstants,
  type ConstantGroup,
  type ConstantGroups,
  type CopperConstants,
  type SurfaceConstants,
} from './surface-constants.ts';

export interface ConstantInfo {
  readonly label: string;
  readonly unit: 'µm' | 'µm/s' | 's' | '';
  /** Both inclusive. */
  readonly min: number;
  readonly max: number;
}

const film = (label: string, min = 1e-4): ConstantInfo => ({ label, unit: 'µm', min, max: 100 });
const rate = (label: string): ConstantInfo => ({ label, unit: 'µm/s', min: 1e-7, max: 1 });
const time = (label: string, min = 0): ConstantInfo => ({ label, unit: 's', min, max: 10_000 });
const ratio = (label: string, min: number, max: number): ConstantInfo => ({ label, unit: '', min, max });
const reach = (label: string): ConstantInfo => ({ label, unit: 'µm', min: 0.01, max: 100_000 });

export const WINDOW_INFO = reach('Window');

/** Each constant's name for people, and the values that are physical. */
export const CONSTANTS: { readonly [Group in ConstantGroup]: Record<keyof ConstantGroups[Group], ConstantInfo> } = {
  oxide: {
    stepHeight: film('Step height'),
    planarisation: reach('Planarisation length'),
    thickness: film('Oxide thickness'),
    rate: rate('Blanket rate'),
    time: time('Polish time'),
  },
  copper: {
    criticalStep: film('Critical step at 1 µm'),
    widthExponent: ratio('Width exponent', 0, 1),
    planarisation: reach('Planarisation length'),
    padCompression: film('Pad compression'),
    oxideRate: rate('Oxide rate'),
    copperRate: rate('Copper rate'),
    time: time('Overpolish time'),
    timeStep: time('Time step', 1e-4),
  },
  threeStep: {
    overpolishTime: time('Overpolish time'),
    overpolishCopperRate: rate('Overpolish copper rate'),
    overpolishBarrierRate: rate('Overpolish barrier rate'),
    overpolishOxideRate: rate('Overpolish oxide rate'),
    finalTime: time('Final time'),
    finalCopperRate: rate('Final copper rate'),
    finalBarrierRate: rate('Final barrier rate'),
    finalOxideRate: rate('Final oxide rate'),
    barrierThickness: film('Barrier thickness', 0),
    maxDishing: film('Deepest dishing at 1 µm'),
    widthExponent: ratio('Width exponent', 0, 1),
    spaceExponent: ratio('Space exponent', 0, 1),
    rounding: ratio('Corner rounding', 0, 100),
    roundingLength: reach('Rounding length'),
  },
  sti: {
    stepHeight: film('Step height'),
    planarisation: reach('Planarisation length'),
    nitrideRate: rate('Nitride rate'),
    nitrideThickness: film('Nitride thickness'),
    contactHeight: film('Contact height'),
    sparseContactHeight: film('Extra contact when sparse', 0),
    contactDecay: ratio('Contact decay', 0.001, 100),
    thickness: film('Oxide thickness'),
    oxideRate: rate('Oxide rate'),
  },
  plating: {
    thickness: film('Field thickness'),
    trenchDepth: film('Trench depth'),
    sidewall: film('Sidewall height', 0),
    shrink: { ...film('Shrink', 0), max: 10 },
    grow: { ...film('Grow', 0), max: 10 },
  },
};

export const GROUPS = Object.keys(CONSTANTS) as ConstantGroup[];

/** A group's constants or their descriptions by name, for code that treats all groups alike. */
export function byName<Value>(group: { readonly [key: string]: Value } | object): Readonly<Record<string, Value>> {
  return group as Record<string, Value>;
}

export interface ConstantFault {
  /** The keys below `surface`. */
  readonly path: string[];
  readonly cause: string;
}

/** The copper model holds within these; a window beyond them polishes as one at the limit does. */
export const COPPER_DENSITIES = [0.01, 0.95] as const;
export const COPPER_WIDTHS = [0.05, 100] as const;
/** In one simulation of copper. */
const MAX_STEPS = 20_000;

/** The first constant that is unphysical, alone or beside the others. */
export function constantFault(constants: CompleteConstants): ConstantFault | null {
  const outside = (path: string[], value: number, { min, max, unit }: ConstantInfo): ConstantFault | null =>
    value >= min && value <= max
      ? null
      : { path, cause: `${value} is not physical. Give ${min} to ${max}${unit && ` ${unit}`}` };
  let fault = outside(['window'], constants.window, WINDOW_INFO);
  for (const group of GROUPS) {
    for (const [key, info] of Object.entries(CONSTANTS[group])) {
      fault ??= outside([group, key], byName<number>(constants[group])[key], info);
    }
  }
  return fault ?? jointFault(constants);
}

/** With one constant changed, which is then no longer what was measured. `name` is `window`, or like `oxide.rate`. */
export function withConstant(given: SurfaceConstants, name: string, value: number): SurfaceConstants {
  if (name === 'window') return { ...given, window: value };
  const group = GROUPS.find((candidate) => name.startsWith(`${candidate}.`));
  const key = name.slice(name.indexOf('.') + 1);
  if (!group || !Object.hasOwn(CONSTANTS[group], key)) {
    const choices = group
      ? Object.keys(CONSTANTS[group]).map((other) => `${group}.${other}`)
      : ['window', ...GROUPS.map((other) => `${other}.…`)];
    throw new InputError(`There is no constant ${JSON.stringify(name)}. Choose from ${choices.join(', ')}.`);
  }
  return laidOver(given, { [group]: { [key]: value } });
}

/** `top` over `base`, constant by constant. A group that `top` changes is calibrated only if `top` says so. */
export function laidOver(base: SurfaceConstants = {}, top: SurfaceConstants): SurfaceConstants {
  const groups = GROUPS.filter((group) => top[group]).map((group) => [group, { ...base[group], ...top[group] }]);
  const calibrated = GROUPS.filter(
    (group) => top.calibrated?.includes(group) || (!top[group] && base.calibrated?.includes(group)),
  );
  return { ...base, ...top, ...Object.fromEntries(groups), calibrated };
}

/** Throws an error that names the constant at fault. */
export function checkConstants(given: SurfaceConstants): void {
  const fault = constantFault(completeConstants(given));
  if (fault) throw new InputError(`surface.${fault.path.join('.')}: ${fault.cause}.`);
}

function jointFault({ oxide, copper, sti }: CompleteConstants): ConstantFault | null {
  const fault = (path: string, cause: string): ConstantFault => ({ path: path.split('.'), cause });
  const short = (value: number): number => Number(value.toPrecision(3));
  const removed = oxide.stepHeight + oxide.rate * oxide.time;
  if (oxide.thickness < removed) {
    const sum = `stepHeight + rate × time, ${short(removed)} µm`;
    return fault('oxide.thickness', `${oxide.thickness} µm would be polished through. It must be at least ${sum}`);
  }
  if (sti.thickness < sti.stepHeight) {
    return fault(
      'sti.thickness',
      `${sti.thickness} µm does not fill a trench whose stepHeight is ${sti.stepHeight} µm`,
    );
  }
  if (sti.nitrideRate > sti.oxideRate) {
    return fault('sti.nitrideRate', `it is above oxideRate, ${sti.oxideRate} µm/s, so the nitride would stop nothing`);
  }
  if (copper.oxideRate > copper.copperRate) {
    return fault('copper.oxideRate', `it is above copperRate, ${copper.copperRate} µm/s. Copper must wear faster`);
  }
  const longest = longestTimeStep(copper);
  if (copper.timeStep > longest) {
    const most = `at most ${short(0.995 * longest)} s`;
    return fault(
      'copper.timeStep',
      `${copper.timeStep} s is unstable with these rates and heights, which need ${most}`,
    );
  }
  if (copper.time > MAX_STEPS * copper.timeStep) {
    return fault('copper.timeStep', `it cuts the time into more than ${MAX_STEPS.toLocaleString('en')} steps`);
  }
  return null;
}

/** The quickest that dishing or pressure settles, which is for the narrowest and densest lines that are simulated. */
export function longestTimeStep(copper: CopperConstants): number {
  const [narrowest, densest] = [COPPER_WIDTHS[0], COPPER_DENSITIES[1]];
  const criticalStep = copper.criticalStep * narrowest ** copper.widthExponent;
  const oxideWear = copper.oxideRate / (1 - densest);
  return Math.min(criticalStep / (copper.copperRate + densest * oxideWear), copper.padCompression / oxideWear);
}

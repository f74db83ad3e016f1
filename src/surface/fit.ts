import { InputError } from '../design/input-error.ts';
import type { CompleteConstants, SurfaceConstants, SurfaceModel } from '../design/surface-constants.ts';
import { byName, constantFault, CONSTANTS, longestTimeStep } from '../design/surface-limits.ts';
import { densityStats } from '../density/measure.ts';
import type { Task } from '../jobs/job.ts';
import { dot, evolve, inverse, leastSquares, profiledError, slopes, type Misfit } from './least-squares.ts';
import { simulate, type Simulation } from './simulate.ts';
import { FLAT, fromMean, residualOf } from './summary.ts';

export interface FitInput extends Simulation {
  /** By window, in µm from any level. */
  readonly measured: Float64Array;
}

/**
 * `determined`: to within 5%. `rough`: less well.
 * `inseparable`: other constants, or the level that the heights were measured from, could make up for a change in it.
 * `insensitive`: the heights hardly depend on it. `held`: it is not fitted.
 */
export type Finding = 'determined' | 'rough' | 'inseparable' | 'insensitive' | 'held';

export interface FittedConstant {
  readonly name: string;
  readonly value: number;
  readonly finding: Finding;
  /** The standard error over the value, for one that is determined or rough. */
  readonly uncertainty?: number;
}

export interface Fit {
  readonly model: SurfaceModel;
  readonly constants: readonly FittedConstant[];
  /** The root mean square of the residual with the constants as they were and as they are, in µm. */
  readonly before: number;
  readonly after: number;
}

/** The time step is no part of the process, and sizing would have to measure the layout again for each trial. */
const HELD = ['timeStep', 'shrink', 'grow'];
/** Heights show only a rate times a time, or the ratio of two rates, so these stay as the user has them. */
const ANCHORS: Record<SurfaceModel, string[]> = {
  oxide: ['time', 'thickness'],
  copper: ['time'],
  sti: ['oxideRate'],
  plating: [],
};
/** As logarithms: how far a constant is thought to be from where it starts, and how far it could be at all. */
const [LIKELY, POSSIBLE] = [2, 10];
/** A standard error up to the second keeps a constant within the first almost surely. */
const [TOLERANCE, DETERMINED] = [0.05, 0.015];
const ROUGH = 0.2;
/** Even exact heights are taken to have this share of their spread as noise, since the slopes are approximate. */
const LEAST_NOISE = 1e-3;
/** A fit that leaves more of the heights' spread than this has found no model of them. */
const WORST_FIT = 0.75;
const MIN_WINDOWS = 12;

/** The model's constants that best explain the measured heights, and how far the heights determine each. */
export function fitConstants(input: FitInput): Fit {
  const { model, measured, constants: given } = input;
  const spread = densityStats(measured).sigma;
  if (measured.length < MIN_WINDOWS) {
    throw new InputError(`A fit needs at least ${MIN_WINDOWS} windows, and there are ${measured.length}.`);
  }
  if (spread <= FLAT) throw new InputError('The measured heights are all the same, so they determine no constant.');

  const start = byName<number>(given[model]);
  const varied = Object.keys(CONSTANTS[model]).filter((name) => !HELD.includes(name));
  const free = varied.filter((name) => !ANCHORS[model].includes(name));
  const heightsOf = (constants: CompleteConstants): Float64Array => simulate({ ...input, constants }).height;
  const scaled = (base: CompleteConstants, names: string[], logs: readonly number[]): CompleteConstants => {
    const group = byName<number>(base[model]);
    const changed = names.map((name, k) => [name, group[name] * Math.exp(logs[k])]);
    const trial = { ...base, [model]: { ...group, ...Object.fromEntries(changed) } };
    // The same count of steps, or their error would seem to tell the time from the rates.
    const timeStep = base.copper.timeStep * (trial.copper.time / base.copper.time || 1);
    return { ...trial, copper: { ...trial.copper, timeStep } };
  };
  // A constant that starts at zero has no logarithm to move.
  const nonZero = Object.fromEntries(free.map((name) => [name, start[name] || 0.01]));
  const origin = { ...given, [model]: { ...start, ...nonZero } };
  const misfit: Misfit = (logs) => {
    const trial = mended(scaled(origin, free, logs));
    return constantFault(trial) ? null : residualOf(measured, heightsOf(trial));
  };

  const first = free.map((name) => (name === 'planarisation' ? likeliestReach(input) : 0));
  // A window's height jumps where it changes its way of plating, which leaves many false minima.
  const near = model === 'plating' ? evolve(misfit, first, LIKELY) : first;
  const solution = leastSquares(misfit, near, LIKELY);
  const best = mended(scaled(origin, free, solution));
  const heights = heightsOf(best);
  const rms = (height: Float64Array): number => densityStats(residualOf(measured, height)).sigma;
  const after = rms(heights);
  if (after > WORST_FIT * spread) {
    const [left, whole] = [after, spread].map((length) => Number((1000 * length).toPrecision(3)));
    throw new InputError(
      `The ${model} model does not explain these heights: its best fit leaves ${left} nm of their spread of ` +
        `${whole} nm. Check the layer and the fill, that the first row is the top of the die, and that the heights ` +
        'are µm unless the title says nm or Å.',
    );
  }

  const noise = Math.max(
    LEAST_NOISE * spread,
    after * Math.sqrt(measured.length / (measured.length - free.length - 1)),
  );
  const nearby = (logs: readonly number[]): Float64Array => heightsOf(scaled(mended(best, 0.99), varied, logs));
  const zeros = varied.map(() => 0);
  const columns = slopes(nearby, zeros, nearby(zeros)).map((column) => column.map((slope) => slope / noise));
  const centred = columns.map(fromMean);
  const information = centred.map((a) => centred.map((b) => dot(a, b)));
  const covariance = inverse(information, 1 / POSSIBLE ** 2);
  const level = densityStats(measured).mean - densityStats(heights).mean;
  const values = byName<number>(atLevel(best, model, level)[model]);
  const constants = Object.keys(CONSTANTS[model]).map((name): FittedConstant => {
    const [k, value] = [varied.indexOf(name), values[name]];
    if (k < 0) return { name, value, finding: 'held' };
    let uncertainty = Math.sqrt(covariance[k][k]);
    if (uncertainty <= DETERMINED && free.includes(name)) {
      const trial = { shift: TOLERANCE, noise, spread: LIKELY };
      uncertainty = Math.max(uncertainty, profiledError(misfit, solution, free.indexOf(name), trial));
    }
    if (uncertainty <= DETERMINED) return { name, value, finding: 'determined', uncertainty };
    if (uncertainty <= ROUGH) return { name, value, finding: 'rough', uncertainty };
    return { name, value, finding: dot(columns[k], columns[k]) * ROUGH ** 2 >= 1 ? 'inseparable' : 'insensitive' };
  });
  return { model, constants, before: rms(heightsOf(given)), after };
}

export const fitTask: Task<FitInput, Fit> = { name: 'surface-fit', run: (_, input) => fitConstants(input) };

/** The technology's constants with the fitted ones in place. `window` is the one that the heights were given for. */
export function withFit(given: SurfaceConstants, window: number, { model, constants }: Fit): SurfaceConstants {
  const group = Object.fromEntries(constants.map(({ name, value }) => [name, value]));
  return { ...given, window, [model]: group, calibrated: [...new Set([...(given.calibrated ?? []), model])] };
}

/** A pad that is far too long or short gives no slope to follow, so the start is the length that gives the right shape. */
function likeliestReach(input: FitInput): number {
  const { model, constants, grid } = input;
  const group = byName<number>(constants[model]);
  const measured = fromMean(input.measured);
  const lengths = [group.planarisation];
  const longest = Math.min(CONSTANTS.oxide.planarisation.max, grid.columns * grid.pitchX + grid.rows * grid.pitchY);
  for (let length = Math.max(0.1, grid.pitchX / 2); length < longest / 4; length *= 2) lengths.push(length);
  const likeness = lengths.map((planarisation) => {
    const trial = { ...constants, [model]: { ...group, planarisation } };
    const shape = fromMean(simulate({ ...input, constants: trial }).height);
    return dot(shape, measured) / (Math.sqrt(dot(shape, shape)) + FLAT);
  });
  return Math.log(lengths[likeness.indexOf(Math.max(...likeness))] / group.planarisation);
}

/** Moves what must keep up with a trial's constants. The time step stays within `margin` of its limit. */
function mended(constants: CompleteConstants, margin = 1): CompleteConstants {
  const { oxide, copper, sti } = constants;
  let { timeStep } = copper;
  while (timeStep > margin * longestTimeStep(copper)) timeStep /= 2;
  return {
    ...constants,
    oxide: { ...oxide, thickness: Math.max(oxide.thickness, oxide.stepHeight + oxide.rate * oxide.time) },
    copper: { ...copper, timeStep },
    sti: { ...sti, thickness: Math.max(sti.thickness, sti.stepHeight) },
  };
}

/** Rounded to read well. Oxide heights that can be thicknesses are taken as that, so that the model gives them back. */
function atLevel(constants: CompleteConstants, model: SurfaceModel, level: number): CompleteConstants {
  const thickness = constants.oxide.thickness + (model === 'oxide' ? level : 0);
  const raised = { ...constants, oxide: { ...constants.oxide, thickness } };
  const exact = constantFault(raised) ? constants : raised;
  const short = Object.entries(byName<number>(exact[model])).map(([name, value]) => [name, +value.toPrecision(5)]);
  const rounded = { ...exact, [model]: Object.fromEntries(short) };
  return constantFault(rounded) ? exact : rounded;
}

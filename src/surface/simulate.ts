import type { CompleteConstants, CopperConstants, SurfaceModel } from '../design/surface-constants.ts';
import { COPPER_DENSITIES } from '../design/surface-limits.ts';
import type { Task } from '../jobs/job.ts';
import { PadAverage } from './copper-pad.ts';
import { polishCopper, type Topography } from './copper.ts';
import type { Features, Sizing, SurfaceGrid } from './features.ts';
import { polishOxide } from './oxide.ts';
import { plate, type Plated } from './plating.ts';
import { stiEndTime, stiSurface } from './sti.ts';
import { settle } from './three-step.ts';

export interface ModelChoice {
  readonly model: SurfaceModel;
  /** Copper is polished from the plated surface, and not from a flat one. */
  readonly plated?: boolean;
}

export interface Simulation extends ModelChoice {
  readonly features: Features;
  readonly grid: SurfaceGrid;
  readonly constants: CompleteConstants;
}

/** By window, in µm. */
export interface SurfaceMaps {
  readonly height: Float64Array;
  /** From the raised material down to the recessed one. */
  readonly dishing: Float64Array;
  /** What the oxide has lost, or for STI the nitride. Plating takes nothing away. */
  readonly erosion: Float64Array;
}

/** The line widths that the copper model holds for, in µm. */
const [NARROWEST, WIDEST] = [0.05, 100];

/** What `Features` must be measured with. */
export function sizingFor({ model, plated }: ModelChoice, { plating }: CompleteConstants): Sizing | undefined {
  const isPlated = model === 'plating' || (model === 'copper' && plated);
  return isPlated ? { shrink: plating.shrink, grow: plating.grow } : undefined;
}

export function isCalibrated(choice: ModelChoice, constants: CompleteConstants): boolean {
  const { calibrated } = constants;
  return calibrated.includes(choice.model) && (!sizingFor(choice, constants) || calibrated.includes('plating'));
}

export function simulate(simulation: Simulation): SurfaceMaps {
  const { model, features, grid, constants } = simulation;
  if (model === 'copper') return copperMaps(simulation);
  if (model === 'plating') return mapsOf(platedWindows(simulation), () => 0);
  const densities = underPad(features.density, grid, constants[model].planarisation);
  if (model === 'oxide') {
    const windows = Array.from(densities, (density) => polishOxide(density, constants.oxide));
    return mapsOf(windows, (height) => constants.oxide.thickness - height);
  }
  const { sti } = constants;
  const end = stiEndTime(
    densities.reduce((least, density) => Math.min(least, density)),
    sti,
  );
  const windows = Array.from(densities, (density) => stiSurface(density, end, sti));
  return mapsOf(windows, (height) => Math.max(0, sti.nitrideThickness - height));
}

export const simulateTask: Task<Simulation, SurfaceMaps> = {
  name: 'surface-simulate',
  run: (_, simulation) => simulate(simulation),
};

/** Effective density on a die that repeats, for a pad that averages over `planarisation` µm. */
export function underPad(density: Float64Array, grid: SurfaceGrid, planarisation: number): Float64Array {
  const averages = new Float64Array(density.length);
  const { columns, rows, pitchX, pitchY } = grid;
  new PadAverage(columns, rows, planarisation / pitchX, planarisation / pitchY).apply(density, averages);
  return averages;
}

function mapsOf(windows: readonly { height: number; step: number }[], lost: (height: number) => number): SurfaceMaps {
  const height = Float64Array.from(windows, (own) => own.height);
  return { height, dishing: Float64Array.from(windows, (own) => own.step), erosion: height.map(lost) };
}

function platedWindows({ features, grid, constants }: Simulation): Plated[] {
  const { perimeter, shrunk, grown } = features;
  return Array.from(features.density, (density, k) => {
    const edgeDensity = perimeter[k] / (grid.pitchX * grid.pitchY);
    return plate({ density, edgeDensity, shrunk: shrunk[k], grown: grown[k] }, constants.plating);
  });
}

function copperMaps(simulation: Simulation): SurfaceMaps {
  const { features, grid, constants, plated } = simulation;
  const { columns, rows, pitchX, pitchY } = grid;
  const { density } = features;
  const perimeter = features.perimeter.map((length) => length / (pitchX * pitchY));
  const start = plated ? afterBulk(platedWindows(simulation), density, perimeter, constants.copper) : undefined;
  const maps = polishCopper({ columns, rows, density, perimeter }, { x: pitchX, y: pitchY }, constants.copper, start);
  return {
    height: maps.height,
    // The simulator gives an empty window a trace of wide copper, whose dishing would be the worst of the die.
    dishing: maps.dishing.map((depth, k) => (density[k] > 0 ? depth : 0)),
    erosion: maps.erosion.map((lost, k) => lost - (start?.level[k] ?? 0)),
  };
}

/**
 * Bulk copper goes at the blanket rate, which flattens each window, and the overpolish is timed from when the thickest
 * clears. The others have been dishing and eroding since they did.
 */
function afterBulk(
  windows: readonly Plated[],
  density: Float64Array,
  edgeDensity: Float64Array,
  { copperRate, oxideRate, criticalStep, widthExponent }: CopperConstants,
): Topography {
  const copper = Float64Array.from(windows, ({ height, step, stepShare }) => height - step * stepShare);
  const thickest = copper.reduce((most, own) => Math.max(most, own));
  const [level, dishing] = [0, 1].map(() => new Float64Array(copper.length));
  copper.forEach((own, k) => {
    const share = Math.max(COPPER_DENSITIES[0], Math.min(COPPER_DENSITIES[1], density[k]));
    const width = Math.max(NARROWEST, Math.min(WIDEST, (2 * share) / edgeDensity[k]));
    const phase = { copperRate, upRate: oxideRate, depth: criticalStep * width ** widthExponent };
    const wear = settle(phase, share, 0, (thickest - own) / copperRate);
    [level[k], dishing[k]] = [-wear.erosion, wear.dishing];
  });
  return { level, dishing };
}

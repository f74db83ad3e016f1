import { gaussianKernel } from '../../density/effective.ts';
import { windowAreas } from '../../density/measure.ts';
import type { Layout } from '../../design/layout.ts';
import type { CompleteConstants } from '../../design/surface-constants.ts';
import { seededRandom, type Random } from '../../geometry/random.ts';
import type { Rects } from '../../geometry/rects.ts';
import { gridOver, type SurfaceGrid } from '../../surface/features.ts';
import { stiRange } from '../../surface/sti.ts';
import { firstRoot } from '../../surface/three-step.ts';
import { minVarHeuristic, thin } from '../plan/tiles/heuristics.ts';
import { productMatrix, times, type AxisWeights } from '../plan/tiles/matrix.ts';
import { least, most, wrappedAxis, type TileProblem } from '../plan/tiles/problem.ts';
import { TilePlan } from '../plan/tiles/tile-plan.ts';
import { SOLID } from './patterns.ts';
import { plateArea, platesByTile, tileAreas, type PlateProblem } from './problem.ts';
import { settle } from './settle.ts';

// Chen, Kahng, Robins and Zelikovsky, "Monte-Carlo Methods for Chemical-Mechanical Planarization on Multiple-Layer
// and Dual-Material Models", 2002. The height range ΔH follows from the least and the greatest effective density.

export interface HeightGoal {
  readonly kind: 'min-var' | 'min-fill';
  /** For Min-Fill, the ΔH to meet in µm; 0 for the default. */
  readonly range: number;
  readonly iterated: boolean;
  readonly seed: number;
  readonly constants: CompleteConstants;
  readonly layer: number;
  readonly kept: Rects;
}

/** ΔH is not linear in density, so several caps are tried, as shares of the way from the lowest to the highest. */
const CAPS = [0, 0.25, 0.5];
/** Of what Min-Var gains, the share that Min-Fill gives up by default. */
const GIVEN_UP = 0.1;
/** Above the minimum density, which the heuristics stop just short of. */
const HEADROOM = 0.01;
/** In µm: a higher cap, and so more fill, must gain more than this. */
const WORTH = 1e-4;
/** The density that one move adds to a tile. */
const SHAPE = 0.04;

/** Which plates to draw solid. */
export function planHeights(layout: Layout, problem: PlateProblem, goal: HeightGoal): Uint8Array {
  const { window: size, sti } = goal.constants;
  const grid = gridOver(layout, Math.max(size, sti.planarisation / 3));
  const areas = tileAreas(grid);
  const groups = platesByTile({ ...problem, tiles: grid });
  const random = seededRandom(goal.seed);
  const metal = windowAreas(layout, goal.layer, goal.kept, grid).map((area, tile) => area / areas[tile]);
  const slack = areas.map((area, tile) => groups[tile].reduce((sum, i) => sum + plateArea(problem, i), 0) / area);
  const limits = [most(problem.lower), least(problem.upper)] as const;
  const fill = planTiles(tileProblem(grid, sti.planarisation, metal, slack), limits, goal, random);

  const chosen = new Uint8Array(problem.plates.count);
  let owed = 0;
  groups.forEach((plates, tile) => {
    owed += fill[tile] * areas[tile];
    const drawn = plates.map((plate) => ({ plate, lot: random() })).sort((a, b) => a.lot - b.lot);
    for (const { plate } of fill[tile] > 0 ? drawn : []) {
      if (owed < plateArea(problem, plate) / 2) continue;
      owed -= plateArea(problem, plate);
      chosen[plate] = SOLID;
    }
  });
  settle(problem, chosen);
  return chosen;
}

function planTiles(
  problem: TileProblem,
  [lower, upper]: readonly [number, number],
  { kind, range, iterated, constants: { sti } }: HeightGoal,
  random: Random,
): Float64Array {
  const rangeOf = (densities: Float64Array): number => stiRange(least(densities), most(densities), sti);
  const unfilled = times(problem.weights, problem.metal);
  const lowest = Math.min(upper, Math.max(most(unfilled), lower > 0 ? lower + 2 * HEADROOM : 0));
  const trials = CAPS.map((share) => {
    const capped = { ...problem, upper: unfilled.map(() => lowest + share * (upper - lowest)) };
    const plan = new TilePlan(capped);
    minVarHeuristic(capped, { random, iterated }).forEach((amount, tile) => plan.add(tile, amount));
    return { plan, range: rangeOf(plan.densities) };
  });
  const best = Math.min(...trials.map((trial) => trial.range));
  const usual = best + GIVEN_UP * Math.max(0, rangeOf(unfilled) - best);
  const bound = kind === 'min-var' ? best + WORTH : Math.max(best, range || usual);
  const { plan } = trials.find((trial) => trial.range <= bound) ?? trials[0];
  if (kind === 'min-fill') {
    // Deleting cannot raise the densest place, so ΔH stays in bounds while no place falls below this.
    const densest = most(plan.densities);
    const floor = firstRoot((density) => stiRange(density, densest, sti) - bound, densest);
    thin(
      plan,
      unfilled.map(() => Math.max(floor, lower > 0 ? lower + HEADROOM : 0)),
      random,
    );
  }
  return plan.fill;
}

/** The pad's weighting on a die that repeats, as the surface model has it. */
function tileProblem(grid: SurfaceGrid, planarisation: number, metal: Float64Array, slack: Float64Array): TileProblem {
  const along = (count: number, pitch: number): AxisWeights => {
    const { radius, taps } = gaussianKernel(Math.min(2 * count, planarisation / pitch));
    const folded = new Float64Array(count);
    taps.forEach((tap, k) => (folded[(((k - radius) % count) + count) % count] += tap));
    const offsets = [...folded.keys()].filter((offset) => folded[offset] > 0);
    return Array.from(folded, (_, at) => offsets.map((k) => ({ tile: (at + k) % count, weight: folded[k] })));
  };
  const { columns, rows, pitchX, pitchY } = grid;
  const [x, y] = [columns, rows].map((count) => wrappedAxis(Array<number>(count).fill(1), 1));
  return {
    layout: { x, y, sigma: planarisation / pitchX },
    weights: productMatrix(along(columns, pitchX), along(rows, pitchY), columns, rows),
    metal,
    slack,
    sizes: metal.map(() => 1),
    lower: metal.map(() => 0),
    upper: metal.map(() => 1),
    shape: SHAPE,
  };
}

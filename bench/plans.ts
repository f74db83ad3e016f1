import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { windowAreas } from '../src/density/measure.ts';
import { windowBox } from '../src/density/windows.ts';
import type { Design } from '../src/design/design.ts';
import { noFill } from '../src/design/fill.ts';
import { isInputError } from '../src/design/input-error.ts';
import { placePlans } from '../src/fill/place/quota-task.ts';
import { layoutOf, problemOf, surveyTiles, tilesOf } from '../src/fill/plan/survey.ts';
import { coveringGreedy, coveringScheme } from '../src/fill/plan/tiles/covering.ts';
import { exactPlan } from '../src/fill/plan/tiles/exact.ts';
import { times } from '../src/fill/plan/tiles/matrix.ts';
import { least, totalFill, windowWeights, wrappedAxis, type TileProblem } from '../src/fill/plan/tiles/problem.ts';
import { solvePlan } from '../src/fill/plan/tiles/solve.ts';
import { openDesign } from '../src/formats/open.ts';
import { boxArea, grow } from '../src/geometry/box.ts';
import { seededRandom } from '../src/geometry/random.ts';
import { inlineJob } from '../src/jobs/job.ts';
import { record, type Cases } from './measure.ts';

/** A block is smaller than its process's window, so it is planned on windows of 100 µm in two steps, at 25% or more. */
export function openChip(path: string): Design {
  const { design } = openDesign([{ name: path, bytes: readFileSync(path) }]);
  const { technology } = design.settings;
  const layers = technology.layers.map((rules) => ({
    ...rules,
    minDensity: 0.25,
    maxDensity: 1,
    dieDensity: undefined,
  }));
  const window = { size: Math.round(100 / design.layout.unit), steps: 2 };
  return { ...design, settings: { ...design.settings, technology: { ...technology, window, layers } } };
}

/** The planners against the exact program, and the placer against the plan. */
export async function plans({ data }: Cases): Promise<void> {
  const folder = join(data, 'iccad2018/circuit3');
  const designs = {
    circuit3: openDesign(readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) }))).design,
    'sky130-mgmt-protect': openChip(join(data, 'open-pdk/sky130-mgmt-protect/mgmt_protect.gds.gz')),
    'ihp-rotfpga2': openChip(join(data, 'open-pdk/ihp-rotfpga2/tt_um_htfab_rotfpga2.gds.gz')),
  };
  for (const [name, design] of Object.entries(designs)) await planAndPlace(name, design);
}

async function planAndPlace(name: string, design: Design): Promise<void> {
  const { layout, settings } = design;
  const { technology } = settings;
  const layers = [...technology.layers.keys()].filter((layer) => technology.layers[layer].fillable);
  const area = grow(layout.boundary, -(technology.edgeSpace ?? 0));
  const request = { design, layers, area, kept: noFill(technology), effort: 'normal' as const, seed: 1 };
  const job = inlineJob(layout);
  const surveys = await surveyTiles(request, layoutOf(design, { sigma: null, wrap: false }), job);
  const problems = surveys.map(problemOf);
  const sparsest = ({ weights, metal }: TileProblem, fill: Float64Array): number =>
    least(
      times(
        weights,
        fill.map((amount, tile) => amount + metal[tile]),
      ),
    );

  const exact = await Promise.all(
    problems.map((problem) => solvePlan(problem, { kind: 'min-var', solver: 'lp', seed: 1 })),
  );
  for (const solver of ['iterated-monte-carlo', 'iterated-greedy'] as const) {
    let worst = 0;
    for (const [k, problem] of problems.entries()) {
      const reached = sparsest(problem, await solvePlan(problem, { kind: 'min-var', solver, seed: 1 }));
      worst = Math.max(worst, 100 * (1 - reached / sparsest(problem, exact[k])));
    }
    record(`${name}: ${solver} under the LP, worst layer, %`, worst, { most: 2 });
  }

  const fill = await placePlans(request, surveys, exact, job);
  const tiles = tilesOf(design);
  const errors = layers.flatMap((layer, k) =>
    Array.from(windowAreas(layout, layer, fill[layer], tiles), (metal, tile) =>
      Math.abs(metal / boxArea(windowBox(tiles, tile)) - surveys[k].metal[tile] - exact[k][tile]),
    ),
  );
  record(
    `${name}: tiles within 0.01 of the plan, %`,
    (100 * errors.filter((error) => error <= 0.01).length) / errors.length,
    { least: 99 },
  );

  const sums = [0, 0, 0];
  for (const problem of problems) {
    const fills = [
      await exactPlan(problem, { kind: 'min-fill' }),
      coveringScheme(problem, 0.1),
      coveringGreedy(problem, 0.1, seededRandom(1)),
    ];
    fills.forEach((amounts, k) => (sums[k] += totalFill(problem, amounts as Float64Array)));
  }
  record(`${name}: covering over the LP's fill, %`, 100 * (sums[1] / sums[0] - 1), { most: 3 });
  record(`${name}: covering-greedy over the LP's fill, %`, 100 * (sums[2] / sums[0] - 1));
}

/** 400 × 400 random tiles as in the covering scheme's paper. HiGHS is given ten times what the scheme took. */
export async function largeCovering(): Promise<void> {
  const random = seededRandom(1);
  const axis = wrappedAxis(Array<number>(400).fill(1), 5);
  const layout = { x: axis, y: axis, sigma: null };
  const all = (value: number): Float64Array => new Float64Array(160_000).fill(value);
  const metal = all(0.5).map((most) => most * random());
  const slack = metal.map((density) => 0.5 * (1 - density - 0.2 * random()));
  const problem = {
    layout,
    weights: windowWeights(layout),
    metal,
    slack,
    sizes: all(1),
    lower: all(0.5),
    upper: all(0.8),
    shape: 0.01,
  };
  const start = performance.now();
  coveringScheme(problem, 0.1);
  const seconds = (performance.now() - start) / 1000;
  record('160,000 tiles: covering, s', seconds, { most: 60 });
  const outcome = await exactPlan(problem, { kind: 'min-fill' }, {}, 10 * seconds).then(
    (plan) => (plan ? 'finished' : 'was stopped'),
    (error) => (isInputError(error) ? 'gave up' : Promise.reject(error)),
  );
  const ratio = (performance.now() - start) / 1000 / seconds - 1;
  record(`160,000 tiles: HiGHS ${outcome} at this multiple of that`, ratio, outcome === 'gave up' ? {} : { least: 10 });
}

import { describe, expect, test } from 'vitest';
import { effectiveDensity, gaussianKernel } from '../../src/density/effective.ts';
import { densityStats, measureDensity } from '../../src/density/measure.ts';
import { coveringGreedy, coveringScheme } from '../../src/fill/plan/tiles/covering.ts';
import {
  cumulativeDensities,
  flattenByChance,
  flattenExactly,
  rangesOf,
} from '../../src/fill/plan/tiles/cumulative.ts';
import { exactPlan } from '../../src/fill/plan/tiles/exact.ts';
import { minFillHeuristic, minVarHeuristic } from '../../src/fill/plan/tiles/heuristics.ts';
import { times } from '../../src/fill/plan/tiles/matrix.ts';
import { Priorities } from '../../src/fill/plan/tiles/priorities.ts';
import { least, most, totalFill, windowWeights, wrappedAxis } from '../../src/fill/plan/tiles/problem.ts';
import { solvePlan } from '../../src/fill/plan/tiles/solve.ts';
import { TilePlan } from '../../src/fill/plan/tiles/tile-plan.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { summedArea } from '../../src/geometry/union.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { countsOf, fillOf, LEGAL, randomWires, scene } from './scenes.ts';

/** A square die that repeats. */
function problemOf(metal, { steps = 2, slack = 0.3, lower = 0, upper = 0.5, sigma = null } = {}) {
  const axis = wrappedAxis(Array(Math.sqrt(metal.length)).fill(1), steps);
  const layout = { x: axis, y: axis, sigma };
  const all = (value) => new Float64Array(metal.length).fill(value);
  const limits = { lower: all(lower), upper: all(upper) };
  return {
    layout,
    weights: windowWeights(layout),
    metal: Float64Array.from(metal),
    slack: all(slack),
    sizes: all(1),
    ...limits,
    shape: 0.01,
  };
}

const F = [0.6, 0.5, 0.1, 0, 0.5, 0.4, 0.2, 0.1, 0.1, 0.2, 0.3, 0.2, 0, 0.1, 0.2, 0.4];
const densities = (problem, fill) =>
  times(
    problem.weights,
    fill.map((amount, tile) => amount + problem.metal[tile]),
  );
const randomTiles = (seed, count) => Array.from({ length: count }, seededRandom(seed)).map((value) => value / 2);
const HEURISTICS = [
  ['Monte-Carlo', () => seededRandom(1)],
  ['greedy', () => null],
];

describe('the exact programs', () => {
  test('Min-Var raises the sparsest window of the fixture to 0.4', async () => {
    const problem = problemOf(F);
    const windows = densities(problem, await exactPlan(problem, { kind: 'min-var' }));
    expect(least(windows)).toBeCloseTo(0.4, 6);
    expect(most(windows)).toBeLessThan(0.5 + 1e-6);
  });

  test.each([
    [0.3, 1.7],
    [0.35, 2.3],
    [0.4, 2.9],
  ])('Min-Fill to %f needs %f', async (lower, sum) => {
    const problem = problemOf(F, { lower });
    expect(totalFill(problem, await exactPlan(problem, { kind: 'min-fill' }))).toBeCloseTo(sum, 5);
  });

  test('a minimum out of reach gives the nearest plan', async () => {
    const problem = problemOf(F, { lower: 0.45 });
    expect(least(densities(problem, await exactPlan(problem, { kind: 'min-fill' })))).toBeCloseTo(0.4, 5);
  });

  test('one window at 0.2 within 0.35 to 0.7 gets 0.15 or 0.5', async () => {
    const problem = problemOf([0.2], { steps: 1, slack: 0.8, lower: 0.35, upper: 0.7 });
    expect((await exactPlan(problem, { kind: 'min-fill' }))[0]).toBeCloseTo(0.15, 6);
    expect((await exactPlan(problem, { kind: 'min-var' }))[0]).toBeCloseTo(0.5, 6);
  });

  test('a ranged target of 0.45 keeps the fixture within 0.05 of it', async () => {
    const problem = problemOf(F, { upper: 1 });
    const windows = densities(problem, await exactPlan(problem, { kind: 'ranged', target: 0.45 }));
    expect([least(windows), most(windows)]).toEqual([expect.closeTo(0.4, 5), expect.closeTo(0.5, 5)]);
  });

  test('Min-Var then Min-Fill keeps the sparsest window with the least fill', async () => {
    const problem = problemOf(F);
    const fill = await solvePlan(problem, { kind: 'min-var', solver: 'lp', seed: 1, relax: 0.125 });
    expect(totalFill(problem, fill)).toBeCloseTo(2.3, 4);
  });

  test('smoothness bounds neighbours, and one out of reach names the nearest that is not', async () => {
    const problem = problemOf(F, { lower: 0.3 });
    const windows = densities(problem, await exactPlan(problem, { kind: 'min-fill' }, { smoothness: 0.06 }));
    for (let w = 0; w < 12; w++) expect(Math.abs(windows[w] - windows[w + 4])).toBeLessThan(0.06 + 1e-6);
    const cliff = problemOf([0.9, 0, 0, 0], { steps: 1, upper: 1 });
    await expect(exactPlan(cliff, { kind: 'min-fill' }, { smoothness: 0.1 })).rejects.toThrow(
      /column 1, row 1.* 0\.60?1?\./,
    );
  });

  test('floating limits hold a window between the steps even if each tile’s metal is in its worst place', async () => {
    const problem = problemOf(Array(64).fill(0.1), { steps: 4, slack: 0.8, lower: 0.2, upper: 0.9 });
    const fill = await exactPlan(problem, { kind: 'min-fill' }, { floating: true });
    // Any window holds 3 × 3 whole tiles, which alone must give it 0.2 of 16.
    expect(totalFill(problem, fill) / 64 + 0.1).toBeCloseTo((0.2 * 16) / 9, 5);
  });
});

describe.each(HEURISTICS)('iterated %s', (_, random) => {
  test.each([null, Math.sqrt(5)])('comes within 2% of the exact Min-Var, with a pad of %s tiles', async (sigma) => {
    const problem = problemOf(randomTiles(2, 144), { steps: 3, sigma, upper: 0.42 });
    const exact = least(densities(problem, await exactPlan(problem, { kind: 'min-var' })));
    const once = least(densities(problem, minVarHeuristic(problem, { random: random(), iterated: false })));
    const windows = densities(problem, minVarHeuristic(problem, { random: random(), iterated: true }));
    expect(least(windows)).toBeGreaterThanOrEqual(Math.max(once, 0.98 * exact));
    expect(least(windows)).toBeLessThan(exact + 1e-6);
    expect(most(windows)).toBeLessThan(0.42 + 1e-9);
  });

  test('meets the minimum of the fixture within 5% of the least fill', () => {
    const problem = problemOf(F, { lower: 0.35 });
    const fill = minFillHeuristic(problem, { random: random(), iterated: true });
    expect(least(densities(problem, fill))).toBeGreaterThan(0.35 - 1e-8);
    expect(totalFill(problem, fill)).toBeLessThan(2.3 * 1.05);
  });
});

test('items are drawn in proportion to their present priority', () => {
  const priorities = [5, 1, 0, 3];
  const items = new Priorities(4, (item) => priorities[item], seededRandom(1));
  priorities[0] = 1;
  const counts = [0, 0, 0, 0];
  for (let draw = 0; draw < 5000; draw++) counts[items.pick()]++;
  expect(counts.map((count) => Math.round(count / 500) / 10)).toEqual([0.2, 0.2, 0, 0.6]);
});

describe('the covering scheme', () => {
  test('meets the fixture within 3% of the least fill', () => {
    const problem = problemOf(F, { lower: 0.35 });
    const fill = coveringScheme(problem, 0.1);
    expect(least(densities(problem, fill))).toBeGreaterThan(0.35 - 1e-9);
    expect(totalFill(problem, fill)).toBeLessThan(2.3 * 1.03);
  });

  test('ends on a minimum out of reach, with the short windows full', () => {
    const problem = problemOf(F, { lower: 0.45 });
    expect(least(densities(problem, coveringScheme(problem, 0.1)))).toBeCloseTo(0.4, 9);
  });

  test('is within 3% of the exact program on the paper’s kind of tiles, and its greedy variant within 5% of it', async () => {
    const problem = problemOf(randomTiles(5, 400), { steps: 5, lower: 0.5, upper: 0.8 });
    const random = seededRandom(6);
    problem.slack = problem.metal.map((metal) => 0.5 * (1 - metal - 0.2 * random()));
    const exact = totalFill(problem, await exactPlan(problem, { kind: 'min-fill' }));
    const [scheme, greedy] = [coveringScheme(problem, 0.1), coveringGreedy(problem, 0.1, random)];
    for (const fill of [scheme, greedy]) expect(least(densities(problem, fill))).toBeGreaterThan(0.5 - 1e-8);
    expect(totalFill(problem, scheme)).toBeLessThan(1.03 * exact);
    expect(totalFill(problem, greedy)).toBeLessThan(1.05 * totalFill(problem, scheme));
  });
});

describe('cumulative density', () => {
  const stackOf = (...layers) => ({
    columns: Math.sqrt(layers[0].length),
    kernel: gaussianKernel(1, 1),
    plans: layers.map((metal) => new TilePlan(problemOf(metal, { slack: 0.12, upper: 1 }))),
    inherit: layers.map(() => 1),
  });
  const sum = (values) => values.reduce((a, b) => a + b);

  test('adds uniform layers up', () => {
    expect(cumulativeDensities(stackOf(Array(9).fill(0.3), Array(9).fill(0.4)))[1][4]).toBeCloseTo(0.7, 12);
  });

  test('each exact program is best at its own aim, and Monte-Carlo gains most of what they do', async () => {
    const [bySum, byWorst, byChance, unfilled] = [0, 1, 2, 3].map(() =>
      stackOf(randomTiles(1, 64), randomTiles(2, 64)),
    );
    await flattenExactly(bySum, 'sum', Infinity);
    await flattenExactly(byWorst, 'worst', Infinity);
    flattenByChance(byChance, seededRandom(1));
    expect(sum(rangesOf(bySum))).toBeLessThan(sum(rangesOf(byWorst)) + 1e-6);
    expect(Math.max(...rangesOf(byWorst))).toBeLessThan(Math.max(...rangesOf(bySum)) + 1e-6);
    const gain = (stack) => sum(rangesOf(unfilled)) - sum(rangesOf(stack));
    expect(gain(byChance)).toBeGreaterThan(0.85 * gain(bySum));
    expect(gain(byChance)).toBeLessThan(gain(bySum) + 1e-6);
  });

  test('smoothing keeps the mean and never widens the range', () => {
    const tiles = Float64Array.from(randomTiles(3, 48));
    const [before, after] = [tiles, effectiveDensity(tiles, 8, gaussianKernel(2), true)].map(densityStats);
    expect(after.mean).toBeCloseTo(before.mean, 12);
    expect(after.max - after.min).toBeLessThan(before.max - before.min);
  });
});

describe('on a layout', () => {
  const design = scene({ wires: randomWires(9, 300) });
  const sigmaOf = async (fill) =>
    densityStats((await measureDensity(design, fill, inlineJob(design.layout))).layers[0]).sigma;

  test('min-var at least halves the variation that pattern leaves', async () => {
    const [flat, plain] = await Promise.all(
      ['min-var', 'pattern'].map(async (method) => sigmaOf(await fillOf(design, { method }))),
    );
    expect(flat).toBeLessThan(plain / 2);
  });

  test('min-fill stops within a hair of a single window’s minimum', async () => {
    const [fill] = await fillOf(scene({ window: 4000 }), { method: 'min-fill' });
    expect(summedArea(fill) / 4000 ** 2).toBeGreaterThanOrEqual(0.4);
    // A side moves by whole units, so one fill's length can be left over.
    expect(summedArea(fill)).toBeLessThan(0.4 * 4000 ** 2 + 130);
  });

  test('no other method uses less metal than min-fill', async () => {
    const metal = async (method) => summedArea((await fillOf(design, { method, effort: 'fast' }))[0]);
    const lightest = await metal('min-fill');
    for (const method of ['timing', 'pattern', 'min-var', 'multi-layer'])
      expect(await metal(method)).toBeGreaterThan(lightest);
  });

  test.each([
    ['min-var', { solver: 'greedy', density: 'effective', wrap: true }],
    ['min-var', { solver: 'monte-carlo', thenMinFill: true }],
    ['min-var', { target: 0.5, smoothness: 0.05 }],
    ['min-fill', { solver: 'covering-greedy' }],
    ['min-fill', { solver: 'iterated-greedy', wrap: true }],
    ['min-fill', { floating: true }],
    ['multi-layer', { solver: 'lp-worst' }],
    ['multi-layer', { solver: 'iterated-monte-carlo' }],
  ])('%s with %o is legal', async (method, options) => {
    expect(await countsOf(design, await fillOf(design, { method, options }))).toEqual(LEGAL);
  });

  test('a problem too large for a solver is refused before it starts, naming another', async () => {
    const fine = scene({ window: 200, steps: 10 });
    await expect(fillOf(fine, { method: 'min-fill', options: { solver: 'lp' } })).rejects.toThrow(
      'Use the solver covering',
    );
  });
});

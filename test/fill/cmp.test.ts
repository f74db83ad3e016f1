import { describe, expect, test } from 'vitest';
import { noFill } from '../../src/design/fill.ts';
import { SURFACE_DEFAULTS } from '../../src/design/surface-constants.ts';
import { contrastsSketch } from '../../src/examples/contrasts.ts';
import { contestFiles } from '../../src/examples/sketch.ts';
import { cellsOf } from '../../src/fill/cmp/cells.ts';
import { findSlots } from '../../src/fill/cmp/fill.ts';
import { Limits } from '../../src/fill/cmp/limits.ts';
import { minimise } from '../../src/fill/cmp/minimise.ts';
import { Objective, overlayOf } from '../../src/fill/cmp/objective.ts';
import { fillTo, improve } from '../../src/fill/cmp/optimise.ts';
import { mixPatterns } from '../../src/fill/cmp/patterns.ts';
import { heightTerms, pricesOf, quality } from '../../src/fill/cmp/score.ts';
import { Shapes } from '../../src/fill/cmp/shapes.ts';
import { exposedOf, roomOf, UNDER_METAL } from '../../src/fill/cmp/slack.ts';
import { surveyTask } from '../../src/fill/cmp/tasks.ts';
import { ShapeRules } from '../../src/fill/place/shape-rules.ts';
import { openDesign } from '../../src/formats/open.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { NO_RECTS } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { copperModel, polishCopper } from '../../src/surface/copper.ts';
import { layerFeatures, surfaceGrid } from '../../src/surface/features.ts';
import { countsOf, fillOf, LEGAL } from './scenes.ts';

const floats = (...values) => Float64Array.from(values);
const ONES = { sigma: 1, lineDeviation: 1, outliers: 1, fill: 1, overlay: 1 };

function dieOf(size, surface) {
  const { design } = openDesign(contestFiles('die', contrastsSketch(size)));
  return { ...design, settings: { ...design.settings, technology: { ...design.settings.technology, surface } } };
}

test('the height terms have their check values, whatever is added to all heights', () => {
  for (const offset of [0, 70]) {
    const terms = heightTerms(
      floats(0, 4, 2, 6).map((height) => height + offset),
      2,
    );
    expect(terms).toEqual({ sigma: Math.sqrt(5), lineDeviation: 4, outliers: 0 });
  }
});

test('the published sub-scores give the published quality', () => {
  const terms = { fill: 0, overlay: 0, sigma: 1 - 0.595, lineDeviation: 1 - 0.75, outliers: 0 };
  expect(Math.abs(quality(terms, ONES, 1 - 0.989) - 0.835)).toBeLessThan(0.001);
});

test('overlay counts wires by slack type, and the fill above once the common room runs out', () => {
  const slack = { area: floats(100, 50, 30, 10), overlay: floats(0, 50, 30, 20) };
  const facing = [{ exposed: exposedOf(slack, UNDER_METAL), clear: floats(200 - 90) }];
  expect(overlayOf({ slack, facing: [] }, floats(190)).value[0]).toBe(100);
  expect(overlayOf({ slack, facing }, floats(190)).value[0]).toBe(120);
  expect(overlayOf({ slack, facing }, floats(100)).value[0]).toBe(0);
});

test('the scan fills each window towards the target, as far as its room goes', () => {
  const amounts = fillTo(0.5, floats(0.1, 0.4, 0.7), floats(0.2, 0.3, 0.1));
  [0.2, 0.1, 0].forEach((expected, k) => expect(amounts[k]).toBeCloseTo(expected, 12));
});

test('a mix of two patterns has the area and the perimeter asked for', () => {
  const ratios = [2.25, 2.5, 3, 4];
  const counts = mixPatterns(1000, 2750 / 1000, ratios).map((area, k) => area / [8, 4, 2, 1][k]);
  expect(counts).toEqual([0, 125, 250, 0]);
  expect(mixPatterns(0, 3.5, ratios)).toEqual([0, 0, 0, 0]);
  for (const ratio of [2.2, 4.1]) expect(() => mixPatterns(1000, ratio, ratios)).toThrow(RangeError);
});

test('the search finds a minimum on the bounds, by steps that stay inside them and never raise the cost', async () => {
  const accepted = [];
  // Rosenbrock's valley, cut off at x = 0.5, where its floor is at y = 0.25.
  const evaluate = async ([x, y]) => {
    expect(x >= 0 && x <= 0.5 && y >= 0 && y <= 2).toBe(true);
    const cost = (1 - x) ** 2 + 100 * (y - x * x) ** 2;
    const gradient = async () => {
      accepted.push(cost);
      return floats(2 * (x - 1) - 400 * x * (y - x * x), 200 * (y - x * x));
    };
    return { cost, gradient };
  };
  const [x, y] = await minimise(evaluate, floats(0, 1.5), floats(0.5, 2), 100);
  expect(x).toBe(0.5);
  expect(y).toBeCloseTo(0.25, 4);
  expect(accepted).toEqual(accepted.toSorted((a, b) => b - a));
});

describe('on the middle layer of a small die', async () => {
  const design = dieOf(120, { window: 30 });
  const { layout, settings } = design;
  const cells = cellsOf(design);
  const request = { design, kept: noFill(settings.technology), layers: [1], area: layout.boundary };
  const [, slots] = await findSlots(request, cells, inlineJob(layout));
  const constants = { ...SURFACE_DEFAULTS.copper, planarisation: 30, timeStep: 1 };
  const neighbours = { below: { layer: 0, fill: NO_RECTS }, above: { layer: 2, fill: NO_RECTS } };
  const input = { settings, layer: 1, cells, slots, neighbours, simulator: { constants } };
  const { base, slack, order, allowance } = await surveyTask.run(layout, {
    ...input,
    kept: NO_RECTS,
    slotsAbove: NO_RECTS,
  });
  const room = roomOf(slack);
  const random = seededRandom(1);
  const plan = { amounts: room.map((most) => most * random()), fineness: room.map(() => 0.3 * random()) };
  const objectiveOf = () => {
    const facing = [{ exposed: exposedOf(slack, UNDER_METAL), clear: room.map((most) => most / 4) }];
    const prices = pricesOf({ ...ONES, sigma: 0.01, lineDeviation: 0.1, outliers: 0.001 }, slots.count, 1);
    const limits = new Limits({ ...allowance, least: allowance.least.map(() => 0.2) }, cells, room);
    const problem = { cells, base, slack, facing, prices, softness: 2e-4 };
    return new Objective(problem, copperModel({ x: 30, y: 30 }, constants), limits);
  };

  test('the whole objective’s gradient agrees with central differences', async () => {
    const objective = objectiveOf();
    objective.ceiling = 0.9 * (await objective.outcomeOfPlan(plan)).sigma;
    const gradient = await (await objective.evaluate(plan)).gradient();
    for (const key of ['amounts', 'fineness']) {
      for (let cell = 0; cell < cells.count; cell += 3) {
        if (room[cell] === 0) continue;
        const at = async (change) =>
          (await objective.evaluate({ ...plan, [key]: plan[key].with(cell, plan[key][cell] + change) })).cost;
        const difference = ((await at(1e-6)) - (await at(-1e-6))) / 2e-6;
        expect(Math.abs(gradient[key][cell] - difference)).toBeLessThan(1e-4 * Math.abs(difference) + 1e-8);
      }
    }
  });

  test('fineness changes the perimeter but neither fill nor overlay, and searching it lowers the cost', async () => {
    const costOf = async (objective, given) => (await objective.evaluate(given)).cost;
    const plain = await improve(objectiveOf(), { ...plan, fineness: room.map(() => 0) }, false, 30);
    const shaped = await improve(objectiveOf(), plain, true, 30);
    expect(await costOf(objectiveOf(), shaped)).toBeLessThan(await costOf(objectiveOf(), plain));

    const metalOnly = objectiveOf();
    Object.assign(metalOnly.problem.prices, { sigma: 0, lineDeviation: 0, outliers: 0, cut: 0 });
    expect(await costOf(metalOnly, plan)).toBe(await costOf(metalOnly, { ...plan, fineness: plain.fineness }));
  });

  test.each([
    ['area, within one smallest fill', false],
    ['area and perimeter', true],
  ])('the merged shapes have the planned %s', (_, withPerimeter) => {
    const perimeter = objectiveOf().perimeterOf(plan).value;
    const targets = { density: plan.amounts, perimeter, worth: withPerimeter ? room.map(() => 0.1) : null };
    const shapes = new Shapes(slots, order, cells, new ShapeRules(settings, 1, layout.boundary));
    shapes.allocate(targets, slack);
    shapes.match(targets, 10, 30);
    const [before, after] = [NO_RECTS, shapes.finish().fills].map((fill) =>
      layerFeatures(layout, { layer: 1, fill, grid: cells }),
    );
    const area = cells.area * layout.unit ** 2;
    for (let cell = 0; cell < cells.count; cell++) {
      const miss = Math.abs(after.density[cell] - before.density[cell] - plan.amounts[cell]) * area;
      expect(miss).toBeLessThan(withPerimeter ? 2 : 0.4 ** 2);
      // Cutting one slot into squares adds up to 50 µm, so the nearest number of cuts is within half of that.
      if (withPerimeter)
        expect(Math.abs(after.perimeter[cell] - before.perimeter[cell] - perimeter[cell] * area)).toBeLessThan(25);
    }
  });
});

describe('on a die with strong contrasts', () => {
  const design = dieOf(200, { window: 20 });
  const sigmaOf = (fill) => {
    const grid = surfaceGrid(design);
    return fill.reduce((sum, rects, layer) => {
      const { density, perimeter } = layerFeatures(design.layout, { layer, fill: rects, grid });
      const pattern = { ...grid, density, perimeter: perimeter.map((length) => length / 400) };
      return (
        sum + heightTerms(polishCopper(pattern, { x: 20, y: 20 }, SURFACE_DEFAULTS.copper).height, grid.columns).sigma
      );
    }, 0);
  };

  test('the placed shapes of cmp polish flatter than those of min-var, and those of cmp-perimeter flatter again', async () => {
    const sigmas = [];
    for (const method of ['min-var', 'cmp', 'cmp-perimeter']) {
      const fill = await fillOf(design, { method });
      expect(await countsOf(design, fill)).toEqual(LEGAL);
      sigmas.push(sigmaOf(fill));
    }
    expect(sigmas[1]).toBeLessThan(0.75 * sigmas[0]);
    expect(sigmas[2]).toBeLessThan(0.95 * sigmas[1]);
  });

  test('an unstable time step is refused before any work', async () => {
    const unstable = dieOf(120, { copper: { timeStep: 5 } });
    await expect(fillOf(unstable, { method: 'cmp' })).rejects.toThrow('copper.timeStep');
  });
});

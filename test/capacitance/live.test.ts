import { expect, test } from 'vitest';
import { evaluateCapacitance } from '../../src/capacitance/evaluate.ts';
import { LiveCapacitance } from '../../src/capacitance/live.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { course, designOf, fillOf, line, matrix, randomShapes, tables } from './scenes.ts';

const open = (design, fill) => LiveCapacitance.open(design, fill, inlineJob(design.layout));
const evaluate = (design, fill) => evaluateCapacitance(design, fill, inlineJob(design.layout));

function expectAgreement(live, full) {
  expect(live.nets.map(({ net }) => net)).toEqual(full.nets.map(({ net }) => net));
  live.nets.forEach(({ value }, i) => expect(Math.abs(value / full.nets[i].value - 1)).toBeLessThan(1e-3));
  if (full.kind === 'farads') expect(live.allSignals / full.allSignals).toBeCloseTo(1, 6);
}

/** Enough wires for four regions. */
function scene(seed, model) {
  const shapes = randomShapes(seed, 300, 3);
  const critical = [1, 2, 3, 4, 5, 6, 7, 8];
  return {
    shapes,
    design: designOf({ side: 300, layerCount: 3, model, wires: shapes.wires(2600, 200, 20), critical }),
  };
}

test.each([
  ['capacitance', tables(3, 12)],
  ['course score', course(3, 12)],
])('after 200 random edits each net has the %s of a full evaluation', { timeout: 60_000 }, async (_, model) => {
  const { shapes, design } = scene(3, model);
  let fills = shapes.fills(500);
  const live = await open(design, fillOf(3, fills));
  const first = live.report();
  for (let edit = 1; edit <= 200; edit++) {
    const [x, y, size] = [shapes.below(300), shapes.below(300), shapes.below(40)];
    fills = fills.filter(({ x0, y0 }) => Math.max(Math.abs(x0 - x), Math.abs(y0 - y)) > size);
    fills.push(...shapes.fills(edit % 40 === 0 ? 2000 : shapes.below(3)));
    const report = live.update(fillOf(3, fills));
    if (edit % 50 === 0) expectAgreement(report, await evaluate(design, fillOf(3, fills)));
  }
  expect(live.report().total / first.total).toBeGreaterThan(1.01);
});

test('filling an empty design and emptying it again gives the full evaluation each time', async () => {
  const { shapes, design } = scene(4, tables(3, 12));
  const [empty, full] = [fillOf(3, []), fillOf(3, shapes.fills(9000))];
  const live = await open(design, empty);
  for (const fill of [empty, full, empty]) expectAgreement(live.update(fill), await evaluate(design, fill));
});

test('a new list of critical nets is answered from the network that is held', async () => {
  const { shapes, design } = scene(5, tables(3, 12));
  const fill = fillOf(3, shapes.fills(500));
  const live = await open(design, fill);
  live.report();
  const critical = [20, 2].map((net) => ({ net, weight: 1 }));
  const changed = { ...design, settings: { ...design.settings, critical } };
  expectAgreement(live.setCritical(critical), await evaluate(changed, fill));
});

test.each([
  ['capacitance', { kind: 'tables', area: matrix(1, () => null), edge: matrix(1, () => line(1, 0, 50)) }, 2],
  ['course score', course(1, 10), 1 / 3],
])('a fill costs the %s that lies in its couplings, whatever its place in the list', async (_, model, cost) => {
  const strip = (x0, x1, y0, net?) => ({ x0, x1, y0, y1: y0 + 1, layer: 0, net });
  const design = designOf({
    side: 99,
    layerCount: 1,
    model,
    wires: [strip(0, 5, 0, 1), strip(16, 20, 0, 0)],
    critical: [1],
  });
  const [between, far] = [strip(8, 10, 0), strip(80, 82, 90)];
  const live = await open(design, fillOf(1, [between, far]));
  expect([...live.fillCosts(1)[0]]).toEqual([expect.closeTo(cost, 3), 0]);
  live.update(fillOf(1, [far, between]));
  expect([...live.fillCosts(1)[0]]).toEqual([0, expect.closeTo(cost, 3)]);
});

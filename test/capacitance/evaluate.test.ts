import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluateCapacitance } from '../../src/capacitance/evaluate.ts';
import { regionGrid } from '../../src/capacitance/regions.ts';
import { sceneOf } from '../../src/capacitance/conductors.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { SEEDED } from '../geometry/arbitraries.ts';
import { bruteCapacitance, bruteCouplings, bruteScore, sumOf } from './brute-force.ts';
import { course, designOf, fillOf, line, matrix, randomShapes, tables } from './scenes.ts';

function evaluate(scene, fills, jobOf = inlineJob) {
  const design = designOf(scene);
  return evaluateCapacitance(design, fillOf(scene.layerCount, fills), jobOf(design.layout));
}

const box = (x0, y0, x1, y1, layer, net?) => ({ x0, y0, x1, y1, layer, net });

/** The contest statement's example, with no substrate, and the fill as a grounded wire so that each value is direct. */
function statement(wire) {
  const edge = [
    [null, null, null],
    [null, null, line(0.007, 0.012, 100)],
    [null, line(0.011, 0.01, 100), line(0.01, 0.011, 100)],
  ];
  const area = matrix(2, (a, b) => (a === 1 && b === 2 ? line(0.01, 0.017, 200) : null));
  const wires = [wire, box(30, 0, 40, 80, 1, 0)];
  return { side: 100, layerCount: 2, model: { kind: 'tables', area, edge }, wires, critical: [1] };
}

test.each([
  ['area', box(0, 40, 100, 50, 0, 1), 101.7],
  ['lateral', box(0, 40, 10, 80, 1, 1), 8.44],
  ['fringe', box(60, 0, 100, 10, 0, 1), 3.82],
])('the %s coupling of the contest statement has its stated value', async (kind, wire, value) => {
  const { nets, total } = await evaluate(statement(wire), []);
  expect(total).toBeCloseTo(value, 4);
  expect(nets[0][kind]).toBeCloseTo(value, 4);
});

test('a floating fill between a net and ground is two capacitors in series', async () => {
  const model = { kind: 'tables', area: matrix(1, () => null), edge: matrix(1, () => line(1, 0, 50)) };
  const wires = [box(0, 0, 5, 1, 0, 1), box(16, 0, 20, 1, 0, 0)];
  const { total } = await evaluate({ side: 20, layerCount: 1, model, wires, critical: [1] }, [box(8, 0, 10, 1, 0)]);
  expect(total).toBeCloseTo((3 * 6) / (3 + 6), 3);
});

test('nets with no path to ground, with no wires, or that are ground have no capacitance', async () => {
  const model = { kind: 'tables', area: matrix(1, () => null), edge: matrix(1, () => line(1, 0, 50)) };
  const wires = [box(0, 0, 5, 1, 0, 1), box(16, 0, 20, 1, 0, 3)];
  const { nets } = await evaluate({ side: 20, layerCount: 1, model, wires, critical: [1, 2, 0] }, [
    box(8, 0, 10, 1, 0),
  ]);
  expect(nets).toEqual([1, 2, 0].map((net) => ({ net, value: 0, area: 0, lateral: 0, fringe: 0 })));
});

function smallScene(seed, model) {
  const shapes = randomShapes(seed, 20, 4);
  const wires = shapes.wires(1 + shapes.below(30), 6, 14);
  return {
    scene: { side: 20, layerCount: 4, model, wires, critical: [1, 2, 3] },
    fills: shapes.fills(shapes.below(40)),
  };
}

test('each net of a random scene has the capacitance that unit cells and elimination give', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const { scene, fills } = smallScene(seed, tables(4, 9));
      const couplings = bruteCouplings(scene, fills);
      for (const { net, value, area, lateral, fringe } of (await evaluate(scene, fills)).nets) {
        const exact = bruteCapacitance(couplings, net);
        expect(Math.abs(value - exact)).toBeLessThanOrEqual(5e-4 * exact + 1e-9);
        expect(area + lateral + fringe).toBeCloseTo(value, 9);
      }
    }),
    SEEDED,
  ));

test('the course score of a random scene is what unit lines give', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const { scene, fills } = smallScene(seed, course(4, 6));
      const couplings = bruteCouplings(scene, fills);
      const { kind, nets } = await evaluate(scene, fills);
      expect(kind).toBe('score');
      for (const { net, value } of nets) expect(value).toBeCloseTo(bruteScore(couplings, net), 4);
    }),
    SEEDED,
  ));

function largeScene() {
  const shapes = randomShapes(7, 240, 3);
  const scene = {
    side: 240,
    layerCount: 3,
    model: tables(3, 9),
    wires: shapes.wires(4000, 400, 30),
    critical: [1, 2, 3],
  };
  return { scene, fills: shapes.fills(1000) };
}

test('cutting a scene into regions loses and repeats no coupling', { timeout: 60_000 }, async () => {
  const { scene, fills } = largeScene();
  const design = designOf(scene);
  expect(regionGrid(design, sceneOf(design, fillOf(3, fills))).columns).toBeGreaterThan(1);
  const couplings = bruteCouplings(scene, fills).filter(({ a, b }) => a !== b);
  const signals = ['a', 'b'].map((end) => sumOf(couplings.filter((coupling) => typeof coupling[end] === 'number')));
  expect((await evaluate(scene, fills)).allSignals / (signals[0] + signals[1])).toBeCloseTo(1, 7);
});

test('the report is the same on many threads that share no memory', async () => {
  const { scene, fills } = largeScene();
  const copy = (data) => {
    if (ArrayBuffer.isView(data)) return data.slice();
    if (Array.isArray(data)) return data.map(copy);
    if (data === null || typeof data !== 'object') return data;
    return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, copy(value)]));
  };
  const copying = (layout) => ({
    threads: 5,
    map: async (_, task, inputs) => inputs.map((input) => copy(task.run(layout, copy(input)))),
  });
  expect(await evaluate(scene, fills, copying)).toEqual(await evaluate(scene, fills));
});

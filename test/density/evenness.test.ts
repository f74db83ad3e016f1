import fc from 'fast-check';
import { expect, test } from 'vitest';
import { effectiveTask } from '../../src/density/effective.ts';
import { densityStats, measureDensity } from '../../src/density/measure.ts';
import { betaFrom, qualityScore, qualityTerms } from '../../src/density/quality.ts';
import { smoothness, stepMap } from '../../src/density/smoothness.ts';
import { uniformity, uniformityOfStepped } from '../../src/density/uniformity.ts';
import { windowGrid } from '../../src/density/windows.ts';
import { NO_RECTS, rectsOf } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { scene } from '../fill/scenes.ts';
import { boxIn, coveredCells, SEEDED } from '../geometry/arbitraries.ts';

test('a ramp of s a tile has a step of s, Lip1 and Lip2 of (r − 1)s, and Lip3 of rs/2', () => {
  const ramp = new Float64Array(144).map((_, k) => (k % 12) / 64);
  expect(smoothness(ramp, 12, 6)).toEqual({ step: 1 / 64, lip1: 5 / 64, lip2: 5 / 64, lip3: 3 / 64 });
});

test('smoothness is the largest difference between two windows that are near enough', () => {
  const maps = fc.array(fc.nat(100), { minLength: 42, maxLength: 42 });
  fc.assert(
    fc.property(maps, fc.constantFrom(1, 6, 7, 42), fc.integer({ min: 1, max: 8 }), (values, columns, r) => {
      const widest = (isNear) => {
        const apart = (a, b) => [(a % columns) - (b % columns), Math.floor(a / columns) - Math.floor(b / columns)];
        return Math.max(
          ...values.flatMap((p, a) => values.map((q, b) => (isNear(...apart(a, b).map(Math.abs)) ? p - q : 0))),
        );
      };
      const found = smoothness(Float64Array.from(values), columns, r);
      expect(found).toEqual({
        step: widest((dx, dy) => dx + dy <= 1),
        lip1: widest((dx, dy) => dx * dy === 0 && dx + dy < r),
        lip2: widest((dx, dy) => dx < r && dy < r),
        lip3: widest((dx, dy) => dx <= r / 2 && dy <= r / 2),
      });
      expect(Math.max(...stepMap(Float64Array.from(values), columns))).toBe(found.step);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

test('the contest’s density terms count only windows that do not overlap', () => {
  const windows = windowGrid({ x0: 0, y0: 0, x1: 58, y1: 20 }, { size: 20, steps: 2, flush: true });
  expect([...windows.x.from]).toEqual([0, 10, 20, 30, 38]);
  expect(uniformityOfStepped(Float64Array.of(0.1, 1, 0.3, 1, 1), windows, 2)).toEqual(
    uniformity(Float64Array.of(0.1, 0.3), 2),
  );
});

test('effective density falls across an edge of metal as the normal distribution does, and wraps if asked', () => {
  const { layout } = scene({ wires: [[0, 0, 2000, 4000, 0]] });
  const [open, wrapped] = [false, true].map((wrap) =>
    effectiveTask.run(layout, { layer: 0, fill: NO_RECTS, planarisation: 250, wrap }),
  );
  expect(open.tiles.x.from[36]).toBe(2250);
  expect((open.densities[35] + open.densities[36]) / 2).toBeCloseTo(0.1587, 2);
  expect(open.densities[0]).toBeCloseTo(1, 9);
  expect((wrapped.densities[3] + wrapped.densities[4]) / 2).toBeCloseTo(0.8413, 2);
  expect(densityStats(wrapped.densities).mean).toBeCloseTo(0.5, 3);
});

test.each([
  [1e-3, 1],
  [1e12, 0],
])('a planarisation length of %d leaves a range of %d', (planarisation, range) => {
  const { layout } = scene({ wires: [[0, 0, 2000, 4000, 0]] });
  const { min, max } = densityStats(
    effectiveTask.run(layout, { layer: 0, fill: NO_RECTS, planarisation, wrap: false }).densities,
  );
  expect(max - min).toBeCloseTo(range, 4);
});

test('the published sub-scores give the published quality, and the reference run earns half', () => {
  const beta = { overlay: 79154, sigma: 0.077, lineHotspots: 11.758, outliers: 0.014, bytes: 32 };
  const scores = [0.723, 0.948, 0.979, 0.994, 0.887];
  const terms = Object.fromEntries(Object.entries(beta).map(([key, value], k) => [key, value * (1 - scores[k])]));
  expect(Math.abs(qualityScore(terms, beta) - 0.724)).toBeLessThan(0.001);
  expect(qualityScore(terms, betaFrom(terms))).toBeCloseTo(0.4, 12);
  expect(qualityScore(beta, terms)).toBe(0);
});

test('overlay is the area that two layers share, less what their wires share', async () => {
  const half = (x0) =>
    fc
      .array(boxIn(16, 8), { maxLength: 6 })
      .map((boxes) => boxes.map((box) => ({ ...box, x0: box.x0 + x0, x1: box.x1 + x0 })));
  // A layer's fill keeps clear of its wires: here they are in different halves.
  await fc.assert(
    fc.asyncProperty(half(0), half(16), half(0), half(16), fc.boolean(), async (a, b, c, d, swap) => {
      const [wires, fill] = swap
        ? [
            [a, d],
            [b, c],
          ]
        : [
            [a, c],
            [b, d],
          ];
      const [lower, upper] = wires.map((boxes) =>
        scene({ width: 32, height: 16, window: 8, wires: boxes.map(({ x0, y0, x1, y1 }) => [x0, y0, x1, y1, 0]) }),
      );
      const { technology } = lower.settings;
      const layout = { ...lower.layout, layers: [...lower.layout.layers, ...upper.layout.layers] };
      const design = {
        layout,
        settings: { technology: { ...technology, layers: Array(2).fill(technology.layers[0]) } },
      };
      const area = (boxes) => coveredCells(boxes, layout.boundary);
      const shared = (one, other) => area(one) + area(other) - area([...one, ...other]);
      const [rects, job] = [fill.map(rectsOf), inlineJob(layout)];
      const { overlay } = await qualityTerms(design, rects, await measureDensity(design, rects, job), 0, job);
      expect(overlay).toBe(shared([...wires[0], ...fill[0]], [...wires[1], ...fill[1]]) - shared(...wires));
    }),
    { ...SEEDED, numRuns: 50 },
  );
});

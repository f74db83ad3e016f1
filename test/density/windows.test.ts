import fc from 'fast-check';
import { expect, test } from 'vitest';
import { densityStats, windowAreas } from '../../src/density/measure.ts';
import { windowBox, windowGrid } from '../../src/density/windows.ts';
import { rectsOf } from '../../src/geometry/rects.ts';
import { boxIn, coveredCells, SEEDED } from '../geometry/arbitraries.ts';

const boundary = { x0: 0, y0: 0, x1: 30, y1: 30 };

test('overlapping wires and fill count once in every window', () => {
  const boxes = fc.array(boxIn(30, 12), { maxLength: 12 });
  const rule = fc.record({ size: fc.integer({ min: 8, max: 35 }), steps: fc.integer({ min: 1, max: 4 }) });
  fc.assert(
    fc.property(boxes, boxes, rule, (wires, fill, window) => {
      const layers = [{ ...rectsOf(wires), net: new Int32Array(wires.length) }];
      const windows = windowGrid(boundary, window);
      const areas = windowAreas({ unit: 1, boundary, netCount: 1, layers }, 0, rectsOf(fill), windows);
      expect([...areas]).toEqual([...areas].map((_, k) => coveredCells([...wires, ...fill], windowBox(windows, k))));
    }),
    SEEDED,
  );
});

test('windows step from the lower left corner and stay inside the die', () => {
  const windows = windowGrid({ x0: 100, y0: 0, x1: 127, y1: 6 }, { size: 10, steps: 2 });
  expect([...windows.x.from]).toEqual([100, 105, 110, 115]);
  expect(windowBox(windows, 3)).toEqual({ x0: 115, y0: 0, x1: 125, y1: 6 });
});

test('a step that would make billions of windows is refused', () => {
  expect(() => windowGrid({ x0: 0, y0: 0, x1: 1e6, y1: 1e6 }, { size: 10, steps: 2 })).toThrow(/larger window/);
});

test('the statistics are over all windows', () => {
  expect(densityStats(Float64Array.of(0.25, 0.75))).toEqual({ min: 0.25, max: 0.75, mean: 0.5, sigma: 0.25 });
});

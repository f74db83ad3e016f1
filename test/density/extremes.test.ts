import fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchExtremes } from '../../src/density/extreme-search.ts';
import { extremesTask } from '../../src/density/extremes.ts';
import { floatingBounds, steppedMargin } from '../../src/density/floating-bounds.ts';
import { densityStats, windowAreas } from '../../src/density/measure.ts';
import { windowGrid } from '../../src/density/windows.ts';
import { findPreset } from '../../src/design/presets/index.ts';
import { openDesign } from '../../src/formats/open.ts';
import { boxArea, contains } from '../../src/geometry/box.ts';
import { NO_RECTS, rectsOf } from '../../src/geometry/rects.ts';
import { disjointCover } from '../../src/geometry/union.ts';
import { scene } from '../fill/scenes.ts';
import { fileOf, rect } from '../formats/stream/build.ts';
import { boxIn, coveredCells, SEEDED } from '../geometry/arbitraries.ts';

const boxes = fc.array(boxIn(32, 12), { maxLength: 25, size: 'max' });
const dies = fc.record({ x0: fc.nat(3), y0: fc.nat(3), x1: fc.integer({ min: 8, max: 32 }), y1: fc.constant(30) });
const sizes = fc.integer({ min: 1, max: 14 });

function bruteForce(shapes, die, size) {
  const [width, height] = [Math.min(size, die.x1 - die.x0), Math.min(size, die.y1 - die.y0)];
  const densities = [];
  for (let x0 = die.x0; x0 + width <= die.x1; x0++) {
    for (let y0 = die.y0; y0 + height <= die.y1; y0++) {
      densities.push(coveredCells(shapes, { x0, y0, x1: x0 + width, y1: y0 + height }) / (width * height));
    }
  }
  return densityStats(Float64Array.from(densities));
}

test.each([
  ['exactly at once', { firstCells: 1, exactPositions: Infinity }],
  ['by levels alone', { firstCells: 1, exactPositions: 4 }],
  ['by levels and then exactly', { firstCells: 20, exactPositions: 12 }],
])('the extreme windows found %s are those that trying every position finds', (_, limits) => {
  fc.assert(
    fc.property(boxes, dies, sizes, (shapes, die, size) => {
      const found = searchExtremes(disjointCover(rectsOf(shapes)), die, size, { ...limits, work: Infinity });
      const { min, max } = bruteForce(shapes, die, size);
      expect(found).toMatchObject({ sparsest: { density: min, bound: min }, densest: { density: max, bound: max } });
      for (const { box, density } of Object.values(found)) {
        expect(contains(die, box)).toBe(true);
        expect(coveredCells(shapes, box) / boxArea(box)).toBe(density);
      }
    }),
    SEEDED,
  );
});

test('a search that is cut short brackets the true extremes', () => {
  let open = 0;
  fc.assert(
    fc.property(boxes, dies, sizes, fc.nat(3000), (shapes, die, size, work) => {
      const limits = { firstCells: 9, exactPositions: 4, work };
      const { sparsest, densest } = searchExtremes(disjointCover(rectsOf(shapes)), die, size, limits);
      const { min, max } = bruteForce(shapes, die, size);
      const rising = [sparsest.bound, min, sparsest.density];
      expect(rising).toEqual(rising.toSorted((a, b) => a - b));
      expect(densest.density).toBeLessThanOrEqual(max);
      expect(densest.bound).toBeGreaterThanOrEqual(max);
      if (densest.density < max) open++;
    }),
    SEEDED,
  );
  expect(open).toBeGreaterThan(0);
});

test('a solid square on a corner of the grid reads a quarter when stepped, and one when floating', () => {
  const { layout } = scene({ wires: [[500, 500, 1500, 1500, 0]] });
  const areas = windowAreas(layout, 0, NO_RECTS, windowGrid(layout.boundary, { size: 1000, steps: 1 }));
  expect(Math.max(...areas) / 1e6).toBe(0.25);
  expect(extremesTask.run(layout, { layer: 0, fill: NO_RECTS, size: 1000 }).densest).toEqual({
    box: { x0: 500, y0: 500, x1: 1500, y1: 1500 },
    density: 1,
    bound: 1,
  });
  expect([1, 2, 4].map(steppedMargin)).toEqual([0.75, 0.4375, 0.234375]);
});

test('no window lies beyond the bounds that the stepped windows give', () => {
  fc.assert(
    fc.property(boxes, fc.constantFrom(1, 2, 4), (shapes, steps) => {
      const { layout } = scene({ width: 32, height: 32 });
      const areas = windowAreas(layout, 0, rectsOf(shapes), windowGrid(layout.boundary, { size: 8, steps }));
      const bounds = floatingBounds(densityStats(areas.map((area) => area / 64)), steps);
      const { min, max } = bruteForce(shapes, layout.boundary, 8);
      expect(min).toBeGreaterThanOrEqual(bounds.min);
      expect(max).toBeLessThanOrEqual(bounds.max);
    }),
    SEEDED,
  );
});

test('a slit is a hole that the sparsest window finds', () => {
  const file = fileOf({ TOP: [rect('8/0', 0, 0, 100, 100), rect('8/24', 33, 41, 43, 46)] });
  const { layout } = openDesign([file], { process: findPreset('sg13g2') }).design;
  const { sparsest, densest } = extremesTask.run(layout, { layer: 0, fill: NO_RECTS, size: 10 });
  expect([sparsest.density, sparsest.box.x0, densest.density]).toEqual([0.5, 33, 1]);
});

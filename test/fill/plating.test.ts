import { expect, test } from 'vitest';
import { effectiveDensity, gaussianKernel } from '../../src/density/effective.ts';
import { noFill } from '../../src/design/fill.ts';
import { surfaceConstants } from '../../src/design/surface-constants.ts';
import { ShapeRules } from '../../src/fill/place/shape-rules.ts';
import { Library } from '../../src/fill/plating/increments.ts';
import { trackCost } from '../../src/fill/plating/tracks.ts';
import { boxesOf, RectList } from '../../src/geometry/rects.ts';
import { layerFeatures, surfaceGrid } from '../../src/surface/features.ts';
import { plate } from '../../src/surface/plating.ts';
import { countsOf, fillOf, LEGAL, scene } from './scenes.ts';

const rangeOf = (values) => Math.max(...values) - Math.min(...values);

/** Upright lines across the die, from `from` to `to`. A database unit is 0.01 µm, and net 0 is critical. */
const lines = (from, to, width, pitch, net = 1) =>
  Array.from({ length: (to - from) / pitch }, (_, k) => from + k * pitch).map((x) => [x, 0, x + width, 2000, net]);

function die(wires, rules = {}) {
  const design = scene({ width: 4000, height: 2000, window: 2000, minWidth: 20, minDensity: 0.1, wires, ...rules });
  const technology = { ...design.settings.technology, surface: { window: 10, oxide: { planarisation: 5 } } };
  return { ...design, settings: { ...design.settings, technology } };
}

/** From the merged shapes. */
function surfaceOf(design, fill = noFill(design.settings.technology)) {
  const grid = surfaceGrid(design);
  const { plating } = surfaceConstants(design);
  const { density, perimeter, shrunk, grown } = layerFeatures(design.layout, {
    layer: 0,
    fill: fill[0],
    grid,
    sizing: plating,
  });
  const plated = Array.from(density, (own, w) =>
    plate({ density: own, edgeDensity: perimeter[w] / 100, shrunk: shrunk[w], grown: grown[w] }, plating),
  );
  return {
    regimes: new Set(plated.map(({ regime }) => regime)),
    height: rangeOf(plated.map(({ height }) => height)),
    effective: rangeOf(effectiveDensity(density, grid.columns, gaussianKernel(0.5), true)),
  };
}

test('small squares between wide lines bring them up to the open field', async () => {
  const design = die(lines(0, 2000, 200, 500));
  const fill = await fillOf(design, { method: 'plating' });
  expect(surfaceOf(design).height).toBeCloseTo(1 - 0.6 / 0.64, 2);
  expect(surfaceOf(design, fill).height).toBeLessThan(0.2 * surfaceOf(design).height);
  expect(await countsOf(design, fill)).toEqual(LEGAL);
});

test('the open field is over-filled to meet fine lines that nothing can lower', async () => {
  const design = die(lines(0, 2000, 25, 50));
  const [before, after] = [surfaceOf(design), surfaceOf(design, await fillOf(design, { method: 'plating' }))];
  expect(before.height).toBeCloseTo(0.15, 2);
  expect(after.regimes).toEqual(new Set(['over-fill']));
  expect(after.height).toBeLessThan(0.2 * before.height);
});

test('evening out narrows the effective density and leaves the range of height alone', async () => {
  const design = die([...lines(0, 1000, 200, 500), ...lines(2000, 3000, 60, 200)]);
  const plain = surfaceOf(design, await fillOf(design, { method: 'plating', options: { evenDensity: false } }));
  const even = surfaceOf(design, await fillOf(design, { method: 'plating' }));
  expect(even.effective).toBeLessThan(plain.effective / 2);
  expect(even.height).toBeLessThanOrEqual(plain.height + 1e-9);
});

test('a little fill takes the tracks that are farthest from the wires', async () => {
  const wires = lines(0, 4000, 20, 250).map(([x0, y0, x1, y1, net]) => [x0 + 115, y0, x1 + 115, y1, net]);
  const design = die(wires, { maxWidth: 30, minDensity: 0.12 });
  const boxes = boxesOf((await fillOf(design, { method: 'plating' }))[0]);
  const clearance = ({ x0, x1 }) => Math.min(...wires.map(([left, , right]) => Math.max(left - x1, x0 - right)));
  expect(boxes.length).toBeGreaterThan(100);
  expect(Math.min(...boxes.map(clearance))).toBeGreaterThan(70);
});

test('no square is smaller than the option says, where there is room', async () => {
  const design = die(lines(0, 2000, 200, 500));
  const boxes = boxesOf((await fillOf(design, { method: 'plating', options: { smallest: 0.7 } }))[0]);
  expect(boxes.length).toBeGreaterThan(0);
  expect(boxes.filter(({ x0, y0, x1, y1 }) => Math.max(x1 - x0, y1 - y0) < 70)).toEqual([]);
});

test('the central track of a gap of 3 costs 0.3075, and each further out costs more', () => {
  expect(trackCost(1, 1, 1, 1)).toBeCloseTo(0.3075, 4);
  const costs = [4, 3, 2, 1].map((distance) => trackCost(1, 1, distance, 8 - distance));
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
});

test('125 squares of side 2 add a density of 0.2 and a perimeter of 1,000 to a tile of side 50', () => {
  const { settings, layout } = scene({ minWidth: 2, maxWidth: 2, fillSpace: 1 });
  const library = new Library(new ShapeRules(settings, 0, layout.boundary), { smallest: 0, shrink: 0, grow: 0 });
  const rooms = new RectList();
  rooms.add(0, 0, 45, 15);
  rooms.add(0, 15, 30, 30);
  expect(library.increment(rooms, library.tight[0])).toMatchObject({
    count: 125,
    area: 0.2 * 50 ** 2,
    perimeter: 1000,
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ShapeList } from '../../src/design/layout.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { NO_RECTS, rectsOf } from '../../src/geometry/rects.ts';
import { gridOver, layerFeatures } from '../../src/surface/features.ts';

function layoutOf(boxes, width, height, unit = 1) {
  const wires = new ShapeList();
  for (const { x0, y0, x1, y1 } of boxes) wires.addShape(x0, y0, x1, y1, -1);
  return { unit, boundary: { x0: 0, y0: 0, x1: width, y1: height }, netCount: 0, layers: [wires.finish()] };
}

/** Counts pixels, and the sides that they show to empty ones. */
function byPixels(boxes, width, height, grid, { shrink, grow }) {
  const metal = new Uint8Array(width * height);
  for (const { x0, y0, x1, y1 } of boxes) {
    for (let y = Math.max(0, y0); y < Math.min(height, y1); y++) {
      for (let x = Math.max(0, x0); x < Math.min(width, x1); x++) metal[y * width + x] = 1;
    }
  }
  const is = (value, x, y) => x >= 0 && y >= 0 && x < width && y < height && metal[y * width + x] === value;
  const near = (value, x, y, reach) => {
    for (let j = -reach; j <= reach; j++) for (let i = -reach; i <= reach; i++) if (is(value, x + i, y + j)) return 1;
    return 0;
  };
  const features = { density: [], perimeter: [], shrunk: [], grown: [] };
  for (let row = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++) {
      let [all, area, sides, shrunk, grown] = [0, 0, 0, 0, 0];
      for (let y = grid.ys[row]; y < grid.ys[row + 1]; y++) {
        for (let x = grid.xs[column]; x < grid.xs[column + 1]; x++, all++) {
          grown += near(1, x, y, grow);
          if (!is(1, x, y)) continue;
          area++;
          shrunk += 1 - near(0, x, y, shrink);
          sides += is(0, x - 1, y) + is(0, x + 1, y) + is(0, x, y - 1) + is(0, x, y + 1);
        }
      }
      features.density.push(area / all);
      features.perimeter.push(sides);
      features.shrunk.push(shrunk / all);
      features.grown.push(grown / all);
    }
  }
  return features;
}

function expectPixels(wires, fill, width, height, window, sizing) {
  const layout = layoutOf(wires, width, height);
  const grid = gridOver(layout, window);
  const features = layerFeatures(layout, { layer: 0, fill: rectsOf(fill), grid, sizing });
  const lists = Object.fromEntries(Object.entries(features).map(([key, values]) => [key, [...values]]));
  expect(lists).toEqual(byPixels([...wires, ...fill], width, height, grid, sizing));
}

const [place, side, margin] = [fc.integer({ min: -3, max: 24 }), fc.integer({ min: 1, max: 12 }), fc.nat(3)];
const boxes = fc.array(
  fc.tuple(place, place, side, side).map(([x0, y0, w, h]) => ({ x0, y0, x1: x0 + w, y1: y0 + h })),
  { maxLength: 12 },
);

test('density, perimeter, and the shrunk and grown densities equal a count of pixels', () => {
  fc.assert(
    fc.property(boxes, boxes, side, margin, margin, (wires, fill, window, shrink, grow) =>
      expectPixels(wires, fill, 25, 22, window, { shrink, grow }),
    ),
    { seed: 1, numRuns: 100 },
  );
});

test('a window with too many shapes to merge at once shows no seams', () => {
  const random = seededRandom(1);
  const wires = Array.from({ length: 1500 }, () => {
    const [x0, y0, w, h] = [520, 520, 40, 12].map((most) => Math.ceil(most * random()));
    return { x0, y0, x1: x0 + w, y1: y0 + h };
  });
  expectPixels(wires, [], 530, 530, 530, { shrink: 1, grow: 1 });
});

test('a solid layer has no perimeter and does not shrink, and an empty one does not grow', () => {
  const measure = (wires) => {
    const layout = layoutOf(wires, 4000, 2000, 0.001);
    const grid = gridOver(layout, 2);
    const features = layerFeatures(layout, { layer: 0, fill: NO_RECTS, grid, sizing: { shrink: 0.1, grow: 0.5 } });
    return Object.values(features).flatMap((values) => [...values]);
  };
  expect(measure([{ x0: 0, y0: 0, x1: 4000, y1: 2000 }])).toEqual([1, 1, 0, 0, 1, 1, 1, 1]);
  expect(measure([])).toEqual([0, 0, 0, 0, 0, 0, 0, 0]);
});

import { expect, test } from 'vitest';
import { paintCoverage } from '../../src/engine/picture/coverage.ts';
import { paintTriangles, VERTEX_FLOATS } from '../../src/engine/picture/triangles.ts';
import { rectsOf } from '../../src/geometry/rects.ts';

const paint = { colour: [200, 0, 0], body: 0.5, outline: 1, hatch: 0, leastWidth: 0 };

test('a shape tints each pixel by the share of it that the shape covers', () => {
  const chunk = { x0: 0, y0: 0, x1: 5120, y1: 5120 };
  const rects = rectsOf([
    { x0: 20, y0: 5110, x1: 25, y1: 5115 },
    { x0: 100, y0: 5000, x1: 140, y1: 5130 },
  ]);
  const { pixels } = paintCoverage(chunk, [0, 0, 0], [{ rects, paint }]);
  const topRow = Array.from({ length: 15 }, (_, column) => pixels[4 * column]);
  expect(topRow).toEqual([0, 0, 50, 0, 0, 0, 0, 0, 0, 0, 200, 100, 100, 200, 0]);
});

test('triangles keep single database units far from the origin, and are cut at the chunk', () => {
  const far = 2_000_000_001;
  const chunk = { x0: far, y0: far, x1: far + 512, y1: far + 512 };
  const rects = rectsOf([{ x0: far + 7, y0: far + 500, x1: far + 9000, y1: far + 503 }]);
  const { vertices } = paintTriangles(chunk, [0, 0, 0], [{ rects, paint }]);
  const vertex = (k) => [...vertices.subarray(k * VERTEX_FLOATS, k * VERTEX_FLOATS + 6)];
  expect(vertex(4)).toEqual([7, 9, 0, 0, 8993, 3]);
  expect(vertex(7)).toEqual([512, 12, 505, 3, 8488, 0]);
});

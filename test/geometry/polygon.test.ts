import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addPolygonRects } from '../../src/geometry/polygon.ts';
import { boxesOf, RectList } from '../../src/geometry/rects.ts';
import { SEEDED } from './arbitraries.ts';

test('a rectilinear polygon’s rectangles cover each cell that it winds round, once', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { minLength: 2, maxLength: 9 }), (corners) => {
      const steps = corners.map(([x, y], k) => [x, y, x, corners[(k + 1) % corners.length][1]]);
      const rects = new RectList();
      addPolygonRects(steps.flat(), rects);
      for (let cell = 0; cell < 64; cell++) {
        const [x, y] = [(cell % 8) + 0.5, (cell >> 3) + 0.5];
        const winding = steps.reduce((sum, [at, from, , to]) => sum + (at < x ? (to > y) - (from > y) : 0), 0);
        const covers = boxesOf(rects).filter((box) => box.x0 < x && x < box.x1 && box.y0 < y && y < box.y1);
        expect(covers.length).toBe(winding === 0 ? 0 : 1);
      }
    }),
    SEEDED,
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grow, overlaps } from '../../src/geometry/box.ts';
import { RectIndex } from '../../src/geometry/rect-index.ts';
import { rectsOf } from '../../src/geometry/rects.ts';
import { unionArea } from '../../src/geometry/union.ts';
import { boxIn, coveredCells, SEEDED } from './arbitraries.ts';

test('the union area equals a count of covered cells', () => {
  fc.assert(
    fc.property(fc.array(boxIn(40, 15), { maxLength: 40, size: 'max' }), (boxes) => {
      expect(unionArea(rectsOf(boxes))).toBe(coveredCells(boxes, { x0: 0, y0: 0, x1: 40, y1: 40 }));
    }),
    SEEDED,
  );
});

test('the index finds each overlapping rectangle once', () => {
  fc.assert(
    fc.property(
      fc.array(boxIn(500, 60), { maxLength: 300, size: 'max' }),
      boxIn(500),
      fc.nat(50),
      (boxes, box, margin) => {
        const query = grow(box, margin);
        const expected = boxes.flatMap((candidate, i) => (overlaps(candidate, query) ? [i] : []));
        expect([...new RectIndex(rectsOf(boxes)).within(query)]).toEqual(expected);
      },
    ),
    SEEDED,
  );
});

test('the index works across the whole range of coordinates', () => {
  const far = 2_000_000_000;
  const corners = [-far, far].map((at) => ({ x0: at, y0: at, x1: at + 10, y1: at + 10 }));
  expect([...new RectIndex(rectsOf(corners)).within(corners[1])]).toEqual([1]);
});

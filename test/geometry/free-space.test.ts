import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, overlaps } from '../../src/geometry/box.ts';
import { FreeSpace } from '../../src/geometry/free-space.ts';

import { boxIn, SEEDED } from './arbitraries.ts';

const SIDE = 10;
const names = (boxes) => boxes.map(({ x0, y0, x1, y1 }) => `${x0} ${y0} ${x1} ${y1}`).sort();

function maximalByTrial(obstacles, minSide) {
  const spans = [];
  for (let low = 0; low < SIDE; low++) for (let high = low + minSide; high <= SIDE; high++) spans.push([low, high]);
  const free = spans
    .flatMap(([x0, x1]) => spans.map(([y0, y1]) => ({ x0, y0, x1, y1 })))
    .filter((box) => !obstacles.some((obstacle) => overlaps(obstacle, box)));
  return free.filter((box) => !free.some((other) => other !== box && contains(other, box)));
}

test('free space is exactly the maximal empty rectangles that are wide enough', () => {
  fc.assert(
    fc.property(fc.array(boxIn(SIDE, 4), { maxLength: 8 }), fc.integer({ min: 1, max: 3 }), (obstacles, minSide) => {
      const space = new FreeSpace();
      space.reset(0, 0, SIDE, SIDE, minSide, SIDE, SIDE);
      for (const { x0, y0, x1, y1 } of obstacles) space.exclude(x0, y0, x1, y1);
      space.subtractExcluded();
      const found = [];
      for (let k = 0; k < space.length; k += 4) found.push(space.sides.subarray(k, k + 4).join(' '));
      expect(found.sort()).toEqual(names(maximalByTrial(obstacles, minSide)));
    }),
    SEEDED,
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { uniformity } from '../../src/density/uniformity.ts';
import { solveDifferences } from '../../src/fill/refine/differences.ts';
import { concatRects } from '../../src/geometry/rects.ts';
import { summedArea, unionArea } from '../../src/geometry/union.ts';
import { SEEDED } from '../geometry/arbitraries.ts';
import { countsOf, example, fillOf, LEGAL } from './scenes.ts';

test('the published sizing example gives 5, 0, 0, 6', () => {
  const variables = [1, 2, 3, 4].map((cost) => ({ cost, low: 0, high: 10 }));
  const gaps = [
    { larger: 0, smaller: 1, gap: 5 },
    { larger: 3, smaller: 2, gap: 6 },
  ];
  expect(solveDifferences({ variables, gaps })).toEqual([5, 0, 0, 6]);
});

test('the flow finds the optimum that trying every value finds, or that there is none', () => {
  const variable = fc.record({
    cost: fc.integer({ min: -5, max: 5 }),
    low: fc.nat(1),
    high: fc.integer({ min: 2, max: 4 }),
  });
  const gap = fc.record({ larger: fc.nat(3), smaller: fc.nat(3), gap: fc.integer({ min: -3, max: 2 }) });
  fc.assert(
    fc.property(
      fc.tuple(variable, variable, variable, variable),
      fc.array(gap, { maxLength: 4 }),
      (variables, gaps) => {
        const costOf = (x) => {
          const legal =
            variables.every(({ low, high }, k) => low <= x[k] && x[k] <= high) &&
            gaps.every(({ larger, smaller, gap }) => x[larger] - x[smaller] >= gap);
          return legal ? variables.reduce((sum, { cost }, k) => sum + cost * x[k], 0) : Infinity;
        };
        const tried = Array.from({ length: 625 }, (_, code) =>
          costOf([1, 5, 25, 125].map((place) => Math.floor(code / place) % 5)),
        );
        const found = solveDifferences({ variables, gaps });
        expect(found ? costOf(found) : Infinity).toBe(Math.min(...tried));
      },
    ),
    SEEDED,
  );
});

test('one full window among sixteen empty ones has the contest’s density terms', () => {
  expect(uniformity(new Float64Array(16).with(5, 1), 4)).toEqual({
    sigma: expect.closeTo(0.24206, 5),
    lineHotspots: 1.5,
    outliers: expect.closeTo(0.21132, 4),
  });
});

test('geometric leaves a third less overlay between fills than min-var', async () => {
  const design = example('small');
  const overlay = async (method) => {
    const fill = await fillOf(design, { method });
    expect(await countsOf(design, fill)).toEqual(LEGAL);
    const shared = (both) => summedArea(both) - unionArea(both);
    return fill.slice(1).reduce((sum, upper, k) => sum + shared(concatRects([fill[k], upper])), 0);
  };
  expect(await overlay('geometric')).toBeLessThan((await overlay('min-var')) / 1.5);
});

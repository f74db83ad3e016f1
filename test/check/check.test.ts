import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkFill } from '../../src/check/check.ts';
import { openDesign } from '../../src/formats/open.ts';
import { rectsOf } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { file } from '../formats/cases.ts';
import { boxIn, coveredCells, SEEDED } from '../geometry/arbitraries.ts';

const box = (x0, y0, x1, y1) => ({ x0, y0, x1, y1 });

/** One layer, with fills from 2 to 8 wide and 2 apart. */
function check(wires, fills, { side = 40, limits = '0.1 0.3' } = {}) {
  const rows = wires.map(({ x0, y0, x1, y1 }, k) => `${k} ${x0} ${y0} ${x1} ${y1} 1 1`);
  const text = [`0 0 ${side} ${side} 20`, `0 1 ${wires.length}`, `1 2 2 8 ${limits} 1`, ...rows].join('\n');
  const { design } = openDesign([file('case', text)]);
  return checkFill(design, [rectsOf(fills)], inlineJob(design.layout));
}

test('the counts equal those of a comparison of every pair and a count of every cell', async () => {
  const fill = fc
    .tuple(fc.integer({ min: -4, max: 42 }), fc.integer({ min: -4, max: 42 }), fc.nat(10), fc.nat(10))
    .map(([x, y, width, height]) => box(x, y, x + width, y + height));
  const near = (a, b) => a.x0 - 2 < b.x1 && b.x0 < a.x1 + 2 && a.y0 - 2 < b.y1 && b.y0 < a.y1 + 2;
  const starts = [0, 5, 10, 15, 20];
  const windows = starts.flatMap((y) => starts.map((x) => box(x, y, x + 20, y + 20)));
  await fc.assert(
    fc.asyncProperty(fc.array(boxIn(44, 15), { maxLength: 6 }), fc.array(fill), async (wires, fills) => {
      const all = [...wires, ...fills];
      expect((await check(wires, fills)).counts).toEqual({
        boundary: fills.filter((f) => Math.min(f.x0, f.y0) < 0 || Math.max(f.x1, f.y1) > 40).length,
        width: fills.filter((f) => [f.x1 - f.x0, f.y1 - f.y0].some((side) => side < 2 || side > 8)).length,
        spacing: fills.filter((f) => all.some((other) => other !== f && near(f, other))).length,
        density: windows.map((w) => coveredCells(all, w)).filter((cells) => cells < 40 || cells > 120).length,
      });
    }),
    SEEDED,
  );
});

test('a window exactly on a limit is legal, though 0.07 times its area is not a whole number in floating point', async () => {
  const density = async (fills) => (await check([], fills, { side: 20, limits: '0.07 0.07' })).counts.density;
  expect(await density([box(0, 0, 7, 4)])).toBe(0);
  expect(await density([box(0, 0, 7, 3), box(10, 10, 13, 12)])).toBe(1);
  expect(await density([box(0, 0, 5, 5), box(10, 10, 12, 12)])).toBe(1);
});

test('a violation gives its place, the value found and the limit', async () => {
  const fills = [box(11, 11, 14, 14), box(0, 15, 9, 17)];
  const { violations } = await check([box(0, 0, 10, 10)], fills, { side: 20 });
  expect(violations).toEqual([
    { kind: 'width', layer: 0, box: fills[1], value: 9, limit: 8 },
    { kind: 'spacing', layer: 0, box: fills[0], value: 1, limit: 2 },
    { kind: 'density', layer: 0, box: box(0, 0, 20, 20), value: 127 / 400, limit: 0.3 },
  ]);
});

test('the list is capped while the count stays exact', async () => {
  const { counts, violations } = await check([], [], { side: 215 });
  expect([counts.density, violations.length]).toEqual([1600, 500]);
});

import { expect, test } from 'vitest';
import { evaluateCapacitance } from '../../src/capacitance/evaluate.ts';
import { noFill } from '../../src/design/fill.ts';
import { columnEnergies, rowEnergies, widthOverSpacing } from '../../src/fill/energy/bonds.ts';
import { busiestNets } from '../../src/fill/energy/power.ts';
import { overlaps } from '../../src/geometry/box.ts';
import { boxesOf } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { routed } from '../timing/routed.ts';
import { countsOf, example, fillOf, LEGAL, scene } from './scenes.ts';

const near = (...values) => values.map((value) => expect.closeTo(value, 3));
const placed = async (design, options, layer = 0) =>
  boxesOf((await fillOf(design, { method: 'energy', options }))[layer]);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** One upright channel, in one window, between net 1 on the west and the critical net 0 on the east. */
const CHANNEL = scene({
  width: 240,
  height: 290,
  window: 300,
  steps: 1,
  maxWidth: 40,
  minDensity: 0,
  dieDensity: { min: 0.3, max: 1 },
  wires: [
    [0, 0, 10, 290, 1],
    [230, 0, 240, 290, 0],
  ],
});

test('fills are sized as published for densities of 30% and 60%', () => {
  expect([0.3, 0.6].map(widthOverSpacing)).toEqual(near(1.817, 5.155));
});

test('bonds centre the columns, push them from a critical wire, and draw an hourglass to the ends', () => {
  expect(columnEnergies(5, false, false)).toEqual(near(1.6, 0.8, 0.4, 0.8, 1.6));
  expect(columnEnergies(5, true, true)).toEqual(near(1.6, 0.8, 0.4, 0.8, 1.6));
  expect(columnEnergies(5, false, true)).toEqual(near(0.2, 0.6, 1, 1.4, 1.8));
  expect(columnEnergies(5, true, false)).toEqual(near(1.8, 1.4, 1, 0.6, 0.2));
  expect(rowEnergies(4, true)).toEqual(near(-1.5, -0.5, -0.5, -1.5));
  expect(rowEnergies(4, false)).toEqual([0, 0, 0, 0]);
});

test('fill is centred between wires, and moves away from one that is critical', async () => {
  const middle = async (nets) => mean((await placed(CHANNEL, { nets })).map(({ x0, x1 }) => (x0 + x1) / 2));
  expect(Math.abs((await middle('none')) - 120)).toBeLessThan(15);
  expect(await middle('timing')).toBeLessThan(80);
});

test('an hourglass moves fill to the ends of the channel, and does not alter how much there is', async () => {
  const [plain, hourglass] = await Promise.all(
    [false, true].map((hourglass) => placed(CHANNEL, { nets: 'none', hourglass })),
  );
  const inMiddle = (boxes) => boxes.filter(({ y0, y1 }) => y0 < 150 && y1 > 140).length;
  const atEnds = (boxes) => boxes.filter(({ y0, y1 }) => y0 < 30 || y1 > 260).length;
  expect(hourglass).toHaveLength(plain.length);
  expect(atEnds(hourglass)).toBeGreaterThan(atEnds(plain));
  expect(inMiddle(hourglass)).toBeLessThanOrEqual(inMiddle(plain));
});

test('the interlayer mode keeps fill from over a critical wire', async () => {
  const design = routed({ die: '( 0 0 ) ( 30000 30000 )', nets: ['a + ROUTED met1 ( 0 8000 ) ( 30000 * )'] });
  const over = async (interlayer) =>
    (await placed(design, { interlayer }, 2)).filter((box) => overlaps(box, { x0: 0, y0: 7900, x1: 30_000, y1: 8100 }));
  expect(await over(false)).not.toEqual([]);
  expect(await over(true)).toEqual([]);
});

test('power ranks nets by activity times capacitance, and keeps fill from the first of them', async () => {
  const lengths = { short: 10, long: 28, clk: 3, vdd: 29 };
  const nets = Object.entries(lengths).map(
    ([name, length], k) => `${name} + ROUTED met1 ( 500 ${4000 + 7000 * k} ) ( ${500 + 1000 * length} * )`,
  );
  const all = routed({ die: '( 0 0 ) ( 30000 30000 )', nets });
  const design = { ...all, settings: { ...all.settings, critical: [], ground: [3] } };
  const job = inlineJob(design.layout);
  expect(await busiestNets(design, 9, job)).toEqual([2, 1, 0]);
  expect(await busiestNets({ ...design, extracted: Float64Array.of(90e-15, NaN, 1e-15, NaN) }, 2, job)).toEqual([0, 2]);
  const over = async (options) =>
    (await placed(design, options, 2)).filter((box) => overlaps(box, { x0: 500, y0: 10_900, x1: 28_500, y1: 11_100 }));
  expect(await over({ nets: 'power', count: 1 })).not.toEqual([]);
  expect(await over({ nets: 'power', count: 2 })).toEqual([]);
});

test('energy adds less to the critical nets than pattern does', async () => {
  const design = example('small');
  const total = async (fill) => (await evaluateCapacitance(design, fill, inlineJob(design.layout))).total;
  const [energy, pattern] = await Promise.all(['energy', 'pattern'].map((method) => fillOf(design, { method })));
  const before = await total(noFill(design.settings.technology));
  expect(await countsOf(design, energy)).toEqual(LEGAL);
  expect((await total(energy)) - before).toBeLessThan((await total(pattern)) - before);
});

import { expect, test } from 'vitest';
import { FillSet } from '../../src/fill/place/fill-set.ts';
import { ShapeRules } from '../../src/fill/place/shape-rules.ts';
import { Prices } from '../../src/fill/price/prices.ts';
import { findZones } from '../../src/fill/price/zones.ts';
import { upstreamFactors } from '../../src/fill/delay/upstream.ts';
import { boxesOf, NO_RECTS } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { Timer } from '../../src/timing/timer.ts';
import { bus, pathReport, routed, treesOf } from '../timing/routed.ts';
import { countsOf, fillOf, LEGAL, scene } from './scenes.ts';

/** Only met1 gets fill, and its limit holds for the die as a whole. */
function busOf(parts, minDensity, reports = []) {
  const design = routed(parts, reports);
  const { technology } = design.settings;
  const layers = technology.layers.map((rules) => {
    const fillable = rules.name === 'met1';
    return { ...rules, fillable, dieDensity: undefined, minDensity: fillable ? minDensity : 0 };
  });
  return { ...design, settings: { ...design.settings, technology: { ...technology, layers } } };
}

async function timed(design, choice) {
  const job = inlineJob(design.layout);
  const fill = await fillOf(design, choice);
  expect(await countsOf(design, fill)).toEqual(LEGAL);
  const report = await (await Timer.open(design, job)).time(fill, job);
  return { fill, added: report.after - report.before, ...report };
}

test('squares in line across a gap cost ε·h·a·(1 / (d − m·a) − 1 / d), times the upstream resistance', async () => {
  // The course's law is 1 / distance. The two equal gaps beside the squares lie in series.
  const wires = [
    [0, 0, 4000, 10, 0],
    [0, 60, 4000, 70, 1],
  ];
  const plain = scene({ wires });
  const { layout, settings } = plain;
  const area = layout.boundary;
  const pricesWith = (factors) => {
    const pricing = { countHiding: false, negligible: 0, factors };
    const zones = findZones(layout, { settings, layer: 0, area, fixed: NO_RECTS, pricing });
    return new Prices(zones, new FillSet(area, 130), new ShapeRules(settings, 0, area));
  };
  const unweighted = pricesWith(undefined);
  const added = (m) => {
    const gap = (50 - 10 * m) / 2;
    const oneGap = unweighted.of(1000, 10 + gap, 1010, 60 - gap, -1) + 10 / 50;
    return oneGap / 2 - 10 / 50;
  };
  expect([added(1), added(2)]).toEqual([expect.closeTo(0.05, 4), expect.closeTo(0.1333, 4)]);

  const [tree] = await treesOf(plain);
  const weighted = pricesWith(upstreamFactors(plain, [tree]));
  const factorAt = (x) => weighted.of(x, 30, x + 10, 40, -1) / unweighted.of(x, 30, x + 10, 40, -1);
  const expected = [1000, 3000].map((x) => expect.closeTo(1 + (0.1 * Math.abs(x - tree.x[0])) / 10 / 1000, 6));
  expect([1000, 3000].map(factorAt)).toEqual(expected);
});

test('of identical gaps those with the lower upstream resistance fill first, which adds less delay', async () => {
  const design = busOf(bus(4, 3000, 690_000), 0.25);
  const [delay, timing, pattern] = await Promise.all(
    ['delay', 'timing', 'pattern'].map((method) => timed(design, { method })),
  );
  const metalIn = (from, to) =>
    boxesOf(delay.fill[1])
      .filter(({ x0 }) => x0 >= from && x0 < to)
      .reduce((sum, { x0, y0, x1, y1 }) => sum + (x1 - x0) * (y1 - y0), 0);
  expect(metalIn(0, 200_000)).toBeGreaterThan(1.1 * metalIn(494_000, 694_000));
  expect(delay.added).toBeLessThan(timing.added);
  expect(delay.added).toBeLessThan(pattern.added);
});

test('the slack objective spares the worst path, and gives way where the density needs it', async () => {
  const reports = [pathReport([[-0.1, 'n2'], ...[0, 1, 3, 4, 5].map((k) => [0.5, `n${k}`])])];
  const choice = { method: 'delay', effort: 'fast', options: { objective: 'slack' } };
  const lost = ({ worstSlack }) => worstSlack.before - worstSlack.after;
  const roomy = busOf(bus(6, 3000, 60_000), 0.3, reports);
  expect(lost(await timed(roomy, choice))).toBeLessThan(lost(await timed(roomy, { ...choice, options: {} })) / 10);
  expect(lost(await timed(busOf(bus(6, 3000, 60_000), 0.55, reports), choice))).toBeGreaterThan(0);
});

test('without resistances or a report, the slack objective still gives a legal fill', async () => {
  const design = scene({
    wires: [0, 1, 2, 3].map((k) => [0, 250 * k, 1000, 250 * k + 10, 0]),
    width: 1000,
    height: 1000,
  });
  const fill = await fillOf(design, { method: 'delay', effort: 'fast', options: { objective: 'slack' } });
  expect(await countsOf(design, fill)).toEqual(LEGAL);
});

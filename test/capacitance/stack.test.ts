import { expect, test } from 'vitest';
import { evaluateCapacitance } from '../../src/capacitance/evaluate.ts';
import { couplingLaws } from '../../src/capacitance/laws.ts';
import { LiveCapacitance } from '../../src/capacitance/live.ts';
import { findPreset } from '../../src/design/presets/index.ts';
import { technologyOf } from '../../src/design/process-technology.ts';
import { grow, overlaps } from '../../src/geometry/box.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { designOf, fillOf } from './scenes.ts';
import { byGrid, structureOf } from './walk-scenes.ts';

const technology = (name) => technologyOf(findPreset(name)!, 0.001);
const chip = (name, side, wires, critical = [1]) => {
  const { capacitance, layers } = technology(name);
  return designOf({ side, layerCount: layers.length, model: capacitance, wires, critical });
};
const values = async (design, fills = []) => {
  const fill = fillOf(design.layout.layers.length, fills);
  return (await evaluateCapacitance(design, fill, inlineJob(design.layout))).nets.map(({ value }) => value * 1e18);
};
const track = (layer, y0, width, net) => ({ layer, net, x0: 10_000, x1: 990_000, y0, y1: y0 + width });

test('a lone wire has the published area and edge capacitance to the substrate', async () => {
  const [value] = await values(chip('sky130', 1e6, [track(2, 5e5, 140, 1)]));
  expect(value / 980 / (17.5 * 0.14 + 2 * 37.76)).toBeCloseTo(1, 2);
});

test('a wire over the metal below has the published plate and fringe capacitance', async () => {
  const [value] = await values(chip('sky130', 1e6, [track(2, 5e5, 140, 1), track(1, 4e5, 2e5, 0)]));
  expect(value / 980 / (133.86 * 0.14 + 2 * 67.05)).toBeCloseTo(1, 2);
});

test('two wires that cross have the plate between them and the fringe of each to the other', async () => {
  const under = { layer: 1, net: 2, x0: 5e5, x1: 500_140, y0: 4e5, y1: 6e5 };
  const [[alone], [crossed]] = [
    await values(chip('sky130', 1e6, [track(2, 5e5, 140, 1)])),
    await values(chip('sky130', 1e6, [track(2, 5e5, 140, 1), under])),
  ];
  const published = 0.14 ** 2 * (133.86 - 17.5) + 2 * 0.14 * (67.05 - 37.76) + 2 * 0.14 * 48.19;
  expect(Math.abs((crossed - alone) / published - 1)).toBeLessThan(0.35);
});

test('another signal net counts as ground does', async () => {
  const beside = async (net) =>
    (await values(chip('gf180', 1e6, [track(1, 5e5, 280, 1), track(1, 500_560, 280, net)])))[0];
  expect(await beside(2)).toBeCloseTo(await beside(0), 3);
  expect(await beside(-1)).toBeCloseTo(await beside(0), 3);
});

test('a floating plate under a wide wire acts as two capacitors in series', async () => {
  const plate = { x0: 1e5, y0: 1e5, x1: 9e5, y1: 9e5 };
  const laws = couplingLaws(technology('sg13g2').capacitance);
  const perArea = (lower, upper) => laws.area(lower, upper, 1e6) * 1e18;
  expect(perArea(-1, 0)).toBeCloseTo(35.015, 3);
  expect(perArea(0, 1)).toBeCloseTo(67.225, 3);
  const [value] = await values(chip('sg13g2', 1e6, [{ ...plate, layer: 1, net: 1 }]), [{ ...plate, layer: 0 }]);
  expect(value / 800 ** 2).toBeGreaterThan(1 / (1 / 35.015 + 1 / 67.225));
  expect(value / 800 ** 2).toBeLessThan(67.225);
});

test.each(['sky130', 'sg13g2', 'gf180'])('each law of %s falls with distance', (name) => {
  const { capacitance, layers } = technology(name);
  const laws = couplingLaws(capacitance);
  for (const a of layers.keys()) {
    for (const b of layers.keys()) {
      const curve = Array.from({ length: 900 }, (_, k) => laws.edge(a, b, 1 + 10 * k));
      expect(curve).toEqual(curve.toSorted((p, q) => q - p));
      expect(laws.edge(a, b, laws.reach(a, b))).toBe(0);
    }
  }
});

test('fill beside a wire on another layer is priced, against that on its own, much as the field says', () => {
  const { capacitance } = technology('sky130');
  const box = (layer, x0, x1, y1) => {
    const { bottom, thickness } = capacitance.metals[layer];
    return [x0, 0, bottom, x1, y1, bottom + thickness];
  };
  const field = (fills) =>
    byGrid(
      structureOf({ walls: [0, 0, 0, 30, 1.15, 30], mirrors: 'xy', wires: [box(2, 0, 0.07, 1.15)], fills }),
      0.08,
      1.8,
    );
  const bare = field([]);
  const cost = (layer, gap) => field([0.07, 2.37, 4.67].map((x) => box(layer, x + gap, x + gap + 2, 1))) - bare;
  const price = (layer, gap) => couplingLaws(capacitance).edge(layer, 2, 1000 * gap);
  const beside = price(2, 0.3) / cost(2, 0.3);
  for (const [layer, gap] of [
    [1, 0.6],
    [3, 0.6],
    [3, 2],
    [4, 1],
  ]) {
    expect(Math.abs(Math.log2(price(layer, gap) / cost(layer, gap) / beside))).toBeLessThan(1);
  }
});

/** Fill is as narrow as the rules allow, and comes nearer to wires than they do. */
function randomChip(name, seed, side, wireCount, fillCount) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const { layers } = technology(name);
  const placed = [];
  const scatter = (count, sides) =>
    Array.from({ length: count }).flatMap(() => {
      const [layer, x0, y0] = [below(layers.length), below(side), below(side)];
      const [width, height] = below(2) ? sides(layer) : sides(layer).reverse();
      const shape = { layer, x0, y0, x1: x0 + width, y1: y0 + height, net: below(6) - 1 };
      if (placed.some((other) => other.layer === layer && overlaps(grow(other, 5), shape))) return [];
      placed.push(shape);
      return [shape];
    });
  const wires = scatter(wireCount, () => [140 + below(400), 200 + below(side / 2)]);
  const fills = scatter(fillCount, (layer) => [layers[layer].minWidth, layers[layer].minWidth + below(3000)]);
  return { design: chip(name, side, wires, [1, 2, 3, 4]), fills };
}

test.each(['sky130', 'sg13g2', 'gf180'])('floating fill never lowers the total of a net in %s', async (name) => {
  let raised = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const { design, fills } = randomChip(
      name,
      seed,
      [4000, 12_000, 30_000][seed % 3],
      5 + (seed % 40),
      1 + (seed % 7) ** 2,
    );
    const [before, after] = [await values(design), await values(design, fills)];
    before.forEach((value, k) => expect(after[k]).toBeGreaterThanOrEqual(value * (1 - 1e-6)));
    raised += after.filter((value, k) => value > 1.01 * before[k]).length;
  }
  expect(raised).toBeGreaterThan(50);
});

test('the cut into regions changes no value, and live edits agree with a full evaluation', async () => {
  const { design, fills } = randomChip('sky130', 7, 120_000, 12_000, 3000);
  const whole = { ...design, layout: { ...design.layout, boundary: { x0: -1e7, y0: -1e7, x1: 2e7, y1: 2e7 } } };
  const cut = { ...design, layout: { ...design.layout, boundary: { x0: -5000, y0: -5000, x1: 190_000, y1: 190_000 } } };
  const expected = await values(whole, fills);
  (await values(cut, fills)).forEach((value, k) => expect(value / expected[k]).toBeCloseTo(1, 3));

  const live = await LiveCapacitance.open(cut, fillOf(6, fills.slice(0, 500)), inlineJob(cut.layout));
  live.report();
  live.update(fillOf(6, fills.slice(300)));
  live.update(fillOf(6, fills)).nets.forEach(({ value }, k) => expect((value * 1e18) / expected[k]).toBeCloseTo(1, 3));
});

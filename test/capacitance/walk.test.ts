import { expect, test } from 'vitest';
import { findPreset } from '../../src/design/presets/index.ts';
import { technologyOf } from '../../src/design/process-technology.ts';
import { converge } from '../../src/capacitance/walk/converge.ts';
import { Dice } from '../../src/capacitance/walk/dice.ts';
import { fieldOf } from '../../src/capacitance/walk/field.ts';
import { drawGradientStep, FACE_SHARE, GRADIENT_SCALE } from '../../src/capacitance/walk/kernels.ts';
import { Probe } from '../../src/capacitance/walk/probe.ts';
import { fitCube, spaceOf } from '../../src/capacitance/walk/space.ts';
import { meanOf } from '../../src/capacitance/walk/tally.ts';
import { walkNets } from '../../src/capacitance/walk/walk-nets.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { designOf, fillOf } from './scenes.ts';
import { ANALYTIC, byGrid, FILLED, STRIP_COUPLING, structureOf, TWO_STRIPS, walk } from './walk-scenes.ts';

const expectWithin = ({ value, sigma }, reference, share = 0) =>
  expect(Math.abs(value - reference)).toBeLessThanOrEqual(3 * sigma + share * reference);

test('the potential kernel gives each face a sixth, and the gradient kernel gives 1 for a potential of z', () => {
  expect(FACE_SHARE).toBeCloseTo(1 / 6, 4);
  const [dice, step, count] = [new Dice(), new Float64Array(3), 100_000];
  dice.seed(1, 2, 3);
  let sum = 0;
  for (let k = 0; k < count; k++) {
    drawGradientStep(dice, 2, step);
    sum += 2 * step[2];
  }
  expect((GRADIENT_SCALE * sum) / count).toBeCloseTo(1, 2);
});

test('no cube holds any metal, and one near metal reaches it', () => {
  const random = seededRandom(5);
  const boxes = Array.from({ length: 300 }, (_, k) => {
    const [x, y, z] = [40 * random() ** 3, 30 * random(), k % 3];
    return [x, y, z, x + 3 * random(), y + random(), z + 0.4];
  });
  const space = spaceOf(Float64Array.from(boxes.flat()), boxes.length);
  for (let k = 0; k < 1500; k++) {
    const place = Float64Array.of(60 * random() - 10, 50 * random() - 10, 4 * random() - 1, 100);
    const gapTo = (box) => Math.max(...[0, 1, 2].map((a) => Math.max(box[a] - place[a], place[a] - box[3 + a])));
    const gap = Math.min(...boxes.map(gapTo));
    const touched = fitCube(space, place);
    if (gap <= 0) expect(gapTo(boxes[touched])).toBeLessThanOrEqual(0);
    else expect(place[3] <= gap + 1e-9 && place[3] >= Math.min(gap, 0.4) - 1e-9).toBe(true);
  }
});

test.each(Object.keys(ANALYTIC))('the error bar for %s holds the known value', async (name) => {
  const [structure, exact] = ANALYTIC[name];
  const tolerance = name === 'a cube' ? 0.06 : 0.025;
  const { after } = await walk(structure, tolerance);
  expect(3 * after.sigma).toBeLessThanOrEqual(tolerance * after.value);
  expectWithin(after, exact);
});

test("two strips couple as Cohn's formula says", () => {
  expect(STRIP_COUPLING / 8.8541878e-18).toBeCloseTo(0.2628, 4);
  expectWithin(meanOf(new Probe(fieldOf(TWO_STRIPS), 1).couplings(1, 100_000).get(2)!), STRIP_COUPLING);
});

test.each(Object.keys(FILLED))('%s agrees with finite differences, with the fill and without', async (name) => {
  const structure = FILLED[name];
  const { after, before, added } = await walk(structure, 0.05);
  const bare = { ...structure, nodes: structure.nodes.subarray(0, structure.firstFill) };
  const [filled, unfilled] = [structure, bare].map((each) => byGrid(each, 0.03));
  expectWithin(after, filled, 0.01);
  expectWithin(before, unfilled, 0.01);
  expectWithin(added, filled - unfilled, 0.01);
  expect(added.sigma).toBeLessThan(Math.hypot(after.sigma, before.sigma));
});

test('four times the walks halve the error', () => {
  const probe = new Probe(fieldOf(ANALYTIC['a square coax'][0]), 1);
  const [few, many] = [5000, 20_000].map((samples) => meanOf(probe.totals(1, samples, samples).after).sigma);
  expect(few / many).toBeCloseTo(2, 1);
});

test('a result depends on the seed and not on the number of threads', async () => {
  const run = (seed, threads) =>
    converge(fieldOf(TWO_STRIPS), [1, 2], { tolerance: 0.035, seed }, { ...inlineJob(null as never), threads });
  const walks = await run(7, 1);
  expect(walks[0].samples).toBeGreaterThan(8192);
  expect(await run(7, 5)).toEqual(walks);
  expect((await run(8, 1))[0].after.value).not.toBe(walks[0].after.value);
});

const plate = { walls: [0, 0, 0, 4, 4, 2.5], wires: [[0, 0, 1, 4, 4, 1.5]], mirrors: 'xy' };
const perGap = (gap) => (16 * 8.8541878e-18) / gap;

test('overlapping and abutting boxes of a net are one conductor', async () => {
  const [coax, exact] = ANALYTIC['a square coax'];
  const parts = [0.5, 0.5, 0.8, 1.2].map((x) => [x, 0, 0.5, x + 0.3 + (x === 0.8 ? 0.1 : 0), 1, 1.5]);
  const structure = {
    ...structureOf({ walls: coax.walls, mirrors: 'y', wires: parts }),
    nodes: new Int32Array(4).fill(1),
  };
  const { after, isShorted } = await walk(structure, 0.025);
  expectWithin(after, exact);
  expect(isShorted).toBe(false);
});

test('fills that touch float as one, and a fill that touches a wire is part of it', async () => {
  const halves = [
    [0, 0, 0.2, 2, 4, 0.8],
    [1.5, 0, 0.2, 4, 4, 0.8],
  ];
  expectWithin((await walk(structureOf({ ...plate, fills: halves }), 0.04)).after, perGap(0.4) + perGap(1));

  const onNet = await walk(structureOf({ ...plate, fills: [[0, 0, 0.5, 4, 4, 1]] }), 0.03);
  expectWithin(onNet.after, perGap(0.5) + perGap(1));
  expectWithin(onNet.before, 2 * perGap(1));
  expect(onNet.isShorted).toBe(true);

  const wires = [...plate.wires, [0, 0, 0.1, 1, 1, 0.4]];
  const onOther = await walk(structureOf({ ...plate, wires, fills: [[0, 0, 0.4, 4, 4, 0.6]] }), 0.03);
  expectWithin(onOther.after, perGap(0.4) + perGap(1));
});

const { capacitance: sky130 } = technologyOf(findPreset('sky130')!, 0.001);
const chip = (model, wires = []) => designOf({ side: 3e6, layerCount: 6, model, wires, critical: [1, 2] });
const walkChip = (design) =>
  walkNets(design, fillOf(6, []), [1, 2], { tolerance: 0.5, seed: 1 }, inlineJob(design.layout));

test("a chip's plates lie in the dielectrics of its stack, and a net with no wire has nothing", async () => {
  const plates = [1, 2, 3].map((layer) => ({ layer, net: layer === 2 ? 1 : 0, x0: 0, y0: 0, x1: 3e6, y1: 3e6 }));
  const [plate, unrouted] = await walkChip(chip(sky130, plates));
  expectWithin(plate.after, 9e6 * 8.8541878e-18 * (4.5 / 0.27 + 4.2 / 0.42), 0.002);
  expect(plate.after.sigma).toBeLessThan(0.02 * plate.after.value);
  expect(unrouted.after).toEqual({ value: 0, sigma: 0 });
});

test('a design without a usable stack is told what to supply', async () => {
  await expect(walkChip(chip({ kind: 'tables' }))).rejects.toThrow(/benchmark case.*GDSII, OASIS or DEF.*"stack"/);
  await expect(walkChip(chip({ ...sky130, metals: [] }))).rejects.toThrow(/"bottom", "thickness" and "permittivity"/);
  const sunk = sky130.metals.map((metal, k) => (k === 2 ? { ...metal, bottom: 1.5 } : metal));
  await expect(walkChip(chip({ ...sky130, metals: sunk }))).rejects.toThrow(/starts at 1.5 µm.*raise its "bottom"/);
});

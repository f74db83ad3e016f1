import { expect, test } from 'vitest';
import { evaluateCapacitance } from '../../src/capacitance/evaluate.ts';
import { capDelay } from '../../src/cli/cap-delay.ts';
import { noFill } from '../../src/design/fill.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { rectsOf } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { elmoreDelays } from '../../src/timing/elmore.ts';
import { nodeFarads } from '../../src/timing/node-farads.ts';
import { Timer } from '../../src/timing/timer.ts';
import { example, fillOf } from '../fill/scenes.ts';
import { bus, pathReport, port, routed, treesOf } from './routed.ts';

const timed = async (design, fill) => {
  const job = inlineJob(design.layout);
  return (await Timer.open(design, job)).time(fill, job);
};
const farads = async (design, fill) =>
  (await evaluateCapacitance(design, fill, inlineJob(design.layout))).nets.map(({ value }) => value);
const bare = (design) => noFill(design.settings.technology);
/** One fill on met2, over the first wire of a bus whose pitch is 4 µm. */
const fillAt = (design, x) => bare(design).with(2, rectsOf([{ x0: x - 1000, y0: 3000, x1: x + 1000, y1: 5000 }]));

test('Elmore delay is the area above the step response, as a simulation of the circuit finds it', () => {
  const random = seededRandom(1);
  const count = 12;
  const parent = Int32Array.from({ length: count }, (_, node) => (node ? Math.floor(random() * node) : -1));
  const [resistance, capacitance] = [0, 1].map(() => Float64Array.from(parent, () => 1 + random()));
  const [volts, areas] = [0, 1].map(() => new Float64Array(count));
  for (let [time, step] = [0, 0.05]; time < 1500; time += step) {
    const currents = volts.map((volt, node) =>
      node ? (volts[parent[node]] - volt) / resistance[node] : (1 - volt) / 2,
    );
    volts.forEach((volt, node) => (areas[node] += (1 - volt) * step));
    currents.forEach((current, node) => {
      volts[node] += (current * step) / capacitance[node];
      if (node) volts[parent[node]] -= (current * step) / capacitance[parent[node]];
    });
  }
  expect([...elmoreDelays({ parent, resistance }, capacitance, 2)]).toEqual(
    [...areas].map((area) => expect.closeTo(area, 5)),
  );
});

test('a uniform line takes Rd·(C + CL) + R·(C / 2 + CL)', async () => {
  const design = routed(bus(1, 4000, 400_000));
  const [c] = await farads(design, bare(design));
  const { nets } = await timed(design, bare(design));
  expect(nets[0].before / (1000 * (c + 2e-15) + 250 * (c / 2 + 2e-15))).toBeCloseTo(1, 4);
  expect(nets[0]).toMatchObject({ after: nets[0].before, notes: [] });
});

test('a fill adds its capacitance times the resistance upstream of it', async () => {
  const design = routed(bus(1, 4000, 400_000));
  const [unfilled] = await farads(design, bare(design));
  for (const microns of [30, 370]) {
    const fill = fillAt(design, 2000 + 1000 * microns);
    const [{ before, after }] = (await timed(design, fill)).nets;
    const added = (await farads(design, fill))[0] - unfilled;
    expect((after - before) / added / (1000 + 0.625 * microns)).toBeCloseTo(1, 2);
  }
});

test('the capacitance along each net adds up to what the net table shows', async () => {
  const parts = bus(6, 600, 30_000);
  const design = routed({ ...parts, die: '( 0 0 ) ( 100000 14000 )' });
  const fill = await fillOf(design, { method: 'pattern' });
  const picked = [1, 4];
  const trees = (await treesOf(design)).filter(({ net }) => picked.includes(net));
  const totals = await farads(design, fill);
  const along = await nodeFarads(design, trees, fill, inlineJob(design.layout));
  expect(along.map((nodes, k) => nodes.reduce((a, b) => a + b) / totals[picked[k]])).toEqual(
    picked.map(() => expect.closeTo(1, 3)),
  );
});

test('a report gives the slacks of its set-up paths, and none of hold paths or those without a constraint', () => {
  const reports = [
    pathReport([
      [-0.25, 'n0', 'n1'],
      [null, 'n0'],
      [1.5, 'n2'],
    ]),
    pathReport([[-3, 'n1']], 'min'),
  ];
  expect(routed(bus(3, 4000, 20_000), reports).paths).toEqual([
    { slack: expect.closeTo(-0.25e-9, 15), nets: [0, 1] },
    { slack: expect.closeTo(1.5e-9, 15), nets: [2] },
  ]);
});

test('a path loses what the fill adds to its nets, critical or not', async () => {
  const all = routed(bus(2, 4000, 30_000), [
    pathReport([
      [0.2, 'n0', 'n1'],
      [0.3, 'n1'],
    ]),
  ]);
  const fill = await fillOf(all, { method: 'pattern' });
  const { before, after } = await timed(all, fill);
  const { worstSlack } = await timed({ ...all, settings: { ...all.settings, critical: [] } }, fill);
  expect(after).toBeGreaterThan(before);
  expect(worstSlack.before).toBeCloseTo(0.2e-9, 15);
  expect((worstSlack.before - worstSlack.after) / (after - before)).toBeCloseTo(1, 4);
});

test('cap gives seconds, marks what is approximate, and explains each net that has no delay', async () => {
  const ports = [port('in', 'a', 'INPUT', 'met1', 1000, 4000)];
  const design = routed({ ports, nets: ['a + ROUTED met1 ( 1000 4000 ) ( 101000 * )', 'b'] }, [
    pathReport([[0.2, 'a']]),
  ]);
  const { json, withColumns, lines } = await capDelay(design, fillAt(design, 50_000), inlineJob(design.layout));
  const { nets, after, worstSlack } = JSON.parse(JSON.stringify(json)).delay;
  expect(nets.b).toEqual({ before: null, after: null, notes: ['It has no wires.'] });
  expect(after).toBe(nets.a.after);
  expect(worstSlack.after).toBeCloseTo(0.2e-9 - (nets.a.after - nets.a.before), 18);
  const cells = [nets.a.before, after].map((seconds) => `~${(seconds * 1e12).toFixed(2)} ps`);
  expect(withColumns([['Net'], ['b'], ['a']]).slice(1)).toEqual([
    ['b', '-', '-'],
    ['a', ...cells],
  ]);
  expect(lines).toContain('~ a: No sink is known, so its far end is taken to be one.');
  expect(lines).toContain('- b: It has no wires.');
});

test('cap says that a benchmark case has no delays, and adds no keys', async () => {
  const design = example('small');
  const { json, lines } = await capDelay(design, bare(design), inlineJob(design.layout));
  expect({ json, lines }).toEqual({ json: {}, lines: ['A benchmark case has no resistances, so it has no delays.'] });
});

import { expect, test } from 'vitest';
import { adviseNet } from '../../src/engine/advice/net-advice.ts';
import { openDesign } from '../../src/formats/open.ts';
import { readTree } from '../../src/formats/tree/read.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { modelNet } from '../../src/timing/buffering/net-model.ts';
import { DEFAULT_SETTINGS } from '../../src/timing/buffering/settings.ts';
import { sideChoices } from '../../src/timing/buffering/wires.ts';
import { Timer } from '../../src/timing/timer.ts';
import { workspace } from '../cli/run.ts';
import { asInput, rowsFiles } from './buffering-design.ts';

const edge = { resistance: 500, capacitance: 100 };
const LINE = [
  { name: 'out', parent: 'mid', ...edge, load: 10 },
  { name: 'mid', parent: 'in', ...edge },
  { name: 'in' },
];
const treeFile = (nodes, more = {}) => JSON.stringify({ format: 'fillwright-tree', version: 1, nodes, ...more });

test('a wider wire takes its metal out of the fill, and keeps one width from its neighbour', () => {
  expect(sideChoices(1, { space: 5, density: 0.6 })).toEqual([
    { reach: 0.5, space: 5, density: 0.6 },
    { reach: 2.5, space: 3, density: 1 / 3 },
    { reach: 4.5, space: 1, density: 0 },
  ]);
  expect([0.5, 2.9, 3].map((space) => sideChoices(1, { space, density: 0 }).length)).toEqual([1, 1, 2]);
});

test('advise takes a tree in JSON with its nodes in any order', () => {
  const { write, json, run } = workspace();
  write('line.json', treeFile(LINE));
  const flags = '--driver 100 --buffer 200,10,20 --sizes 1 --slew none';
  const { before, after, buffers, exact } = json(`advise line.json ${flags}`);
  expect([before.time, after.time].map((time) => Math.round(time * 1e15))).toEqual([-131_000, -113_000]);
  expect([buffers, exact]).toEqual([[{ from: 'mid', to: 'out', size: 1 }], true]);
  // The buffer drives 110 fF, so its delay has a deviation of 3.788 ps.
  expect(run(`advise line.json ${flags} --yield 90`).stdout).toMatch(/18\.0 ps gained[^]*Yield at 117\.9 ps: 90\.00%/);
});

test('a wire in a tree is widened on the side that has room', () => {
  const { write, json, run } = workspace();
  const wire = { layer: 'met1', length: 2000, width: 0.14, space: [0.14, 1] };
  write('wire.json', treeFile([{ name: 'in' }, { name: 'out', parent: 'in', wire, load: 500, buffer: false }]));
  const { wires, gain } = json('advise wire.json --tech sky130 --driver 50 --slew none');
  expect(wires).toEqual([{ from: 'in', to: 'out', width: 0.7, sides: [0.07, 0.63], fill: [0, 0] }]);
  expect(gain).toBeGreaterThan(0);
  expect(run('advise wire.json').stderr).toMatch(/wire\.json, nodes\[out\]\.wire: .* Give --tech/);
});

test.each([
  ['{"format": "fillwright-tree",\n"version" 1}', /t\.json, line 2: this is not valid JSON/],
  [treeFile(LINE, { format: 'other' }), /format: expected "fillwright-tree"/],
  [treeFile(LINE, { version: 2 }), /version: 2 needs a newer Fillwright/],
  [treeFile([LINE[2]]), /a source and at least one sink/],
  [treeFile([...LINE, LINE[1]]), /nodes\[mid\]: two nodes have this name/],
  [treeFile([LINE[0], LINE[2]]), /nodes\[out\]: there is no node "mid"/],
  [treeFile([...LINE, { name: 'b' }]), /nodes\[b\]: it has no parent, but "in" is the source/],
  [treeFile([LINE[0], { ...LINE[1], parent: 'out' }]), /there is no source/],
  [treeFile([LINE[0], { ...LINE[1], parent: 'out' }, LINE[2]]), /nodes\[out\]: its parents form a loop/],
  [treeFile([{ name: 'a', parent: 'in', resistance: 1 }, LINE[2]]), /nodes\[a\]: give either "wire", or/],
  [treeFile([{ ...LINE[1], load: -1 }, LINE[2]]), /nodes\[mid\]\.load: /],
  [treeFile([{ ...LINE[1], lod: 1 }, LINE[2]]), /nodes\[mid\]: there is no key "lod"/],
])('a faulty tree is refused with its place and cause (%#)', (text, message) => {
  expect(() => readTree(asInput({ 't.json': text })[0])).toThrow(message);
});

test("advice on a net starts from the net table's delay, and lies on the net where there is room", async () => {
  // A wire of another net runs 0.2 µm below the first row.
  const files = rowsFiles(2000, ['line']);
  files['top.def'] = files['top.def'].replace('END NETS', '- near + ROUTED M2 ( 5000 2900 ) ( 2000000 * ) ;\nEND NETS');
  const { design, fill } = openDesign(asInput(files));
  const [net, job] = [design.netNames.indexOf('line'), inlineJob(design.layout)];
  const model = await modelNet(design, fill, net, job);
  const { before, after, buffers, wires, notes } = await adviseNet(design, model, DEFAULT_SETTINGS, job);
  const timer = await Timer.open({ ...design, settings: { ...design.settings, critical: [{ net, weight: 1 }] } }, job);
  expect(-before.time / (await timer.time(fill, job)).after).toBeCloseTo(1, 6);
  expect(after.time).toBeGreaterThan(before.time / 2);
  expect(after.slew).toBeLessThanOrEqual(DEFAULT_SETTINGS.slew);
  expect([buffers.length > 0, wires.length > 0, notes]).toEqual([true, true, []]);
  for (const { at } of buffers) expect(Math.abs(at.y - 3300)).toBeLessThan(700);
  for (const { box, width } of wires) expect([box.y0, box.y1]).toEqual([3200, 3200 + Math.round(1000 * width)]);
  await expect(modelNet(design, fill, design.netNames.indexOf('vdd'), job)).rejects.toThrow(/power or ground/);
});

test('advise takes one net of a design, and says what is wrong with any other request', () => {
  const { write, json, run } = workspace();
  for (const [name, text] of Object.entries(rowsFiles(70))) write(name, text);
  const design = 'advise top.def tech.lef cells.lef';
  expect(json(`${design} --net in[0]`)).toMatchObject({ net: 'in[0]', sinks: 1, gain: 0, buffers: [], wires: [] });
  for (const [line, message] of [
    [`${design} --net line`, /"line" fits 2 nets/],
    [design, /with --net/],
  ])
    expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

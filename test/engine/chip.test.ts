import { expect, test } from 'vitest';
import { fillCount } from '../../src/design/fill.ts';
import { findPreset } from '../../src/design/presets/index.ts';
import { Mask } from '../../src/engine/picture/mask.ts';
import { CHUNK_PIXELS } from '../../src/engine/picture/paint.ts';
import { openDesign } from '../../src/formats/open.ts';
import { boxesOf } from '../../src/geometry/rects.ts';
import { textOf } from '../../src/ui/chip/process-text.ts';
import { CHAIN, LEFS, reportOf, SPEF } from '../formats/def/cases.ts';
import { blockFile, strangeFile, textFile, twoTops } from './chips.ts';
import { openWorkspace, region } from './workspaces.ts';

const FAST = { method: 'pattern', effort: 'fast' };

function painted(add, paint = { body: 1, outline: 1 }) {
  const mask = new Mask({ x0: 0, y0: 0, x1: 5120, y1: 5120 });
  const canvas = new Float32Array(4 * CHUNK_PIXELS ** 2);
  add(mask);
  mask.paintOn(canvas, { colour: [1, 0, 0], hatch: 0, leastWidth: 0, ...paint });
  return canvas.filter((_, k) => k % 4 === 0);
}

test('a slanted shape covers as many pixels as it has area', () => {
  const reds = painted((mask) => mask.addQuad(Float64Array.of(2003, 1007, 3003, 1507, 2503, 2507, 1503, 2007)));
  expect(reds.reduce((sum, red) => sum + red, 0) / 12_500).toBeCloseTo(1, 3);
});

test('a shape has no outline between its pieces, or where it leaves the chunk', () => {
  const outlineOnly = { body: 0, outline: 1 };
  const reds = painted((mask) => {
    mask.addRect(1000, -500, 1234, 9000, 0);
    mask.addRect(1234, -500, 2000, 9000, 0);
  }, outlineOnly);
  const columns = new Set([...reds.keys()].filter((k) => reds[k] > 0.01).map((k) => k % CHUNK_PIXELS));
  expect([...columns]).toEqual([100, 199]);
});

test('a new boundary keeps the fill inside it, the regions and the critical nets, and can be undone', async () => {
  const { workspace, project, state } = await openWorkspace([blockFile()]);
  expect(state.defaultMethod).toBe('pattern');
  await project.edit({ kind: 'critical', nets: project.netsListed('cl*').nets, critical: true });
  expect(state.defaultMethod).toBe('timing');
  await project.edit(region('keep-out', 'Sensor', [5000, 5000, 9000, 9000]));
  await project.runFill(FAST);
  const before = project.work;

  const notes = await workspace.reopen('Set the boundary', { boundary: [0, 0, 30, 40] });
  const inside = before.fill.map((rects) => boxesOf(rects).filter(({ x1 }) => x1 <= 30_000 - 1600));
  expect(project.work.fill.map(boxesOf)).toEqual(inside);
  expect(notes[0]).toContain(`${(fillCount(before.fill) - inside.flat().length).toLocaleString('en')} fills`);
  expect(project.work.settings.regions).toEqual(before.settings.regions);
  expect(project.work.settings.critical.map(({ net }) => project.design.netNames[net])).toEqual(['clk']);

  await project.undo();
  expect([project.work, state.design.boundary.x1]).toEqual([before, 60_000]);
});

test('another process keeps the fill, writes it on its own layers, and is saved with the project', async () => {
  const { workspace, project } = await openWorkspace([blockFile()]);
  await project.runFill(FAST);
  const fill = project.work.fill.map(boxesOf);
  expect(await workspace.reopen('Use', { process: findPreset('sky130-28') })).toEqual([]);
  expect(project.work.fill.map(boxesOf)).toEqual(fill);
  const { bytes } = workspace.chip.write('a.gds', true);
  const pairs = openDesign([{ name: 'a.gds', bytes }]).design.layout.hierarchy.pairs.map(({ gds }) => gds);
  expect(new Set(pairs.map((gds) => gds.split('/')[1]))).toEqual(new Set(['28']));

  const again = await openWorkspace([{ name: 'a.fillwright', bytes: workspace.save() }]);
  expect([again.project.design.process.name, again.project.work.fill.map(boxesOf)]).toEqual(['sky130-28', fill]);
});

test('fill does not follow to another top cell, but limits do', async () => {
  const { workspace, project, state } = await openWorkspace([twoTops()], { top: 'block' });
  await project.edit({ kind: 'limits', layers: [1], limits: { minDensity: 0.4 } });
  await project.runFill(FAST);
  await workspace.reopen('Open', { top: 'spare' });
  expect([state.design.chip.top, fillCount(project.work.fill)]).toEqual(['spare', 0]);
  expect(state.settings.technology.layers[1].minDensity).toBe(0.4);
});

test('a design of an unknown process keeps its window when the boundary changes', async () => {
  const { workspace, project, state } = await openWorkspace([strangeFile()]);
  await project.edit({ kind: 'window', window: { size: 10_000 } });
  await workspace.reopen('Set', { boundary: [0, 0, 20, 20] });
  expect([state.design.boundary.x1, state.settings.technology.window.size]).toEqual([20_000, 10_000]);
});

test('no figure of one process is shown for the layers of another', async () => {
  const { workspace, state, settled } = await openWorkspace([blockFile()]);
  await settled();
  await workspace.reopen('Use', { process: findPreset('sg13g2') });
  expect(state.density.value?.after.length ?? 7).toBe(7);
  await settled();
  await workspace.project.undo();
  expect(state.check.value?.perLayer.length ?? 6).toBe(6);
});

test('a SPEF and a timing report are added to the open design', async () => {
  const { workspace, project, state } = await openWorkspace([textFile('top.def', CHAIN), ...LEFS]);
  await workspace.open([textFile('top.spef', SPEF), textFile('top.rpt', reportOf('x', ['tail (net)']))]);
  expect(workspace.project).toBe(project);
  expect(state.design.chip.extracted[0] * 1e15).toBeCloseTo(4);
  expect(state.settings.critical.map(({ net }) => project.design.netNames[net])).toEqual(['tail']);
});

test('the finer map of a small block averages to the density of its die', async () => {
  const { insight, state, settled } = await openWorkspace([blockFile()]);
  await settled();
  const { values } = await insight.heatmap('before', 1);
  expect(values.length).toBe(30 * 20);
  const metal = (28 * 2 + 200) / (60 * 40);
  expect(values.reduce((sum, value) => sum + value, 0) / values.length).toBeCloseTo(metal, 6);
  expect(state.density.value.before[1].die).toBeCloseTo(metal, 6);
});

test('the text of the process editor is the whole process, whatever its name', async () => {
  const { workspace } = await openWorkspace([blockFile()]);
  const process = { ...findPreset('sg13g2'), name: 'a [\n b {\n }' };
  expect(await workspace.chip.readProcess(textFile('a.json', textOf(process)))).toEqual(process);
});

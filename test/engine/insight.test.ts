import { expect, test } from 'vitest';
import { evaluateCapacitance } from '../../src/capacitance/evaluate.ts';
import { measureDensity, windowAreasTask } from '../../src/density/measure.ts';
import { windowGrid } from '../../src/density/windows.ts';
import { noFill } from '../../src/design/fill.ts';
import { windowAt } from '../../src/engine/heatmap.ts';
import { Pool } from '../../src/engine/pool.ts';
import { EXAMPLES } from '../../src/examples/index.ts';
import { openDesign } from '../../src/formats/open.ts';
import { boxesOf, NO_RECTS, rectsOf } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { channelThread, openWorkspace, region } from './workspaces.ts';

const valueAt = (map, x, y) => map.values[windowAt(map, x, y)];
const capacitanceOf = (design, fill) => evaluateCapacitance(design, fill, inlineJob(design.layout));

async function openFilled() {
  const opened = await openWorkspace();
  await opened.project.runFill({ effort: 'fast' });
  await opened.settled();
  return opened;
}

test('the density heatmaps agree with a measurement from scratch', async () => {
  const { project, insight } = await openFilled();
  const { design, work } = project;
  const measure = async (fill) => (await measureDensity(design, fill, inlineJob(design.layout))).layers[1];
  const [before, after] = [await measure(noFill(design.settings.technology)), await measure(work.fill)];
  const expected = { before, after, added: after.map((density, k) => density - before[k]) };
  for (const kind of ['before', 'after', 'added']) {
    expect([...(await insight.heatmap(kind, 1)).values]).toEqual([...Float32Array.from(expected[kind])]);
  }
});

test('an empty window has room for a tight array of the largest fill, and a keep-out for none', async () => {
  const { project, insight, settled } = await openWorkspace();
  await settled();
  const room = valueAt(await insight.heatmap('room', 0), 35_000, 25_000);
  expect(Math.abs(room - (1500 / 1640) ** 2)).toBeLessThan(0.02);
  await project.edit(region('keep-out', 'Sensor', [30_000, 20_000, 40_000, 30_000]));
  expect(valueAt(await insight.heatmap('room', 0), 35_000, 25_000)).toBe(0);
});

test('the cost map is near what a fill beside a critical wire really adds, and is blank on wires', async () => {
  const { project, insight } = await openWorkspace();
  const { design } = project;
  const map = await insight.heatmap('cost', 0);
  const beside = { x0: 13_000, y0: 23_540, x1: 14_500, y1: 25_040 };
  const [without, withIt] = [NO_RECTS, rectsOf([beside])].map((rects) => [rects, NO_RECTS, NO_RECTS]);
  const added = (await capacitanceOf(design, withIt)).total - (await capacitanceOf(design, without)).total;
  // The map prices fill as if it were grounded, which is an upper bound for one that floats.
  const priced = valueAt(map, 13_700, 24_200) * 1.5 ** 2;
  expect(priced).toBeGreaterThan(added);
  expect(priced).toBeLessThan(4 * added);
  expect(valueAt(map, 38_000, 28_000)).toBe(0);
  expect(valueAt(map, 20_000, 400)).toBeNaN();
});

test('taking away the fills shown as costliest helps the net more than taking the cheapest', async () => {
  const { project, insight } = await openFilled();
  const { design, work } = project;
  const [{ net }] = design.settings.critical;
  const shown = boxesOf((await insight.netCosts(net, [])).rects).map((box) => JSON.stringify(box));
  const without = async (gone) => {
    const fill = work.fill.map((rects) => rectsOf(boxesOf(rects).filter((box) => !gone.includes(JSON.stringify(box)))));
    return (await capacitanceOf(design, fill)).nets[0].value;
  };
  const [all, lessCheap, lessCostly] = [
    await without([]),
    await without(shown.slice(0, 5)),
    await without(shown.slice(-5)),
  ];
  expect(all - lessCostly).toBeGreaterThan(10 * Math.abs(all - lessCheap));
});

const windowOf = (state, x0, y0) =>
  state.check.value.violations.find(({ layer, box }) => layer === 0 && box.x0 === x0 && box.y0 === y0);

test('a window under a keep-out is told to need metal, with that keep-out in the way', async () => {
  const { project, insight, state, settled } = await openFilled();
  await project.edit(region('keep-out', 'Sensor', [30_000, 20_000, 40_000, 28_000]));
  await settled();
  const violation = windowOf(state, 30_000, 20_000);
  const diagnosis = await insight.diagnose(violation);
  expect(diagnosis).toMatchObject({ action: 'add', fixable: false, obstacles: [{ kind: 'keep-out', name: 'Sensor' }] });
  expect(diagnosis.reach).toBeGreaterThanOrEqual(violation.value);
  expect(diagnosis.reach).toBeLessThanOrEqual(0.2);
  expect((await project.fixViolation(violation)).succeeded).toBe(false);
});

test('a window with too much wire is told to lose metal, and one that is called fixable gets fixed', async () => {
  const { project, insight, state, settled } = await openWorkspace();
  await project.edit({ kind: 'limits', layers: [0], limits: { minDensity: 0.1, maxDensity: 0.2 } });
  await settled();
  const dense = windowOf(state, 0, 0);
  expect(await insight.diagnose(dense)).toMatchObject({
    action: 'remove',
    fixable: false,
    wires: dense.value,
    obstacles: [],
  });
  const empty = windowOf(state, 30_000, 20_000);
  expect((await insight.diagnose(empty)).fixable).toBe(true);
  expect((await project.fixViolation(empty)).succeeded).toBe(true);
});

test('a point of the trade-off gives the figures that it shows, and keeps hand edits', async () => {
  const { project, insight, state, settled } = await openWorkspace();
  const drawn = { x0: 36_000, y0: 26_000, x1: 37_000, y1: 26_700 };
  await project.edit({ kind: 'shapes', verb: 'Draw', added: [rectsOf([drawn]), NO_RECTS, NO_RECTS] });
  await insight.tradeOff.chart();
  const { points } = state.tradeOff;
  expect(points.map(({ minDensity }) => minDensity)).toEqual([0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45]);
  await insight.tradeOff.applyPoint(0.4);
  await settled();
  expect(state.capacitance.value.after.total / points[5].capacitance).toBeCloseTo(1, 3);
  expect(state.check.value.total).toBe(points[5].violations);
  expect(Math.min(...state.density.value.after.map(({ min }) => min))).toBeGreaterThanOrEqual(0.4);
  expect(boxesOf(project.work.fill[0])).toContainEqual(drawn);
  expect(state.tradeOff.isOutdated).toBe(false);

  await project.edit(region('keep-out', 'Sensor', [30_000, 20_000, 32_000, 22_000]));
  expect(state.tradeOff.isOutdated).toBe(true);
  expect(() => insight.tradeOff.applyPoint(0.2)).toThrow('out of date');
  await project.undo();
  expect(state.tradeOff.isOutdated).toBe(false);
});

test('a trade-off that is stopped at once ends without points', async () => {
  const { insight, state } = await openWorkspace();
  const charting = insight.tradeOff.chart();
  insight.tradeOff.stop();
  await charting;
  expect(state.tradeOff).toMatchObject({ isRunning: false, points: [] });
});

test('a snapshot keeps its figures and its fill, also through a saved project', async () => {
  const { workspace, project, insight, state } = await openFilled();
  const [bytes, { total }] = [project.exportFill(), state.capacitance.value.after];
  insight.snapshots.take('Good');
  await project.clearFill();
  const again = await openWorkspace([{ name: 'small.fillwright', bytes: workspace.save() }]);
  const [{ id, name }] = again.state.snapshots;
  expect(name).toBe('Good');
  expect((await again.insight.snapshots.summary(id)).capacitance / total).toBeCloseTo(1, 6);
  await again.insight.snapshots.restore(id);
  expect(again.project.exportFill()).toEqual(bytes);
});

test('what is kept after each edit adds up to the project, and repeats no input', async () => {
  const { workspace, project, kept } = await openFilled();
  await project.edit(region('keep-out', 'Sensor', [30_000, 20_000, 33_000, 23_000]));
  await project.edit({ kind: 'clear', layers: [2] });
  expect(kept.slice(2).map(({ changed }) => changed.map(([path]) => path))).toEqual([
    ['project.json', 'fill/0.rects'],
    ['fill/2.rects', 'project.json'],
  ]);
  const parts = [...new Map(kept.flatMap(({ changed }) => changed))].filter(([, bytes]) => bytes);
  const again = await openWorkspace(parts.map(([name, bytes]) => ({ name, bytes })));
  expect(again.workspace.save()).toEqual(workspace.save());
});

test('a project that is saved after a revision holds the revised layout', async () => {
  const { workspace, project } = await openFilled();
  const files = EXAMPLES[0].files();
  const cut = files.find(({ name }) => name.endsWith('.cut'));
  cut.bytes = new TextEncoder().encode(
    `${new TextDecoder().decode(cut.bytes)}999 31000 25000 39000 25300 900 1 normal\n`,
  );
  await workspace.revise(files);
  const again = await openWorkspace([{ name: 'small.fillwright', bytes: workspace.save() }]);
  expect(again.project.design.netNames).toContain('900');
  expect(again.project.exportFill()).toEqual(project.exportFill());
});

test('a task whose thread dies is run again once, and no more', async () => {
  const { layout, settings } = openDesign(EXAMPLES[0].files()).design;
  const input = { layer: 0, fill: NO_RECTS, windows: windowGrid(layout.boundary, settings.technology.window) };
  const run = (deaths) => {
    const pool = new Pool((onCrash) => {
      if (deaths-- <= 0) return channelThread();
      const { port1 } = new MessageChannel();
      setTimeout(() => onCrash(new Error('It died.')));
      return { endpoint: port1, stop: () => port1.close() };
    }, 1);
    return pool
      .job(layout)
      .map('test', windowAreasTask, [input])
      .finally(() => pool.close());
  };
  expect(await run(1)).toEqual([windowAreasTask.run(layout, input)]);
  await expect(run(2)).rejects.toThrow('It died.');
});

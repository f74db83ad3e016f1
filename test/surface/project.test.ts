import { expect, test } from 'vitest';
import { writeConstants } from '../../src/formats/technology/constants-file.ts';
import { workspace } from '../cli/run.ts';
import { openWorkspace } from '../engine/workspaces.ts';

const QUESTION = { model: 'oxide', layer: 0, stage: 'after', kind: 'height' };

test('the surface follows an edit of a constant, which is undone and saved like any other', async () => {
  const { workspace, project } = await openWorkspace();
  const range = async (opened = workspace) => (await opened.studies.surface.report(QUESTION, null)).figures.after.range;
  const first = await range();
  await project.edit({ kind: 'constant', name: 'oxide.stepHeight', value: 0.3 });
  expect((await range()) / first).toBeCloseTo(0.5, 9);
  await expect(project.edit({ kind: 'constant', name: 'copper.timeStep', value: 9 })).rejects.toThrow(
    'copper.timeStep',
  );
  const saved = await openWorkspace([{ name: 'a.fillwright', bytes: workspace.save() }]);
  expect((await range(saved.workspace)) / first).toBeCloseTo(0.5, 9);
  await project.undo();
  expect(await range()).toBe(first);
});

test('a file of constants loads into the open project, and changing one takes its calibration away', async () => {
  const { workspace, project } = await openWorkspace();
  const caveat = async () => (await workspace.studies.surface.report(QUESTION, null)).heatmap.caveat;
  expect(await caveat()).toBe('oxide, uncalibrated');
  await workspace.open([{ name: 'fab.json', bytes: writeConstants({ calibrated: ['oxide'] }) }]);
  expect(await caveat()).toBe('oxide, calibrated');
  await project.edit({ kind: 'constant', name: 'oxide.rate', value: 0.004 });
  expect(await caveat()).toBe('oxide, uncalibrated');
});

test('the command fits the heights that it wrote, and the file of constants gives them again', () => {
  const { run, json, read, write } = workspace();
  const command = 'surface small.config --model oxide --layers 1 --threads 1';
  const made = json(`${command} --set window=2 --set oxide.stepHeight=0.45 --set oxide.planarisation=3 --csv h.csv`);
  expect(made.calibration).toBe('uncalibrated');
  expect(read('h.csv')).toMatch(/^# .*uncalibrated/);
  const { fit } = json(`${command} --set window=2 --fit h.csv -o fitted.json`);
  expect(fit.constants.slice(0, 2).map(({ value }) => value)).toEqual([0.45, 3]);
  const again = json(`${command} --tech fitted.json`);
  expect(again).toMatchObject({ calibration: 'calibrated', layers: [{ name: '1', range: made.layers[0].range }] });

  write('bad.json', writeConstants({ copper: { copperRate: -1 } }));
  expect(run(`${command} bad.json`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bad.json, surface.copper.copperRate'),
  });
});

import { afterAll, expect, test, vi } from 'vitest';
import { Workspace } from '../../src/engine/workspace.ts';
import { EXAMPLES } from '../../src/examples/index.ts';
import { channelPool } from './live-project.ts';

const pool = channelPool();
afterAll(() => pool.close());

async function openSmall(onChange = vi.fn()) {
  const state = {};
  const workspace = new Workspace({ jobs: pool, drawing: pool }, (change) => {
    Object.assign(state, change);
    onChange(change, workspace.project);
  });
  const settled = () =>
    vi.waitUntil(() => state.density.current && state.check.current && state.capacitance.current, { timeout: 100_000 });
  await workspace.openExample('small');
  await settled();
  return { workspace, project: workspace.project, state, settled };
}

test('stopping at the first draft keeps it, and it is legal', async () => {
  let draftCounts;
  const { project, state, settled } = await openSmall((change, project) => {
    if (change.fillCounts && project) draftCounts ??= change.fillCounts;
    if (change.filling?.drafts === 1) project.stopFill();
  });
  await project.runFill({ method: 'timing', effort: 'best' });
  await settled();
  expect(state).toMatchObject({ revision: 1, filling: null, fillCounts: draftCounts, check: { value: { total: 0 } } });
});

test('no figure is current at the moment a new fill is announced', async () => {
  const seen = [];
  const opened = await openSmall((change, project) => {
    if (project && change.fillCounts)
      seen.push(...['density', 'check', 'capacitance'].map((key) => opened.state[key].current));
  });
  await opened.project.runFill({ effort: 'fast' });
  expect(new Set(seen)).toEqual(new Set([false]));
  await opened.settled();
});

test('a newer fill supersedes a running one', async () => {
  const { project, state, settled } = await openSmall();
  await project.runFill({ method: 'pattern' });
  const alone = project.exportFill();
  await project.clearFill();
  await Promise.all([project.runFill({ method: 'timing' }), project.runFill({ method: 'pattern' })]);
  await settled();
  expect(project.exportFill()).toEqual(alone);
  expect(state.filling).toBeNull();
});

test('a change of limits updates density and violations alike, and leaves capacitance alone', async () => {
  const onChange = vi.fn();
  const { project, state, settled } = await openSmall(onChange);
  const { capacitance } = state;
  await project.edit({ kind: 'window', window: { size: 1000 } });
  const stale = vi.fn();
  onChange.mockImplementation((change) => change.settings && stale(!state.check.current));
  await project.edit({ kind: 'limits', layers: [0, 2], limits: { minDensity: 0.1, maxDensity: 0.4 } });
  expect(stale.mock.calls).toEqual([[true]]);
  await settled();
  expect(state.check.value.perLayer).toEqual(state.density.value.after.map(({ under, over }) => under + over));
  expect(state.check.value.total).toBeGreaterThan(state.check.value.violations.length);
  expect(state.capacitance).toBe(capacitance);
});

test('a refused edit or an incomplete design leaves the project as it was', async () => {
  const { workspace, project, state } = await openSmall();
  const before = { ...state };
  await expect(project.edit({ kind: 'limits', layers: [1], limits: { minDensity: 0.9 } })).rejects.toThrow(
    /90% and a maximum of 80%/,
  );
  const [config, ...rest] = EXAMPLES[0].files();
  expect((await workspace.open([config])).missing.toSorted()).toEqual(rest.map(({ name }) => name).toSorted());
  expect(workspace.project).toBe(project);
  expect(state).toEqual(before);
});

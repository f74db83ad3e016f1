import { expose } from 'comlink';
import { onTestFinished, vi } from 'vitest';
import { Pool } from '../../src/engine/pool.ts';
import { PAGE_TASKS } from '../../src/engine/page-tasks.ts';
import { TaskRunner } from '../../src/engine/tasks.ts';
import { Workspace } from '../../src/engine/workspace.ts';
import { EXAMPLES } from '../../src/examples/index.ts';

/** A thread that is only a message channel, which is all that a pool can tell. */
export function channelThread() {
  const { port1, port2 } = new MessageChannel();
  expose(new TaskRunner(PAGE_TASKS), port2);
  return { endpoint: port1, stop: () => port1.close() };
}

/** A workspace with the files open, and all that it has told its listeners. */
export async function openWorkspace(files = EXAMPLES[0].files(), options = {}) {
  const pool = new Pool(channelThread, 2);
  const state = {};
  const kept = [];
  const merge = (change) => Object.assign(state, change);
  const workspace = new Workspace({ jobs: pool, drawing: pool }, merge, {
    onNews: merge,
    onKept: (news) => kept.push(news),
  });
  onTestFinished(() => (workspace.project?.close(), pool.close()));
  await workspace.open(files, options);
  const settled = () =>
    vi.waitUntil(() => state.density.current && state.check.current && state.capacitance.current, { timeout: 100_000 });
  return { workspace, project: workspace.project, insight: workspace.insight, state, kept, settled };
}

export const region = (kind, name, [x0, y0, x1, y1], more = {}) => ({
  kind: 'region',
  region: { id: 1, name, kind, enabled: true, layers: [0], outline: [x0, y0, x1, y0, x1, y1, x0, y1], ...more },
});

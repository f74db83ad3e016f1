import './no-eval.ts';
import { expose } from 'comlink';
import type { Kept } from '../../src/engine/keeper.ts';
import { Pool, type StartThread } from '../../src/engine/pool.ts';
import { Workspace } from '../../src/engine/workspace.ts';
import { showLife, watchLife } from './life.ts';

showLife();

const startThread: StartThread = (onCrash) => {
  const worker = new Worker(new URL('./task.ts', import.meta.url), { type: 'module' });
  watchLife(worker, onCrash);
  return { endpoint: worker, stop: () => worker.terminate() };
};

const cores = navigator.hardwareConcurrency || 2;
const pools = {
  jobs: new Pool(startThread, Math.min(cores, 16)),
  drawing: new Pool(startThread, Math.min(Math.ceil(cores / 2), 4)),
};

/** As blobs, which cost nothing to post again and which the browser may keep on disk. */
function postKept({ changed, ...rest }: Kept): void {
  const blobs = changed.map(([path, bytes]) => [path, bytes && new Blob([bytes as Uint8Array<ArrayBuffer>])]);
  postMessage({ kept: { ...rest, changed: blobs } });
}

// Changes travel on the same channel as Comlink's answers, so they arrive before the answer to the call that made them.
expose(
  new Workspace(pools, (change) => postMessage({ change }), {
    onKept: postKept,
    onNews: (news) => postMessage({ news }),
  }),
);

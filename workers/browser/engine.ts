import './no-eval.ts';
import { expose } from 'comlink';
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

// Changes travel on the same channel as Comlink's answers, so they arrive before the answer to the call that made them.
expose(new Workspace(pools, (change) => postMessage({ change })));

import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Layout } from '../design/layout.ts';
import { Pool, type StartThread } from '../engine/pool.ts';
import { inlineJob, type Job, type JobControl } from '../jobs/job.ts';
import { endpointOf } from './endpoint.ts';
import { showProgress } from './terminal.ts';

/** Each thread costs memory and start-up time, so a large server does not get one a core unless asked. */
const MAX_DEFAULT_THREADS = 16;

/** A thread would inherit this flag of a script given with --eval, and then refuse to load a file. */
const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;

const startThread: StartThread = (onCrash) => {
  const worker = new Worker(new URL(/* @vite-ignore */ './worker.js', import.meta.url), { execArgv });
  worker.on('error', onCrash);
  return { endpoint: endpointOf(worker), stop: () => void worker.terminate() };
};

/** On two cores a second thread gains nothing below this many shapes: its warming up takes the compiler's core. */
const SHORT_RUN_SHAPES = 150_000;

/**
 * Starts the threads before `work`, so that they load while it reads its files, and stops them after it. Work that is
 * `brief` waits to see whether its layout is worth them.
 */
export async function withThreads<Result>(
  threads: number | undefined,
  work: (startJob: (layout: Layout) => Job) => Promise<Result>,
  brief = false,
): Promise<Result> {
  const count = threadCount(threads);
  const undecided = brief && threads === undefined && count === 2;
  let pool = count > 1 && !undecided ? new Pool(startThread, count) : null;
  const control = { onProgress: showProgress };
  try {
    return await work((layout) => {
      if (undecided && !isSmall(layout)) pool ??= new Pool(startThread, count);
      // Most runs last a second or two and each thread compiles for itself, so inlining costs more than it saves. Set
      // this late, because a changed flag makes threads that are still starting discard Node's precompiled code.
      setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
      return pool?.job(layout, control) ?? inlineJob(layout, control);
    });
  } finally {
    pool?.close();
  }
}

/** One job on threads that last no longer than it does. */
export async function withPool<Result>(
  threads: number | undefined,
  layout: Layout,
  control: JobControl | undefined,
  work: (job: Job) => Promise<Result>,
): Promise<Result> {
  const pool = new Pool(startThread, threadCount(threads));
  try {
    return await work(pool.job(layout, control));
  } finally {
    pool.close();
  }
}

function threadCount(asked: number | undefined): number {
  return asked ?? Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
}

function isSmall({ hierarchy, layers }: Layout): boolean {
  return !hierarchy && layers.reduce((sum, { count }) => sum + count, 0) < SHORT_RUN_SHAPES;
}

import { wrap, type Endpoint, type Remote } from 'comlink';
import type { Layout } from '../design/layout.ts';
import type { Job, JobControl } from '../jobs/job.ts';
import type { TaskRunner } from './tasks.ts';

/** A started worker that exposes a `TaskRunner`. The page and the command line each supply their own kind. */
export interface Thread {
  readonly endpoint: Endpoint;
  stop(): void;
}

/** Starts a thread, and calls `onCrash` if it dies. */
export type StartThread = (onCrash: (error: Error) => void) => Thread;

interface Order {
  readonly layout: Layout;
  readonly name: string;
  readonly input: unknown;
  readonly signal: AbortSignal | undefined;
  /** Whether a thread has died on it already. */
  hasCrashed?: boolean;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Lane {
  readonly thread: Thread;
  readonly runner: Remote<TaskRunner>;
  layout: Layout | null;
  /** The layers that its tasks have been on. */
  readonly layers: Set<unknown>;
  order: Order | null;
}

function layerOf({ input }: Order): unknown {
  return (input as { layer?: number } | null)?.layer;
}

/** A cancelled task may run on for this long, because a new thread has to load and warm up again. */
const GRACE_MS = 250;

/** Threads that serve the tasks of all jobs, first come first served. */
export class Pool {
  readonly threads: number;
  private readonly startThread: StartThread;
  private readonly lanes = new Set<Lane>();
  private queue: Order[] = [];

  /** The threads start at once, so that they are up by the time the files are read. */
  constructor(startThread: StartThread, threads: number) {
    this.startThread = startThread;
    this.threads = threads;
    while (this.lanes.size < threads) this.openLane();
  }

  job(layout: Layout, { signal, onProgress }: JobControl = {}): Job {
    signal?.addEventListener('abort', () => this.cancel(signal), { once: true });
    return {
      threads: this.threads,
      map: async <Input, Output>(stage: string, task: { name: string }, inputs: readonly Input[]) => {
        signal?.throwIfAborted();
        onProgress?.({ stage, fraction: 0 });
        let done = 0;
        const outputs = inputs.map(async (input) => {
          const output = await new Promise((resolve, reject) => {
            this.queue.push({ layout, name: task.name, input, signal, resolve, reject });
          });
          onProgress?.({ stage, fraction: ++done / inputs.length });
          return output as Awaited<Output>;
        });
        this.dispatch();
        return Promise.all(outputs);
      },
    };
  }

  /** Threads of the same kind, for long work that must not hold this pool up. The caller closes them. */
  sibling(threads: number): Pool {
    return new Pool(this.startThread, threads);
  }

  close(): void {
    const reason = new DOMException('The workers were stopped.', 'AbortError');
    for (const order of this.queue.splice(0)) order.reject(reason);
    for (const lane of this.lanes) this.closeLane(lane, reason);
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const idle = [...this.lanes].find((lane) => !lane.order);
      if (!idle && this.lanes.size === this.threads) return;
      const lane = idle ?? this.openLane();
      void this.serve(lane, this.queue.splice(this.bestFor(lane), 1)[0]);
    }
  }

  /** Of the first order and those like it, one on a layer that the thread has flattened and indexed before. */
  private bestFor({ layers }: Lane): number {
    const [{ name, signal }] = this.queue;
    const known = this.queue.findIndex(
      (order) => order.name === name && order.signal === signal && layers.has(layerOf(order)),
    );
    return Math.max(0, known);
  }

  private async serve(lane: Lane, order: Order): Promise<void> {
    lane.order = order;
    try {
      const loading = lane.layout === order.layout ? null : lane.runner.load(order.layout);
      if (loading) lane.layers.clear();
      if (layerOf(order) !== undefined) lane.layers.add(layerOf(order));
      lane.layout = order.layout;
      const [, output] = await Promise.all([loading, lane.runner.run(order.name, order.input)]);
      order.resolve(output);
    } catch (error) {
      order.reject(error);
    }
    lane.order = null;
    this.dispatch();
  }

  private cancel(signal: AbortSignal): void {
    for (const order of this.queue) if (order.signal === signal) order.reject(signal.reason);
    this.queue = this.queue.filter((order) => order.signal !== signal);
    for (const lane of this.lanes) {
      const { order } = lane;
      if (order?.signal !== signal) continue;
      order.reject(signal.reason);
      setTimeout(() => lane.order === order && this.closeLane(lane, signal.reason), GRACE_MS);
    }
  }

  private openLane(): Lane {
    const thread = this.startThread((error) => this.survive(lane, error));
    const lane: Lane = {
      thread,
      runner: wrap<TaskRunner>(thread.endpoint),
      layout: null,
      layers: new Set(),
      order: null,
    };
    this.lanes.add(lane);
    return lane;
  }

  /** Tasks are pure, so one whose thread died gets a second chance on another. */
  private survive(lane: Lane, error: Error): void {
    const { order } = lane;
    if (this.lanes.has(lane) && order && !order.hasCrashed && !order.signal?.aborted) {
      this.queue.unshift({ ...order, hasCrashed: true });
      lane.order = null;
    }
    this.closeLane(lane, error);
  }

  private closeLane(lane: Lane, reason: unknown): void {
    if (!this.lanes.delete(lane)) return;
    lane.thread.stop();
    lane.order?.reject(reason);
    this.dispatch();
  }
}

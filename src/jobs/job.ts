import type { Layout } from '../design/layout.ts';

/**
 * A piece of work for any thread: a pure function of the layout and its input. Input and output are plain data, or the output a promise of it.
 * List every task in `engine/tasks.ts`, where workers find it by name.
 */
export interface Task<Input, Output> {
  readonly name: string;
  run(layout: Layout, input: Input): Output;
}

export interface Progress {
  /** What is being done, in the user's words: "placing fill". */
  readonly stage: string;
  /** How much of that stage is done, from 0 to 1. */
  readonly fraction: number;
}

/** One cancellable request, such as a fill or a check, on one layout. */
export interface Job {
  readonly threads: number;
  /**
   * Runs the task on each input, starting them in order and reporting progress under the name `stage`.
   * Rejects with an `AbortError` once the job is cancelled.
   */
  map<Input, Output>(stage: string, task: Task<Input, Output>, inputs: readonly Input[]): Promise<Awaited<Output>[]>;
}

export interface JobControl {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

/** A job on the calling thread. */
export function inlineJob(layout: Layout, { signal, onProgress }: JobControl = {}): Job {
  return {
    threads: 1,
    async map(stage, task, inputs) {
      const outputs = [];
      for (const input of inputs) {
        signal?.throwIfAborted();
        outputs.push(await task.run(layout, input));
        onProgress?.({ stage, fraction: outputs.length / inputs.length });
      }
      return outputs;
    },
  };
}

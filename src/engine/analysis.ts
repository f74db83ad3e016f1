import { isCancellation } from '../jobs/job.ts';

/** A result that follows the project. While a newer one is on its way, the last one stays, with `current` false. */
export interface Figure<Value> {
  readonly value: Value | null;
  readonly current: boolean;
  /** Why there is no value. */
  readonly error: string | null;
}

export const NO_FIGURE: Figure<never> = { value: null, current: false, error: null };

interface Request<Value> {
  readonly inputs: readonly unknown[];
  readonly compute: ((signal: AbortSignal) => Promise<Value>) | null;
}

/** Keeps one figure up to date: a newer request supersedes an older one. */
export class Analysis<Value> {
  private readonly publish: (figure: Figure<Value>) => void;
  private value: Value | null = null;
  private wanted: Request<Value> | null = null;
  private running: AbortController | null = null;
  private work = Promise.resolve();

  constructor(publish: (figure: Figure<Value>) => void) {
    this.publish = publish;
  }

  /**
   * Does nothing if `inputs` are the very ones asked for last. A `patient` request waits for the running one instead
   * of cancelling it, so that a quick series of requests still yields figures on the way.
   */
  request(inputs: readonly unknown[], compute: Request<Value>['compute'], patient = false): void {
    if (this.isFor(inputs)) return;
    this.wanted = { inputs, compute };
    this.publish({ value: this.value, current: false, error: null });
    if (!patient) this.cancel();
    if (!this.running) this.work = this.run(this.wanted);
  }

  /** Suspends the figure unless it is for these inputs. */
  expire(inputs: readonly unknown[]): void {
    if (!this.isFor(inputs)) this.suspend();
  }

  /** Waits until nothing is being computed. */
  async idle(): Promise<void> {
    while (this.running) await this.work;
  }

  /** Marks the figure as out of date, and works on nothing until the next request. */
  suspend(): void {
    this.request([], null);
  }

  /** Also drops the last value, which would be not only out of date but of another shape. */
  forget(): void {
    this.value = this.wanted = null;
    this.suspend();
  }

  private isFor(inputs: readonly unknown[]): boolean {
    return this.wanted !== null && haveSameItems(this.wanted.inputs, inputs);
  }

  private cancel(): void {
    this.running?.abort();
    this.running = null;
  }

  private async run(request: Request<Value>): Promise<void> {
    if (!request.compute) return;
    const { signal } = (this.running = new AbortController());
    let value: Value | null = null;
    let error: string | null = null;
    try {
      value = await request.compute(signal);
    } catch (cause) {
      error = isCancellation(cause) ? 'The work was stopped.' : (cause as Error).message;
    }
    if (signal.aborted) return;
    this.running = null;
    this.value = value;
    this.publish({ value, current: request === this.wanted, error });
    if (this.wanted && request !== this.wanted) await this.run(this.wanted);
  }
}

/** Remembers the last result, and what it was computed from. */
export class Memo<Value> {
  private last: { readonly inputs: readonly unknown[]; readonly value: Value } | null = null;

  async get(inputs: readonly unknown[], signal: AbortSignal, compute: () => Promise<Value>): Promise<Value> {
    if (this.last && haveSameItems(this.last.inputs, inputs)) return this.last.value;
    const value = await compute();
    signal.throwIfAborted();
    this.last = { inputs, value };
    return value;
  }
}

export function haveSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, k) => item === b[k]);
}

import { InputError } from '../../design/input-error.ts';
import type { Work } from '../../design/work.ts';
import { isCancellation } from '../../jobs/job.ts';
import { haveSameItems } from '../analysis.ts';
import type { Source } from '../history.ts';
import type { Pool } from '../pool.ts';
import type { Project } from '../project.ts';
import { fillBasis } from './basis.ts';
import { tryMethod, type MethodChoice, type MethodFigures } from './method-trial.ts';

export interface MethodRow {
  readonly method: string;
  /** A method that has not run has neither of these. */
  readonly figures?: MethodFigures;
  readonly error?: string;
  /** Its fill is the project's. */
  readonly isApplied: boolean;
}

export interface ComparisonState {
  readonly rows: readonly MethodRow[];
  readonly isRunning: boolean;
  /** The settings, the locked fill or the hand edits have changed, so the rows no longer apply. */
  readonly isOutdated: boolean;
}

interface Comparison {
  readonly source: Source;
  readonly basis: string;
  readonly trials: { readonly choice: MethodChoice; work?: Work; figures?: MethodFigures; error?: string }[];
}

/** Several methods on the open design, worked out beside the editing. */
export class MethodComparison {
  private readonly project: Project;
  private readonly jobs: Pool;
  private readonly publish: (state: ComparisonState | null) => void;
  private last: Comparison | null = null;
  private running: AbortController | null = null;

  constructor(project: Project, jobs: Pool, publish: (state: ComparisonState | null) => void) {
    this.project = project;
    this.jobs = jobs;
    this.publish = publish;
  }

  /** One after the other, so that their times can be compared. */
  async compare(choices: readonly MethodChoice[]): Promise<void> {
    this.stop();
    const { source, work } = this.project;
    const pool = this.jobs.sibling(this.jobs.threads);
    const { signal } = (this.running = new AbortController());
    signal.addEventListener('abort', () => pool.close());
    const job = pool.job(source.design.layout, { signal });
    this.last = { source, basis: fillBasis(work), trials: choices.map((choice) => ({ choice })) };
    for (const trial of this.last.trials) {
      this.announce();
      try {
        Object.assign(trial, await tryMethod(source, work, trial.choice, job));
      } catch (error) {
        if (!isCancellation(error)) trial.error = (error as Error).message;
      }
      if (signal.aborted) return;
    }
    this.stop();
  }

  /** The rows so far stay. */
  stop(): void {
    this.running?.abort();
    this.running = null;
    this.announce();
  }

  /** Stops, and lets the fills go. */
  discard(): void {
    this.stop();
    this.last = null;
    this.publish(null);
  }

  /** Makes that method's fill and recipe the project's, as one step. */
  applyRow(method: string): Promise<void> {
    const tried = this.last?.trials.find(({ choice }) => choice.method === method)?.work;
    if (!tried || this.isOutdated()) throw new InputError('The comparison is out of date. Compare the methods again.');
    return this.project.replaceWork(`Fill by ${method}`, {
      ...this.project.work,
      recipe: tried.recipe,
      fill: tried.fill,
    });
  }

  /** Tells the listener how things stand, if there is a comparison. */
  announce(): void {
    if (!this.last) return;
    const rows = this.last.trials.map(({ choice: { method }, work, figures, error }) => ({
      method,
      figures,
      error,
      isApplied:
        work?.recipe === this.project.work.recipe && haveSameItems(countsOf(work), countsOf(this.project.work)),
    }));
    this.publish({ rows, isRunning: this.running !== null, isOutdated: this.isOutdated() });
  }

  private isOutdated(): boolean {
    return this.last?.source !== this.project.source || this.last.basis !== fillBasis(this.project.work);
  }
}

/** Undo and redo rebuild a fill, so it is not known again by its identity. */
function countsOf({ fill }: Work): number[] {
  return fill.map(({ count }) => count);
}

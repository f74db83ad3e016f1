import { isCancellation } from '../../jobs/job.ts';
import type { Pool } from '../pool.ts';
import type { Pools, Project } from '../project.ts';
import type { Subject, Verification } from './verification.ts';

/** The field solver's second opinion, one at a time. It has threads of its own, so that editing never waits for it. */
export class Verifier {
  private readonly project: Project;
  private readonly pools: Pools;
  private running: AbortController | null = null;

  constructor(project: Project, pools: Pools) {
    this.project = project;
    this.pools = pools;
  }

  /** Null if it was stopped. */
  async verify(subject: Subject, onRound: (verification: Verification) => void): Promise<Verification | null> {
    this.stop();
    const control = (this.running = new AbortController());
    const { signal } = control;
    const { jobs } = this.pools;
    const startJob: Pool['job'] = (layout) => {
      const pool = jobs.sibling(jobs.threads);
      signal.addEventListener('abort', () => pool.close());
      return pool.job(layout, { signal });
    };
    try {
      const { verify } = await import('./verification.ts');
      signal.throwIfAborted();
      return await verify(this.project, subject, startJob, onRound);
    } catch (error) {
      if (isCancellation(error)) return null;
      throw error;
    } finally {
      control.abort();
    }
  }

  stop(): void {
    this.running?.abort();
  }

  close(): void {
    this.stop();
  }
}

import type { SurrogateModel } from '../../design/surrogate.ts';
import type { InputFile } from '../../formats/input-file.ts';
import type { Samples } from '../../formats/surrogate-samples.ts';
import { isCancellation, type Job } from '../../jobs/job.ts';
import type { TrainingPlan } from '../../surface/surrogate/train.ts';
import type { Pool } from '../pool.ts';
import type { Pools, Project } from '../project.ts';

/** Makes samples of the open design and trains on them, on a thread of its own so that editing goes on. */
export class Surrogate {
  private readonly project: Project;
  private readonly pools: Pools;
  private running: { readonly pool: Pool; readonly control: AbortController } | null = null;

  constructor(project: Project, pools: Pools) {
    this.project = project;
    this.pools = pools;
  }

  /** The table for the user's simulator. Null if it was stopped, as for `train`. */
  exportSamples(count: number): Promise<Uint8Array | null> {
    return this.alone(async (job) => {
      const { writeSamples } = await import('../../formats/surrogate-samples.ts');
      return writeSamples(await this.samples(count, job));
    });
  }

  /** On that table with its heights, or on so many samples with the built-in model's. */
  train(source: InputFile | number, steps: number, onLoss: TrainingPlan['onLoss']): Promise<SurrogateModel | null> {
    return this.alone(async (job) => {
      const [{ readSamples }, { simulateSamples }, { trainSurrogate }] = await Promise.all([
        import('../../formats/surrogate-samples.ts'),
        import('../../surface/surrogate/samples.ts'),
        import('../../surface/surrogate/train.ts'),
      ]);
      const samples =
        typeof source === 'number'
          ? await simulateSamples(this.project.design, await this.samples(source, job), job)
          : readSamples(source);
      return trainSurrogate(samples, { steps, onLoss }, job);
    });
  }

  close(): void {
    this.running?.control.abort();
    this.running?.pool.close();
    this.running = null;
  }

  private async samples(count: number, job: Job): Promise<Samples> {
    const { design, work } = this.project;
    const { makeSamples } = await import('../../surface/surrogate/samples.ts');
    return makeSamples(design, [...work.fill.keys()], { count, seed: 1 }, job);
  }

  private async alone<Result>(work: (job: Job) => Promise<Result>): Promise<Result | null> {
    this.close();
    const running = (this.running = { pool: this.pools.jobs.sibling(1), control: new AbortController() });
    try {
      return await work(running.pool.job(this.project.design.layout, { signal: running.control.signal }));
    } catch (error) {
      if (isCancellation(error)) return null;
      throw error;
    } finally {
      if (this.running === running) this.close();
    }
  }
}

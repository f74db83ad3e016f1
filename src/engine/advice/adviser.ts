import type { Work } from '../../design/work.ts';
import type { Job } from '../../jobs/job.ts';
import type { NetModel } from '../../timing/buffering/net-model.ts';
import type { AdviceSettings } from '../../timing/buffering/settings.ts';
import type { Pools, Project } from '../project.ts';
import type { SpefExport } from '../spef/export.ts';
import type { NetAdvice } from './net-advice.ts';

/** Buffering advice and parasitics for the open project. Neither changes it. */
export class Adviser {
  private readonly project: Project;
  private readonly pools: Pools;
  private readonly closing = new AbortController();
  private advising = new AbortController();
  /** The last net, so that other buffer values need no new extraction. */
  private last: { readonly work: Work; readonly model: NetModel } | null = null;

  constructor(project: Project, pools: Pools) {
    this.project = project;
    this.pools = pools;
  }

  /** Supersedes any request that is under way. */
  async advise(net: number, settings: AdviceSettings): Promise<NetAdvice> {
    this.stop();
    const { design, work } = this.project;
    const job = this.job(this.advising);
    const { modelNet } = await import('../../timing/buffering/net-model.ts');
    const { adviseNet } = await import('./net-advice.ts');
    const { last } = this;
    const isKept = last?.work === work && last.model.tree.net === net;
    const model = isKept ? last.model : await modelNet(design, work.fill, net, job);
    this.last = { work, model };
    return adviseNet(design, model, settings, job);
  }

  stop(): void {
    this.advising.abort();
    this.advising = new AbortController();
  }

  async spef(): Promise<SpefExport> {
    const { design, work } = this.project;
    const job = this.job(this.closing);
    return (await import('../spef/export.ts')).exportSpef(design, work.fill, job);
  }

  close(): void {
    this.stop();
    this.closing.abort();
  }

  private job({ signal }: AbortController): Job {
    return this.pools.jobs.job(this.project.design.layout, { signal });
  }
}

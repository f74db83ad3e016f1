import { layerSpec } from '../../capacitance/doe/layer-spec.ts';
import type { FillTable } from '../../capacitance/doe/table.ts';
import type { Question } from '../../capacitance/patterns/pattern.ts';
import type { Job, Progress } from '../../jobs/job.ts';
import type { Pools, Project } from '../project.ts';
import type { Exploration } from './exploration.ts';

/** The patterns between two wires, and the fill tables, for the open project's process. */
export class Explorer {
  private readonly project: Project;
  private readonly pools: Pools;
  /** By what they were made from, so that a table that was stopped goes on where it was. */
  private readonly tables = new Map<string, FillTable>();
  private readonly running = new Map<'patterns' | 'table', AbortController>();

  constructor(project: Project, pools: Pools) {
    this.project = project;
    this.pools = pools;
  }

  /** What is not asked gets a default. It stops the exploration before it. */
  async explore(layer: number, asked: Partial<Question>): Promise<Exploration> {
    const job = this.startJob('patterns');
    const { explorePatterns } = await import('./exploration.ts');
    const { settings, process: source } = this.project.design;
    return explorePatterns({ technology: settings.technology, process: source }, layer, asked, job);
  }

  /** A layer's whole table as CSV. */
  async table(layer: number, onProgress: (progress: Progress) => void): Promise<string> {
    const job = this.startJob('table', onProgress);
    const [{ FillTable }, { tableCsv }] = await Promise.all([
      import('../../capacitance/doe/table.ts'),
      import('../../capacitance/doe/csv.ts'),
    ]);
    const spec = layerSpec(this.project.design.settings.technology, layer);
    const table = this.tables.get(JSON.stringify(spec)) ?? new FillTable(spec);
    this.tables.set(JSON.stringify(spec), table);
    return tableCsv(table, 'making the table', job);
  }

  stopTable(): void {
    this.running.get('table')?.abort();
  }

  close(): void {
    for (const control of this.running.values()) control.abort();
  }

  private startJob(kind: 'patterns' | 'table', onProgress?: (progress: Progress) => void): Job {
    this.running.get(kind)?.abort();
    const control = new AbortController();
    this.running.set(kind, control);
    return this.pools.jobs.job(this.project.design.layout, { signal: control.signal, onProgress });
  }
}

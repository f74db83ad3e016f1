import { evaluateCapacitance } from '../../capacitance/evaluate.ts';
import { checkFill } from '../../check/check.ts';
import { densityStats, measureDensity } from '../../density/measure.ts';
import { InputError } from '../../design/input-error.ts';
import { withWork } from '../../design/work.ts';
import type { Snapshot } from '../../formats/project/write.ts';
import type { Box } from '../../geometry/box.ts';
import type { Source } from '../history.ts';
import { drawChunk, type Look, type Picture } from '../picture/chunk.ts';
import type { Pools, Project } from '../project.ts';
import { summarise, type Summary } from './summary.ts';

interface Entry extends Snapshot {
  readonly id: number;
  readonly source: Source;
  summary?: Promise<Summary>;
}

/** No two snapshots share an id, even in different projects or engines, so the page never takes one for another. */
let lastId = Date.now();

/** The results that the user has kept. */
export class Snapshots {
  private readonly project: Project;
  private readonly pools: Pools;
  private readonly onChange: () => void;
  private entries: readonly Entry[];

  constructor(project: Project, pools: Pools, saved: readonly Snapshot[], onChange: () => void) {
    this.project = project;
    this.pools = pools;
    this.onChange = onChange;
    this.entries = saved.map((snapshot) => ({ ...snapshot, id: ++lastId, source: project.source }));
  }

  /** Those of the present layout. The others come back if its revision is undone. */
  list(): readonly (Snapshot & { readonly id: number })[] {
    return this.entries.filter(({ source }) => source === this.project.source);
  }

  /** Returns its id. */
  take(name: string): number {
    const { work, source } = this.project;
    this.entries = [...this.entries, { id: ++lastId, name, work, source }];
    this.onChange();
    return lastId;
  }

  remove(id: number): void {
    this.entries = this.entries.filter((entry) => entry.id !== id);
    this.onChange();
  }

  restore(id: number): Promise<void> {
    const { name, work } = this.find(id);
    return this.project.replaceWork(`Go back to ${name}`, work);
  }

  summary(id: number): Promise<Summary> {
    const entry = this.find(id);
    const { settings, fill } = entry.work;
    const design = withWork(entry.source.design, entry.work);
    const evaluate = async (): Promise<Summary> => {
      const job = this.pools.jobs.job(design.layout);
      // One after the other, so that an edit meanwhile finds a short queue.
      const density = (await measureDensity(design, fill, job)).layers.map(densityStats);
      const check = await checkFill(design, fill, job);
      const counts = fill.map(({ count }) => count);
      return summarise(settings, counts, density, check, await evaluateCapacitance(design, fill, job));
    };
    return (entry.summary ??= evaluate().catch((error) => {
      entry.summary = undefined;
      throw error;
    }));
  }

  picture(id: number, chunk: Box, look: Look): Promise<Picture> {
    const { source, work } = this.find(id);
    return drawChunk(
      withWork(source.design, work),
      work.fill,
      chunk,
      look,
      this.pools.drawing.job(source.design.layout),
    );
  }

  private find(id: number): Entry {
    const entry = this.entries.find((candidate) => candidate.id === id && candidate.source === this.project.source);
    if (!entry) throw new InputError('That snapshot is no longer there.');
    return entry;
  }
}

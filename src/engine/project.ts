import type { Design } from '../design/design.ts';
import { noFill, type Fill } from '../design/fill.ts';
import { shapesIn } from '../design/layout.ts';
import { defaultMethod } from '../fill/registry.ts';
import { runFill, type FillChoice } from '../fill/run.ts';
import { readFill, writeFill } from '../formats/fill-file.ts';
import type { InputFile, Opened } from '../formats/open.ts';
import { Warnings } from '../formats/warnings.ts';
import { enclose, type Box } from '../geometry/box.ts';
import { rectAt } from '../geometry/rects.ts';
import { isCancellation, type Progress } from '../jobs/job.ts';
import { NO_FIGURE } from './analysis.ts';
import { applyEdit, type Edit } from './edits.ts';
import { Figures } from './figures.ts';
import type { Heatmap } from './heatmap.ts';
import { methodForms } from './method-forms.ts';
import { drawChunk, type Look, type Picture } from './picture/chunk.ts';
import type { Pool } from './pool.ts';
import type { ProjectListener, ProjectState } from './project-state.ts';

/** Drawing has threads of its own, so that the view never waits behind a long job. */
export interface Pools {
  readonly jobs: Pool;
  readonly drawing: Pool;
}

/** The figures wait for the first picture, but for no longer than this: there may be nothing to draw on. */
const PICTURE_HEAD_START_MS = 1000;

/** An open design with its fill. It tells its listener the whole state first, and from then on what changes. */
export class Project {
  private readonly pools: Pools;
  private readonly figures: Figures;
  private listener: ProjectListener | null;
  private design: Design;
  private fill: Fill;
  private revision = 0;
  private picturesUnderWay = 0;
  private filling: AbortController | null = null;

  constructor({ design, fill, warnings, fillName }: Opened, pools: Pools, listener: ProjectListener) {
    this.pools = pools;
    this.listener = listener;
    this.design = design;
    this.fill = fill;
    this.figures = new Figures(pools.jobs, (change) => this.listener?.(change));
    const { name, format, layout, settings } = design;
    const { boundary, unit, netCount } = layout;
    const methods = { methods: methodForms(), defaultMethod: defaultMethod(design).name };
    listener({
      design: { name, format, boundary, unit, netCount, warnings, fillName, ...methods },
      settings,
      revision: this.revision,
      fillCounts: fill.map((rects) => rects.count),
      filling: null,
      density: NO_FIGURE,
      check: NO_FIGURE,
      capacitance: NO_FIGURE,
    } satisfies ProjectState);
    setTimeout(() => this.startFigures(), PICTURE_HEAD_START_MS);
  }

  /** Stops a running fill, which would be working to the old settings. */
  edit(edit: Edit): void {
    this.design = applyEdit(this.design, edit);
    this.figures.follow(this.design, this.fill, false);
    this.listener?.({ settings: this.design.settings });
    this.stopFill();
  }

  /** Each draft becomes the project's fill at once, so stopping keeps the best so far. */
  async runFill(choice: Omit<FillChoice, 'onDraft'>): Promise<void> {
    this.filling?.abort();
    const { signal } = (this.filling = new AbortController());
    let progress: Progress = { stage: 'starting', fraction: 0 };
    let drafts = 0;
    const onProgress = (next: Progress): void => {
      progress = next;
      if (!signal.aborted) this.listener?.({ filling: { ...progress, drafts } });
    };
    const onDraft = (draft: Fill): void => {
      if (signal.aborted) return;
      drafts++;
      this.show(draft, true);
      onProgress(progress);
    };
    onProgress(progress);
    try {
      const job = this.pools.jobs.job(this.design.layout, { signal, onProgress });
      const fill = await runFill(this.design, { ...choice, onDraft }, job);
      if (!signal.aborted) this.show(fill, false);
    } catch (error) {
      if (!isCancellation(error)) throw error;
    } finally {
      if (!signal.aborted) this.stopFill();
    }
  }

  stopFill(): void {
    if (!this.filling) return;
    this.filling.abort();
    this.filling = null;
    this.figures.follow(this.design, this.fill, false);
    this.listener?.({ filling: null });
  }

  /** Returns the warnings about the file. */
  loadFill(file: InputFile): string[] {
    const warnings = new Warnings();
    this.show(readFill(this.design, file, warnings), false);
    this.stopFill();
    return warnings.list();
  }

  clearFill(): void {
    this.show(noFill(this.design.settings.technology), false);
    this.stopFill();
  }

  /** The fill in the design's own format. */
  exportFill(): Uint8Array {
    return writeFill(this.design, this.fill);
  }

  async picture(chunk: Box, look: Look): Promise<Picture> {
    this.picturesUnderWay++;
    try {
      return await drawChunk(this.design, this.fill, chunk, look, this.pools.drawing.job(this.design.layout));
    } finally {
      if (--this.picturesUnderWay === 0) this.startFigures();
    }
  }

  /** Of the density figure that was published last. */
  heatmap(layer: number, stage: 'before' | 'after'): Heatmap | null {
    return this.figures.heatmap(this.design, layer, stage);
  }

  /** The box round a net's shapes; null if it has none. */
  netBox(net: number): Box | null {
    const { layout, settings } = this.design;
    let box: Box | null = null;
    for (const layer of settings.technology.layers.keys()) {
      const shapes = shapesIn(layout, layer, layout.boundary);
      for (let i = 0; i < shapes.count; i++) {
        if (shapes.net[i] === net) box = enclose(box ?? rectAt(shapes, i), rectAt(shapes, i));
      }
    }
    return box;
  }

  close(): void {
    this.listener = null;
    this.filling?.abort();
    this.figures.close();
  }

  /** Does nothing once they have started. */
  private startFigures(): void {
    if (this.listener) this.figures.follow(this.design, this.fill, this.filling !== null);
  }

  private show(fill: Fill, isDraft: boolean): void {
    // The figures go out of date first, so that no listener sees the new fill beside old figures called current.
    this.figures.follow(this.design, fill, isDraft);
    if (fill === this.fill) return;
    this.fill = fill;
    this.listener?.({ revision: ++this.revision, fillCounts: fill.map((rects) => rects.count) });
  }
}

import type { Design } from '../design/design.ts';
import { fillCount } from '../design/fill.ts';
import { withWork, type Work } from '../design/work.ts';
import { defaultMethod } from '../fill/registry.ts';
import type { Box } from '../geometry/box.ts';
import { difference } from '../geometry/splice.ts';
import { isCancellation, type Job, type Progress } from '../jobs/job.ts';
import { NO_FIGURE } from './analysis.ts';
import { summariseChip } from './chip/summary.ts';
import { fillBounds } from './editing/fills.ts';
import { Figures } from './figures.ts';
import { History, type Source, type Version } from './history.ts';
import { methodForms } from './method-forms.ts';
import type { Pool } from './pool.ts';
import type { DesignSummary, ProjectListener, ProjectState } from './project-state.ts';

/** What a step of editing works with. The version that it shows last is recorded, even if it is stopped or fails. */
export interface Turn {
  label: string;
  /** A complete fill, which the figures follow. */
  draft(work: Work): void;
  /** The figures stay out of date until the step ends. */
  show(work: Work, source?: Source): void;
  /** Tells the user that the step takes a while, and lets them stop it. */
  startJob(): Job;
}

interface StepOptions {
  readonly gesture?: string;
  /** A step this long is stopped by the next, which would otherwise have to wait for it. */
  readonly givesWay?: boolean;
}

/** Holds a project's current version. It changes it one step at a time, and keeps history and figures up with it. */
export class Editor {
  version: Version;
  design: Design;
  readonly figures: Figures;
  readonly watchers = new Set<(work: Work) => void>();
  private readonly pool: Pool;
  private readonly history = new History();
  private readonly steps = new Map<AbortController, StepOptions>();
  private listener: ProjectListener | null;
  private last: Promise<unknown> = Promise.resolve();
  private revision = 0;
  private edition = 0;

  constructor(version: Version, pool: Pool, listener: ProjectListener) {
    this.version = version;
    this.design = withWork(version.source.design, version.work);
    this.pool = pool;
    this.listener = listener;
    this.figures = new Figures(pool, (change) => this.listener?.(change));
    listener({
      ...countsOf(version.work),
      ...settingsOf(this.design),
      recipe: version.work.recipe,
      design: summarise(version.source),
      revision: 0,
      fullRevision: 0,
      damage: null,
      history: this.history.state,
      edition: 0,
      filling: null,
      density: NO_FIGURE,
      check: NO_FIGURE,
      capacitance: NO_FIGURE,
    } satisfies ProjectState);
  }

  /** Runs after the steps before it. It gives undefined if it was stopped. */
  step<Result>(run: (turn: Turn) => Promise<Result> | Result, options: StepOptions = {}): Promise<Result | undefined> {
    return this.enqueue(options, async (signal) => {
      const before = this.version;
      let progress: Progress | null = null;
      let drafts = 0;
      const onProgress = (next: Progress): void => {
        if (!signal.aborted) this.listener?.({ filling: { ...(progress = next), drafts } });
      };
      const turn: Turn = {
        label: '',
        draft: (work) => {
          if (signal.aborted) return;
          drafts++;
          this.figures.follow(withWork(this.design, work), work.fill, true);
          this.show({ source: this.version.source, work });
          if (progress) onProgress(progress);
        },
        show: (work, source = this.version.source) => {
          signal.throwIfAborted();
          this.figures.expire(withWork(source.design, work), work.fill);
          this.show({ source, work });
        },
        startJob: () => {
          onProgress({ stage: 'starting', fraction: 0 });
          return this.pool.job(this.design.layout, { signal, onProgress });
        },
      };
      try {
        return await run(turn);
      } catch (error) {
        if (!isCancellation(error)) throw error;
      } finally {
        const isRecorded = this.history.record(turn.label, before, this.version, options.gesture);
        this.follow();
        if (isRecorded) this.finish();
        if (progress) this.listener?.({ filling: null });
      }
    });
  }

  /** Undoes or redoes steps until that many are in force. */
  async travel(to: (position: number) => number): Promise<void> {
    await this.enqueue({}, () => {
      const version = this.history.travel(this.version, to(this.history.state.position));
      if (version === this.version) return;
      this.figures.follow(withWork(version.source.design, version.work), version.work.fill, false);
      this.show(version);
      this.finish();
    });
  }

  /** Stops the step that is under way. */
  stop(): void {
    const [running] = this.steps.keys();
    running?.abort();
  }

  /** Starts the figures. It does nothing while they are up to date, or a step has them in hand. */
  wake(): void {
    if (this.steps.size === 0) this.follow();
  }

  close(): void {
    this.listener = null;
    this.watchers.clear();
    for (const control of this.steps.keys()) control.abort();
    this.figures.close();
  }

  private enqueue<Result>(
    options: StepOptions,
    run: (signal: AbortSignal) => Promise<Result> | Result,
  ): Promise<Result | undefined> {
    for (const [control, { givesWay }] of this.steps) if (givesWay) control.abort();
    const control = new AbortController();
    this.steps.set(control, options);
    const result = this.last
      .then(() => (control.signal.aborted ? undefined : run(control.signal)))
      .finally(() => this.steps.delete(control));
    this.last = result.catch(() => undefined);
    return result;
  }

  private follow(): void {
    if (this.listener) this.figures.follow(this.design, this.version.work.fill, false);
  }

  /** The figures must be out of date first, so that no listener sees new fill beside old figures called current. */
  private show(version: Version): void {
    const before = this.version;
    const { source, work } = (this.version = version);
    this.design = withWork(source.design, work);
    const looksOther = source !== before.source || criticalNets(work) !== criticalNets(before.work);
    const damage = looksOther ? null : damageBetween(before.work, work);
    this.listener?.({
      ...(work.settings !== before.work.settings && settingsOf(this.design)),
      ...(work.recipe !== before.work.recipe && { recipe: work.recipe }),
      ...(work !== before.work && countsOf(work)),
      ...(source !== before.source && { design: summarise(source) }),
      ...((looksOther || damage) && { revision: ++this.revision, damage }),
      ...(looksOther && { fullRevision: this.revision }),
    });
  }

  private finish(): void {
    this.listener?.({ history: this.history.state, edition: ++this.edition });
    for (const watcher of this.watchers) watcher(this.version.work);
  }
}

function settingsOf(design: Design): Pick<ProjectState, 'settings' | 'defaultMethod'> {
  return { settings: design.settings, defaultMethod: defaultMethod(design).name };
}

function countsOf({ fill, handmade, erased }: Work): Pick<ProjectState, 'fillCounts' | 'handEdits'> {
  const handEdits = { placed: fillCount(handmade), erased: fillCount(erased) };
  return { fillCounts: fill.map(({ count }) => count), handEdits };
}

function summarise(source: Source): DesignSummary {
  const { design, warnings, fillName } = source;
  const { name, format, layout } = design;
  const { boundary, unit, netCount } = layout;
  return {
    name,
    format,
    boundary,
    unit,
    netCount,
    layers: design.settings.technology.layers,
    warnings,
    fillName,
    chip: summariseChip(source),
    methods: methodForms(),
  };
}

function criticalNets({ settings }: Work): string {
  return settings.critical.map(({ net }) => net).join();
}

function damageBetween(before: Work, after: Work): Box | null {
  return fillBounds(
    after.fill.flatMap((rects, layer) =>
      rects === before.fill[layer] ? [] : Object.values(difference(before.fill[layer], rects)),
    ),
  );
}

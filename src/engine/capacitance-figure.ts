import { evaluateCapacitance, type CapacitanceReport } from '../capacitance/evaluate.ts';
import { LiveCapacitance } from '../capacitance/live.ts';
import type { Design } from '../design/design.ts';
import { fillCount, noFill, type Fill } from '../design/fill.ts';
import { difference } from '../geometry/splice.ts';
import type { Job } from '../jobs/job.ts';
import { haveSameItems, Memo } from './analysis.ts';
import type { Gauge } from './editing/gauge.ts';
import type { ProjectCapacitance } from './project-state.ts';

/** With more changed fills than this, the pool extracts everything sooner than one thread extracts the change. */
const LOCAL_CHANGE = 20_000;
/** How long the nets are solved for at a stretch, in ms, before edits and pictures get their turn. */
const SLICE_MS = 25;

interface Model {
  readonly inputs: readonly unknown[];
  /** Null until it is first needed. */
  live: Promise<LiveCapacitance> | null;
  readonly control: AbortController;
  /** The fill that it was last asked about. */
  fill: Fill;
}

/** The capacitance of a project. A new fill is evaluated on the pool, and edits to it follow in a live model. */
export class CapacitanceFigure {
  private readonly startJob: (design: Design, signal: AbortSignal) => Job;
  private readonly unfilled = new Memo<CapacitanceReport>();
  private model: Model | null = null;

  constructor(startJob: (design: Design, signal: AbortSignal) => Job) {
    this.startJob = startJob;
  }

  async evaluate(design: Design, fill: Fill, isDraft: boolean, signal: AbortSignal): Promise<ProjectCapacitance> {
    const before = await this.unfilledOf(design, signal);
    const names = before.nets.map(({ net }) => design.netNames[net]);
    if (fillCount(fill) === 0) return { before, after: before, names };
    if (!isDraft && this.modelNear(design, fill)) {
      // Density, violations and the picture go first: they take a fraction of the time.
      await pause(SLICE_MS);
      return { before, after: (await this.gauge(design, fill, signal)).live.report(), names };
    }
    const after = await evaluateCapacitance(design, fill, this.startJob(design, signal));
    signal.throwIfAborted();
    const model = isDraft ? null : this.track(design, fill);
    // Made ready now, so that the first edit is as quick as any other. Without a net table, it may never be needed.
    if (model && names.length > 0) void this.open(design, model);
    return { before, after, names };
  }

  async gauge(design: Design, fill: Fill, signal: AbortSignal): Promise<Gauge> {
    const unfilled = await this.unfilledOf(design, signal);
    signal.throwIfAborted();
    const model = this.modelNear(design, fill) ?? this.track(design, fill);
    const live = await (model.live ?? this.open(design, model));
    signal.throwIfAborted();
    live.update((model.fill = fill));
    live.setCritical(design.settings.critical);
    return { live, unfilled };
  }

  close(): void {
    this.model?.control.abort();
    this.model = null;
  }

  private unfilledOf(design: Design, signal: AbortSignal): Promise<CapacitanceReport> {
    return this.unfilled.get(electricalInputs(design), signal, () =>
      evaluateCapacitance(design, noFill(design.settings.technology), this.startJob(design, signal)),
    );
  }

  private modelNear(design: Design, fill: Fill): Model | null {
    const { model } = this;
    if (!model || !haveSameItems(model.inputs, networkInputs(design))) return null;
    const changes = fill.flatMap((rects, layer) =>
      rects === model.fill[layer] ? [] : Object.values(difference(model.fill[layer], rects)),
    );
    return fillCount(changes) <= LOCAL_CHANGE ? model : null;
  }

  private track(design: Design, fill: Fill): Model {
    this.close();
    return (this.model = { inputs: networkInputs(design), live: null, control: new AbortController(), fill });
  }

  private open(design: Design, model: Model): Promise<LiveCapacitance> {
    const { control, fill } = model;
    const { critical } = design.settings;
    const solved = async (): Promise<LiveCapacitance> => {
      const live = await LiveCapacitance.open(design, fill, this.startJob(design, control.signal));
      for (let count = 0; count < critical.length;) {
        await pause(0);
        control.signal.throwIfAborted();
        const end = Date.now() + SLICE_MS;
        while (count < critical.length && Date.now() < end) live.setCritical(critical.slice(0, ++count));
      }
      return live;
    };
    model.live = solved();
    // So that the next request tries again.
    model.live.catch(() => this.model === model && this.close());
    return model.live;
  }
}

function networkInputs({ layout, settings }: Design): unknown[] {
  return [layout, settings.technology.capacitance, settings.ground];
}

/** What the figure depends on besides the fill. Weights, keep-offs and budgets are not among it. */
export function electricalInputs(design: Design): unknown[] {
  return [...networkInputs(design), design.settings.critical.map(({ net }) => net).join()];
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

import { evaluateCapacitance, type CapacitanceReport } from '../capacitance/evaluate.ts';
import { checkFill } from '../check/check.ts';
import { emptyReport, VIOLATION_KINDS, violationCount } from '../check/report.ts';
import { measureDensity, type DensityMap } from '../density/measure.ts';
import type { Design } from '../design/design.ts';
import { fillCount, noFill, type Fill } from '../design/fill.ts';
import type { Job } from '../jobs/job.ts';
import { Analysis } from './analysis.ts';
import { reportDensity, type LayerDensity } from './density-report.ts';
import { makeHeatmap, type Heatmap } from './heatmap.ts';
import type { Pool } from './pool.ts';
import type { BeforeAndAfter, ProjectCapacitance, ProjectCheck, ProjectListener } from './project-state.ts';

/** Remembers the last result, and what it was computed from. */
class Memo<Value> {
  value: Value | null = null;
  private inputs: readonly unknown[] = [];

  async get(inputs: readonly unknown[], signal: AbortSignal, compute: () => Promise<Value>): Promise<Value> {
    if (this.value !== null && inputs.every((input, k) => input === this.inputs[k])) return this.value;
    const value = await compute();
    signal.throwIfAborted();
    this.inputs = inputs;
    return (this.value = value);
  }
}

/** A project's density, violations and capacitance. Each is computed again only when what it depends on changes. */
export class Figures {
  private readonly pool: Pool;
  private readonly density: Analysis<BeforeAndAfter<LayerDensity[]>>;
  private readonly check: Analysis<ProjectCheck>;
  private readonly capacitance: Analysis<ProjectCapacitance>;
  private readonly maps = { before: new Memo<DensityMap>(), after: new Memo<DensityMap>() };
  private readonly unfilledCapacitance = new Memo<CapacitanceReport>();

  constructor(pool: Pool, publish: ProjectListener) {
    this.pool = pool;
    this.density = new Analysis((density) => publish({ density }));
    this.check = new Analysis((check) => publish({ check }));
    this.capacitance = new Analysis((capacitance) => publish({ capacitance }));
  }

  /** A draft is soon replaced, so it is not checked, and it does not cancel the work on the draft before it. */
  follow(design: Design, fill: Fill, isDraft: boolean): void {
    const job = (signal: AbortSignal): Job => this.pool.job(design.layout, { signal });
    const { technology } = design.settings;
    this.density.request([fill, technology], (signal) => this.measure(design, fill, job(signal), signal), isDraft);
    if (isDraft) this.check.suspend();
    else this.check.request([fill, technology], (signal) => reportCheck(design, fill, job(signal)));
    this.capacitance.request(
      [fill, ...electricalInputs(design)],
      (signal) => this.evaluate(design, fill, job(signal), signal),
      isDraft,
    );
  }

  heatmap(design: Design, layer: number, stage: keyof BeforeAndAfter<unknown>): Heatmap | null {
    const map = this.maps[stage].value;
    return map && makeHeatmap(map, layer, design.settings.technology.layers[layer]);
  }

  close(): void {
    for (const analysis of [this.density, this.check, this.capacitance]) analysis.suspend();
  }

  private async measure(
    design: Design,
    fill: Fill,
    job: Job,
    signal: AbortSignal,
  ): Promise<BeforeAndAfter<LayerDensity[]>> {
    const { technology } = design.settings;
    const { size, steps } = technology.window;
    const before = await this.maps.before.get([size, steps], signal, () =>
      measureDensity(design, noFill(technology), job),
    );
    const after = await this.maps.after.get([size, steps, fill], signal, async () =>
      fillCount(fill) > 0 ? measureDensity(design, fill, job) : before,
    );
    return { before: reportDensity(before, technology), after: reportDensity(after, technology) };
  }

  private async evaluate(design: Design, fill: Fill, job: Job, signal: AbortSignal): Promise<ProjectCapacitance> {
    const before = await this.unfilledCapacitance.get(electricalInputs(design), signal, () =>
      evaluateCapacitance(design, noFill(design.settings.technology), job),
    );
    const after = fillCount(fill) > 0 ? await evaluateCapacitance(design, fill, job) : before;
    return { before, after, names: before.nets.map(({ net }) => design.netNames[net]) };
  }
}

function electricalInputs({ settings }: Design): unknown[] {
  return [settings.technology.capacitance, settings.critical, settings.ground];
}

/** Layer by layer, because a report lists only some of its violations and so cannot be counted by layer afterwards. */
async function reportCheck(design: Design, fill: Fill, job: Job): Promise<ProjectCheck> {
  const { settings } = design;
  const parts = await Promise.all(
    fill.map((_, only) => {
      const layers = settings.technology.layers.map((rules, k) => (k === only ? rules : { ...rules, fillable: false }));
      return checkFill(
        { ...design, settings: { ...settings, technology: { ...settings.technology, layers } } },
        fill,
        job,
      );
    }),
  );
  const report = emptyReport();
  for (const kind of VIOLATION_KINDS) {
    for (const { counts, violations } of parts) {
      report.counts[kind] += counts[kind];
      report.violations.push(...violations.filter((violation) => violation.kind === kind));
    }
  }
  return { ...report, total: violationCount(report), perLayer: parts.map(violationCount) };
}

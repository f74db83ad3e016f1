import type { DensityMap } from '../density/measure.ts';
import type { Design, Settings } from '../design/design.ts';
import { noFill, type Fill } from '../design/fill.ts';
import type { Job } from '../jobs/job.ts';
import { Analysis } from './analysis.ts';
import { CapacitanceFigure, electricalInputs } from './capacitance-figure.ts';
import { reportDensity, type LayerDensity } from './density-report.ts';
import type { Gauge } from './editing/gauge.ts';
import { LiveCheck } from './live-check.ts';
import type { Pool } from './pool.ts';
import type { BeforeAndAfter, ProjectCapacitance, ProjectCheck, ProjectListener } from './project-state.ts';
import { TileAreas, type LayerAreas } from './tile-areas.ts';

/** A project's density, violations and capacitance. After an edit, each is computed again only where it changed. */
export class Figures {
  /** Behind the density figure that was published last. */
  maps: BeforeAndAfter<DensityMap> | null = null;
  private readonly pool: Pool;
  private readonly density: Analysis<BeforeAndAfter<LayerDensity[]>>;
  private readonly check: Analysis<ProjectCheck>;
  private readonly capacitance: Analysis<ProjectCapacitance>;
  private readonly liveCheck = new LiveCheck();
  private readonly electrical = new CapacitanceFigure((design, signal) => this.job(design, signal));
  private readonly closing = new AbortController();
  private readonly reports = new WeakMap<Float64Array, { settings: Settings; layer: number; report: LayerDensity }>();
  private areas: BeforeAndAfter<TileAreas> | null = null;
  private layerNames: string | null = null;

  constructor(pool: Pool, publish: ProjectListener) {
    this.pool = pool;
    this.density = new Analysis((density) => publish({ density }));
    this.check = new Analysis((check) => publish({ check }));
    this.capacitance = new Analysis((capacitance) => publish({ capacitance }));
  }

  /** A draft is soon replaced, so it is not checked, and it does not cancel the work on the draft before it. */
  follow(design: Design, fill: Fill, isDraft: boolean): void {
    this.forgetOtherLayers(design);
    const inputs = layoutInputs(design, fill);
    this.density.request(inputs, (signal) => this.measure(design, fill, signal), isDraft);
    if (isDraft) this.check.suspend();
    else this.check.request(inputs, (signal) => this.judge(design, fill, signal));
    this.capacitance.request(
      [fill, ...electricalInputs(design)],
      (signal) => this.electrical.evaluate(design, fill, isDraft, signal),
      isDraft,
    );
  }

  /** Marks as out of date the figures that are not for this design and fill, and starts no work. */
  expire(design: Design, fill: Fill): void {
    this.forgetOtherLayers(design);
    this.density.expire(layoutInputs(design, fill));
    this.check.expire(layoutInputs(design, fill));
    this.capacitance.expire([fill, ...electricalInputs(design)]);
  }

  gauge(design: Design, fill: Fill): Promise<Gauge> {
    return this.electrical.gauge(design, fill, this.closing.signal);
  }

  close(): void {
    for (const analysis of [this.density, this.check, this.capacitance]) analysis.suspend();
    this.closing.abort();
    this.electrical.close();
  }

  /** Figures go by layer index, so those of another process must not be shown, even as out of date. */
  private forgetOtherLayers({ settings }: Design): void {
    const names = JSON.stringify(settings.technology.layers.map(({ name }) => name));
    if (this.layerNames !== null && this.layerNames !== names) {
      this.maps = null;
      for (const analysis of [this.density, this.check, this.capacitance]) analysis.forget();
    }
    this.layerNames = names;
  }

  private job(design: Design, signal: AbortSignal): Job {
    return this.pool.job(design.layout, { signal });
  }

  private areasOf(design: Design): BeforeAndAfter<TileAreas> {
    const { layout, settings } = design;
    if (this.areas?.after.layout === layout && this.areas.after.rule === settings.technology.window) return this.areas;
    return (this.areas = { before: new TileAreas(design), after: new TileAreas(design) });
  }

  private async measure(design: Design, fill: Fill, signal: AbortSignal): Promise<BeforeAndAfter<LayerDensity[]>> {
    const { technology } = design.settings;
    const job = this.job(design, signal);
    const areas = this.areasOf(design);
    const unfilled = await areas.before.measure(noFill(technology), job);
    areas.after.adopt(unfilled);
    const filled = await areas.after.measure(fill, job);
    signal.throwIfAborted();
    const { before, after } = (this.maps = { before: areas.before.mapOf(unfilled), after: areas.after.mapOf(filled) });
    const report = (map: DensityMap, layers: readonly LayerAreas[]): LayerDensity[] =>
      this.report(map, design.settings).map((layer, k) =>
        technology.layers[k].dieDensity ? { ...layer, die: layers[k].dieDensity } : layer,
      );
    return { before: report(before, unfilled), after: report(after, filled) };
  }

  /** Layer by layer, so that an edit pays only for the layers that it changed. */
  private report(map: DensityMap, settings: Settings): LayerDensity[] {
    return map.layers.map((densities, layer) => {
      const known = this.reports.get(densities);
      if (known?.settings === settings && known.layer === layer) return known.report;
      const [report] = reportDensity({ ...map, layers: [densities] }, onlyLayer(settings, layer));
      this.reports.set(densities, { settings, layer, report });
      return report;
    });
  }

  private async judge(design: Design, fill: Fill, signal: AbortSignal): Promise<ProjectCheck> {
    // The areas are then known.
    await this.density.idle();
    signal.throwIfAborted();
    const job = this.job(design, signal);
    const { after } = this.areasOf(design);
    return this.liveCheck.check(design, after.windows, await after.measure(fill, job), job);
  }
}

/** The settings of a design that has that layer alone. */
function onlyLayer(settings: Settings, layer: number): Settings {
  const { technology } = settings;
  const regions = settings.regions?.flatMap((region) =>
    region.layers.includes(layer) ? { ...region, layers: [0] } : [],
  );
  return { ...settings, regions, technology: { ...technology, layers: [technology.layers[layer]] } };
}

function layoutInputs({ layout, settings }: Design, fill: Fill): unknown[] {
  return [layout, fill, settings.technology, settings.regions];
}

import type { Violation } from '../../check/report.ts';
import type { Pad } from '../../density/effective.ts';
import { windowLimits } from '../../density/limits.ts';
import { stepMap } from '../../density/smoothness.ts';
import type { Snapshot } from '../../formats/project/write.ts';
import type { Box } from '../../geometry/box.ts';
import { isCancellation } from '../../jobs/job.ts';
import { finerDesign, finerMap } from '../chip/finer-map.ts';
import { verdictOf } from '../density-report.ts';
import { paintHeatmap, type Heatmap, type HeatmapKind, type SurfaceKind } from '../heatmap.ts';
import type { Pools, Project } from '../project.ts';
import { costMap } from './cost-map.ts';
import { DensityAnalysis, type Metal } from './density-analysis.ts';
import { diagnosisTask, windowInput, type Diagnosis } from './diagnosis.ts';
import { MethodComparison, type ComparisonState } from './method-comparison.ts';
import { costliestFills, type NetCosts } from './net-costs.ts';
import { nearestEdge, probe, type Probed } from './probe.ts';
import { roomMap } from './room.ts';
import { Snapshots } from './snapshots.ts';
import { TradeOffChart, type TradeOffState } from './trade-off-chart.ts';

export interface InsightState {
  readonly snapshots: readonly { readonly id: number; readonly name: string }[];
  readonly tradeOff: TradeOffState | null;
  readonly comparison: ComparisonState | null;
}

export interface InsightEvents {
  onNews(news: Partial<InsightState>): void;
  /** The user has kept or removed a snapshot. */
  onSnapshots(): void;
}

/** Answers questions about a project, and holds the results that it is compared with. */
export class Insight {
  readonly snapshots: Snapshots;
  readonly tradeOff: TradeOffChart;
  readonly methods: MethodComparison;
  readonly density: DensityAnalysis;
  private readonly project: Project;
  private readonly pools: Pools;
  private events: InsightEvents | null;
  private mapping: AbortController | null = null;
  private diagnosing: AbortController | null = null;

  constructor(project: Project, pools: Pools, saved: readonly Snapshot[], events: InsightEvents) {
    this.project = project;
    this.pools = pools;
    this.events = events;
    this.tradeOff = new TradeOffChart(project, pools.jobs, (tradeOff) => this.events?.onNews({ tradeOff }));
    this.methods = new MethodComparison(project, pools.jobs, (comparison) => this.events?.onNews({ comparison }));
    this.density = new DensityAnalysis(project, pools.jobs);
    this.snapshots = new Snapshots(project, pools, saved, () => {
      this.announce();
      this.events?.onSnapshots();
    });
    events.onNews({ tradeOff: null, comparison: null });
    this.announce();
    project.watch(() => this.announce());
  }

  /** Density is that of the figure published last. A map of room or cost gives way to the next, and is then null. */
  async heatmap(
    kind: Exclude<HeatmapKind, 'effective' | SurfaceKind>,
    layer: number,
    stage: Metal['stage'] = 'after',
  ): Promise<Heatmap | null> {
    const { work, densityMaps: maps } = this.project;
    const finer = finerDesign(this.project.design);
    const design = finer ?? this.project.design;
    this.mapping?.abort();
    if (kind === 'room' || kind === 'cost') {
      const job = this.pools.jobs.job(design.layout, { signal: (this.mapping = new AbortController()).signal });
      const made = kind === 'room' ? roomMap(design, work.fill[layer], layer, job) : costMap(design, layer, job);
      return made.catch(nullIfCancelled);
    }
    if (!maps?.after.layers[layer]) return null;
    if (finer && kind !== 'step')
      return finerMap(finer, work.fill[layer], kind, layer, this.pools.jobs.job(design.layout));
    const { windows } = maps.after;
    const [before, after] = [maps.before.layers[layer], maps.after.layers[layer]];
    if (kind === 'step') return paintHeatmap(kind, layer, windows, stepMap(maps[stage].layers[layer], windows.columns));
    if (kind === 'added')
      return paintHeatmap(
        kind,
        layer,
        windows,
        after.map((density, k) => density - before[k]),
      );
    const densities = kind === 'before' ? before : after;
    const limits = design.settings.technology.layers[layer].fillable
      ? windowLimits(design.settings, layer, windows)
      : null;
    return paintHeatmap(kind, layer, windows, densities, (k) => verdictOf(densities, limits, k));
  }

  /** It gives way to the next heatmap, and is then null. */
  effectiveHeatmap(metal: Metal, pad: Pad): Promise<Heatmap | null> {
    this.mapping?.abort();
    const { signal } = (this.mapping = new AbortController());
    return this.density
      .effectiveMap(metal, pad, this.pools.jobs.job(this.project.design.layout, { signal }))
      .then(({ tiles, densities }) => paintHeatmap('effective', metal.layer, tiles, densities), nullIfCancelled);
  }

  /** For a window that misses its limits. It gives way to the next, and is then null. */
  async diagnose(violation: Violation): Promise<Diagnosis | null> {
    const { design, work } = this.project;
    this.diagnosing?.abort();
    const job = this.pools.jobs.job(design.layout, { signal: (this.diagnosing = new AbortController()).signal });
    return (
      (await job.map('diagnosing', diagnosisTask, [windowInput(work, violation)]).catch(nullIfCancelled))?.[0] ?? null
    );
  }

  /** Null unless the net is critical, or if the fill changes meanwhile. */
  async netCosts(net: number, hiddenLayers: readonly number[]): Promise<NetCosts | null> {
    const { work } = this.project;
    if (!work.settings.critical.some((entry) => entry.net === net) || work.fill.every(({ count }) => count === 0))
      return null;
    const gauge = await this.project.gauge().catch(nullIfCancelled);
    return gauge && work === this.project.work
      ? costliestFills(work.fill, gauge.live.fillCosts(net), hiddenLayers)
      : null;
  }

  netName(net: number): string {
    return this.project.design.netNames[net];
  }

  probe(spot: Box, layers: readonly number[]): Probed[] {
    return probe(this.project.design, this.project.work.fill, spot, layers);
  }

  nearestEdge(point: { x: number; y: number }, axis: 'x' | 'y', reach: number, layers: readonly number[]): number {
    return nearestEdge(this.project.design, this.project.work.fill, point, axis, reach, layers);
  }

  close(): void {
    this.events = null;
    this.mapping?.abort();
    this.diagnosing?.abort();
    this.tradeOff.stop();
    this.methods.stop();
    this.density.stop();
  }

  private announce(): void {
    this.events?.onNews({ snapshots: this.snapshots.list().map(({ id, name }) => ({ id, name })) });
    this.tradeOff.announce();
    this.methods.announce();
  }
}

function nullIfCancelled(error: unknown): null {
  if (!isCancellation(error)) throw error;
  return null;
}

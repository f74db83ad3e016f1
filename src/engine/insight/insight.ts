import type { Violation } from '../../check/report.ts';
import { windowLimits } from '../../density/limits.ts';
import type { Snapshot } from '../../formats/project/write.ts';
import type { Box } from '../../geometry/box.ts';
import { isCancellation } from '../../jobs/job.ts';
import { verdictOf } from '../density-report.ts';
import { paintHeatmap, type Heatmap, type HeatmapKind } from '../heatmap.ts';
import type { Pools, Project } from '../project.ts';
import { costMap } from './cost-map.ts';
import { diagnosisTask, windowInput, type Diagnosis } from './diagnosis.ts';
import { costliestFills, type NetCosts } from './net-costs.ts';
import { nearestEdge, probe, type Probed } from './probe.ts';
import { roomMap } from './room.ts';
import { Snapshots } from './snapshots.ts';
import { TradeOffChart, type TradeOffState } from './trade-off-chart.ts';

export interface InsightState {
  readonly snapshots: readonly { readonly id: number; readonly name: string }[];
  readonly tradeOff: TradeOffState | null;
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
    this.snapshots = new Snapshots(project, pools, saved, () => {
      this.announce();
      this.events?.onSnapshots();
    });
    events.onNews({ tradeOff: null });
    this.announce();
    project.watch(() => this.announce());
  }

  /** Density is that of the figure published last. A map of room or cost gives way to the next, and is then null. */
  async heatmap(kind: HeatmapKind, layer: number): Promise<Heatmap | null> {
    const { design, work, densityMaps: maps } = this.project;
    this.mapping?.abort();
    if (kind === 'room' || kind === 'cost') {
      const job = this.pools.jobs.job(design.layout, { signal: (this.mapping = new AbortController()).signal });
      const made = kind === 'room' ? roomMap(design, work.fill[layer], layer, job) : costMap(design, layer, job);
      return made.catch(nullIfCancelled);
    }
    if (!maps?.after.layers[layer]) return null;
    const { windows } = maps.after;
    const [before, after] = [maps.before.layers[layer], maps.after.layers[layer]];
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
  }

  private announce(): void {
    this.events?.onNews({ snapshots: this.snapshots.list().map(({ id, name }) => ({ id, name })) });
    this.tradeOff.announce();
  }
}

function nullIfCancelled(error: unknown): null {
  if (!isCancellation(error)) throw error;
  return null;
}

import { effectiveTask, type EffectiveMap, type Pad } from '../../density/effective.ts';
import { extremesTask, type Extremes } from '../../density/extremes.ts';
import { floatingBounds, type DensityRange } from '../../density/floating-bounds.ts';
import { densityStats, type DensityStats } from '../../density/measure.ts';
import { smoothness, type Smoothness } from '../../density/smoothness.ts';
import { uniformityOfStepped, type Uniformity } from '../../density/uniformity.ts';
import { NO_RECTS, type Rects } from '../../geometry/rects.ts';
import type { Job } from '../../jobs/job.ts';
import type { Pool } from '../pool.ts';
import type { Project } from '../project.ts';
import { fillQuality, type FillQuality } from './fill-quality.ts';

/** A layer without its fill or with it. */
export interface Metal {
  readonly layer: number;
  readonly stage: 'before' | 'after';
}

export interface LayerAnalysis extends Extremes {
  /** What the stepped windows alone tell of a window at any position. */
  readonly bounds: DensityRange;
  readonly smoothness: Smoothness;
  readonly uniformity: Uniformity;
}

/** The density figures that are worked out only when asked for. Each is cancelled by the next of its kind. */
export class DensityAnalysis {
  private readonly project: Project;
  private readonly jobs: Pool;
  private readonly running = new Map<string, AbortController>();

  constructor(project: Project, jobs: Pool) {
    this.project = project;
    this.jobs = jobs;
  }

  /** Null until the density figure is there. */
  async windows(metal: Metal): Promise<LayerAnalysis | null> {
    const { size, steps } = this.project.design.settings.technology.window;
    const map = this.project.densityMaps?.[metal.stage];
    const densities = map?.layers[metal.layer];
    if (!densities) return null;
    const input = { ...this.shapesOf(metal), size };
    const [extremes] = await this.start('windows').map('finding the extreme windows', extremesTask, [input]);
    return {
      ...extremes,
      bounds: floatingBounds(densityStats(densities), steps),
      smoothness: smoothness(densities, map.windows.columns, steps),
      uniformity: uniformityOfStepped(densities, map.windows, steps),
    };
  }

  async effective(metal: Metal, pad: Pad): Promise<DensityStats> {
    return densityStats((await this.effectiveMap(metal, pad, this.start('effective'))).densities);
  }

  async effectiveMap(metal: Metal, pad: Pad, job: Job): Promise<EffectiveMap> {
    return (await job.map('measuring effective density', effectiveTask, [{ ...this.shapesOf(metal), ...pad }]))[0];
  }

  quality(): Promise<FillQuality> {
    const { source, design, work } = this.project;
    return fillQuality(source, design, work, this.start('quality'));
  }

  stop(): void {
    for (const controller of this.running.values()) controller.abort();
  }

  private shapesOf({ layer, stage }: Metal): { layer: number; fill: Rects } {
    return { layer, fill: stage === 'after' ? this.project.work.fill[layer] : NO_RECTS };
  }

  private start(kind: string): Job {
    const controller = new AbortController();
    this.running.get(kind)?.abort();
    this.running.set(kind, controller);
    return this.jobs.job(this.project.design.layout, { signal: controller.signal });
  }
}

import type { Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import type { Work } from '../../design/work.ts';
import { isCancellation } from '../../jobs/job.ts';
import type { Source } from '../history.ts';
import type { Pool } from '../pool.ts';
import type { Project } from '../project.ts';
import { fillBasis, pinnedFill } from './basis.ts';
import { tradeOffDensities, tradeOffTask, withMinDensity, type TradeOffPoint } from './trade-off.ts';

export interface TradeOffState {
  /** The minimum densities to be tried, and the results so far, in rising order. */
  readonly densities: readonly number[];
  readonly points: readonly TradeOffPoint[];
  readonly isRunning: boolean;
  /** Something other than the minimum density has changed, so the points no longer apply. */
  readonly isOutdated: boolean;
}

interface Chart {
  readonly source: Source;
  readonly basis: string;
  readonly densities: readonly number[];
  readonly results: { readonly point: TradeOffPoint; readonly fill: Fill }[];
  /** Its own threads, while it runs. */
  pool: Pool | null;
}

/** Each holds a whole fill and its capacitance network. */
const MAX_THREADS = 3;

/** Critical capacitance against minimum density, worked out beside the editing. */
export class TradeOffChart {
  private readonly project: Project;
  private readonly jobs: Pool;
  private readonly publish: (state: TradeOffState) => void;
  private last: Chart | null = null;

  constructor(project: Project, jobs: Pool, publish: (state: TradeOffState) => void) {
    this.project = project;
    this.jobs = jobs;
    this.publish = publish;
  }

  async chart(): Promise<void> {
    this.stop();
    const { source, work } = this.project;
    const { layout, ...design } = source.design;
    const densities = tradeOffDensities(work.settings);
    const pool = this.jobs.sibling(Math.min(MAX_THREADS, Math.ceil(this.jobs.threads / 2)));
    const chart: Chart = (this.last = { source, basis: basisOf(work), densities, results: [], pool });
    this.announce();
    const kept = { ...work, fill: pinnedFill(work) };
    const tryOut = async (minDensity: number): Promise<void> => {
      const [result] = await pool.job(layout).map('charting', tradeOffTask, [{ design, work: kept, minDensity }]);
      chart.results.push(await result);
      if (this.last === chart) this.announce();
    };
    try {
      await Promise.all(densities.map(tryOut));
    } catch (error) {
      if (!isCancellation(error)) throw error;
    } finally {
      if (this.last === chart) this.stop();
    }
  }

  /** The points so far stay. */
  stop(): void {
    if (!this.last?.pool) return;
    this.last.pool.close();
    this.last.pool = null;
    this.announce();
  }

  /** Sets that minimum on every layer, with the very fill that the point stands for. */
  applyPoint(minDensity: number): Promise<void> {
    const result = this.last?.results.find(({ point }) => point.minDensity === minDensity);
    if (!result || this.isOutdated()) throw new InputError('The chart is out of date. Chart it again.');
    const { work } = this.project;
    const settings = withMinDensity(work.settings, minDensity);
    return this.project.replaceWork(`Fill to ${Math.round(100 * minDensity)}%`, {
      ...work,
      settings,
      fill: result.fill,
    });
  }

  /** Tells the listener how things stand, if there is a chart. */
  announce(): void {
    if (!this.last) return;
    const { densities, results, pool } = this.last;
    this.publish({
      densities: densities.toSorted((a, b) => a - b),
      points: results.map(({ point }) => point).sort((a, b) => a.minDensity - b.minDensity),
      isRunning: pool !== null,
      isOutdated: this.isOutdated(),
    });
  }

  private isOutdated(): boolean {
    return this.last?.source !== this.project.source || this.last.basis !== basisOf(this.project.work);
  }
}

/** Equal for work that gives the same chart. */
function basisOf(work: Work): string {
  const { method, options } = work.recipe;
  return JSON.stringify([fillBasis({ ...work, settings: withMinDensity(work.settings, 0) }), method, options]);
}

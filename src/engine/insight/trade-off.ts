import { evaluateCapacitance } from '../../capacitance/evaluate.ts';
import { checkFill, violationCount } from '../../check/check.ts';
import type { Design, Settings } from '../../design/design.ts';
import { fillCount, type Fill } from '../../design/fill.ts';
import type { Work } from '../../design/work.ts';
import { inlineJob, type Task } from '../../jobs/job.ts';
import { fillAfresh } from '../editing/refill.ts';

/** What a fast fill to one minimum density gives. */
export interface TradeOffPoint {
  readonly minDensity: number;
  readonly capacitance: number;
  readonly fills: number;
  readonly violations: number;
}

interface TradeOffInput {
  readonly design: Omit<Design, 'layout'>;
  readonly work: Work;
  readonly minDensity: number;
}

const POINTS = 7;
const STEP = 0.05;

/** Round minimum densities on either side of the present one, nearest first, that no layer's maximum rules out. */
export function tradeOffDensities({ technology }: Settings): number[] {
  const layers = technology.layers.filter(({ fillable }) => fillable);
  if (layers.length === 0) return [];
  const present = Math.max(...layers.map(({ minDensity }) => minDensity));
  const most = Math.min(...layers.map(({ maxDensity }) => maxDensity));
  return Array.from({ length: Math.round(1 / STEP) }, (_, k) => Number((k * STEP).toFixed(2)))
    .filter((density) => density <= most)
    .sort((a, b) => Math.abs(a - present) - Math.abs(b - present))
    .slice(0, POINTS);
}

export function withMinDensity(settings: Settings, minDensity: number): Settings {
  const layers = settings.technology.layers.map((rules) => (rules.fillable ? { ...rules, minDensity } : rules));
  return { ...settings, technology: { ...settings.technology, layers } };
}

/** A whole point is one task, so that none of its work falls on the thread that answers edits. */
export const tradeOffTask: Task<TradeOffInput, Promise<{ point: TradeOffPoint; fill: Fill }>> = {
  name: 'trade-off',
  async run(layout, { design: rest, work, minDensity }) {
    const design = { ...rest, layout, settings: withMinDensity(work.settings, minDensity) };
    const job = inlineJob(layout);
    const fill = await fillAfresh(design, { ...work, settings: design.settings }, { effort: 'fast' }, job);
    const violations = violationCount(await checkFill(design, fill, job));
    const { total } = await evaluateCapacitance(design, fill, job);
    return { point: { minDensity, capacitance: total, fills: fillCount(fill), violations }, fill };
  },
};

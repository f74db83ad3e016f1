import type { Design, Settings } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { withWork, type Work } from '../../design/work.ts';
import { filterRects } from '../../geometry/rects.ts';
import type { Job } from '../../jobs/job.ts';
import { among, appended, fillBounds, filledLayers, mapLayers, movable, ripped } from './fills.ts';
import type { Repaired } from './fix.ts';
import { valueIn, type Gauge } from './gauge.ts';
import { findMisses } from './misses.ts';
import { mend, neighbourhood } from './refill.ts';

/** How much more the net weighs in each round. */
export const WEIGHT_STEP = 4;
/** The fills that are moved hold this share of what all movable fills cost the net. */
const COSTLIEST_SHARE = 0.9;
/** Below this share of its value, a gain is within the error of the solve. */
const LEAST_GAIN = 1e-4;

/**
 * Takes away the fills that cost a critical net most, and makes up the density with the net weighing `factor` times
 * as much. Returns null unless the net gains and no more windows miss their limits than before.
 */
export async function moveAway(
  base: Design,
  work: Work,
  net: number,
  factor: number,
  { live }: Gauge,
  job: Job,
): Promise<Fill | null> {
  const design = withWork(base, work);
  const before = valueIn(live.update(work.fill), net);
  const costly = costliest(work, live.fillCosts(net));
  const bounds = fillBounds(costly);
  if (!bounds) return null;
  const layers = filledLayers(costly);
  const area = neighbourhood(work.settings, layers, bounds);
  const start = {
    ...ripped(work, layers, (layer) => among(costly[layer])),
    settings: weighted(work.settings, net, factor),
    // The one method that knows what fill costs.
    recipe: work.recipe.method === 'timing' ? work.recipe : { method: 'timing' },
  };
  const missesBefore = await findMisses(design, work.fill, layers, area, job);
  const barred = { ...start, erased: mapLayers(work.erased, (rects, layer) => appended(rects, costly[layer])) };
  let best: { fill: Fill | null; value: number } = { fill: null, value: before * (1 - LEAST_GAIN) };
  // The placer's prices are estimates, so it may pick the same places again unless they are barred.
  for (const attempt of [start, barred]) {
    const mended = (await mend(design, attempt, { layers, area }, job)).fill;
    const misses = await findMisses(design, mended, layers, area, job);
    const worse = layers.filter((_, k) => misses[k].windows.count > missesBefore[k].windows.count);
    const fill = mended.map((rects, layer) => (worse.includes(layer) ? work.fill[layer] : rects));
    const value = valueIn(live.update(fill), net);
    if (value < best.value) best = { fill, value };
  }
  return best.fill;
}

function costliest(work: Work, costs: readonly Float64Array[]): Fill {
  work.fill.forEach((rects, layer) => {
    const isMovable = movable(work, layer);
    costs[layer].forEach((cost, i) => cost > 0 && !isMovable(rects, i) && (costs[layer][i] = 0));
  });
  const falling = Float64Array.from(costs.flatMap((layer) => [...layer.filter((cost) => cost > 0)]))
    .sort()
    .reverse();
  let left = COSTLIEST_SHARE * falling.reduce((sum, cost) => sum + cost, 0);
  const least = falling.find((cost) => (left -= cost) <= 0) ?? Infinity;
  return work.fill.map((rects, layer) => filterRects(rects, (i) => costs[layer][i] >= least));
}

/** Moves the costliest fills away from a critical net, and raises its weight so that later fills stay away too. */
export async function protectNet(design: Design, work: Work, net: number, gauge: Gauge, job: Job): Promise<Repaired> {
  const name = design.netNames[net];
  const unfilled = valueIn(gauge.unfilled, net);
  const text = (value: number): string =>
    gauge.unfilled.kind === 'score' ? value.toPrecision(3) : `${+(1e15 * value).toPrecision(3)} fF`;
  const figuresOf = (fill: Fill): { added: number; others: number } => {
    const report = gauge.live.update(fill);
    return { added: valueIn(report, net) - unfilled, others: report.total - valueIn(report, net) };
  };
  const before = figuresOf(work.fill);
  const fill = await moveAway(design, work, net, WEIGHT_STEP, gauge, job);
  if (!fill) {
    const message = `No fill can move away from net ${name} without breaking a density limit, a lock or a hand edit.`;
    return { work, succeeded: false, message };
  }
  const after = figuresOf(fill);
  const paid = after.others - before.others;
  const others = paid > LEAST_GAIN * before.others ? ` The other critical nets gained ${text(paid)} for it.` : '';
  const message = `Fill now adds ${text(after.added)} to net ${name}, down from ${text(before.added)}.${others}`;
  return { work: { ...work, fill, settings: weighted(work.settings, net, WEIGHT_STEP) }, succeeded: true, message };
}

function weighted(settings: Settings, net: number, factor: number): Settings {
  const critical = settings.critical.map((entry) =>
    entry.net === net ? { ...entry, weight: factor * (entry.weight || 1) } : entry,
  );
  return { ...settings, critical };
}

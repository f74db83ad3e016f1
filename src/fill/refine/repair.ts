import { boxArea } from '../../geometry/box.ts';
import type { Random } from '../../geometry/random.ts';
import { summedArea } from '../../geometry/union.ts';
import type { Effort } from '../method.ts';
import { repackShortWindows, synthesise } from '../place/synthesis.ts';
import { Bids } from '../plan/bids.ts';
import type { Site } from '../site.ts';
import { Annealer } from './anneal.ts';
import { level } from './level.ts';
import { sweepsWhileGaining } from './sweeps.ts';

/**
 * The most moves, per area of the largest fill, and the largest miss that is searched, as a share of the window or of
 * all the fill. Better packing wins a few hundredths.
 */
const SEARCH: Record<Effort, { moves: number; miss: number }> = {
  fast: { moves: 8, miss: 0.025 },
  normal: { moves: 24, miss: 0.08 },
  best: { moves: 100, miss: 0.08 },
};
/** A small site gets the moves of one this many fills large. */
const MIN_SIZE = 1000;
const RAISE = 1.2;
const PATIENCE = 25;

/** Meets the windows that greedy placing left short, as far as they can be met. */
export function repair(site: Site, windowBids: Float64Array, effort: Effort, random: Random): void {
  const { ledger } = site;
  const moves = SEARCH[effort].moves * Math.max(MIN_SIZE, boxArea(site.area) / site.rules.maxWidth ** 2);
  keepIfCloser(site, () => level(site, windowBids));
  keepIfCloser(site, () => repackShortWindows(site));
  keepIfCloser(site, () => level(site, windowBids));
  if (ledger.shortfall() === 0) return;
  const hopeless = SEARCH[effort].miss * Math.min(ledger.windowArea, summedArea(site.fills.toRects()));
  for (let w = 0; w < ledger.need.length; w++) if (ledger.miss(w) > hopeless) ledger.settle(w);
  keepIfCloser(site, () => {
    const bids = new Bids(ledger, windowBids, site.prices);
    bids.tolerance = 0.01 * ledger.windowArea;
    restoreLimits(site, bids, new Annealer(site, bids, random), moves);
  });
}

/** Raises the bids of the windows that miss their limits, and takes only good moves there, until none does. */
export function restoreLimits(site: Site, bids: Bids, annealer: Annealer, moves: number): void {
  const { ledger, rules } = site;
  const movesPerArea = 1 / rules.maxWidth ** 2;
  bids.margin = Math.min(bids.tolerance / 20, ledger.leastRange() / 4);
  const sweeps = sweepsWhileGaining(ledger, PATIENCE);
  for (let left = moves; left > 0 && !sweeps.next().done;) {
    bids.raiseMissed(RAISE);
    const area = annealer.weigh((x, y) => {
      ledger.select(x, y, x + 1, y + 1);
      return ledger.touchesMissedWindow() ? 1 : 0;
    });
    annealer.sweep(movesPerArea, 0);
    left -= area * movesPerArea;
  }
  if (ledger.shortfall() > 0) synthesise(site);
}

function keepIfCloser(site: Site, attempt: () => void): void {
  const shortfall = site.ledger.shortfall();
  if (shortfall === 0) return;
  const fills = site.fills.toRects();
  attempt();
  if (site.ledger.shortfall() >= shortfall) site.reset(fills);
}

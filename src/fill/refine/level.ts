import { RectList } from '../../geometry/rects.ts';
import { findCandidates } from '../place/synthesis.ts';
import { Bids } from '../plan/bids.ts';
import type { Site } from '../site.ts';
import { sweepsWhileGaining } from './sweeps.ts';

/** Prices count for this much less with each sweep, so that in the end only the limits do. */
const PRICE_DECAY = 0.95;
const PATIENCE = 60;

/**
 * Meets a minimum and a maximum that lie close together, where adding whole fills gets stuck. Every fill and every
 * free place becomes a slot whose width can vary, and each slot in turn takes the width that suits its windows best.
 * It does nothing where no window is near its maximum.
 */
export function level(site: Site, windowBids: Float64Array): void {
  const { fills, ledger, prices, rules } = site;
  if (ledger.shortfall() === 0 || ledger.leastRoom() >= rules.maxWidth ** 2) return;
  const bids = new Bids(ledger, windowBids, prices);
  bids.tolerance = 0.02 * ledger.windowArea;
  bids.margin = Math.min(ledger.leastRange() / 4, 0.003 * ledger.windowArea);

  const slots = new RectList();
  slots.addAll(fills.toRects());
  const placed = slots.count;
  slots.addAll(findCandidates(site, Infinity, rules.minWidth, () => true));
  const { x0, y0, x1, y1 } = slots;
  const widths = new Int32Array(slots.count).map((_, i) => (i < placed ? x1[i] - x0[i] : 0));
  const rates = new Float64Array(slots.count).map((_, i) => {
    const self = fills.search(x0[i], y0[i], x1[i], y1[i]) > 0 ? fills.found[0] : -1;
    return prices.of(x0[i], y0[i], x1[i], y1[i], self) / ((x1[i] - x0[i]) * (y1[i] - y0[i]));
  });
  for (const id of fills.within()) fills.remove(id);

  const resize = (i: number, priceWeight: number): void => {
    const height = y1[i] - y0[i];
    // What counts is the windows at the moving edge: those just beyond it for growing, and just inside for shrinking.
    const changeAt = (x: number): number => {
      if (x < x0[i] || x >= x1[i]) return 0;
      ledger.select(x, y0[i], x + 1, y1[i]);
      return bids.bestChange(priceWeight * rates[i], height) / height;
    };
    const change = Math.max(0, changeAt(x0[i] + widths[i])) || Math.min(0, changeAt(x0[i] + widths[i] - 1));
    const wanted = rules.down(Math.max(0, Math.min(x1[i] - x0[i], widths[i] + change + rules.grid / 2)));
    const least = rules.minLength(height);
    const width = 2 * wanted < least ? 0 : Math.max(least, wanted);
    if (width === widths[i]) return;
    ledger.select(x0[i] + Math.min(width, widths[i]), y0[i], x0[i] + Math.max(width, widths[i]), y1[i]);
    ledger.book(width > widths[i] ? 1 : -1);
    widths[i] = width;
  };
  for (const sweep of sweepsWhileGaining(ledger, PATIENCE)) {
    for (let i = 0; i < slots.count; i++) resize(i, PRICE_DECAY ** sweep);
    bids.update(0.2);
  }
  for (let i = 0; i < slots.count; i++) if (widths[i] > 0) fills.add(x0[i], y0[i], x0[i] + widths[i], y1[i]);
}

import { windowBox } from '../../density/windows.ts';
import { FreeSpace } from '../../geometry/free-space.ts';
import { RectList, rectOverlaps } from '../../geometry/rects.ts';
import { windowsOverPoint } from '../plan/bids.ts';
import type { Site } from '../site.ts';
import { chooseFills } from './choose.ts';
import { Packer } from './pack.ts';

/** Free space is found in blocks this many of the largest fills wide, because its cost is quadratic in a block. */
const FILLS_PER_BLOCK = 4;

/** Only part of a fill lies under a critical wire, so it saves some such share of the best rate. */
const SAVING_SHARES = [0.03, 0.15];

/**
 * Fills the short windows, raising the bid by a factor until each is met. Returns each window's share of the bid at which it was:
 * 0 where free fill was enough.
 */
export function synthesise(site: Site, bidStep = 2): Float64Array {
  const { ledger, prices, rules } = site;
  const bids = new Float64Array(ledger.need.length);
  const round = (bid: number, minWidth: number): void => {
    const share = Math.min(bid, prices.highestBid) / windowsOverPoint(ledger.windows);
    for (let w = 0; w < bids.length; w++) if (ledger.need[w] > 0) bids[w] = share;
    chooseFills(site, findCandidates(site, bid, minWidth), bid);
  };
  // Most small windows are met by large fills alone, and leaving out the crannies makes finding those much quicker.
  if (!site.evenness) round(0, Math.max(rules.minWidth, rules.down(rules.maxWidth / 3)));
  round(0, rules.minWidth);
  for (let bid = prices.lowestBid * Math.sqrt(bidStep); bid < prices.highestBid; bid *= bidStep)
    round(bid, rules.minWidth);
  round(Infinity, rules.minWidth);
  return bids;
}

/** Where fill can lower the cost, adds what does so although it enters zones that no window had to bid for. */
export function collectSavings(site: Site): void {
  const { prices, rules } = site;
  if (prices.saving === 0) return;
  for (const share of SAVING_SHARES) {
    const candidates = findCandidates(site, share * prices.saving, rules.minWidth, () => true);
    chooseFills(site, candidates, 0);
  }
}

/** Cheap fills fragment a tight window. This rips the short windows up and packs them for area alone. */
export function repackShortWindows(site: Site): void {
  const { ledger, fills } = site;
  const short = ledger.need.map((need) => Math.max(need, 0));
  for (let w = 0; w < short.length; w++) {
    if (short[w] > 0) for (const id of fills.within(windowBox(ledger.windows, w))) site.remove(id);
  }
  chooseFills(site, findCandidates(site, Infinity, site.rules.minWidth), Infinity);
}

/** Fills that are legal together and keep out of what is not worth the bid, wherever a window is short. */
export function findCandidates(
  site: Site,
  bid: number,
  minWidth: number,
  wanted = (): boolean => site.ledger.touchesMissedWindow(),
): RectList {
  const { area, ledger, prices, rules } = site;
  const maxCell = rules.maxWidth + rules.fillSpace;
  const side = FILLS_PER_BLOCK * maxCell;
  const space = new FreeSpace();
  const packer = new Packer(rules);
  const candidates = new RectList();
  // Arrays that reach out of their block, which later blocks must avoid.
  const overhangs = new RectList();
  for (let y = area.y0; y < area.y1; y += side) {
    for (let i = overhangs.count - 1; i >= 0; i--) if (overhangs.y1[i] <= y) overhangs.removeAt(i);
    for (let x = area.x0; x < area.x1; x += side) {
      ledger.select(x, y, x + side + maxCell, y + side + maxCell);
      if (!wanted()) continue;
      const box = { x0: x, y0: y, x1: x + side + maxCell, y1: y + side + maxCell };
      site.excludeTaken(space, box, minWidth, x + side, y + side);
      for (let i = 0; i < overhangs.count; i++) {
        if (rectOverlaps(overhangs, i, box))
          space.exclude(overhangs.x0[i], overhangs.y0[i], overhangs.x1[i], overhangs.y1[i]);
      }
      if (bid < Infinity) prices.bar(space, box, bid, null, 1);

      space.subtractExcluded();
      while (packer.next(space, candidates, x + side, y + side, null, 0)) {
        if (packer.claim.x1 > x + side || packer.claim.y1 > y + side) overhangs.addBox(packer.claim);
      }
    }
  }
  return candidates;
}

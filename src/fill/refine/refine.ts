import type { Random } from '../../geometry/random.ts';
import { Bids } from '../plan/bids.ts';
import type { Site } from '../site.ts';
import { Annealer } from './anneal.ts';
import { level } from './level.ts';
import { prune } from './prune.ts';
import { restoreLimits } from './repair.ts';

const SWEEPS = 80;
/** From the first sweep to the last: the bids' tolerance as a share of a window, and the heat in spacing strips. */
const TOLERANCE = [0.05, 0.008];
const HEAT = [0.2, 0.01];

/**
 * Lowers the cost of a site's fill by so many moves, and keeps the result only if it is cheaper and meets every limit
 * that the fill met before. Returns the windows' bids as they have settled.
 */
export function refine(
  site: Site,
  windowBids: Float64Array,
  moves: number,
  random: Random,
  relocations?: number,
): Float64Array {
  const { ledger, prices, rules } = site;
  for (let w = 0; w < ledger.need.length; w++) ledger.settle(w);
  const before = { fills: site.fills.toRects(), cost: site.cost() };
  const bids = new Bids(ledger, windowBids, prices);
  const annealer = new Annealer(site, bids, random, relocations);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const between = ([first, last]: number[]): number => first * (last / first) ** (sweep / (SWEEPS - 1));
    bids.tolerance = ledger.windowArea * between(TOLERANCE);
    const weight = annealer.weigh((x, y) => {
      const bid = Math.abs(bids.at(x, y)) / prices.lowestBid;
      return bid > 0.02 ? Math.sqrt(Math.min(bid, 30)) : 0;
    });
    if (weight > 0) annealer.sweep(moves / SWEEPS / weight, rules.maxWidth * rules.fillSpace * between(HEAT));
    bids.update(0.15);
  }
  const settled = bids.low.slice();
  level(site, settled);
  restoreLimits(site, bids, annealer, Infinity);
  prune(site);
  if (ledger.shortfall() > 0 || site.cost() >= before.cost) site.reset(before.fills);
  return settled;
}

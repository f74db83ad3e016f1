import type { Site } from '../site.ts';

export interface Pruning {
  /** The fills to look at; all of them if left out. */
  readonly ids?: Iterable<number>;
  /** Fills with a lower id stay as they are. */
  readonly firstId?: number;
  /** Whether fills that cost nothing are trimmed too. */
  readonly trimFree?: boolean;
  /** True if no fill costs anything, which saves pricing those that are needed. */
  readonly nothingPaid?: boolean;
}

/** Removes the fills that no window needs and trims those that cost something, the dearest first. */
export function prune(site: Site, { ids, firstId = 0, trimFree = false, nothingPaid = false }: Pruning = {}): void {
  const { fills, ledger } = site;
  const costly: { id: number; rate: number }[] = [];
  const small: number[] = [];
  const large: number[] = [];
  for (const id of ids ?? fills.within()) {
    site.select(id);
    if (id < firstId || (nothingPaid && !trimFree && !ledger.isSpare())) continue;
    const at = 4 * id;
    const area = (fills.edges[at + 2] - fills.edges[at]) * (fills.edges[at + 3] - fills.edges[at + 1]);
    const price = site.priceOf(id);
    if (price > 0 || (price === 0 && trimFree)) costly.push({ id, rate: price / area });
    else if (price === 0) (4 * area < site.rules.maxWidth ** 2 ? small : large).push(id);
  }
  const removeIfSpare = (id: number): boolean => {
    site.select(id);
    if (!ledger.isSpare()) return false;
    site.remove(id);
    return true;
  };
  for (const { id } of costly.sort((a, b) => b.rate - a.rate)) if (!removeIfSpare(id)) trim(site, id, trimFree);
  for (const id of small) removeIfSpare(id);
  for (const id of large) removeIfSpare(id);
}

const original = new Int32Array(4);
const trial = new Int32Array(4);

/** Moves in the side that saves most, as far as the windows allow. */
function trim(site: Site, id: number, evenIfFree: boolean): void {
  const { fills, ledger, prices, rules } = site;
  for (let side = 0; side < 4; side++) original[side] = fills.edges[4 * id + side];
  site.select(id);
  let lowest = site.priceOf(id);
  let deepest = 0;
  let bestSide = -1;
  let bestEdge = 0;
  for (let side = 0; side < 4; side++) {
    const length = original[side | 2] - original[side & 1];
    const breadth = original[(side ^ 1) | 2] - original[(side ^ 1) & 1];
    const depth = rules.down(Math.min(length - rules.minLength(breadth), ledger.spareDepth(side, original[side])));
    if (depth <= 0) continue;
    trial.set(original);
    trial[side] += side < 2 ? depth : -depth;
    const price = prices.of(trial[0], trial[1], trial[2], trial[3], id);
    if (price > lowest || (price === lowest && (!evenIfFree || depth <= deepest))) continue;
    [lowest, deepest, bestSide, bestEdge] = [price, depth, side, trial[side]];
  }
  if (bestSide < 0) return;
  original[bestSide] = bestEdge;
  site.remove(id);
  site.add(original[0], original[1], original[2], original[3]);
}

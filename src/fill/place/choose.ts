import type { RectList } from '../../geometry/rects.ts';
import type { Site } from '../site.ts';

const PRICE_CLASSES = 16;
const SIZE_CLASSES = 4;
const DITHER_CLASSES = 32;
const KEYS_PER_PRICE = SIZE_CLASSES * DITHER_CLASSES;
const LEVEL_CLASSES = 1024;
/** Candidates that several windows need go first, which leaves the least surplus. */
const USEFULNESS_PASSES = [0.9, 0.4, 0];

/**
 * Adds those candidates that a short window needs and that are worth the bid: the cheapest first, then the largest,
 * and equals in an order that spreads them evenly. One that lowers the cost is always added.
 */
export function chooseFills(site: Site, candidates: RectList, bid: number): void {
  const keys = new Int32Array(candidates.count);
  for (let i = 0; i < keys.length; i++) keys[i] = rank(site, candidates, i, bid);
  let waiting = sparsestFirst(site, candidates, keys, orderByKey(keys, 1 + PRICE_CLASSES * KEYS_PER_PRICE));
  for (const threshold of USEFULNESS_PASSES)
    waiting = waiting.filter((i) => offer(site, candidates, i, keys[i] === 0 ? -1 : threshold));
}

/** 0 for a candidate that lowers the cost, and -1 for one that is not worth the bid. */
function rank({ prices, rules }: Site, { x0, y0, x1, y1 }: RectList, i: number, bid: number): number {
  const area = (x1[i] - x0[i]) * (y1[i] - y0[i]);
  // What was found at no bid lies outside every zone that charges.
  const rate = bid === 0 && prices.saving === 0 ? 0 : prices.of(x0[i], y0[i], x1[i], y1[i], -1) / area;
  if (rate > bid) return -1;
  if (rate < 0) return 0;
  const priceClass =
    rate > 0 ? Math.ceil((PRICE_CLASSES - 1) * Math.min(1, rate / Math.min(bid, prices.highestBid))) : 0;
  const sizeClass = Math.min(SIZE_CLASSES - 1, 31 - Math.clz32((rules.maxWidth * rules.maxWidth) / area));
  const ditherClass = Math.floor(DITHER_CLASSES * dither(x0[i], y0[i], rules.maxWidth + rules.fillSpace));
  return 1 + (priceClass * SIZE_CLASSES + sizeClass) * DITHER_CLASSES + ditherClass;
}

/** Where windows are large, candidates of one price go by how dense their own surroundings would become. */
function sparsestFirst(
  { evenness, fills }: Site,
  candidates: RectList,
  keys: Int32Array,
  order: Int32Array,
): Int32Array {
  if (!evenness) return order;
  const levels = evenness.levels(fills.toRects(), candidates, order);
  const levelKeys = order.map((i, k) => {
    const levelClass = Math.floor((LEVEL_CLASSES * (1 + Math.min(levels[k], 0.999))) / 2);
    return Math.ceil(keys[i] / KEYS_PER_PRICE) * LEVEL_CLASSES + levelClass;
  });
  return orderByKey(levelKeys, (1 + PRICE_CLASSES) * LEVEL_CLASSES).map((k) => order[k]);
}

/** Adds a candidate that is more useful than the threshold. True if it should be offered again. */
function offer({ ledger, fills }: Site, { x0, y0, x1, y1 }: RectList, i: number, threshold: number): boolean {
  ledger.select(x0[i], y0[i], x1[i], y1[i]);
  const usefulness = ledger.usefulness();
  if (usefulness <= threshold) return usefulness > 0;
  ledger.book(1);
  fills.add(x0[i], y0[i], x1[i], y1[i]);
  return false;
}

/** In [0, 1), such that the places below any threshold are evenly spread: the plastic number's lattice. */
export function dither(x: number, y: number, pitch: number): number {
  const value = 0.7548776662 * Math.floor(x / pitch) + 0.569840291 * Math.floor(y / pitch);
  return value - Math.floor(value);
}

/** The indices whose key is not negative, by rising key. */
function orderByKey(keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) starts[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const order = new Int32Array(starts[keyCount]);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) order[starts[keys[i]]++] = i;
  return order;
}

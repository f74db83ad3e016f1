import { isEmpty, type Box } from '../geometry/box.ts';
import { RectList, type Rects } from '../geometry/rects.ts';
import { ID, LAYER, NODE, RECORD, SUBSTRATE_ID, X0, X1, Y0, Y1, type Conductors } from './conductors.ts';
import { AREA, GROUND, type CouplingList } from './couplings.ts';
import { SUBSTRATE, type CouplingLaws } from './laws.ts';
import { OverlapFinder } from './overlap-finder.ts';
import type { SplitAreaList } from './split-areas.ts';

/** A region's conductors, clipped to it, from the top layer down and in their order within a layer. */
interface Stack {
  readonly rects: Rects;
  readonly records: Int32Array;
  /** A bit for each side of the region that the conductor goes on past. */
  readonly crossed: Uint8Array;
  /** Layer i has those from `ends[i + 1]` up to `ends[i]`. */
  readonly ends: Int32Array;
}

/**
 * Adds the area couplings inside the box. A law needs the whole area over which two shapes see each other, so a pair
 * that goes on into another region is put in `split` instead. Each area counts by `share`.
 */
export function addAreaCouplings(
  conductors: Conductors,
  box: Box,
  laws: CouplingLaws,
  layerCount: number,
  couplings: CouplingList,
  split: SplitAreaList,
  share: number,
): void {
  if (isEmpty(box)) return;
  const { rects, records, crossed, ends } = stackOf(conductors, box, layerCount);
  const finder = new OverlapFinder(rects, box);
  const { found } = finder;
  const areas = new Float64Array(rects.count + 1);
  let pending = new Int32Array(0);
  for (let i = 0; i < rects.count; i++) {
    const at = records[i];
    const node = conductors[at + NODE];
    const upper = conductors[at + LAYER];
    finder.count = 0;
    finder.search(i, ends[upper + 1], i);
    const firstBelow = finder.count;
    finder.search(i, ends[upper], rects.count);
    const { count } = finder;
    // Each taker leaves at most three more pieces waiting.
    if (pending.length < PIECE * (3 * count + 1)) pending = new Int32Array(2 * PIECE * (3 * count + 1));
    shareOut(rects, i, found, count, areas, pending);
    for (let k = firstBelow; k <= count; k++) {
      if (areas[k] === 0) continue;
      const below = k < count ? records[found[k]] : -1;
      const other = below < 0 ? GROUND : conductors[below + NODE];
      const lower = below < 0 ? SUBSTRATE : conductors[below + LAYER];
      if (other === node) continue;
      if (crossed[i] === 0 || (below >= 0 && (crossed[i] & crossed[found[k]]) === 0)) {
        couplings.add(node, other, AREA, laws.area(lower, upper, share * areas[k]));
      } else {
        const otherId = below < 0 ? SUBSTRATE_ID : conductors[below + ID];
        split.add(conductors[at + ID], otherId, node, other, upper, lower, share * areas[k]);
      }
    }
  }
}

/** A piece still to be shared out: its box, and the first of the takers that may overlap it. */
const PIECE = 5;

/** Gives each part of rectangle i to the first taker that covers it. The area that none takes is `areas[count]`. */
function shareOut(
  { x0, y0, x1, y1 }: Rects,
  i: number,
  takers: Int32Array,
  count: number,
  areas: Float64Array,
  pending: Int32Array,
): void {
  for (let k = 0; k <= count; k++) areas[k] = 0;
  for (let end = pushPiece(pending, 0, x0[i], y0[i], x1[i], y1[i], 0); end > 0;) {
    end -= PIECE;
    const left = pending[end];
    const bottom = pending[end + 1];
    const right = pending[end + 2];
    const top = pending[end + 3];
    let k = pending[end + 4];
    let j = 0;
    for (; k < count; k++) {
      j = takers[k];
      // One branch for the four comparisons, each of which alone is a toss-up.
      if (+(x0[j] < right) & +(left < x1[j]) & +(y0[j] < top) & +(bottom < y1[j])) break;
    }
    if (k === count) {
      areas[k] += (right - left) * (top - bottom);
      continue;
    }
    const low = Math.max(bottom, y0[j]);
    const high = Math.min(top, y1[j]);
    areas[k] += (Math.min(right, x1[j]) - Math.max(left, x0[j])) * (high - low);
    if (bottom < low) end = pushPiece(pending, end, left, bottom, right, low, k + 1);
    if (high < top) end = pushPiece(pending, end, left, high, right, top, k + 1);
    if (left < x0[j]) end = pushPiece(pending, end, left, low, x0[j], high, k + 1);
    if (x1[j] < right) end = pushPiece(pending, end, x1[j], low, right, high, k + 1);
  }
}

function pushPiece(
  pending: Int32Array,
  end: number,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  k: number,
): number {
  pending[end] = x0;
  pending[end + 1] = y0;
  pending[end + 2] = x1;
  pending[end + 3] = y1;
  pending[end + 4] = k;
  return end + PIECE;
}

function stackOf(conductors: Conductors, box: Box, layerCount: number): Stack {
  const { x0, y0, x1, y1 } = box;
  const inside = new Int32Array(conductors.length / RECORD);
  const ends = new Int32Array(layerCount + 1);
  let count = 0;
  for (let at = 0; at < conductors.length; at += RECORD) {
    if (conductors[at + X1] <= x0 || conductors[at + Y1] <= y0) continue;
    if (conductors[at + X0] >= x1 || conductors[at + Y0] >= y1) continue;
    inside[count++] = at;
    ends[conductors[at + LAYER]]++;
  }
  for (let layer = layerCount - 1; layer >= 0; layer--) ends[layer] += ends[layer + 1];
  const next = ends.slice(1);
  const records = new Int32Array(count);
  for (let k = 0; k < count; k++) records[next[conductors[inside[k] + LAYER]]++] = inside[k];

  const rects = new RectList(count);
  const crossed = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    const left = conductors[records[i] + X0];
    const bottom = conductors[records[i] + Y0];
    const right = conductors[records[i] + X1];
    const top = conductors[records[i] + Y1];
    rects.add(Math.max(x0, left), Math.max(y0, bottom), Math.min(x1, right), Math.min(y1, top));
    crossed[i] = +(left < x0) | (+(bottom < y0) << 1) | (+(right > x1) << 2) | (+(top > y1) << 3);
  }
  return { rects, records, crossed, ends };
}

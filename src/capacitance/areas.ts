import { isEmpty, type Box } from '../geometry/box.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { RectList } from '../geometry/rects.ts';
import { subtractBox } from '../geometry/union.ts';
import { ID, LAYER, NODE, RECORD, SUBSTRATE_ID, X0, X1, Y0, Y1, type Conductors } from './conductors.ts';
import { AREA, GROUND, type CouplingList } from './couplings.ts';
import { SUBSTRATE, type CouplingLaws } from './laws.ts';
import type { SplitAreaList } from './split-areas.ts';

/** One layer's conductors, clipped to the region and in their order. */
interface Level {
  readonly rects: RectList;
  readonly records: number[];
  readonly index: RectIndex;
  /** Whether each shares area with an earlier one. */
  readonly overlapping: Uint8Array;
}

/**
 * Adds the area couplings inside the box. A law needs the whole area over which two shapes see each other, so a pair
 * that goes on into another region is put in `split` instead.
 */
export function addAreaCouplings(
  conductors: Conductors,
  box: Box,
  laws: CouplingLaws,
  layerCount: number,
  couplings: CouplingList,
  split: SplitAreaList,
): void {
  if (isEmpty(box)) return;
  const levels = clippedLevels(conductors, box, layerCount);
  const pieces = new RectList();
  const sidesCrossed = (at: number): number =>
    Number(conductors[at + X0] < box.x0) |
    (Number(conductors[at + Y0] < box.y0) << 1) |
    (Number(conductors[at + X1] > box.x1) << 2) |
    (Number(conductors[at + Y1] > box.y1) << 3);

  for (let upper = 0; upper < layerCount; upper++) {
    const level = levels[upper];
    for (let i = 0; i < level.rects.count; i++) {
      const at = level.records[i];
      const node = conductors[at + NODE];
      const crossed = sidesCrossed(at);
      const x0 = level.rects.x0[i];
      const y0 = level.rects.y0[i];
      const x1 = level.rects.x1[i];
      const y1 = level.rects.y1[i];
      let unseen = ownPieces(level, i, pieces);
      for (let lower = upper - 1; lower >= 0 && unseen > 0; lower--) {
        const { rects, records, index, overlapping } = levels[lower];
        const count = index.search(x0, y0, x1, y1);
        const { found } = index;
        orderOverlapping(found, count, overlapping);
        for (let k = 0; k < count; k++) {
          const j = found[k];
          const area = subtractBox(pieces, rects.x0[j], rects.y0[j], rects.x1[j], rects.y1[j]);
          if (area === 0) continue;
          unseen -= area;
          const below = records[j];
          const other = conductors[below + NODE];
          if (other === node) continue;
          if (crossed === 0 || (crossed & sidesCrossed(below)) === 0) {
            couplings.add(node, other, AREA, laws.area(lower, upper, area));
          } else split.add(conductors[at + ID], conductors[below + ID], node, other, upper, lower, area);
        }
      }
      if (unseen === 0 || node === GROUND) continue;
      if (crossed === 0) couplings.add(node, GROUND, AREA, laws.area(SUBSTRATE, upper, unseen));
      else split.add(conductors[at + ID], SUBSTRATE_ID, node, GROUND, upper, SUBSTRATE, unseen);
    }
  }
}

function clippedLevels(conductors: Conductors, box: Box, layerCount: number): Level[] {
  const levels = Array.from({ length: layerCount }, () => ({ rects: new RectList(512), records: [] as number[] }));
  for (let at = 0; at < conductors.length; at += RECORD) {
    const x0 = Math.max(box.x0, conductors[at + X0]);
    const y0 = Math.max(box.y0, conductors[at + Y0]);
    const x1 = Math.min(box.x1, conductors[at + X1]);
    const y1 = Math.min(box.y1, conductors[at + Y1]);
    if (x0 >= x1 || y0 >= y1) continue;
    const { rects, records } = levels[conductors[at + LAYER]];
    rects.add(x0, y0, x1, y1);
    records.push(at);
  }
  return levels.map(({ rects, records }) => ({
    rects,
    records,
    index: new RectIndex(rects),
    overlapping: new Uint8Array(rects.count),
  }));
}

/** Sets `pieces` to what the earlier conductors of its layer leave of one, and returns their area. */
function ownPieces({ rects, index, overlapping }: Level, i: number, pieces: RectList): number {
  pieces.count = 0;
  pieces.addFrom(rects, i);
  let area = (rects.x1[i] - rects.x0[i]) * (rects.y1[i] - rects.y0[i]);
  const count = index.search(rects.x0[i], rects.y0[i], rects.x1[i], rects.y1[i]);
  for (let k = 0; k < count; k++) {
    const j = index.found[k];
    if (j >= i) continue;
    overlapping[i] = 1;
    area -= subtractBox(pieces, rects.x0[j], rects.y0[j], rects.x1[j], rects.y1[j]);
  }
  return area;
}

/** Moves each conductor that overlaps an earlier one behind all earlier ones, which have first claim. */
function orderOverlapping(found: Int32Array, count: number, overlapping: Uint8Array): void {
  let firstLate = count;
  for (let k = count - 1; k >= 0; k--) {
    const j = found[k];
    if (!overlapping[j]) continue;
    found[k] = found[--firstLate];
    let place = firstLate;
    for (; place + 1 < count && found[place + 1] < j; place++) found[place] = found[place + 1];
    found[place] = j;
  }
}

import { contains, type Box } from '../geometry/box.ts';
import { complement } from '../geometry/complement.ts';
import type { RectIndex } from '../geometry/rect-index.ts';
import { rectAt, RectList } from '../geometry/rects.ts';

/**
 * Visits pairs of rectangles between which their union has a gap under `limit`, across facing edges or from corner to
 * corner. How the union is cut into rectangles does not matter. Given a shape's surroundings, it finds narrow parts.
 */
export function eachNarrowGap(
  index: RectIndex,
  limit: number,
  visit: (i: number, j: number, gap: number) => void,
): void {
  const { count, x0, y0, x1, y1 } = index.rects;
  const near: number[] = [];
  for (let i = 0; i < count; i++) {
    near.length = 0;
    for (let k = index.search(x0[i] - limit, y0[i] - limit, x1[i] + limit, y1[i] + limit) - 1; k >= 0; k--) {
      if (index.found[k] > i) near.push(index.found[k]);
    }
    for (const j of near) {
      // Where the two overlap along an axis, these come out the wrong way round.
      const [left, right] = [Math.min(x1[i], x1[j]), Math.max(x0[i], x0[j])];
      const [low, high] = [Math.min(y1[i], y1[j]), Math.max(y0[i], y0[j])];
      const gap = Math.max(right - left, high - low);
      let isOpen = false;
      if (left <= right && low <= high) {
        isOpen = areCorners(index, { x0: left, y0: low, x1: right, y1: high }, x0[i] < x0[j] === y0[i] < y0[j]);
      } else if (left < right) isOpen = !isCovered(index, { x0: left, y0: high, x1: right, y1: low });
      else if (low < high) isOpen = !isCovered(index, { x0: right, y0: low, x1: left, y1: high });
      if (isOpen) visit(i, j, gap);
    }
  }
}

export function isCovered(index: RectIndex, box: Box): boolean {
  const count = index.search(box.x0, box.y0, box.x1, box.y1);
  for (let k = 0; k < count; k++) if (contains(rectAt(index.rects, index.found[k]), box)) return true;
  const parts = new RectList(count);
  for (let k = 0; k < count; k++) parts.addFrom(index.rects, index.found[k]);
  return complement(parts, box).count === 0;
}

/** Whether the ends of one of an empty box's diagonals are outer corners of the union. */
function areCorners(index: RectIndex, { x0, y0, x1, y1 }: Box, isRising: boolean): boolean {
  const [down, up] = isRising ? [1, 0] : [0, 1];
  return index.search(x0, y0 - down, x1 + 1, y1 + up) + index.search(x0 - 1, y0 - up, x1, y1 + down) === 0;
}

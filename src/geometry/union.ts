import { RectIndex } from './rect-index.ts';
import { RectList, type Rects } from './rects.ts';

/** Removes a box from the disjoint rectangles in `pieces`, in place, and returns the area removed. */
export function subtractBox(pieces: RectList, x0: number, y0: number, x1: number, y1: number): number {
  let removed = 0;
  for (let i = pieces.count - 1; i >= 0; i--) {
    const left = pieces.x0[i];
    const bottom = pieces.y0[i];
    const right = pieces.x1[i];
    const top = pieces.y1[i];
    if (left >= x1 || right <= x0 || bottom >= y1 || top <= y0) continue;
    pieces.removeAt(i);
    const low = Math.max(bottom, y0);
    const high = Math.min(top, y1);
    removed += (Math.min(right, x1) - Math.max(left, x0)) * (high - low);
    if (bottom < low) pieces.add(left, bottom, right, low);
    if (high < top) pieces.add(left, high, right, top);
    if (left < x0) pieces.add(left, low, x0, high);
    if (x1 < right) pieces.add(x1, low, right, high);
  }
  return removed;
}

/** Rectangles that cover the same points without overlapping, so that their areas may be summed. */
export function disjointCover(overlapping: Rects, index: RectIndex = new RectIndex(overlapping)): Rects {
  const { rects } = index;
  const cover = new RectList(rects.count);
  const pieces = new RectList();
  const area = (i: number): number => (rects.x1[i] - rects.x0[i]) * (rects.y1[i] - rects.y0[i]);
  for (let i = 0; i < rects.count; i++) {
    const own = area(i);
    if (own === 0) continue;
    pieces.count = 0;
    pieces.addFrom(rects, i);
    const count = index.search(rects.x0[i], rects.y0[i], rects.x1[i], rects.y1[i]);
    for (let k = 0; k < count && pieces.count > 0; k++) {
      const j = index.found[k];
      // The larger of two keeps what they share: a rail is then not shredded by the thousand pins on it.
      const other = area(j);
      if (other > own || (other === own && j < i))
        subtractBox(pieces, rects.x0[j], rects.y0[j], rects.x1[j], rects.y1[j]);
    }
    cover.addAll(pieces);
  }
  return cover;
}

/** The sum of the areas, which counts an overlap twice. */
export function summedArea(rects: Rects): number {
  let area = 0;
  for (let i = 0; i < rects.count; i++) area += (rects.x1[i] - rects.x0[i]) * (rects.y1[i] - rects.y0[i]);
  return area;
}

export function unionArea(rects: Rects): number {
  return summedArea(disjointCover(rects));
}

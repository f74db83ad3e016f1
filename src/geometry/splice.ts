import { RectList, type Rects } from './rects.ts';

/** Turns one list of rectangles into another, and back again in the same order. */
export interface Splice {
  /** Where in the first list the removed ones stood, rising. */
  readonly places: Int32Array;
  readonly removed: Rects;
  /** They follow those that stay. */
  readonly appended: Rects;
}

/** Right for any two lists, and as small as can be if `after` was made by leaving some out and appending others. */
export function spliceBetween(before: Rects, after: Rects): Splice {
  const places: number[] = [];
  const removed = new RectList();
  const { x0, y0, x1, y1 } = before;
  let j = 0;
  for (let i = 0; i < before.count; i++) {
    if (
      j < after.count &&
      x0[i] === after.x0[j] &&
      y0[i] === after.y0[j] &&
      x1[i] === after.x1[j] &&
      y1[i] === after.y1[j]
    ) {
      j++;
      continue;
    }
    places.push(i);
    removed.addFrom(before, i);
  }
  const appended = new RectList(after.count - j);
  for (; j < after.count; j++) appended.addFrom(after, j);
  return { places: Int32Array.from(places), removed: removed.finish(), appended: appended.finish() };
}

export function applySplice(before: Rects, { places, appended }: Splice): Rects {
  const after = new RectList(before.count - places.length + appended.count);
  for (let i = 0, k = 0; i < before.count; i++) {
    if (k < places.length && places[k] === i) k++;
    else after.addFrom(before, i);
  }
  after.addAll(appended);
  return after.finish();
}

export function revertSplice(after: Rects, { places, removed, appended }: Splice): Rects {
  const count = after.count - appended.count + places.length;
  const before = new RectList(count);
  for (let i = 0, k = 0; i < count; i++) {
    if (k < places.length && places[k] === i) before.addFrom(removed, k++);
    else before.addFrom(after, i - k);
  }
  return before.finish();
}

/** What was taken out and what was put in. It is small for an edit and for its undoing alike. */
export function difference(before: Rects, after: Rects): { removed: Rects; added: Rects } {
  const size = ({ removed, appended }: Splice): number => removed.count + appended.count;
  const forward = spliceBetween(before, after);
  const backward = forward.removed.count > 0 && forward.appended.count > 0 ? spliceBetween(after, before) : null;
  return backward && size(backward) < size(forward)
    ? { removed: backward.appended, added: backward.removed }
    : { removed: forward.removed, added: forward.appended };
}

import { RectList } from './rects.ts';

/** What is left of a box after obstacles are taken out, as all its maximal rectangles. They overlap each other. */
export class FreeSpace {
  readonly rects = new RectList(64);
  private readonly fresh = new RectList(64);
  private readonly touching = new RectList(64);
  private minSide = 1;

  /** Starts again from an empty box. Rectangles with a side under `minSide` are dropped from now on. */
  reset(x0: number, y0: number, x1: number, y1: number, minSide: number): void {
    this.minSide = minSide;
    this.rects.count = 0;
    if (x1 - x0 >= minSide && y1 - y0 >= minSide) this.rects.add(x0, y0, x1, y1);
  }

  subtract(x0: number, y0: number, x1: number, y1: number): void {
    const { rects, fresh, touching, minSide } = this;
    fresh.count = touching.count = 0;
    for (let i = rects.count - 1; i >= 0; i--) {
      const left = rects.x0[i];
      const right = rects.x1[i];
      if (left > x1 || right < x0) continue;
      const bottom = rects.y0[i];
      const top = rects.y1[i];
      if (bottom > y1 || top < y0) continue;
      // Of the old rectangles, only one that abuts the obstacle can hold a new piece.
      if (left === x1 || right === x0 || bottom === y1 || top === y0) {
        touching.add(left, bottom, right, top);
        continue;
      }
      rects.removeAt(i);
      if (x0 - left >= minSide) fresh.add(left, bottom, x0, top);
      if (right - x1 >= minSide) fresh.add(x1, bottom, right, top);
      if (y0 - bottom >= minSide) fresh.add(left, bottom, right, y0);
      if (top - y1 >= minSide) fresh.add(left, y1, right, top);
    }
    while (fresh.count > 0) {
      const i = --fresh.count;
      if (holds(touching, fresh, i) || holds(fresh, fresh, i)) continue;
      touching.addFrom(fresh, i);
      rects.addFrom(fresh, i);
    }
  }
}

function holds(outer: RectList, inner: RectList, i: number): boolean {
  const x0 = inner.x0[i];
  const y0 = inner.y0[i];
  const x1 = inner.x1[i];
  const y1 = inner.y1[i];
  for (let k = 0; k < outer.count; k++) {
    if (outer.x0[k] <= x0 && outer.y0[k] <= y0 && outer.x1[k] >= x1 && outer.y1[k] >= y1) return true;
  }
  return false;
}

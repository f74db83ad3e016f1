import { RectIndex } from './rect-index.ts';
import { RectList, type Rects } from './rects.ts';

/** Rectangles that overlap or touch, taken as one shape. */
export interface MergedShapes {
  /** By rectangle, an index into `bounds`. */
  readonly shapeOf: Int32Array;
  readonly bounds: Rects;
}

export function mergedShapes(rects: Rects, index: RectIndex = new RectIndex(rects)): MergedShapes {
  const parents = new Int32Array(rects.count).map((_, i) => i);
  const rootOf = (start: number): number => {
    let i = start;
    for (; parents[i] !== i; i = parents[i]) parents[i] = parents[parents[i]];
    return i;
  };
  index.eachTouching((i, j) => {
    const [a, b] = [rootOf(i), rootOf(j)];
    parents[Math.max(a, b)] = Math.min(a, b);
  });
  const shapeOf = new Int32Array(rects.count);
  const bounds = new RectList();
  for (let i = 0; i < rects.count; i++) {
    const root = rootOf(i);
    const shape = (shapeOf[i] = root === i ? bounds.addFrom(rects, i) : shapeOf[root]);
    bounds.x0[shape] = Math.min(bounds.x0[shape], rects.x0[i]);
    bounds.y0[shape] = Math.min(bounds.y0[shape], rects.y0[i]);
    bounds.x1[shape] = Math.max(bounds.x1[shape], rects.x1[i]);
    bounds.y1[shape] = Math.max(bounds.y1[shape], rects.y1[i]);
  }
  return { shapeOf, bounds };
}

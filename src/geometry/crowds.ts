import { contains, type Box } from './box.ts';
import { RectIndex } from './rect-index.ts';
import { boundsOf, rectAt, RectList, type Rects } from './rects.ts';

/** Comparisons for each rectangle, beyond which cutting the plane pays. */
const MOST_CROWDED = 300;

export interface CrowdVisitor {
  /** `ids` gives each of the index's rectangles the id that it came with. */
  sparse(index: RectIndex, ids: Int32Array): void;
  /** One of the rectangles fills the box, and the rest lie within it. */
  solid(box: Box, ids: Int32Array): void;
}

/**
 * Cuts the plane, and the rectangles with it, until an index of each part is quick to search. That takes no cut for
 * a usual layout, but shapes that are stacked deep, or far denser in one spot, would take quadratic time.
 */
export function eachCrowd(rects: Rects, ids: Int32Array, visitor: CrowdVisitor): void {
  const { count } = rects;
  const bounds = boundsOf(rects);
  const [width, height] = [bounds.x1 - bounds.x0, bounds.y1 - bounds.y0];
  const index = new RectIndex(rects);
  if (index.crowding() <= MOST_CROWDED * (count + MOST_CROWDED)) return visitor.sparse(index, ids);
  for (let i = 0; i < count; i++) {
    if (contains(rectAt(rects, i), bounds)) return visitor.solid(bounds, ids.subarray(0, count));
  }
  if (width <= 1 && height <= 1) return visitor.sparse(index, ids);
  const [x, y] = [bounds.x0 + (width >> 1), bounds.y0 + (height >> 1)];
  const cuts = width > height ? [{ x1: x }, { x0: x }] : [{ y1: y }, { y0: y }];
  for (const cut of cuts) {
    const half = { ...bounds, ...cut };
    const part = new RectList();
    const partIds = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      const x0 = Math.max(rects.x0[i], half.x0);
      const y0 = Math.max(rects.y0[i], half.y0);
      const x1 = Math.min(rects.x1[i], half.x1);
      const y1 = Math.min(rects.y1[i], half.y1);
      // What only touches the cut is kept, for the sake of what it touches on the other side.
      if (x0 <= x1 && y0 <= y1) partIds[part.add(x0, y0, x1, y1)] = ids[i];
    }
    eachCrowd(part, partIds, visitor);
  }
}

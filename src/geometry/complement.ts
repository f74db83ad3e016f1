import { grow, type Box } from './box.ts';
import { RectList, rectOverlaps, type Rects } from './rects.ts';

/**
 * What the rectangles, each grown by `margin`, leave of a box, as disjoint rectangles that are as wide as can be. The
 * time is that of the levels times the rectangles on one, so it is meant for a neighbourhood and not for a chip.
 */
export function complement(rects: Rects, box: Box, margin = 0): RectList {
  const { x0, y0, x1, y1 } = rects;
  const near = grow(box, margin);
  const waiting: number[] = [];
  for (let i = 0; i < rects.count; i++) if (rectOverlaps(rects, i, near)) waiting.push(i);
  waiting.sort((a, b) => y0[b] - y0[a]);
  const gaps = new RectList();
  let crossing: number[] = [];
  let open: number[] = [];
  for (let y = box.y0; y < box.y1;) {
    crossing = crossing.filter((i) => y1[i] + margin > y);
    const known = crossing.length;
    while (waiting.length > 0 && y0[waiting[waiting.length - 1]] - margin <= y) crossing.push(waiting.pop() as number);
    if (crossing.length > known) crossing.sort((a, b) => x0[a] - x0[b]);
    let top = Math.min(box.y1, waiting.length > 0 ? y0[waiting[waiting.length - 1]] - margin : Infinity);
    for (const i of crossing) if (y1[i] + margin > y) top = Math.min(top, y1[i] + margin);

    const below = open;
    open = [];
    for (let k = 0, b = 0, left = box.x0; k <= crossing.length; k++) {
      const right = k < crossing.length ? x0[crossing[k]] - margin : box.x1;
      if (left < right) {
        while (b < below.length && gaps.x0[below[b]] < left) b++;
        const goesOn = b < below.length && gaps.x0[below[b]] === left && gaps.x1[below[b]] === right;
        const gap = goesOn ? below[b] : gaps.add(left, y, right, top);
        gaps.y1[gap] = top;
        open.push(gap);
      }
      if (k < crossing.length) left = Math.max(left, x1[crossing[k]] + margin);
    }
    y = top;
  }
  return gaps;
}

/** The union of the rectangles less `margin` on every side, with square corners, within a box. */
export function shrunk(rects: Rects, box: Box, margin: number): RectList {
  return complement(complement(rects, grow(box, margin)), box, margin);
}

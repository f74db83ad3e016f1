import { shapesIn, type Layout } from '../design/layout.ts';
import type { Box } from '../geometry/box.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { concatRects, filterRects, rectOverlaps, type Rects } from '../geometry/rects.ts';
import { disjointCover } from '../geometry/union.ts';

/** A layer above or below, with its fill. */
export interface Neighbour {
  readonly layer: number;
  readonly fill: Rects;
}

/** The area that a rectangle shares with the metal of the neighbouring layers, near a box. */
export class Overlay {
  private readonly index: RectIndex;

  constructor(layout: Layout, neighbours: readonly Neighbour[], box: Box) {
    const covers = neighbours.map(({ layer, fill }) =>
      disjointCover(concatRects([shapesIn(layout, layer, box), filterRects(fill, (i) => rectOverlaps(fill, i, box))])),
    );
    this.index = new RectIndex(concatRects(covers));
  }

  of(x0: number, y0: number, x1: number, y1: number): number {
    const count = this.index.search(x0, y0, x1, y1);
    const { rects, found } = this.index;
    let area = 0;
    for (let k = 0; k < count; k++) {
      const i = found[k];
      area +=
        (Math.min(x1, rects.x1[i]) - Math.max(x0, rects.x0[i])) *
        (Math.min(y1, rects.y1[i]) - Math.max(y0, rects.y0[i]));
    }
    return area;
  }
}

import { pairPiecesIn, shapesIn, type Layout } from '../design/layout.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { concatRects, RectList, type Rects } from '../geometry/rects.ts';
import { disjointCover, subtractBox } from '../geometry/union.ts';
import type { Task } from '../jobs/job.ts';
import { searchExtremes, type Extreme, type SearchLimits } from './extreme-search.ts';

export interface Extremes {
  readonly sparsest: Extreme;
  readonly densest: Extreme;
}

/** The work is counted in steps, so that the answer does not depend on the machine. */
const LIMITS: SearchLimits = { firstCells: 1_000_000, exactPositions: 20_000, work: 100_000_000 };

/** A layer's sparsest and densest window at any position. A slanted shape counts as the staircase round it. */
export const extremesTask: Task<{ layer: number; fill: Rects; size: number }, Extremes> = {
  name: 'extreme-windows',
  run(layout, { layer, fill, size }) {
    const metal = disjointCover(concatRects([shapesIn(layout, layer, layout.boundary), fill]));
    return searchExtremes(withoutSlits(layout, layer, metal), layout.boundary, size, LIMITS);
  },
};

function withoutSlits({ hierarchy, boundary }: Layout, layer: number, metal: Rects): Rects {
  const slits = hierarchy && pairPiecesIn(hierarchy, hierarchy.layers[layer].slits, boundary).rects;
  if (!slits?.count) return metal;
  const index = new RectIndex(slits);
  const [left, pieces] = [new RectList(metal.count), new RectList()];
  for (let i = 0; i < metal.count; i++) {
    pieces.count = 0;
    pieces.addFrom(metal, i);
    const count = index.search(metal.x0[i], metal.y0[i], metal.x1[i], metal.y1[i]);
    for (const j of index.found.subarray(0, count))
      subtractBox(pieces, slits.x0[j], slits.y0[j], slits.x1[j], slits.y1[j]);
    left.addAll(pieces);
  }
  return left;
}

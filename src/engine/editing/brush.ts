import type { Design } from '../../design/design.ts';
import { boxArea, grow, intersect, type Box } from '../../geometry/box.ts';
import { FreeSpace } from '../../geometry/free-space.ts';
import { boundsOf, rectAt, RectList, rectOverlaps, type Rects } from '../../geometry/rects.ts';
import { Surroundings } from './surroundings.ts';

/** Free space is found in squares of this many of the largest fills a side, as its cost grows faster than its area. */
const PIECE_FILLS = 6;

/** Legal fills, each within one of the brush's dabs, packed among the layer's `fills` with the largest first. */
export function paint(design: Design, layer: number, fills: Rects, dabs: Rects): Rects {
  const around = new Surroundings(design, layer, boundsOf(dabs), fills);
  const { rules, obstacles } = around;
  const gap = rules.fillSpace;
  const painted = new RectList();
  const space = new FreeSpace();
  for (let dab = 0; dab < dabs.count; dab++) {
    for (const piece of piecesOf(intersect(rectAt(dabs, dab), around.room), rules.maxWidth + gap)) {
      const [x0, y0] = [rules.up(piece.x0), rules.up(piece.y0)];
      const [x1, y1] = [rules.down(piece.x1) + gap, rules.down(piece.y1) + gap];
      space.reset(x0, y0, x1, y1, rules.minWidth + gap, x1, y1);
      for (const i of obstacles.within({ x0, y0, x1, y1 })) {
        const { rects } = obstacles;
        space.exclude(rects.x0[i], rects.y0[i], rects.x1[i], rects.y1[i]);
      }
      const reach = grow(piece, gap);
      for (let i = 0; i < painted.count; i++) {
        if (!rectOverlaps(painted, i, reach)) continue;
        space.exclude(painted.x0[i], painted.y0[i], painted.x1[i] + gap, painted.y1[i] + gap);
      }
      space.subtractExcluded();
      for (let box = largestIn(space, around); box; box = largestIn(space, around)) {
        painted.addBox(box);
        space.subtract(box.x0, box.y0, box.x1 + gap, box.y1 + gap);
      }
    }
  }
  return painted.finish();
}

/** They overlap by a fill, so that no seam shows. */
function* piecesOf(box: Box, pitch: number): Generator<Box> {
  const step = PIECE_FILLS * pitch;
  for (let y0 = box.y0; y0 < box.y1; y0 += step) {
    for (let x0 = box.x0; x0 < box.x1; x0 += step) {
      yield intersect(box, { x0, y0, x1: x0 + step + pitch, y1: y0 + step + pitch });
    }
  }
}

function largestIn({ sides, length }: FreeSpace, around: Surroundings): Box | null {
  const { rules } = around;
  let best: Box | null = null;
  for (let k = 0; k < length; k += 4) {
    const [x0, y0] = [sides[k], sides[k + 1]];
    const upTo = (width: number): Box => {
      const [x1, y1] = [sides[k + 2] - rules.fillSpace, sides[k + 3] - rules.fillSpace];
      return { x0, y0, x1: Math.min(x1, x0 + width), y1: Math.min(y1, y0 + width) };
    };
    const { x1, y1 } = upTo(rules.maxWidth);
    const box = upTo(rules.maxWidthAt(x0, y0, x1, y1));
    if ((!best || boxArea(box) > boxArea(best)) && !around.objectionTo(box)) best = box;
  }
  return best;
}

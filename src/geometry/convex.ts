import type { Box } from './box.ts';
import { quadAt, quadBounds, type Pieces } from './quads.ts';
import { RectIndex } from './rect-index.ts';
import { rectAt } from './rects.ts';

/** A convex polygon as x, y, x, y…, anticlockwise. */
export type Convex = readonly number[];

/** In square database units. Less than this is rounding error. */
const NEGLIGIBLE = 1e-3;

export function convexOfBox({ x0, y0, x1, y1 }: Box): Convex {
  return [x0, y0, x1, y0, x1, y1, x0, y1];
}

/** From corners in either order. */
export function convexOfQuad(quad: readonly number[]): Convex {
  return convexArea(quad) >= 0 ? quad : [6, 7, 4, 5, 2, 3, 0, 1].map((k) => quad[k]);
}

function convexArea(shape: Convex): number {
  let twice = 0;
  for (let k = 2; k + 3 < shape.length; k += 2) {
    twice += (shape[k] - shape[0]) * (shape[k + 3] - shape[1]) - (shape[k + 2] - shape[0]) * (shape[k + 1] - shape[1]);
  }
  return twice / 2;
}

export function commonArea(a: Convex, b: Convex): number {
  for (let k = 0; k < b.length && a.length > 0; k += 2) a = beside(a, b, k, 1);
  const area = convexArea(a);
  return area > NEGLIGIBLE ? area : 0;
}

/** The comparisons that may be spent: this many, and so many more for each piece. */
const [EFFORT, EFFORT_A_PIECE] = [20_000_000, 200];

/**
 * What the quads cover and the rectangles do not, as disjoint shapes, each given with a box that holds it. Gives up,
 * and returns false, where they are stacked so deep that it would never end.
 */
export function eachSlantedPart({ rects, quads }: Pieces, visit: (part: Convex, bounds: Box) => void): boolean {
  if (quads.count === 0) return true;
  const bounds = quadBounds(quads);
  const [quadIndex, rectIndex] = [new RectIndex(bounds), new RectIndex(rects)];
  let effort = EFFORT + EFFORT_A_PIECE * (rects.count + quads.count);
  for (let i = 0; i < quads.count && effort > 0; i++) {
    const box = rectAt(bounds, i);
    const whole = convexOfQuad(quadAt(quads, i));
    let parts = [whole];
    const remove = (other: Convex): void => {
      if (commonArea(whole, other) === 0) return;
      effort -= parts.length;
      parts = parts.flatMap((part) => subtract(part, other));
    };
    const [under, earlier] = [rectIndex.within(box), quadIndex.within(box)];
    effort -= under.length + earlier.length;
    for (const j of under) if (parts.length > 0 && effort > 0) remove(convexOfBox(rectAt(rects, j)));
    for (const j of earlier) if (j < i && parts.length > 0 && effort > 0) remove(convexOfQuad(quadAt(quads, j)));
    for (const part of parts) visit(part, box);
  }
  return effort > 0;
}

function subtract(shape: Convex, hole: Convex): Convex[] {
  if (commonArea(shape, hole) === 0) return [shape];
  const parts: Convex[] = [];
  for (let k = 0; k < hole.length; k += 2) {
    const outside = beside(shape, hole, k, -1);
    if (convexArea(outside) > NEGLIGIBLE) parts.push(outside);
    shape = beside(shape, hole, k, 1);
  }
  return parts;
}

/** The part of the shape to the left (`side` 1) or the right (-1) of the edge of `other` that starts at `edge`. */
function beside(shape: Convex, other: Convex, edge: number, side: number): Convex {
  const [x, y] = [other[edge], other[edge + 1]];
  const [dx, dy] = [other[(edge + 2) % other.length] - x, other[(edge + 3) % other.length] - y];
  // Corners that coincide but for rounding give no direction.
  if (Math.abs(dx) + Math.abs(dy) < 1e-4) return side > 0 ? shape : [];
  const part: number[] = [];
  for (let k = 0; k < shape.length; k += 2) {
    const next = (k + 2) % shape.length;
    const here = side * (dx * (shape[k + 1] - y) - dy * (shape[k] - x));
    const there = side * (dx * (shape[next + 1] - y) - dy * (shape[next] - x));
    if (here >= 0) part.push(shape[k], shape[k + 1]);
    if (here * there >= 0) continue;
    const t = here / (here - there);
    part.push(shape[k] + t * (shape[next] - shape[k]), shape[k + 1] + t * (shape[next + 1] - shape[k + 1]));
  }
  return part;
}

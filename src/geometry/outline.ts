import type { Box } from './box.ts';

/** A rectilinear polygon: x, y, x, y… */
export type Outline = readonly number[];

export function outlineOf({ x0, y0, x1, y1 }: Box): Outline {
  return [x0, y0, x1, y0, x1, y1, x0, y1];
}

export function outlineBounds(outline: Outline): Box {
  const [xs, ys] = [0, 1].map((axis) => outline.filter((_, k) => k % 2 === axis));
  return { x0: Math.min(...xs), y0: Math.min(...ys), x1: Math.max(...xs), y1: Math.max(...ys) };
}

export function isRectilinear(outline: Outline): boolean {
  const { length } = outline;
  const isStraight = (k: number): boolean =>
    outline[k] === outline[(k + 2) % length] || outline[k + 1] === outline[(k + 3) % length];
  return length >= 8 && length % 2 === 0 && outline.every((_, k) => k % 2 === 1 || isStraight(k));
}

/** Stretched so that its bounds become the box. */
export function fitOutline(outline: Outline, to: Box): Outline {
  const from = outlineBounds(outline);
  const fit = (at: number, low: 'x0' | 'y0', high: 'x1' | 'y1'): number =>
    Math.round(to[low] + ((at - from[low]) * (to[high] - to[low])) / (from[high] - from[low]));
  return outline.map((at, k) => (k % 2 ? fit(at, 'y0', 'y1') : fit(at, 'x0', 'x1')));
}

/** Without the points that repeat their neighbour or lie on a straight run. */
export function cornersOnly(outline: Outline): Outline {
  const points = [...outline];
  for (let k = 0; k < points.length && points.length > 4;) {
    const isStraight = (axis: number): boolean =>
      points.at(k - 2 + axis) === points[k + axis] && points[k + axis] === points[(k + 2 + axis) % points.length];
    if (isStraight(0) || isStraight(1)) {
      points.splice(k, 2);
      k = 0;
    } else k += 2;
  }
  return points;
}

import type { Box } from './box.ts';

/** Takes a point (u, v) to (a·u + b·v + x, c·u + d·v + y). */
export interface Transform {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly x: number;
  readonly y: number;
}

export const IDENTITY: Transform = { a: 1, b: 0, c: 0, d: 1, x: 0, y: 0 };

const RIGHT_COSINES = [1, 0, -1, 0];

/** Mirrors about the x axis, magnifies, turns anticlockwise by degrees and moves, in that order. */
export function transformOf(mirrored: boolean, magnification: number, angle: number, x: number, y: number): Transform {
  const quarters = Math.round(angle / 90);
  const right = Math.abs(angle - 90 * quarters) < 1e-9;
  const cosine = magnification * (right ? RIGHT_COSINES[quarters & 3] : Math.cos((angle * Math.PI) / 180));
  const sine = magnification * (right ? RIGHT_COSINES[(quarters - 1) & 3] : Math.sin((angle * Math.PI) / 180));
  return { a: cosine, b: mirrored ? sine : -sine, c: sine, d: mirrored ? -cosine : cosine, x, y };
}

/** The box round the image of a box. Its corners need not be integers. */
export function imageOf({ a, b, c, d, x, y }: Transform, { x0, y0, x1, y1 }: Box): Box {
  return {
    x0: x + Math.min(a * x0, a * x1) + Math.min(b * y0, b * y1),
    y0: y + Math.min(c * x0, c * x1) + Math.min(d * y0, d * y1),
    x1: x + Math.max(a * x0, a * x1) + Math.max(b * y0, b * y1),
    y1: y + Math.max(c * x0, c * x1) + Math.max(d * y0, d * y1),
  };
}

export function inverse({ a, b, c, d, x, y }: Transform): Transform {
  const det = a * d - b * c;
  return { a: d / det, b: -b / det, c: -c / det, d: a / det, x: (b * y - d * x) / det, y: (c * x - a * y) / det };
}

export function roundedOut({ x0, y0, x1, y1 }: Box): Box {
  return { x0: Math.floor(x0), y0: Math.floor(y0), x1: Math.ceil(x1), y1: Math.ceil(y1) };
}

/** The corners of a TRAPEZOID in its box of `w` by `h`, as x, y, x, y… */
export function trapezoid(vertical: boolean, w: number, h: number, a: number, b: number): number[] {
  const [aUp, aDown, bUp, bDown] = [Math.max(a, 0), Math.max(-a, 0), Math.max(b, 0), Math.max(-b, 0)];
  return vertical ? [0, aUp, 0, h - bDown, w, h - bUp, w, aDown] : [aDown, 0, aUp, h, w - bDown, h, w - bUp, 0];
}

/** How the two slanted sides of CTRAPEZOID types 0 to 15 lean, in units of the distance between the parallel sides. */
const LEAN_A = [0, 0, 1, -1, 1, -1, 1, -1, 0, 0, -1, 1, -1, 1, -1, 1];
const LEAN_B = [-1, 1, 0, 0, -1, 1, 1, -1, 1, -1, 0, 0, 1, -1, -1, 1];

/** Types 16 to 23 are triangles, given in units of their shorter extent. */
const TRIANGLES = [
  [0, 0, 0, 1, 1, 0],
  [0, 0, 0, 1, 1, 1],
  [0, 0, 1, 1, 1, 0],
  [0, 1, 1, 1, 1, 0],
  [0, 0, 1, 1, 2, 0],
  [0, 1, 2, 1, 1, 0],
  [0, 0, 0, 2, 1, 1],
  [1, 0, 0, 1, 1, 2],
];

/** The width and height of a CTRAPEZOID, some types of which imply one by the other. */
export function compactSize(type: number, w: number, h: number): [number, number] {
  if (type === 20 || type === 21) return [2 * h, h];
  if (type === 22 || type === 23) return [w, 2 * w];
  return type < 16 || type === 24 ? [w, h] : [w, w];
}

export function compactTrapezoid(type: number, w: number, h: number): number[] {
  if (type >= 24) return trapezoid(false, w, h, 0, 0);
  if (type >= 16) return TRIANGLES[type - 16].map((units) => units * Math.min(w, h));
  const across = type < 8 ? h : w;
  return trapezoid(type >= 8, w, h, LEAN_A[type] * across, LEAN_B[type] * across);
}

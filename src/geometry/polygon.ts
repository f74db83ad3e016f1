import type { RectList } from './rects.ts';

/** Adds disjoint rectangles that cover a rectilinear polygon, given as x, y, x, y… Inside is by non-zero winding. */
export function addPolygonRects(points: ArrayLike<number>, rects: RectList): void {
  const edges: { x: number; low: number; high: number; turn: number }[] = [];
  const levels = new Set<number>();
  for (let k = 0; k < points.length; k += 2) {
    const from = points[k + 1];
    const to = points[(k + 3) % points.length];
    levels.add(from);
    if (from !== to)
      edges.push({ x: points[k], low: Math.min(from, to), high: Math.max(from, to), turn: Math.sign(to - from) });
  }
  edges.sort((a, b) => b.low - a.low);
  const ys = [...levels].sort((a, b) => a - b);
  let active: typeof edges = [];
  // The rectangles that reach the current level, by their left side; one grows upwards while its sides go on.
  let open = new Map<number, number>();
  for (let level = 0; level + 1 < ys.length; level++) {
    active = active.filter((edge) => edge.high > ys[level]);
    while (edges.at(-1)?.low === ys[level]) active.push(edges.pop() as (typeof edges)[number]);
    active.sort((a, b) => a.x - b.x);
    const reaching = new Map<number, number>();
    for (let k = 0, winding = 0, left = NaN; k < active.length; k++) {
      const { x, turn } = active[k];
      winding += turn;
      if (active[k + 1]?.x === x) continue;
      if (winding !== 0 && Number.isNaN(left)) left = x;
      if (winding !== 0 || Number.isNaN(left)) continue;
      const below = open.get(left);
      const i = below !== undefined && rects.x1[below] === x ? below : rects.add(left, ys[level], x, ys[level]);
      rects.y1[i] = ys[level + 1];
      reaching.set(left, i);
      left = NaN;
    }
    open = reaching;
  }
}

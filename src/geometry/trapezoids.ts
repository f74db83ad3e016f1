import { addPolygonRects } from './polygon.ts';
import type { PieceList } from './quads.ts';

/** From its lower end. */
interface Edge {
  readonly x: number;
  readonly low: number;
  readonly high: number;
  readonly run: number;
  readonly turn: number;
}

/** Edges that are closer than this, in database units, are taken to meet. */
const NEAR = 1e-6;

/** The most edges that one polygon may have to sort, summed over its levels. */
const EFFORT = 30_000_000;
/** A polygon with no more corners than this cannot take that long. */
const MOST_RECTILINEAR = 10_000;

/**
 * Adds disjoint pieces that cover any polygon, given as x, y, x, y… Inside is by non-zero winding. Gives up, and
 * returns false, on a scribble that would take minutes.
 */
export function addPolygon(points: ArrayLike<number>, pieces: PieceList): boolean {
  const { length } = points;
  let slanted = false;
  for (let k = 0; k < length && !slanted; k += 2) {
    slanted = points[k] !== points[(k + 2) % length] && points[k + 1] !== points[(k + 3) % length];
  }
  if (slanted || length > 2 * MOST_RECTILINEAR) return addTrapezoids(points, pieces);
  addPolygonRects(points, pieces.rects);
  return true;
}

function addTrapezoids(points: ArrayLike<number>, pieces: PieceList): boolean {
  let effort = EFFORT;
  const waiting = edgesOf(points).sort((a, b) => b.low - a.low);
  let active: Edge[] = [];
  // The trapezoids that reach the current level, by their left edge; one grows upwards while its edges go on.
  let open = new Map<Edge, { right: Edge; from: number }>();
  for (let y = waiting.at(-1)?.low ?? Infinity; y < Infinity;) {
    active = active.filter((edge) => edge.high > y);
    while (waiting.at(-1)?.low === y) active.push(waiting.pop() as Edge);
    if ((effort -= active.length) < 0) return false;
    const next = sortUpTo(
      active,
      y,
      active.reduce((least, edge) => Math.min(least, edge.high), waiting.at(-1)?.low ?? Infinity),
    );
    const reaching: typeof open = new Map();
    for (let k = 0, winding = 0, left = active[0]; k < active.length; k++) {
      const right = active[k];
      if (winding === 0) left = right;
      if ((winding += right.turn) !== 0) continue;
      const below = open.get(left);
      reaching.set(left, below?.right === right ? below : { right, from: y });
    }
    for (const [left, span] of open) {
      if (reaching.get(left) !== span) addTrapezoid(left, span.right, span.from, y, pieces);
    }
    open = reaching;
    y = next;
  }
  return true;
}

function edgesOf(points: ArrayLike<number>): Edge[] {
  const edges: Edge[] = [];
  for (let k = 0; k < points.length; k += 2) {
    const next = (k + 2) % points.length;
    const turn = Math.sign(points[next + 1] - points[k + 1]);
    const [from, to] = turn > 0 ? [k, next] : [next, k];
    const x = points[from];
    if (turn !== 0) edges.push({ x, low: points[from + 1], high: points[to + 1], run: points[to] - x, turn });
  }
  return edges;
}

/** Sorts the edges from left to right just above `y`, and gives the level, at most `top`, up to which that holds. */
function sortUpTo(edges: Edge[], y: number, top: number): number {
  edges.sort((a, b) => {
    const gap = xAt(a, y) - xAt(b, y);
    return Math.abs(gap) > NEAR ? gap : xAt(a, top) - xAt(b, top);
  });
  let level = top;
  for (let k = 1; k < edges.length; k++) {
    const below = xAt(edges[k], y) - xAt(edges[k - 1], y);
    const above = xAt(edges[k], top) - xAt(edges[k - 1], top);
    if (above < -NEAR) level = Math.min(level, y + Math.max(NEAR, ((top - y) * below) / (below - above)));
  }
  return level;
}

function xAt(edge: Edge, y: number): number {
  return edge.x + (edge.run * (y - edge.low)) / (edge.high - edge.low);
}

function addTrapezoid(left: Edge, right: Edge, y0: number, y1: number, { rects, quads }: PieceList): void {
  const [a, b, c, d] = [xAt(left, y0), xAt(right, y0), xAt(right, y1), xAt(left, y1)];
  if (b - a < NEAR && c - d < NEAR) return;
  if (left.run === 0 && right.run === 0 && Number.isInteger(y0) && Number.isInteger(y1)) rects.add(a, y0, b, y1);
  else quads.add(a, y0, Math.max(a, b), y0, Math.max(c, d), y1, d, y1);
}

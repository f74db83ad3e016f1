import type { PieceList } from './quads.ts';
import { addPolygon } from './trapezoids.ts';

/** How a path is drawn round its centre line. */
export interface Stroke {
  readonly width: number;
  /** How far it goes on past its first and its last point. */
  readonly begin: number;
  readonly end: number;
  readonly round: boolean;
}

/** Corners of a round end. They lie outside the arc, as in KLayout, so that what keeps clear of them is safe. */
const ARC_CORNERS = 16;

/** To the nearest integer, and a half away from zero, as layout tools do. */
export function snap(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

/** Adds pieces that cover a path, whose centre line is given as x, y, x, y… They may overlap. False as `addPolygon`. */
export function addPath(points: ArrayLike<number>, stroke: Stroke, pieces: PieceList): boolean {
  if (stroke.width === 0) return true;
  const line = corners(points);
  let square = !stroke.round && line.length > 2 && stroke.begin >= 0 && stroke.end >= 0;
  for (let k = 2; k < line.length && square; k += 2) square = line[k] === line[k - 2] || line[k + 1] === line[k - 1];
  if (square) {
    addSquarePath(line, stroke, pieces);
    return true;
  }
  const outline: number[] = [];
  addSide(line, stroke, 1, outline);
  const back = line.map((_, k) => line[line.length - 1 - (k ^ 1)]);
  addSide(back, { ...stroke, begin: stroke.end, end: stroke.begin }, -1, outline);
  return addPolygon(outline, pieces);
}

/** Without the points that repeat, or that lie on the way between their neighbours. */
function corners(points: ArrayLike<number>): number[] {
  const line = [points[0], points[1]];
  for (let k = 2; k < points.length; k += 2) {
    const n = line.length;
    const [dx, dy] = [points[k] - line[n - 2], points[k + 1] - line[n - 1]];
    if (dx === 0 && dy === 0) continue;
    if (n > 2) {
      const [ex, ey] = [line[n - 2] - line[n - 4], line[n - 1] - line[n - 3]];
      if (ex * dy === ey * dx && ex * dx + ey * dy > 0) line.length -= 2;
    }
    line.push(points[k], points[k + 1]);
  }
  return line;
}

function addSquarePath(line: number[], { width, begin, end }: Stroke, { rects }: PieceList): void {
  const half = Math.ceil(width / 2);
  const add = (x0: number, y0: number, x1: number, y1: number): number =>
    rects.add(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
  for (let k = 0; k + 2 < line.length; k += 2) {
    const [x, y] = [line[k + 2], line[k + 3]];
    const [dx, dy] = [Math.sign(x - line[k]), Math.sign(y - line[k + 1])];
    const before = k === 0 ? snap(begin) : 0;
    let after = snap(end);
    if (k + 4 < line.length) {
      const [ex, ey] = [line[k + 4] - x, line[k + 5] - y];
      // Going on by half the width fills the corner, but would stick out past a next segment that is shorter.
      after = Math.abs(ex + ey) >= half || ex * dx + ey * dy !== 0 ? half : 0;
      if (after === 0) add(x, y, x + half * (dx - Math.sign(ex)), y + half * (dy - Math.sign(ey)));
    }
    const [x0, y0] = [line[k] - dx * before, line[k + 1] - dy * before];
    add(x0 - dy * half, y0 - dx * half, x + dx * after + dy * half, y + dy * after + dx * half);
  }
}

/** The left side, from the middle of one end to the middle of the other. A lone point heads along x by `heading`. */
function addSide(line: number[], { width, begin, end, round }: Stroke, heading: number, outline: number[]): void {
  const half = width / 2;
  const segment = (k: number): number[] => {
    if (line.length === 2) return [heading, 0, 0];
    const length = Math.hypot(line[k + 2] - line[k], line[k + 3] - line[k + 1]);
    return [(line[k + 2] - line[k]) / length, (line[k + 3] - line[k + 1]) / length, length];
  };
  const put = (k: number, [dx, dy]: number[], along: number, across: number): number =>
    outline.push(line[k] + snap(dx * along - dy * across), line[k + 1] + snap(dy * along + dx * across));
  const cap = (k: number, direction: number[], reach: number, first: boolean): void => {
    if (!round) return void put(k, direction, reach, half);
    const step = Math.PI / ARC_CORNERS;
    for (let i = 0; i < ARC_CORNERS / 2; i++) {
      const angle = step * (first ? i + 0.5 : ARC_CORNERS / 2 - i - 0.5);
      put(k, direction, (reach * Math.cos(angle)) / Math.cos(step / 2), (half * Math.sin(angle)) / Math.cos(step / 2));
    }
  };

  let from = segment(0);
  cap(0, from, -begin, true);
  for (let k = 2; k + 2 < line.length; k += 2) {
    const to = segment(k);
    const sine = from[0] * to[1] - from[1] * to[0];
    const cosine = from[0] * to[0] + from[1] * to[1];
    // How far past the corner the two sides meet: negative on the inside of a bend.
    const mitre = Math.abs(sine) < 1e-10 ? (cosine > 0 ? 0 : Infinity) : (-half * (1 - cosine)) / sine;
    if (mitre < -Math.min(from[2], to[2]) - half) {
      put(k, from, 0, half);
      put(k, from, 0, 0);
      put(k, to, 0, half);
    } else if (mitre <= half + 1e-9) {
      put(k, from, mitre, half);
    } else {
      put(k, from, half, half);
      put(k, to, -half, half);
    }
    from = to;
  }
  cap(line.length - 2, from, end, false);
}

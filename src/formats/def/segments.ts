import type { Canvas } from './canvas.ts';

/** What a stretch of wire is drawn with. */
export interface Pen {
  layer: number;
  net: number;
  width: number;
  /** How far the wire runs past its first and last point, unless a point says otherwise. */
  extension: number;
  /** A polygon that is swept along the wire, in place of the width and the extensions. */
  style?: readonly number[];
}

/** Draws a wire through points given as x, y and an extension, which is NaN where none was written. */
export function drawWire(canvas: Canvas, pen: Pen, points: readonly number[]): void {
  const last = points.length - 3;
  for (let k = 0; k < last; k += 3) {
    const [x0, y0, x1, y1] = [points[k], points[k + 1], points[k + 3], points[k + 4]];
    if (pen.style) {
      const swept = [...shifted(pen.style, x0, y0), ...shifted(pen.style, x1, y1)];
      canvas.outline(pen.layer, convexHull(swept), pen.net);
      continue;
    }
    if (x0 === x1 && y0 === y1 && last > 3) continue;
    const before = !Number.isNaN(points[k + 2]) ? points[k + 2] : k === 0 ? pen.extension : mitre(pen, points, k);
    const after = !Number.isNaN(points[k + 5])
      ? points[k + 5]
      : k + 3 === last
        ? pen.extension
        : mitre(pen, points, k + 3);
    const length = x0 === x1 || y0 === y1 ? Math.abs(x1 - x0 + y1 - y0) : Math.hypot(x1 - x0, y1 - y0);
    const ux = length === 0 ? 1 : (x1 - x0) / length;
    const uy = length === 0 ? 0 : (y1 - y0) / length;
    const [ax, ay, bx, by] = [x0 - ux * before, y0 - uy * before, x1 + ux * after, y1 + uy * after];
    const [nx, ny] = [(-uy * pen.width) / 2, (ux * pen.width) / 2];
    if (ux === 0 || uy === 0) canvas.rect(pen.layer, ax - nx, ay - ny, bx + nx, by + ny, pen.net);
    else if (pen.width > 0) {
      canvas.outline(pen.layer, [ax - nx, ay - ny, bx - nx, by - ny, bx + nx, by + ny, ax + nx, ay + ny], pen.net);
    }
  }
}

/** How far both segments run past an inner point so that their outer edges meet: half the width at a right angle. */
function mitre({ width }: Pen, points: readonly number[], k: number): number {
  const [ax, ay] = [points[k] - points[k - 3], points[k + 1] - points[k - 2]];
  const [bx, by] = [points[k + 3] - points[k], points[k + 4] - points[k + 1]];
  const dot = ax * bx + ay * by;
  if (dot <= 0) return width / 2;
  return (width / 2) * Math.tan(Math.atan2(Math.abs(ax * by - ay * bx), dot) / 2);
}

function shifted(points: readonly number[], x: number, y: number): [number, number][] {
  return Array.from({ length: points.length / 2 }, (_, k) => [points[2 * k] + x, points[2 * k + 1] + y]);
}

/** Andrew's monotone chain. */
function convexHull(points: [number, number][]): number[] {
  const chain = (sorted: [number, number][]): number[] => {
    const kept: [number, number][] = [];
    for (const [x, y] of sorted) {
      while (kept.length > 1) {
        const [[ax, ay], [bx, by]] = kept.slice(-2);
        if ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) break;
        kept.pop();
      }
      kept.push([x, y]);
    }
    return kept.slice(0, -1).flat();
  };
  points.sort((p, q) => p[0] - q[0] || p[1] - q[1]);
  return [...chain(points), ...chain(points.toReversed())];
}

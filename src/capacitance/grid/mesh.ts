import type { GridScene } from './scene.ts';

export interface Grading {
  /** The size of the cells at a conductor's faces, in µm. */
  readonly finest: number;
  /** The most that a cell is larger than its neighbour by, as a ratio above 1. */
  readonly growth: number;
  /** The largest cell along x and y. A coupling that dies away along a gap needs cells shorter than its decay. */
  readonly coarsest: number;
}

export interface MeshAxis {
  /** Every face of a block and every interface is among them. */
  readonly planes: Float64Array;
  /**
   * How far each plane's own slice reaches down and up. Cells are split at their middle by the grading, not by length,
   * which removes most of the error that growing cells cause.
   */
  readonly below: Float64Array;
  readonly above: Float64Array;
}

/** Along x, y and z. */
export type Mesh = readonly MeshAxis[];

/** Planes closer than this share of the finest cell are one. */
const MERGE = 1e-4;

export function meshOf(scene: GridScene, grading: Grading): Mesh {
  return [0, 1, 2].map((axis) => meshAlong(scene, axis, grading));
}

/** The index of the plane nearest to a coordinate. */
export function planeAt({ planes }: MeshAxis, at: number): number {
  let [low, high] = [0, planes.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (planes[middle] <= at) low = middle;
    else high = middle;
  }
  return at - planes[low] <= planes[high] - at ? low : high;
}

function meshAlong(scene: GridScene, axis: number, { finest, growth, coarsest }: Grading): MeshAxis {
  const [first, last, merge] = [scene.low[axis], scene.high[axis], MERGE * finest];
  const inside = (at: number): boolean => at > first + merge && at < last - merge;
  const faces = [...new Set(scene.blocks.flatMap(({ low, high }) => [low[axis], high[axis]]))].filter(inside);
  const interfaces = axis === 2 ? scene.dielectrics.map(({ top }) => top).filter(inside) : [];
  const fixed = [...faces, ...interfaces, last].sort((a, b) => a - b);

  // Cell sizes grow linearly with the distance from the nearest face, which makes them a geometric series.
  const slope = Math.log(growth);
  const atFace = (finest * slope) / (growth - 1);
  const sizeAt = (at: number): number =>
    faces.reduce((size, face) => Math.min(size, atFace + slope * Math.abs(at - face)), (last - first) / slope);
  const largest = Math.min(axis < 2 ? Math.max(coarsest, finest) : Infinity, (last - first) / slope);
  const cellsTo = (size: number, peak: number): number =>
    Math.log(Math.min(peak, largest) / Math.min(size, largest)) / slope +
    Math.max(0, peak - Math.max(size, largest)) / slope / largest;
  const lengthOf = (size: number, cells: number): number => {
    const growing = Math.min(cells, Math.max(0, Math.log(largest / size) / slope));
    return (size * Math.expm1(slope * growing)) / slope + (cells - growing) * largest;
  };

  // Planes and the middles between them, in turn.
  const points = [first];
  for (const end of fixed) {
    const start = points[points.length - 1];
    if (end - start <= merge) continue;
    const [a, b] = [sizeAt(start), sizeAt(end)];
    const peak = (a + b + slope * (end - start)) / 2;
    const [rising, falling] = [cellsTo(a, peak), cellsTo(b, peak)];
    // A gap needs a plane inside it, unless it is a sliver between faces that nearly line up.
    const halves = 2 * Math.max(rising + falling > 0.5 ? 2 : 1, Math.ceil(rising + falling - 0.3));
    for (let half = 1; half < halves; half++) {
      const t = ((rising + falling) * half) / halves;
      points.push(t <= rising ? start + lengthOf(a, t) : end - lengthOf(b, rising + falling - t));
    }
    points.push(end);
  }
  const planes = Float64Array.from(points.filter((_, k) => k % 2 === 0));
  return {
    planes,
    below: planes.map((at, i) => at - (points[2 * i - 1] ?? at)),
    above: planes.map((at, i) => (points[2 * i + 1] ?? at) - at),
  };
}

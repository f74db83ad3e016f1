import type { Box } from '../geometry/box.ts';
import { snap } from '../geometry/path.ts';
import { quadBounds } from '../geometry/quads.ts';
import type { Rects } from '../geometry/rects.ts';
import type { Transform } from '../geometry/transform.ts';
import { census, RUN, RUN_CELL, RUN_QUADS, RUN_RECTS, type Census, type Hierarchy } from './hierarchy.ts';
import { rowsNear, walkCells } from './hierarchy-walk.ts';

/** Takes flattened pieces, each with its number among those of its pair. */
export interface PieceSink {
  rect(x0: number, y0: number, x1: number, y1: number, piece: number): void;
  /** The corners are overwritten after the call. Only the box round them is sure to reach into the box asked for. */
  quad(corners: Float64Array, piece: number): void;
}

/** One pair's pieces by cell. */
interface PairView {
  readonly census: Census;
  /** By cell: where its rectangles start and end, and then its quads. */
  readonly rows: Int32Array;
  readonly quadBoxes: Rects;
}

const views = new WeakMap<Hierarchy, PairView[]>();

function viewOf(hierarchy: Hierarchy, pair: number): PairView {
  let known = views.get(hierarchy);
  if (!known) views.set(hierarchy, (known = []));
  if (known[pair]) return known[pair];
  const { runs, quads } = hierarchy.pairs[pair];
  const own = new Float64Array(hierarchy.cellNames.length);
  const rows = new Int32Array(4 * own.length);
  for (let k = 0, rect = 0, quad = 0; k < runs.length; k += RUN) {
    const [cell, rectEnd, quadEnd] = [runs[k + RUN_CELL], runs[k + RUN_RECTS], runs[k + RUN_QUADS]];
    rows.set([rect, rectEnd, quad, quadEnd], 4 * cell);
    own[cell] = rectEnd - rect + quadEnd - quad;
    [rect, quad] = [rectEnd, quadEnd];
  }
  return (known[pair] = { census: census(hierarchy, own), rows, quadBoxes: quadBounds(quads) });
}

/** How many rectangles and quads a pair has when flattened. */
export function pieceCount(hierarchy: Hierarchy, pair: number): number {
  return viewOf(hierarchy, pair).census.totals[hierarchy.top];
}

/** Gives the sink a pair's pieces that reach into the box, whole and in the top cell's coordinates. */
export function flatten(hierarchy: Hierarchy, pair: number, box: Box, depth: number, sink: PieceSink): void {
  const { rects, quads } = hierarchy.pairs[pair];
  const { census, rows, quadBoxes } = viewOf(hierarchy, pair);
  const corners = new Float64Array(8);

  const addCorners = ({ a, b, c, d, x, y }: Transform, piece: number): void => {
    const exact = Number.isInteger(a) && Number.isInteger(b) && Number.isInteger(x) && Number.isInteger(y);
    let sides = 0;
    for (let k = 0; k < 8; k += 2) {
      const [u, v] = [corners[k], corners[k + 1]];
      // A corner of the file's stays on the grid, as in other tools. One made by cutting a polygon stays on its edge.
      const onGrid = !exact && Number.isInteger(u) && Number.isInteger(v);
      corners[k] = onGrid ? snap(a * u + b * v + x) : a * u + b * v + x;
      corners[k + 1] = onGrid ? snap(c * u + d * v + y) : c * u + d * v + y;
      sides |= +(corners[k] > box.x0) | (+(corners[k] < box.x1) << 1);
      sides |= (+(corners[k + 1] > box.y0) << 2) | (+(corners[k + 1] < box.y1) << 3);
    }
    if (sides === 15) sink.quad(corners, piece);
  };

  const addRect = (i: number, transform: Transform, piece: number): void => {
    const { a, b, c, d, x, y } = transform;
    const u0 = rects.x0[i];
    const v0 = rects.y0[i];
    const u1 = rects.x1[i];
    const v1 = rects.y1[i];
    if (a !== 0 && b !== 0) {
      corners.set([u0, v0, u1, v0, u1, v1, u0, v1]);
      return addCorners(transform, piece);
    }
    const xa = toInteger(a * u0 + b * v0 + x);
    const ya = toInteger(c * u0 + d * v0 + y);
    const xb = toInteger(a * u1 + b * v1 + x);
    const yb = toInteger(c * u1 + d * v1 + y);
    const x0 = xa < xb ? xa : xb;
    const y0 = ya < yb ? ya : yb;
    const x1 = xa + xb - x0;
    const y1 = ya + yb - y0;
    if (x0 < box.x1 && x1 > box.x0 && y0 < box.y1 && y1 > box.y0 && x0 < x1 && y0 < y1)
      sink.rect(x0, y0, x1, y1, piece);
  };

  const addQuad = (i: number, transform: Transform, piece: number): void => {
    corners.set(quads.corners.subarray(8 * i, 8 * i + 8));
    addCorners(transform, piece);
  };

  walkCells(hierarchy, {
    box,
    depth,
    census,
    visit(cell, transform, near, first) {
      const from = rows[4 * cell];
      const count = rows[4 * cell + 1] - from;
      if (!near) for (let k = 0; k < count; k++) addRect(from + k, transform, first + k);
      else for (const k of rowsNear(rects, from, from + count, near)) addRect(from + k, transform, first + k);
      const start = rows[4 * cell + 2];
      const end = rows[4 * cell + 3];
      if (!near) for (let k = 0; k < end - start; k++) addQuad(start + k, transform, first + count + k);
      else for (const k of rowsNear(quadBoxes, start, end, near)) addQuad(start + k, transform, first + count + k);
    },
  });
}

function toInteger(value: number): number {
  return (value < 0 ? value - 0.5 : value + 0.5) | 0;
}

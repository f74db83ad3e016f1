import type { TileGrid } from '../../density/tiles.ts';
import { firstAbove, type Spans, type WindowGrid } from '../../density/windows.ts';
import { productMatrix, type AxisWeights, type Matrix } from '../plan/tiles/matrix.ts';
import { joined, type PlateYields } from './survey.ts';

/** Which pattern each plate should get. */
export interface PlateProblem extends PlateYields {
  readonly patternCount: number;
  readonly tiles: TileGrid;
  /** The windows to even out, then any others that have limits, and last the die as one window. */
  readonly grids: readonly WindowGrid[];
  /** Areas by tile. */
  readonly nitrideThere: Float64Array;
  readonly oxideThere: Float64Array;
  /** On the nitride density of each window of each grid. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Turns areas by tile into the density of each window of each grid. */
export function densityMatrix({ tiles, grids }: PlateProblem): Matrix {
  const axis = (cuts: Int32Array, { from, to }: Spans): AxisWeights =>
    Array.from(from, (start, w) => {
      const first = firstAbove(cuts, start) - 1;
      const length = firstAbove(cuts, to[w]) - 1 - first;
      return Array.from({ length }, (_, k) => ({ tile: first + k, weight: 1 / (to[w] - start) }));
    });
  const { xs, ys, columns, rows } = tiles;
  const parts = grids.map(({ x, y }) => productMatrix(axis(xs, x), axis(ys, y), columns, rows));
  const starts = [0];
  for (const part of parts) {
    const before = starts[starts.length - 1];
    for (const end of part.starts.subarray(1)) starts.push(before + end);
  }
  return {
    rows: starts.length - 1,
    columns: columns * rows,
    starts: Int32Array.from(starts),
    indices: joined(Int32Array, parts, (part) => part.indices),
    values: joined(Float64Array, parts, (part) => part.values),
  };
}

export function evenedCount({ grids: [{ columns, rows }] }: PlateProblem): number {
  return columns * rows;
}

export function tileAreas({ xs, ys, columns, rows }: TileGrid): Float64Array {
  return new Float64Array(columns * rows).map((_, tile) => {
    const [column, row] = [tile % columns, Math.floor(tile / columns)];
    return (xs[column + 1] - xs[column]) * (ys[row + 1] - ys[row]);
  });
}

/** By tile, the plates whose middles lie in it. */
export function platesByTile({ plates, tiles }: PlateProblem): number[][] {
  const groups = Array.from({ length: tiles.columns * tiles.rows }, (): number[] => []);
  for (let i = 0; i < plates.count; i++) {
    const column = firstAbove(tiles.xs, (plates.x0[i] + plates.x1[i]) / 2) - 1;
    const row = firstAbove(tiles.ys, (plates.y0[i] + plates.y1[i]) / 2) - 1;
    groups[row * tiles.columns + column].push(i);
  }
  return groups;
}

export function plateArea({ plates }: PlateProblem, i: number): number {
  return (plates.x1[i] - plates.x0[i]) * (plates.y1[i] - plates.y0[i]);
}

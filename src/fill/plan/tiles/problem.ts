import { productMatrix, type AxisWeights, type Matrix } from './matrix.ts';

/** How much fill each tile of one layer should get. All amounts are densities. */
export interface TileProblem {
  readonly layout: WindowLayout;
  /** A window's density is its row times the tiles' densities. */
  readonly weights: Matrix;
  /** Per tile: the metal that is there, the most fill that fits, and its area over that of a whole tile. */
  readonly metal: Float64Array;
  readonly slack: Float64Array;
  readonly sizes: Float64Array;
  /** Per window. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The density that one shape adds to a tile: the step of the heuristics. */
  readonly shape: number;
}

/** The tiles along one axis and the windows over them, each from its first tile up to its end. */
export interface Axis {
  readonly lengths: readonly number[];
  /** An end beyond the last tile wraps round. */
  readonly windows: readonly (readonly [number, number])[];
}

export interface WindowLayout {
  readonly x: Axis;
  readonly y: Axis;
  /** For effective density, the pad's standard deviation in tiles; null for spatial density. */
  readonly sigma: number | null;
}

/** A window of `steps` tiles starts at every tile, as where the die repeats on a wafer. */
export function wrappedAxis(lengths: readonly number[], steps: number): Axis {
  return { lengths, windows: lengths.map((_, first) => [first, first + Math.min(steps, lengths.length)]) };
}

/**
 * With `change` 1 each window is bloated by a tile, and with -1 shrunk by one, but keeps its own divisor. A window at
 * any position lies between two such blocks.
 */
export function windowWeights({ x, y, sigma }: WindowLayout, change = 0): Matrix {
  const along = ({ lengths, windows }: Axis): AxisWeights => {
    const wraps = windows.some(([, end]) => end > lengths.length);
    return windows.map(([first, end]) => {
      const entry = (at: number): { tile: number; weight: number } => {
        const fall = sigma === null ? 1 : Math.exp(-((at - (first + end - 1) / 2) ** 2) / (2 * sigma ** 2));
        return { tile: at % lengths.length, weight: fall * lengths[at % lengths.length] };
      };
      const entries = (from: number, to: number): { tile: number; weight: number }[] =>
        Array.from({ length: to - from }, (_, k) => entry(from + k));
      const total = entries(first, end).reduce((sum, { weight }) => sum + weight, 0);
      const last = wraps ? first + lengths.length : lengths.length;
      const block =
        change > 0
          ? entries(first, Math.min(end + 1, last))
          : entries(change < 0 && end - first < lengths.length ? first + 1 : first, end);
      return block.map(({ tile, weight }) => ({ tile, weight: weight / total }));
    });
  };
  return productMatrix(along(x), along(y), x.lengths.length, y.lengths.length);
}

export function totalFill({ sizes }: TileProblem, fill: Float64Array): number {
  return fill.reduce((sum, density, tile) => sum + density * sizes[tile], 0);
}

export const least = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b));
export const most = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));

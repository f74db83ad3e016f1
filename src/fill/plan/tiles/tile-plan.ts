import { times, transpose, type Matrix } from './matrix.ts';
import type { TileProblem } from './problem.ts';

/** Less density than this counts as none. */
export const DUST = 1e-9;

/** Fill per tile while a heuristic works on it, with the windows' densities kept up to date. */
export class TilePlan {
  readonly problem: TileProblem;
  readonly fill: Float64Array;
  readonly densities: Float64Array;
  /** A factor on each tile's priority. Greedy rounds vary it, or they would repeat each other's choices. */
  readonly leaning: Float64Array;
  /** Each tile's windows. */
  private readonly covering: Matrix;

  constructor(problem: TileProblem) {
    this.problem = problem;
    this.fill = new Float64Array(problem.metal.length);
    this.leaning = new Float64Array(problem.metal.length).fill(1);
    this.densities = times(problem.weights, problem.metal);
    this.covering = transpose(problem.weights);
  }

  add(tile: number, amount: number): void {
    const { starts, indices, values } = this.covering;
    this.fill[tile] += amount;
    for (let k = starts[tile]; k < starts[tile + 1]; k++) this.densities[indices[k]] += values[k] * amount;
  }

  /** What the tile can take before it is full or one of its windows reaches its maximum. */
  room(tile: number): number {
    const { starts, indices, values } = this.covering;
    const { slack, upper } = this.problem;
    let room = slack[tile] - this.fill[tile];
    for (let k = starts[tile]; k < starts[tile + 1]; k++) {
      room = Math.min(room, (upper[indices[k]] - this.densities[indices[k]]) / values[k]);
    }
    return room;
  }

  /** What the tile can lose before it is empty or one of its windows is down to its floor. */
  spare(tile: number, floors: Float64Array): number {
    const { starts, indices, values } = this.covering;
    let spare = this.fill[tile];
    for (let k = starts[tile]; k < starts[tile + 1]; k++) {
      spare = Math.min(spare, (this.densities[indices[k]] - floors[indices[k]]) / values[k]);
    }
    return spare;
  }

  /** The tile's windows' distances below their levels, by its weight in each. */
  usefulness(tile: number, levels: Float64Array): number {
    const { starts, indices, values } = this.covering;
    let sum = 0;
    for (let k = starts[tile]; k < starts[tile + 1]; k++)
      sum += values[k] * Math.max(0, levels[indices[k]] - this.densities[indices[k]]);
    return sum;
  }

  /** Marks the tiles of each window that is at its maximum and so stops a tile from filling a window below its goal. */
  blockingTiles(goals: Float64Array): Uint8Array {
    const { starts, indices } = this.covering;
    const { weights, slack, upper } = this.problem;
    const marks = new Uint8Array(slack.length);
    for (let tile = 0; tile < slack.length; tile++) {
      if (this.fill[tile] > slack[tile] - DUST || this.deficit(tile, goals) <= DUST) continue;
      for (const w of indices.subarray(starts[tile], starts[tile + 1])) {
        if (this.densities[w] < upper[w] - DUST) continue;
        for (let k = weights.starts[w]; k < weights.starts[w + 1]; k++) marks[weights.indices[k]] = 1;
      }
    }
    return marks;
  }

  /** The most that one of the tile's windows is below its level; negative when all are above. */
  deficit(tile: number, levels: Float64Array): number {
    const { starts, indices } = this.covering;
    let deficit = -Infinity;
    for (let k = starts[tile]; k < starts[tile + 1]; k++) {
      deficit = Math.max(deficit, levels[indices[k]] - this.densities[indices[k]]);
    }
    return deficit;
  }
}

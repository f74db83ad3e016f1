import { windowLimits } from '../../density/limits.ts';
import { windowAreas } from '../../density/measure.ts';
import { addTileAreas, tileGrid, windowSums } from '../../density/tiles.ts';
import { windowBox, windowGrid, type Spans, type WindowGrid } from '../../density/windows.ts';
import type { Settings } from '../../design/design.ts';
import type { Layout } from '../../design/layout.ts';
import { boxArea } from '../../geometry/box.ts';
import type { Rects } from '../../geometry/rects.ts';
import { Overlap } from '../plan/ledger.ts';
import { productMatrix, rowTimes, times, type AxisWeights, type Matrix } from '../plan/tiles/matrix.ts';
import type { Cells } from './cells.ts';

/** For each of the design's density windows, the least and most density that new fill may add. */
export interface Allowance {
  readonly windows: WindowGrid;
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** How far inside them a plan stays, since shapes come in steps. */
  readonly margin: number;
}

/** The curvature of the penalty on missed limits: about that of the height terms, so that neither slows the search. */
const STIFFNESS = 40;
const MAX_SWEEPS = 40;

/** No window is asked for more than all the slots give it. */
export function allowanceOf(layout: Layout, settings: Settings, layer: number, kept: Rects, slots: Rects): Allowance {
  const windows = windowGrid(layout.boundary, settings.technology.window);
  const size = boxArea(windowBox(windows, 0));
  const metal = windowAreas(layout, layer, kept, windows);
  const room = densityOf(slots, windows);
  const { min, max } = windowLimits(settings, layer, windows);
  return {
    windows,
    least: min.map((limit, w) => Math.min(room[w], limit - metal[w] / size)),
    most: max.map((limit, w) => Math.max(0, limit - metal[w] / size)),
    margin: Math.min(0.005, 3e-4 + (0.1 * settings.technology.layers[layer].maxWidth ** 2) / size),
  };
}

/** The design's density limits on a plan by cells, held by an augmented Lagrangian. */
export class Limits {
  private readonly allowance: Allowance;
  private readonly weights: Matrix;
  private readonly room: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** Over the stiffness; negative at a minimum and positive at a maximum. */
  private readonly multipliers: Float64Array;

  constructor(allowance: Allowance, cells: Cells, room: Float64Array) {
    const { windows, least } = allowance;
    this.allowance = allowance;
    this.room = room;
    this.weights = productMatrix(along(windows.x, cells.x), along(windows.y, cells.y), cells.columns, cells.rows);
    [this.lower, this.upper, this.multipliers] = [0, 1, 2].map(() => new Float64Array(least.length));
    this.setBounds(new Float64Array(least.length));
  }

  /** Adds its derivative by each cell's amount to `gradient`. */
  penalty(amounts: Float64Array, gradient: Float64Array): number {
    const { rows, starts, indices, values } = this.weights;
    let sum = 0;
    for (let w = 0; w < rows; w++) {
      const beyond = this.beyond(w, rowTimes(this.weights, w, amounts) + this.multipliers[w]);
      if (beyond === 0) continue;
      sum += beyond ** 2;
      for (let k = starts[w]; k < starts[w + 1]; k++) gradient[indices[k]] += (STIFFNESS * beyond * values[k]) / rows;
    }
    return (STIFFNESS * sum) / (2 * rows);
  }

  /** To be called between searches. */
  updateMultipliers(amounts: Float64Array): void {
    times(this.weights, amounts).forEach(
      (added, w) => (this.multipliers[w] = this.beyond(w, added + this.multipliers[w])),
    );
  }

  /** Amounts near these that meet the limits: each window that misses moves its cells by the room that they have. */
  enforced(planned: Float64Array): Float64Array {
    const { rows, starts, indices, values } = this.weights;
    const amounts = planned.slice();
    for (let sweep = 0, worst = Infinity; sweep < MAX_SWEEPS && worst > this.allowance.margin / 10; sweep++) {
      worst = 0;
      for (let w = 0; w < rows; w++) {
        const beyond = this.beyond(w, rowTimes(this.weights, w, amounts));
        if (beyond === 0) continue;
        const play = (cell: number): number => (beyond > 0 ? 0 : this.room[cell]) - amounts[cell];
        let reach = 0;
        for (let k = starts[w]; k < starts[w + 1]; k++) reach += values[k] * play(indices[k]);
        const share = Math.min(1, Math.abs(beyond / reach));
        for (let k = starts[w]; k < starts[w + 1]; k++) amounts[indices[k]] += share * play(indices[k]);
        worst = Math.max(worst, Math.abs(share * reach));
      }
    }
    return amounts;
  }

  /**
   * Learns how far the shapes that were placed for these amounts put each window from its plan, and allows for that from
   * now on. Returns the mean density by which they miss the limits.
   */
  observe(placed: Rects, amounts: Float64Array): number {
    const { windows, least, most } = this.allowance;
    const actual = densityOf(placed, windows);
    this.setBounds(times(this.weights, amounts).map((expected, w) => actual[w] - expected));
    return actual.reduce((sum, added, w) => sum + Math.max(0, least[w] - added, added - most[w]), 0) / actual.length;
  }

  private setBounds(surplus: Float64Array): void {
    const { least, most } = this.allowance;
    times(this.weights, this.room).forEach((room, w) => {
      const margin = Math.max(0, Math.min(this.allowance.margin, (most[w] - least[w]) / 3));
      this.lower[w] = least[w] > 0 ? Math.min(room, least[w] + margin - surplus[w]) : -Infinity;
      this.upper[w] = Math.max(0, this.lower[w], most[w] - margin - surplus[w]);
    });
  }

  private beyond(w: number, added: number): number {
    return added - Math.max(this.lower[w], Math.min(this.upper[w], added));
  }
}

function along(windows: Spans, cells: Spans): AxisWeights {
  const overlap = new Overlap(cells);
  return Array.from(windows.from, (from, k) => {
    overlap.measure(from, windows.to[k]);
    const { first, end, lengths } = overlap;
    return Array.from(lengths.subarray(first, end), (length, at) => ({
      tile: first + at,
      weight: length / (windows.to[k] - from),
    }));
  });
}

/** Of rectangles that do not overlap. */
function densityOf(rects: Rects, windows: WindowGrid): Float64Array {
  const tiles = tileGrid(windows);
  const areas = new Float64Array(tiles.columns * tiles.rows);
  addTileAreas(tiles, rects, areas);
  const size = boxArea(windowBox(windows, 0));
  return windowSums(windows, tiles, areas).map((area) => area / size);
}

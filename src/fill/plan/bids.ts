import { firstAbove, type Spans, type WindowGrid } from '../../density/windows.ts';
import type { Box } from '../../geometry/box.ts';
import type { Ledger } from './ledger.ts';

/**
 * What each window pays per area of fill, or charges when it is near its maximum: the multipliers of an augmented
 * Lagrangian. They turn the density limits into a smooth penalty that local moves can trade against capacitance.
 */
export class Bids {
  /** Per window, for the minimum and for the maximum. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The area by which a window must fall short for its bid to double. */
  tolerance = 1;
  /** The area by which windows aim to clear their limits. */
  margin = 0;

  private readonly ledger: Ledger;
  /** A window that bids nothing reacts as one that bids `floor` would. */
  private readonly floor: number;
  private readonly ceiling: number;

  /** `range` is that of the bids that matter for a place, which is the sum over the windows that hold it. */
  constructor(ledger: Ledger, low: Float64Array, range: { lowestBid: number; highestBid: number }) {
    this.ledger = ledger;
    this.low = low.slice();
    this.high = new Float64Array(low.length);
    this.floor = (range.lowestBid || 1) / windowsOverPoint(ledger.windows) / 4;
    this.ceiling = (range.highestBid || 1) * 16;
  }

  /** What one more unit of area is worth to the window now; negative if it would rather lose some. */
  private of(w: number): number {
    const { need, room } = this.ledger;
    return this.slope(this.low[w], need[w]) - this.slope(this.high[w], -room[w]);
  }

  /** The sum over the windows that hold a point. */
  at(px: number, py: number): number {
    const { x, y, windows } = this.ledger;
    this.ledger.select(px, py, px + 1, py + 1);
    let sum = 0;
    for (let row = y.first; row < y.end; row++) {
      for (let column = x.first; column < x.end; column++) sum += this.of(row * windows.columns + column);
    }
    return sum;
  }

  /** The area to add, spread over the ledger's selected rectangle of this `size`, that lowers penalty plus price most. */
  bestChange(rate: number, size: number): number {
    const { x, y, windows } = this.ledger;
    let pull = -rate;
    let stiffness = 0;
    for (let row = y.first; row < y.end; row++) {
      for (let column = x.first, w = row * windows.columns + column; column < x.end; column++, w++) {
        const share = (x.lengths[column] * y.lengths[row]) / size;
        pull += share * this.of(w);
        stiffness += share * share * (this.low[w] + this.high[w] + this.floor);
      }
    }
    return stiffness > 0 ? (pull * this.tolerance) / stiffness : 0;
  }

  /** The penalty of the windows that overlap a box. */
  penalty(box: Box): number {
    const { x, y, windows, need, room } = this.ledger;
    const { low, high, floor } = this;
    this.ledger.select(box.x0, box.y0, box.x1, box.y1);
    let sum = 0;
    for (let row = y.first; row < y.end; row++) {
      for (let w = row * windows.columns + x.first; w < row * windows.columns + x.end; w++) {
        const under = this.slope(low[w], need[w]);
        if (under > 0) sum += (under * under) / (low[w] + floor);
        const over = this.slope(high[w], -room[w]);
        if (over > 0) sum += (over * over) / (high[w] + floor);
      }
    }
    return (sum * this.tolerance) / 2;
  }

  /** Moves each bid by a share of the way to what its window would pay now. */
  update(share: number): void {
    const { need, room } = this.ledger;
    const { low, high, floor, ceiling } = this;
    const step = (bid: number, excess: number): number =>
      Math.min(ceiling, bid + share * Math.min(this.slope(bid, excess) - bid, 2 * (bid + floor)));
    for (let w = 0; w < low.length; w++) {
      low[w] = step(low[w], need[w]);
      high[w] = step(high[w], -room[w]);
    }
  }

  /** Multiplies the bids of the windows that miss their limits, and lowers none. */
  raiseMissed(factor: number): void {
    const { need, room } = this.ledger;
    const { low, high, floor, ceiling } = this;
    for (let w = 0; w < low.length; w++) {
      if (need[w] > 0) low[w] = Math.min(ceiling, factor * (low[w] + floor));
      if (room[w] < 0) high[w] = Math.min(ceiling, factor * (high[w] + floor));
    }
  }

  private slope(bid: number, excess: number): number {
    return Math.max(0, bid + ((bid + this.floor) * (excess + this.margin)) / this.tolerance);
  }
}

export function windowsOverPoint({ x, y }: WindowGrid): number {
  const overlapping = (spans: Spans): number => firstAbove(spans.from, spans.to[0] - 1);
  return overlapping(x) * overlapping(y);
}

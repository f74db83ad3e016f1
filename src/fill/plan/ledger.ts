import { windowBox, type Spans, type WindowGrid } from '../../density/windows.ts';
import { boxArea } from '../../geometry/box.ts';

/** How a stretch of one axis overlaps the windows: spans `first` up to `end`, each by its entry in `lengths`. */
export class Overlap {
  first = 0;
  end = 0;
  readonly lengths: Float64Array;
  readonly spans: Spans;
  private readonly perUnit: number;

  constructor(spans: Spans) {
    this.spans = spans;
    this.perUnit = 1 / ((spans.to[1] ?? Infinity) - spans.to[0]);
    this.lengths = new Float64Array(spans.from.length);
  }

  measure(low: number, high: number): void {
    const { from, to } = this.spans;
    // Windows step evenly, or nearly so, which makes a guess much quicker than a search.
    let k = Math.min(to.length, Math.max(0, ((low - to[0]) * this.perUnit + 1) | 0));
    while (k > 0 && to[k - 1] > low) k--;
    while (k < to.length && to[k] <= low) k++;
    this.first = k;
    for (; k < from.length && from[k] < high; k++) this.lengths[k] = Math.min(high, to[k]) - Math.max(low, from[k]);
    this.end = k;
  }
}

/** The metal that each window still needs and can still take. Call `select` and then ask about that rectangle. */
export class Ledger {
  readonly windows: WindowGrid;
  /** Area missing from the minimum; negative when there is some to spare. */
  readonly need: Float64Array;
  /** Area left under the maximum; negative when the window is over it. */
  readonly room: Float64Array;
  readonly windowArea: number;
  readonly x: Overlap;
  readonly y: Overlap;

  constructor(windows: WindowGrid, need: Float64Array, room: Float64Array) {
    this.windows = windows;
    this.need = need;
    this.room = room;
    this.windowArea = boxArea(windowBox(windows, 0));
    this.x = new Overlap(windows.x);
    this.y = new Overlap(windows.y);
  }

  select(x0: number, y0: number, x1: number, y1: number): void {
    this.x.measure(x0, x1);
    this.y.measure(y0, y1);
  }

  /** Books the rectangle as added (1) or removed (-1). */
  book(sign: number): void {
    const { x, y, need, room } = this;
    for (let row = y.first; row < y.end; row++) {
      const height = sign * y.lengths[row];
      for (let column = x.first, w = row * this.windows.columns + column; column < x.end; column++, w++) {
        const area = height * x.lengths[column];
        need[w] -= area;
        room[w] -= area;
      }
    }
  }

  /** The share of the rectangle's overlap with windows that they need, or -1 if it would overfill one. */
  usefulness(): number {
    const { x, y, need, room } = this;
    let useful = 0;
    let total = 0;
    for (let row = y.first; row < y.end; row++) {
      for (let column = x.first, w = row * this.windows.columns + column; column < x.end; column++, w++) {
        const area = y.lengths[row] * x.lengths[column];
        if (area > room[w]) return -1;
        if (need[w] > 0) useful += Math.min(area, need[w]);
        total += area;
      }
    }
    return useful > 0 ? useful / total : 0;
  }

  /** What the rectangle's windows need, averaged by its overlap with each. */
  meanNeed(): number {
    const { x, y, need } = this;
    let sum = 0;
    let total = 0;
    for (let row = y.first; row < y.end; row++) {
      for (let column = x.first; column < x.end; column++) {
        sum += y.lengths[row] * x.lengths[column] * need[row * this.windows.columns + column];
        total += y.lengths[row] * x.lengths[column];
      }
    }
    return total > 0 ? sum / total : 0;
  }

  /** True when no window would be short without the rectangle. */
  isSpare(): boolean {
    const { x, y, need } = this;
    for (let row = y.first; row < y.end; row++) {
      for (let column = x.first, w = row * this.windows.columns + column; column < x.end; column++, w++) {
        if (need[w] + y.lengths[row] * x.lengths[column] > 0) return false;
      }
    }
    return true;
  }

  /** How far the rectangle's side, now at `edge`, can move inwards before a window falls short. */
  spareDepth(side: number, edge: number): number {
    const { x, y, need } = this;
    const { from, to } = (side & 1 ? y : x).spans;
    let depth = Infinity;
    for (let row = y.first; row < y.end; row++) {
      for (let column = x.first; column < x.end; column++) {
        const spare = Math.max(0, -need[row * this.windows.columns + column]);
        if (spare >= y.lengths[row] * x.lengths[column]) continue;
        const span = side & 1 ? row : column;
        const outside = Math.max(0, side < 2 ? from[span] - edge : edge - to[span]);
        depth = Math.min(depth, outside + Math.floor(spare / (side & 1 ? x.lengths[column] : y.lengths[row])));
      }
    }
    return depth;
  }

  touchesMissedWindow(): boolean {
    const { x, y } = this;
    for (let row = y.first; row < y.end; row++) {
      for (let column = x.first; column < x.end; column++)
        if (this.miss(row * this.windows.columns + column) > 0) return true;
    }
    return false;
  }

  /** The least room under any window's maximum. */
  leastRoom(): number {
    return this.room.reduce((least, room) => Math.min(least, room));
  }

  /** The least area between any window's minimum and its maximum. */
  leastRange(): number {
    return this.room.reduce((least, room, w) => Math.min(least, room - this.need[w]), Infinity);
  }

  /** The area by which a window misses its limits; 0 when it is within them. */
  miss(w: number): number {
    return Math.max(0, this.need[w], -this.room[w]);
  }

  /** Takes the window's present density as good enough: from now on it only must not get worse. */
  settle(w: number): void {
    this.need[w] = Math.min(this.need[w], 0);
    this.room[w] = Math.max(this.room[w], 0);
  }

  /** The total area by which windows miss their limits; 0 when all are met. */
  shortfall(): number {
    let sum = 0;
    for (let w = 0; w < this.need.length; w++) sum += this.miss(w);
    return sum;
  }
}

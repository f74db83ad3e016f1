import { doubled } from '../geometry/memory.ts';

/** The front of a stretch that no conductor has covered yet. */
export const OPEN = -0x80000000;

/**
 * One layer as a sweep line sees it on looking back: stretches along the line, each with the conductor that reaches
 * farthest forward there. Stretch k runs from `starts[k]` to `starts[k + 1]`.
 */
export class Skyline {
  starts = new Int32Array(64);
  /** Where each stretch's conductor ends. That is past the sweep line while the line crosses it. */
  fronts = new Int32Array(64);
  owners = new Int32Array(64);
  private count = 1;

  clear(low: number, high: number): void {
    this.count = 1;
    this.starts[0] = low;
    this.starts[1] = high;
    this.fronts[0] = OPEN;
  }

  /** The stretch that holds this position. */
  find(position: number): number {
    const { starts } = this;
    let first = 0;
    for (let length = this.count; length > 1;) {
      const half = length >> 1;
      // Without a branch, which would be mispredicted half of the time.
      first += half & (0 - +(starts[first + half] <= position));
      length -= half;
    }
    return first;
  }

  /** Adds a conductor wherever it reaches farther than what is there, or as far and has the lower number. */
  raise(low: number, high: number, front: number, owner: number): void {
    let k = this.find(low);
    while (this.starts[k] < high) {
      const { starts, fronts, owners } = this;
      const first = k;
      while (starts[k] < high && (fronts[k] < front || (fronts[k] === front && owner < owners[k]))) k++;
      if (k === first) k++;
      else k = this.replace(first, k, Math.max(low, starts[first]), Math.min(high, starts[k]), front, owner);
    }
  }

  /** Puts one stretch over those from `first` up to `end`, keeping what sticks out. Returns the stretch after it. */
  private replace(first: number, end: number, low: number, high: number, front: number, owner: number): number {
    if (this.count + 3 > this.starts.length) this.enlarge();
    const { starts, fronts, owners, count } = this;
    const placed = starts[first] < low ? first + 1 : first;
    const kept = high < starts[end] ? end - 1 : end;
    const shift = placed + 1 - kept;
    if (shift !== 0) {
      const step = shift > 0 ? -1 : 1;
      for (let k = shift > 0 ? count : kept, left = count - kept; left >= 0; left--, k += step) {
        starts[k + shift] = starts[k];
        fronts[k + shift] = fronts[k];
        owners[k + shift] = owners[k];
      }
      this.count += shift;
    }
    starts[placed] = low;
    fronts[placed] = front;
    owners[placed] = owner;
    starts[placed + 1] = high;
    return placed + 1;
  }

  private enlarge(): void {
    this.starts = doubled(this.starts);
    this.fronts = doubled(this.fronts);
    this.owners = doubled(this.owners);
  }
}

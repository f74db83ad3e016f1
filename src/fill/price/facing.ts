import { doubled } from '../../geometry/memory.ts';

/** Finds, along an edge, the nearest of the things that face it. */
export class Facing {
  /** The distance over the stretch that `advance` last found. */
  distance = 0;
  /** Low end, high end and distance of each thing. */
  private things: Int32Array = new Int32Array(96);
  private length = 0;

  clear(): void {
    this.length = 0;
  }

  add(low: number, high: number, distance: number): void {
    if (this.length === this.things.length) this.things = doubled(this.things);
    this.things[this.length++] = low;
    this.things[this.length++] = high;
    this.things[this.length++] = distance;
  }

  /** The end of the stretch from `at` over which one thing is nearest, or nothing is nearer than `farthest`. */
  advance(at: number, limit: number, farthest: number): number {
    const { things, length } = this;
    let nearest = farthest;
    let end = limit;
    for (let k = 0; k < length; k += 3) {
      if (things[k] <= at && at < things[k + 1] && things[k + 2] < nearest) {
        nearest = things[k + 2];
        end = Math.min(limit, things[k + 1]);
      }
    }
    for (let k = 0; k < length; k += 3)
      if (things[k] > at && things[k] < end && things[k + 2] < nearest) end = things[k];
    this.distance = nearest;
    return end;
  }
}

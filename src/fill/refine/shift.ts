import type { Box } from '../../geometry/box.ts';
import type { Random } from '../../geometry/random.ts';
import type { Site } from '../site.ts';
import type { Move } from './move.ts';
import type { Trial } from './trial.ts';

/** Moves one side of a fill, or slides the whole fill. Fills in the way are cut back. */
export class Shift implements Move {
  readonly box: Box = { x0: 0, y0: 0, x1: 0, y1: 0 };
  private readonly site: Site;
  private readonly random: Random;
  private readonly bounds: Int32Array;
  /** The fill's new sides, and scratch for a neighbour's. */
  private readonly moved = new Int32Array(4);
  private readonly other = new Int32Array(4);
  private readonly inTheWay: number[] = [];
  private id = 0;

  constructor(site: Site, random: Random) {
    this.site = site;
    this.random = random;
    this.bounds = Int32Array.of(site.area.x0, site.area.y0, site.area.x1, site.area.y1);
  }

  propose(x: number, y: number): boolean {
    const { moved, random, box } = this;
    const { fills, rules } = this.site;
    const near = rules.maxWidth >> 2;
    const count = fills.search(x - near, y - near, x + near + 1, y + near + 1);
    if (count === 0) return false;
    this.id = fills.found[Math.floor(count * random())];
    for (let side = 0; side < 4; side++) moved[side] = fills.edges[4 * this.id + side];
    box.x0 = moved[0] - 2 * rules.maxWidth - rules.fillSpace;
    box.y0 = moved[1] - 2 * rules.maxWidth - rules.fillSpace;
    box.x1 = moved[2] + 2 * rules.maxWidth + rules.fillSpace;
    box.y1 = moved[3] + 2 * rules.maxWidth + rules.fillSpace;

    const side = Math.floor(4 * random());
    const distance = rules.up(rules.maxWidth * random() ** 3);
    if (random() < 0.6) return this.extend(side, distance, true) > 0;
    const depth = Math.min(distance, this.length(side) - rules.minWidth);
    if (depth === 0) return false;
    moved[side] += side < 2 ? depth : -depth;
    // A narrower fill may pass what stopped it before.
    if (random() < 0.5) this.extend(((side & 1) ^ 1) + (random() < 0.5 ? 0 : 2), rules.maxWidth, false);
    return true;
  }

  apply(trial: Trial): void {
    const { moved, inTheWay } = this;
    const { fills, rules } = this.site;
    const gap = rules.fillSpace;
    trial.remove(this.id);
    const count = fills.search(moved[0] - gap, moved[1] - gap, moved[2] + gap, moved[3] + gap);
    for (let k = 0; k < count; k++) inTheWay[k] = fills.found[k];
    for (let k = 0; k < count; k++) this.cutBack(trial, inTheWay[k]);
    trial.add(moved[0], moved[1], moved[2], moved[3]);
  }

  private length(side: number): number {
    return this.moved[side | 2] - this.moved[side & 1];
  }

  /** Moves a side outwards as far as the wires let it, up to `distance`; a fill of full size follows or stops. */
  private extend(side: number, distance: number, mayFollow: boolean): number {
    const { moved, other } = this;
    const { obstacles, rules } = this.site;
    const { x0, y0, x1, y1 } = obstacles.rects;
    const gap = rules.fillSpace;
    const outwards = side < 2 ? -1 : 1;
    let step = Math.min(distance, outwards * (this.bounds[side] - moved[side]));
    if (!mayFollow) step = Math.min(step, rules.maxWidth - this.length(side));
    other.set(moved);
    other[side] += outwards * step;
    const count = obstacles.search(other[0], other[1], other[2] + gap, other[3] + gap);
    const facing = side === 0 ? x1 : side === 1 ? y1 : side === 2 ? x0 : y0;
    for (let k = 0; k < count; k++) {
      const edge = facing[obstacles.found[k]];
      step = Math.min(step, side < 2 ? moved[side] - edge : edge - gap - moved[side]);
    }
    if (step <= 0) return 0;
    moved[side] += outwards * step;
    moved[side ^ 2] += outwards * Math.max(0, this.length(side) - rules.maxWidth);
    return step;
  }

  /** Replaces a neighbour with the parts of it that are clear of the moved fill, the largest first. */
  private cutBack(trial: Trial, id: number): void {
    const { moved, other } = this;
    const { fills, rules } = this.site;
    const gap = rules.fillSpace;
    for (let side = 0; side < 4; side++) other[side] = fills.edges[4 * id + side];
    trial.remove(id);
    for (;;) {
      let best = -1;
      let largest = 0;
      for (let side = 0; side < 4; side++) {
        const length = (side < 2 ? moved[side] - other[side] : other[side] - moved[side]) - gap;
        const breadth = other[(side ^ 1) | 2] - other[(side ^ 1) & 1];
        if (length < rules.minWidth || breadth < rules.minWidth || length * breadth <= largest) continue;
        largest = length * breadth;
        best = side;
      }
      if (best < 0) return;
      const far = other[best ^ 2];
      other[best ^ 2] = moved[best] + (best < 2 ? -gap : gap);
      trial.add(other[0], other[1], other[2], other[3]);
      other[best ^ 2] = far;
      other[best] = moved[best];
    }
  }
}

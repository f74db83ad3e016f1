import type { FreeSpace } from '../../geometry/free-space.ts';
import type { Random } from '../../geometry/random.ts';
import type { RectList } from '../../geometry/rects.ts';

import type { ShapeRules } from './shape-rules.ts';

/** Turns free space, in cells, into fills: the largest free rectangle first, cut into an array of equal fills. */
export class Packer {
  /** The cells that the last `next` took. */
  readonly claim = { x0: 0, y0: 0, x1: 0, y1: 0 };
  private readonly rules: ShapeRules;

  constructor(rules: ShapeRules) {
    this.rules = rules;
  }

  /**
   * Adds one array to `fills` and takes it out of the space; false when there is no room. Where the space runs
   * on a whole fill past `xLimit` or `yLimit`, the array stops after a full-size fill, so that the next
   * block continues it. With `random`, sizes are compared with an error of up to `noise` times.
   */
  next(
    space: FreeSpace,
    fills: RectList,
    xLimit: number,
    yLimit: number,
    random: Random | null,
    noise: number,
  ): boolean {
    const { claim, rules } = this;
    // Squares of one size waste least when each is pushed into the lowest corner that is left.
    const single = rules.minWidth === rules.maxWidth && !random;
    const best = single ? lowestCorner(space) : this.pick(space, random, noise);
    if (best < 0) return false;
    claim.x0 = space.sides[best];
    claim.y0 = space.sides[best + 1];
    claim.x1 =
      claim.x0 + (single ? rules.maxWidth + rules.fillSpace : this.reach(claim.x0, space.sides[best + 2], xLimit));
    claim.y1 =
      claim.y0 + (single ? rules.maxWidth + rules.fillSpace : this.reach(claim.y0, space.sides[best + 3], yLimit));
    this.cut(fills, claim.x0, claim.y0, claim.x1 - claim.x0, claim.y1 - claim.y0, rules.maxWidth);
    space.subtract(claim.x0, claim.y0, claim.x1, claim.y1);
    return true;
  }

  private pick({ sides, length }: FreeSpace, random: Random | null, noise: number): number {
    const { fillSpace, maxWidth, minArea } = this.rules;
    let best = -1;
    let largest = 0;
    for (let k = 0; k < length; k += 4) {
      const width = sides[k + 2] - sides[k] - fillSpace;
      const height = sides[k + 3] - sides[k + 1] - fillSpace;
      const size = width * height * (random ? 1 + noise * random() : 1);
      if (size > largest && Math.min(width, maxWidth) * Math.min(height, maxWidth) >= minArea) {
        largest = size;
        best = k;
      }
    }
    return best;
  }

  private cut(fills: RectList, x0: number, y0: number, width: number, height: number, maxWidth: number): void {
    const { rules } = this;
    const gap = rules.fillSpace;
    const columns = Math.ceil(width / (maxWidth + gap));
    const rows = Math.ceil(height / (maxWidth + gap));
    for (let row = 1, bottom = y0; row <= rows; row++) {
      const top = y0 + rules.down((height * row) / rows);
      for (let column = 1, left = x0; column <= columns; column++) {
        const right = x0 + rules.down((width * column) / columns);
        const limit = rules.maxWidthAt(left, bottom, right - gap, top - gap);
        if (limit < maxWidth)
          this.cut(fills, left, bottom, this.usable(right - left, limit), this.usable(top - bottom, limit), limit);
        else if ((right - gap - left) * (top - gap - bottom) >= rules.minArea)
          fills.add(left, bottom, right - gap, top - gap);
        left = right;
      }
      bottom = top;
    }
  }

  private reach(low: number, high: number, limit: number): number {
    const { maxWidth, fillSpace } = this.rules;
    const maxCell = maxWidth + fillSpace;
    return high - limit >= maxCell ? Math.ceil((limit - low) / maxCell) * maxCell : this.usable(high - low, maxWidth);
  }

  /** The part of a length that equal cells of legal size can fill with the most metal. */
  private usable(length: number, maxWidth: number): number {
    const { minWidth, fillSpace } = this.rules;
    const full = Math.floor(length / (maxWidth + fillSpace));
    const taken = full * (maxWidth + fillSpace);
    return (full + 1) * (minWidth + fillSpace) <= length && length - taken > fillSpace ? length : taken;
  }
}

function lowestCorner({ sides, length }: FreeSpace): number {
  let best = -1;
  for (let k = 0; k < length; k += 4) if (best < 0 || sides[k] + sides[k + 1] < sides[best] + sides[best + 1]) best = k;
  return best;
}

import type { LayerRules } from '../../design/technology.ts';
import type { FreeSpace } from '../../geometry/free-space.ts';
import type { Random } from '../../geometry/random.ts';
import type { RectList } from '../../geometry/rects.ts';

/** Turns free space, in cells, into fills: the largest free rectangle first, cut into an array of equal fills. */
export class Packer {
  /** The cells that the last `next` took. */
  readonly claim = { x0: 0, y0: 0, x1: 0, y1: 0 };
  private readonly gap: number;
  private readonly minCell: number;
  private readonly maxCell: number;

  constructor({ minWidth, maxWidth, fillSpace }: LayerRules) {
    this.gap = fillSpace;
    this.minCell = minWidth + fillSpace;
    this.maxCell = maxWidth + fillSpace;
  }

  /**
   * Adds one array to `fills` and takes it out of the space; false when there is no room. Where the space runs
   * on well past `xLimit` or `yLimit`, the array stops after a full-size fill, so that the next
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
    const { gap, claim } = this;
    const best = this.pick(space, random, noise);
    if (best < 0) return false;
    const x0 = (claim.x0 = space.sides[best]);
    const y0 = (claim.y0 = space.sides[best + 1]);
    const width = this.usable(x0, space.sides[best + 2], xLimit);
    const height = this.usable(y0, space.sides[best + 3], yLimit);
    const columns = Math.ceil(width / this.maxCell);
    const rows = Math.ceil(height / this.maxCell);
    for (let row = 0, bottom = y0; row < rows; row++) {
      const top = y0 + Math.floor((height * (row + 1)) / rows);
      for (let column = 0, left = x0; column < columns; column++) {
        const right = x0 + Math.floor((width * (column + 1)) / columns);
        fills.add(left, bottom, right - gap, top - gap);
        left = right;
      }
      bottom = top;
    }
    claim.x1 = x0 + width;
    claim.y1 = y0 + height;
    space.subtract(x0, y0, claim.x1, claim.y1);
    return true;
  }

  private pick({ sides, length }: FreeSpace, random: Random | null, noise: number): number {
    const { gap } = this;
    let best = -1;
    let largest = 0;
    for (let k = 0; k < length; k += 4) {
      const size =
        (sides[k + 2] - sides[k] - gap) * (sides[k + 3] - sides[k + 1] - gap) * (random ? 1 + noise * random() : 1);
      if (size > largest) {
        largest = size;
        best = k;
      }
    }
    return best;
  }

  /** The length from `low` that equal cells of legal size can fill with the most metal. */
  private usable(low: number, high: number, limit: number): number {
    const { minCell, maxCell } = this;
    if (high - limit >= 2 * maxCell) return Math.ceil((limit - low) / maxCell) * maxCell;
    const length = high - low;
    const full = Math.floor(length / maxCell);
    const oneMoreFits = (full + 1) * minCell <= length && length - full * maxCell > this.gap;
    return oneMoreFits ? length : full * maxCell;
  }
}

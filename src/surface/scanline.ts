import type { Box } from '../geometry/box.ts';
import type { RectList, Rects } from '../geometry/rects.ts';

export interface Merged {
  readonly area: number;
  /** The length of the outline. An edge belongs to the side that its metal is on. */
  readonly outline: number;
}

/**
 * Merges rectangles band by band, bottom to top. Its cost is the bands times the rectangles across one, so it is meant
 * for a few hundred at a time.
 */
export class Scanline {
  private order = new Float64Array(0);
  /** The rectangles across the band, by their left sides: left, right and top of each. */
  private active = new Int32Array(0);
  /** Where the metal of this band and of the one before starts and stops, in turn. */
  private runs = new Int32Array(0);
  private earlier = new Int32Array(0);
  /** The gaps that reach the top of this band and of the one before, as indices into the caller's list. */
  private open = new Int32Array(0);
  private wasOpen = new Int32Array(0);

  /**
   * The union within `box` of the rectangles, each grown by `margin`. Nothing is known beyond `seen`, which holds the
   * box, so its border is a cut and no edge. `gaps` receives what the union leaves of `seen`.
   */
  merge(rects: Rects, margin: number, box: Box, seen: Box, gaps?: RectList): Merged {
    const order = this.sort(rects, margin, seen);
    const { count } = rects;
    const { active } = this;
    let { runs, earlier } = this;
    let [area, outline, next, size, earlierSize, earlierWidth, openSize] = [0, 0, 0, 0, 0, 0, 0];
    for (let y = seen.y0; y < seen.y1;) {
      for (; next < order.length && order[next] < (y - seen.y0 + 1) * count; next++, size += 3) {
        const i = order[next] % count;
        const left = Math.max(seen.x0, rects.x0[i] - margin);
        let k = size;
        for (; k > 0 && active[k - 3] > left; k -= 3) {
          active[k] = active[k - 3];
          active[k + 1] = active[k - 2];
          active[k + 2] = active[k - 1];
        }
        active[k] = left;
        active[k + 1] = Math.min(seen.x1, rects.x1[i] + margin);
        active[k + 2] = Math.min(seen.y1, rects.y1[i] + margin);
      }
      let top = next < order.length ? seen.y0 + Math.floor(order[next] / count) : seen.y1;
      let kept = 0;
      let runSize = 0;
      for (let k = 0; k < size; k += 3) {
        const end = active[k + 2];
        if (end <= y) continue;
        const left = (active[kept++] = active[k]);
        const right = (active[kept++] = active[k + 1]);
        active[kept++] = end;
        if (end < top) top = end;
        if (runSize === 0 || left > runs[runSize - 1]) {
          runs[runSize++] = left;
          runs[runSize++] = right;
        } else if (right > runs[runSize - 1]) runs[runSize - 1] = right;
      }
      size = kept;

      let width = 0;
      let sides = 0;
      for (let k = 0; k < runSize; k += 2) {
        const left = runs[k];
        const right = runs[k + 1];
        if (right <= box.x0 || left >= box.x1) continue;
        width += Math.min(right, box.x1) - Math.max(left, box.x0);
        if (left >= box.x0 && left > seen.x0) sides++;
        if (right <= box.x1 && right < seen.x1) sides++;
      }
      const height = Math.max(0, Math.min(top, box.y1) - Math.max(y, box.y0));
      area += width * height;
      outline += sides * height;
      if (y > seen.y0 && y >= box.y0 && y <= box.y1) {
        const shared = sharedWidth(runs, runSize, earlier, earlierSize, box);
        outline += (y < box.y1 ? width - shared : 0) + (y > box.y0 ? earlierWidth - shared : 0);
      }
      if (gaps) openSize = this.extendGaps(gaps, openSize, runs, runSize, seen, y, top);

      const spare = earlier;
      earlier = runs;
      runs = spare;
      earlierSize = runSize;
      earlierWidth = width;
      y = top;
    }
    return { area, outline };
  }

  /** The rectangles that reach into `seen`, from the lowest, each as its height there × `count` + its index. */
  private sort({ count, x0, y0, x1, y1 }: Rects, margin: number, seen: Box): Float64Array {
    if (this.order.length <= count) {
      const room = 2 * count + 2;
      this.order = new Float64Array(room);
      this.active = new Int32Array(3 * room);
      [this.runs, this.earlier, this.open, this.wasOpen] = [0, 1, 2, 3].map(() => new Int32Array(2 * room));
    }
    let size = 0;
    for (let i = 0; i < count; i++) {
      if (x0[i] === x1[i] || x0[i] - margin >= seen.x1 || x1[i] + margin <= seen.x0) continue;
      if (y0[i] === y1[i] || y0[i] - margin >= seen.y1 || y1[i] + margin <= seen.y0) continue;
      this.order[size++] = Math.max(0, y0[i] - margin - seen.y0) * count + i;
    }
    return this.order.subarray(0, size).sort();
  }

  /** A gap that goes on unchanged from the band before stays one rectangle. Returns how many this band has. */
  private extendGaps(
    gaps: RectList,
    before: number,
    runs: Int32Array,
    runSize: number,
    seen: Box,
    bottom: number,
    top: number,
  ): number {
    const [open, wasOpen] = [this.wasOpen, this.open];
    [this.open, this.wasOpen] = [open, wasOpen];
    let size = 0;
    for (let k = 0, old = 0; k <= runSize; k += 2) {
      const left = k === 0 ? seen.x0 : runs[k - 1];
      const right = k === runSize ? seen.x1 : runs[k];
      if (left === right) continue;
      while (old < before && gaps.x0[wasOpen[old]] < left) old++;
      const i = wasOpen[old];
      if (old < before && gaps.x0[i] === left && gaps.x1[i] === right) {
        gaps.y1[i] = top;
        open[size++] = i;
      } else open[size++] = gaps.add(left, bottom, right, top);
    }
    return size;
  }
}

function sharedWidth(a: Int32Array, aSize: number, b: Int32Array, bSize: number, box: Box): number {
  let shared = 0;
  for (let i = 0, j = 0; i < aSize && j < bSize;) {
    const width = Math.min(a[i + 1], b[j + 1], box.x1) - Math.max(a[i], b[j], box.x0);
    if (width > 0) shared += width;
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return shared;
}

import type { Box } from '../../geometry/box.ts';
import { CHUNK_PIXELS, HATCH_PERIOD, type Paint } from './paint.ts';

/** With a pixel all round, so that a shape which goes on into the next chunk has no outline at the border. */
const SIDE = CHUNK_PIXELS + 2;
/** Slices of a row of pixels, in each of which a slanted side counts as upright. */
const SLICES = 4;

/**
 * How much of each pixel of a chunk some shapes cover. Pieces that abut add up to a whole pixel, so a polygon is
 * painted with its own outline and not with those of its pieces.
 */
export class Mask {
  private readonly cover = new Float32Array(SIDE * SIDE);
  private readonly scale: number;
  private readonly left: number;
  private readonly top: number;
  private firstRow = SIDE;
  private endRow = 0;

  constructor(chunk: Box) {
    this.scale = CHUNK_PIXELS / (chunk.x1 - chunk.x0);
    this.left = chunk.x0 - 1 / this.scale;
    this.top = chunk.y1 + 1 / this.scale;
  }

  /** In database units. It is widened to `leastWidth` pixels. */
  addRect(x0: number, y0: number, x1: number, y1: number, leastWidth: number): void {
    const { scale } = this;
    const padX = Math.max(0, leastWidth - (x1 - x0) * scale) / 2;
    const padY = Math.max(0, leastWidth - (y1 - y0) * scale) / 2;
    const left = (x0 - this.left) * scale - padX;
    const right = (x1 - this.left) * scale + padX;
    const top = Math.max(0, (this.top - y1) * scale - padY);
    const bottom = Math.min(SIDE, (this.top - y0) * scale + padY);
    for (let row = Math.floor(top); row < bottom; row++) {
      this.addSpan(row, left, right, Math.min(bottom, row + 1) - Math.max(top, row));
    }
  }

  /** x and y of the four corners of a convex shape. */
  addQuad(corners: Float64Array): void {
    const { scale } = this;
    const top = Math.max(0, (this.top - Math.max(corners[1], corners[3], corners[5], corners[7])) * scale);
    const bottom = Math.min(SIDE, (this.top - Math.min(corners[1], corners[3], corners[5], corners[7])) * scale);
    for (let slice = Math.floor(top * SLICES); slice < bottom * SLICES; slice++) {
      const from = Math.max(top, slice / SLICES);
      const to = Math.min(bottom, (slice + 1) / SLICES);
      const y = this.top - (from + to) / 2 / scale;
      let left = Infinity;
      let right = -Infinity;
      for (let k = 0; k < 8; k += 2) {
        const along = (y - corners[k + 1]) / (corners[(k + 3) & 7] - corners[k + 1]);
        if (!(along >= 0 && along <= 1)) continue;
        const x = (corners[k] + along * (corners[(k + 2) & 7] - corners[k]) - this.left) * scale;
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
      this.addSpan(Math.floor(slice / SLICES), left, right, to - from);
    }
  }

  /** Paints what was added on a canvas of RGBA rows, and is empty again. */
  paintOn(canvas: Float32Array, { colour, body, outline, hatch }: Paint): void {
    const { cover } = this;
    const [red, green, blue] = colour;
    for (let row = Math.max(1, this.firstRow); row < Math.min(SIDE - 1, this.endRow); row++) {
      for (let column = 1, k = row * SIDE + 1; column < SIDE - 1; column++, k++) {
        if (cover[k] === 0) continue;
        const whole = Math.min(1, cover[k]);
        const onHatch = hatch !== 0 && (column + hatch * row) % HATCH_PERIOD === 0;
        const inner = onHatch ? 0 : Math.min(whole, cover[k - 1], cover[k + 1], cover[k - SIDE], cover[k + SIDE]);
        const alpha = outline * whole + (body - outline) * inner;
        const at = 4 * ((row - 1) * CHUNK_PIXELS + column - 1);
        canvas[at] += alpha * (red - canvas[at]);
        canvas[at + 1] += alpha * (green - canvas[at + 1]);
        canvas[at + 2] += alpha * (blue - canvas[at + 2]);
      }
    }
    cover.fill(0, this.firstRow * SIDE, this.endRow * SIDE);
    [this.firstRow, this.endRow] = [SIDE, 0];
  }

  private addSpan(row: number, from: number, to: number, height: number): void {
    const { cover } = this;
    const left = from > 0 ? from : 0;
    const right = to < SIDE ? to : SIDE;
    if (!(left < right)) return;
    if (row < this.firstRow) this.firstRow = row;
    if (row >= this.endRow) this.endRow = row + 1;
    const start = row * SIDE;
    const first = left | 0;
    const last = Math.ceil(right) - 1;
    for (let k = start + first; k <= start + last; k++) cover[k] += height;
    cover[start + first] -= height * (left - first);
    cover[start + last] -= height * (last + 1 - right);
  }
}

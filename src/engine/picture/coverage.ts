import type { Box } from '../../geometry/box.ts';
import { CHUNK_PIXELS, eachInPixels, HATCH_PERIOD, type Coat, type Colour, type Paint } from './paint.ts';

/** Opaque RGBA rows from the top. A shape tints a pixel by how much of it the shape covers. */
export interface CoveragePicture {
  readonly kind: 'coverage';
  readonly pixels: Uint8ClampedArray;
}

/** On anything narrower, in pixels, a hatch would only be noise. */
const LEAST_HATCHED = 5;

export function paintCoverage(chunk: Box, background: Colour, coats: readonly Coat[]): CoveragePicture {
  const canvas = blankCanvas(background);
  for (const coat of coats) paintCoat(canvas, chunk, coat);
  return pictureOf(canvas);
}

export function blankCanvas(background: Colour): Float32Array {
  const canvas = new Float32Array(4 * CHUNK_PIXELS * CHUNK_PIXELS);
  canvas.set([...background, 255]);
  for (let done = 4; done < canvas.length; done *= 2) canvas.copyWithin(done, 0, done);
  return canvas;
}

export function paintCoat(canvas: Float32Array, chunk: Box, { rects, paint }: Coat): void {
  eachInPixels(rects, chunk, paint.leastWidth, (left, top, right, bottom) =>
    paintRect(canvas, paint, left, top, right, bottom),
  );
}

export function pictureOf(canvas: Float32Array): CoveragePicture {
  return { kind: 'coverage', pixels: new Uint8ClampedArray(canvas) };
}

function paintRect(canvas: Float32Array, paint: Paint, left: number, top: number, right: number, bottom: number): void {
  const { colour, body, outline } = paint;
  const red = colour[0];
  const green = colour[1];
  const blue = colour[2];
  const hatch = Math.min(right - left, bottom - top) < LEAST_HATCHED ? 0 : paint.hatch;
  const firstColumn = Math.max(0, Math.floor(left));
  const endColumn = Math.min(CHUNK_PIXELS, Math.ceil(right));
  const endRow = Math.min(CHUNK_PIXELS, Math.ceil(bottom));
  for (let row = Math.max(0, Math.floor(top)); row < endRow; row++) {
    const height = share(row, top, bottom);
    const innerHeight = share(row, top + 1, bottom - 1);
    for (let column = firstColumn; column < endColumn; column++) {
      const onHatch = hatch !== 0 && (column + hatch * row) % HATCH_PERIOD === 0;
      const inner = onHatch ? 0 : innerHeight * share(column, left + 1, right - 1);
      const alpha = outline * height * share(column, left, right) + (body - outline) * inner;
      const at = 4 * (row * CHUNK_PIXELS + column);
      canvas[at] += alpha * (red - canvas[at]);
      canvas[at + 1] += alpha * (green - canvas[at + 1]);
      canvas[at + 2] += alpha * (blue - canvas[at + 2]);
    }
  }
}

/** How much of the pixel lies between `from` and `to`. */
function share(pixel: number, from: number, to: number): number {
  const length = (to < pixel + 1 ? to : pixel + 1) - (from > pixel ? from : pixel);
  return length > 0 ? length : 0;
}

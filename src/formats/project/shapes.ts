import { RectList, type Rects } from '../../geometry/rects.ts';
import { MAX_COORDINATE } from '../fields.ts';

/** "RECT", so that no list of rectangles can be taken for an archive. */
const MAGIC = 0x52454354;
const COLUMNS = ['x0', 'y0', 'x1', 'y1'] as const;

/** The columns one after the other, as little-endian 32-bit integers. */
export function writeRects(rects: Rects): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 + 16 * rects.count));
  view.setUint32(0, MAGIC);
  let at = 0;
  for (const column of COLUMNS.map((key) => rects[key])) {
    for (let i = 0; i < rects.count; i++) view.setInt32((at += 4), column[i], true);
  }
  return new Uint8Array(view.buffer);
}

/** Null unless the bytes are exactly that many proper rectangles. */
export function readRects(bytes: Uint8Array, count: number): Rects | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length !== 4 + 16 * count || view.getUint32(0) !== MAGIC) return null;
  const rects = new RectList(count);
  for (let i = 0; i < count; i++) {
    const at = (column: number): number => view.getInt32(4 + 4 * (column * count + i), true);
    rects.add(at(0), at(1), at(2), at(3));
    const { x0, y0, x1, y1 } = rects;
    if (x0[i] > x1[i] || y0[i] > y1[i] || Math.max(-x0[i], -y0[i], x1[i], y1[i]) > MAX_COORDINATE) return null;
  }
  return rects.finish();
}

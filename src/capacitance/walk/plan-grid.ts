import { sharedBuffer } from '../../geometry/memory.ts';
import { BOX, HIGH, Z } from './structure.ts';

/** A few boxes get many cells each, as they may all lie in one corner of a large die. */
const CELLS_PER_BOX = { few: 64, many: 2 };
const FEW_CELLS = 1 << 17;
/** A cube may be cut short at half a cell, so a cell is at least this many times as wide as the first box is thick. */
const LEAST_SIDE = 2;

/** Boxes seen from above, on square cells. A cell lists those that come within half a side of it. */
export interface PlanGrid {
  readonly x0: number;
  readonly y0: number;
  readonly side: number;
  readonly columns: number;
  readonly rows: number;
  readonly starts: Int32Array;
  readonly members: Int32Array;
  /** How many rings of cells round each have empty lists. */
  readonly emptyRings: Uint8Array;
}

export function planGrid(boxes: Float64Array, chosen: readonly number[]): PlanGrid {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of chosen) {
    left = Math.min(left, boxes[BOX * box]);
    bottom = Math.min(bottom, boxes[BOX * box + 1]);
    right = Math.max(right, boxes[BOX * box + HIGH]);
    top = Math.max(top, boxes[BOX * box + HIGH + 1]);
  }
  const [width, height] = [right - left, top - bottom];
  const cells = Math.max(Math.min(CELLS_PER_BOX.few * chosen.length, FEW_CELLS), CELLS_PER_BOX.many * chosen.length);
  const thickness = boxes[BOX * chosen[0] + HIGH + Z] - boxes[BOX * chosen[0] + Z];
  const side = Math.max(Math.sqrt((width * height) / cells), Math.max(width, height) / cells, LEAST_SIDE * thickness);
  const [columns, rows] = [width, height].map((length) => Math.floor(length / side) + 2);

  // The grid starts half a side before the first box, which cancels the margin on the low sides.
  const starts = new Int32Array(sharedBuffer(4 * (columns * rows + 2)));
  const distribute = (members: Int32Array | null): void => {
    for (const box of chosen) {
      const at = BOX * box;
      const first = ((boxes[at] - left) / side) | 0;
      const last = (((boxes[at + HIGH] - left) / side) | 0) + 1;
      const lastRow = (((boxes[at + HIGH + 1] - bottom) / side) | 0) + 1;
      for (let row = ((boxes[at + 1] - bottom) / side) | 0; row <= lastRow; row++) {
        for (let cell = row * columns + first; cell <= row * columns + last; cell++) {
          if (members) members[starts[cell + 1]++] = box;
          else starts[cell + 2]++;
        }
      }
    }
  };
  distribute(null);
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const members = new Int32Array(sharedBuffer(4 * starts[starts.length - 1]));
  distribute(members);
  const emptyRings = emptyRingsOf(starts, columns, rows);
  return { x0: left - side / 2, y0: bottom - side / 2, side, columns, rows, starts, members, emptyRings };
}

/** A chessboard distance transform, in one pass forwards and one back. */
function emptyRingsOf(starts: Int32Array, columns: number, rows: number): Uint8Array {
  const count = columns * rows;
  const rings = new Uint8Array(sharedBuffer(count));
  for (let cell = 0; cell < count; cell++) rings[cell] = starts[cell + 1] > starts[cell] ? 0 : 255;
  for (const way of [1, -1]) {
    for (let row = 0, cell = way > 0 ? 0 : count - 1; row < rows; row++) {
      for (let column = 0; column < columns; column++, cell += way) {
        let least = rings[cell] - 1;
        if (least < 0) continue;
        const behind = cell - way * columns;
        if (column > 0) least = Math.min(least, rings[cell - way]);
        if (row > 0) least = Math.min(least, rings[behind]);
        if (row > 0 && column > 0) least = Math.min(least, rings[behind - way]);
        if (row > 0 && column < columns - 1) least = Math.min(least, rings[behind + way]);
        rings[cell] = least + 1;
      }
    }
  }
  for (let cell = 0; cell < count; cell++) if (rings[cell] > 0) rings[cell]--;
  return rings;
}

/** The column or row that holds an offset from the grid's corner, or the nearest one. */
export function cellAlong(offset: number, side: number, count: number): number {
  return Math.max(0, Math.min(count - 1, Math.floor(offset / side)));
}

import { decodeName, type Cursor, type Element, type Repetition } from '../stream/element.ts';
import { EAST, NORTH } from './records.ts';

/** Reads the values that OASIS records are made of. */
export class ValueReader {
  bytes: Uint8Array;
  at = 0;
  /** What `delta` last read. */
  private dx = 0;
  private dy = 0;
  private readonly cursor: Cursor;

  constructor(bytes: Uint8Array, cursor: Cursor) {
    this.bytes = bytes;
    this.cursor = cursor;
  }

  byte(): number {
    if (this.at >= this.bytes.length) throw this.cutShort();
    return this.bytes[this.at++];
  }

  unsigned(): number {
    let byte = this.byte();
    if (byte < 128) return byte;
    // Most numbers fit in 28 bits, where integer arithmetic is much the quicker.
    let small = byte & 127;
    for (let shift = 7; shift < 28; shift += 7) {
      small |= ((byte = this.byte()) & 127) << shift;
      if (byte < 128) return small;
    }
    let value = small;
    for (let scale = 2 ** 28; byte > 127; scale *= 128) {
      byte = this.byte();
      if (byte & 127) value += (byte & 127) * scale;
    }
    if (value > 2 ** 64) throw this.cursor.error('a number here is over 64 bits long. The file is damaged.');
    return value;
  }

  signed(): number {
    const value = this.unsigned();
    return value & 1 ? 0 - above(value, 1) : above(value, 1);
  }

  /** All 64 bits, for a property's value. */
  bigInteger(signed: boolean): bigint {
    const from = this.at;
    this.unsigned();
    const value = this.bytes.subarray(from, this.at).reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 127), 0n);
    return !signed ? value : value & 1n ? -(value >> 1n) : value >> 1n;
  }

  real(type = this.unsigned()): number {
    const sign = type & 1 ? -1 : 1;
    if (type < 2) return sign * this.unsigned();
    if (type < 4) return sign / this.unsigned();
    if (type < 6) return (sign * this.unsigned()) / this.unsigned();
    if (type > 7) throw this.unknown('real number', type);
    const view = new DataView(Uint8Array.from(this.take(type === 6 ? 4 : 8)).buffer);
    return type === 6 ? view.getFloat32(0, true) : view.getFloat64(0, true);
  }

  take(count = this.unsigned()): Uint8Array {
    this.expectBytes(count);
    return this.bytes.subarray(this.at, (this.at += count));
  }

  string(): string {
    const bytes = this.take();
    return decodeName(bytes, 0, bytes.length);
  }

  /** Guards a count from the file, of things that each take a byte or more. */
  expectBytes(count: number): void {
    if (count > this.bytes.length - this.at) throw this.cutShort();
  }

  /** Null stands for the last repetition again. */
  repetition(): Repetition | null {
    const type = this.unsigned();
    if (type === 0) return null;
    if (type > 11) throw this.unknown('repetition', type);
    const columns = this.unsigned() + 2;
    const rows = type === 1 || type === 8 ? this.unsigned() + 2 : 1;
    if (type <= 2) return { columns, rows, ax: this.unsigned(), ay: 0, bx: 0, by: type === 1 ? this.unsigned() : 0 };
    if (type === 3) return { columns: 1, rows: columns, ax: 0, ay: 0, bx: 0, by: this.unsigned() };
    if (type === 8 || type === 9) {
      this.delta();
      const { dx: ax, dy: ay } = this;
      if (type === 9) return { columns, rows, ax, ay, bx: 0, by: 0 };
      this.delta();
      return { columns, rows, ax, ay, bx: this.dx, by: this.dy };
    }
    const grid = type & 1 ? this.unsigned() : 1;
    this.expectBytes(columns - 1);
    const offsets = [0, 0];
    for (let k = 1, x = 0, y = 0; k < columns; k++) {
      if (type >= 10) this.delta();
      else this.step(type < 6 ? 0 : 1, this.unsigned());
      offsets.push((x += grid * this.dx), (y += grid * this.dy));
    }
    return offsets;
  }

  /** As x, y, x, y… from 0, 0. */
  pointList(kind: Element['kind']): number[] {
    const type = this.unsigned();
    const count = this.unsigned();
    if (type > 5) throw this.unknown('point list', type);
    this.expectBytes(count);
    const points = [0, 0];
    let [x, y, stepX, stepY] = [0, 0, 0, 0];
    for (let k = 0; k < count; k++) {
      if (type < 2) this.step((k + type) & 1, this.signed());
      else if (type < 4) this.directed(this.unsigned(), type);
      else this.delta();
      stepX = this.dx + (type === 5 ? stepX : 0);
      stepY = this.dy + (type === 5 ? stepY : 0);
      points.push((x += stepX), (y += stepY));
    }
    // A polygon of alternating sides leaves out its last corner.
    if (type < 2 && kind === 'polygon') points.push(...((count + type) & 1 ? [x, 0] : [0, y]));
    return points;
  }

  unknown(what: string, type: number): Error {
    return this.cursor.error(`there is no ${what} of type ${type}. The file is damaged.`);
  }

  private delta(): void {
    const first = this.unsigned();
    if (!(first & 1)) return this.directed(above(first, 1), 3);
    this.dx = first & 2 ? 0 - above(first, 2) : above(first, 2);
    this.dy = this.signed();
  }

  /** The direction is in the lowest `bits` bits. */
  private directed(value: number, bits: number): void {
    this.step(value & ((1 << bits) - 1), above(value, bits));
  }

  private step(direction: number, length: number): void {
    // Zero times a negative number would be -0, which is no integer to the engine.
    this.dx = EAST[direction] < 0 ? 0 - length : EAST[direction] * length;
    this.dy = NORTH[direction] < 0 ? 0 - length : NORTH[direction] * length;
  }

  private cutShort(): Error {
    return this.cursor.error(`the ${this.cursor.inner < 0 ? 'file' : 'compressed block'} is cut short.`);
  }
}

/** Without its lowest bits. */
function above(value: number, bits: number): number {
  return value < 2 ** 31 ? value >> bits : Math.floor(value / 2 ** bits);
}

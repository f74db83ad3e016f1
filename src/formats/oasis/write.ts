import { deflateSync } from 'fflate';
import { snap } from '../../geometry/path.ts';
import { ByteWriter } from '../stream/byte-writer.ts';
import { copyCount, eachOffset, type Element, type Property, type Repetition } from '../stream/element.ts';
import type { StreamWriter } from '../stream/stream.ts';
import * as R from './records.ts';

/** Records are compressed in blocks of about this size. */
const BLOCK_BYTES = 2 ** 20;
/** Standard properties that describe one file's bytes or extent, and would be wrong in another. */
const DERIVED = /^S_(CELL_OFFSET|BOUNDING_BOX|BOUNDING_BOXES_AVAILABLE|TOP_CELL|MAX_\w+|\w+_MAX_VERTICES)$/;
const ENCODER = new TextEncoder();

/** Writes names in place and positions as steps, and leaves the rest to compression. */
export class OasisWriter implements StreamWriter {
  private readonly file = new ByteWriter();
  private readonly out = new ByteWriter();
  private readonly layerNames: Uint8Array[] = [];
  /** The modal variables that we use: x, y of placements, texts and shapes, and the rest by name. */
  private readonly positions = new Float64Array(6);
  private last = { layer: -1, datatype: -1, width: -1, height: -1, cell: null as string | null };

  start(unit: number): void {
    this.out.append(R.MAGIC);
    this.out.byte(R.START);
    this.string('1.0');
    this.real(Number((1 / unit).toPrecision(11)));
    // The table offsets stand here, and say that there are no tables.
    this.out.append(new Uint8Array(13));
    this.flush(false);
  }

  cell(name: string): void {
    this.flush(true);
    this.out.byte(R.CELL);
    this.string(name);
    this.flush(false);
    this.positions.fill(0);
    this.last = { layer: -1, datatype: -1, width: -1, height: -1, cell: null };
    this.fresh = true;
  }

  /** True until a cell's first element, so that the cell's own properties come straight after its record. */
  private fresh = false;

  property({ name, standard, values }: Property): void {
    if (DERIVED.test(name)) return;
    this.out.byte(R.PROPERTY);
    this.out.byte((Math.min(15, values.length) << 4) | 4 | Number(standard));
    this.string(name);
    if (values.length >= 15) this.unsigned(values.length);
    for (const value of values) {
      if (typeof value === 'number') this.real(value);
      else if (typeof value === 'bigint') this.bigInteger(value);
      else {
        this.out.byte(value.type);
        this.unsigned(value.bytes.length);
        this.out.append(value.bytes);
      }
    }
  }

  layerName(record: Uint8Array): void {
    this.layerNames.push(record);
  }

  element(element: Element): void {
    const { kind, points, length } = element;
    if (this.fresh) this.out.byte(R.XYRELATIVE);
    this.fresh = false;
    if (kind === 'placement') this.placement(element);
    else if (kind === 'text') this.text(element);
    else if (kind === 'rect') this.rect(element);
    else if (kind === 'polygon') this.polygon(element);
    else if (kind === 'circle' || (element.round && length === 2)) this.circle(element, points[0], points[1]);
    else this.path(element);
    if (this.out.length > BLOCK_BYTES) this.flush(true);
  }

  endCell(): number {
    this.flush(true);
    return this.file.length;
  }

  /** Adds the cells of a writer that was never started. */
  addCells(other: OasisWriter): void {
    this.flush(true);
    other.flush(true);
    this.file.append(other.file.finish());
  }

  finish(): Uint8Array {
    this.flush(true);
    for (const record of this.layerNames) this.out.append(record);
    this.out.byte(R.END);
    // Less the record's type, two bytes for the padding's length, and a zero for no checksum.
    this.unsigned(R.END_BYTES - 4);
    this.out.append(new Uint8Array(R.END_BYTES - 3));
    this.flush(false);
    return this.file.finish();
  }

  private placement(element: Element): void {
    const { name, mirrored, magnification, angle, points } = element;
    const plain = magnification === 1 && angle % 90 === 0;
    const named = name !== this.last.cell;
    this.out.byte(plain ? R.PLACEMENT : R.FREE_PLACEMENT);
    const turn = plain ? ((angle / 90) & 3) << 1 : 6;
    this.out.byte((named ? 0x80 : 0) | (this.placing(element, 0, points[0], points[1]) << 3) | turn | Number(mirrored));
    if (named) this.string((this.last.cell = name));
    if (!plain) [magnification, angle].forEach((value) => this.real(value));
    this.end(element, 0, points[0], points[1]);
  }

  private text(element: Element): void {
    const [x, y] = element.points;
    this.out.byte(R.TEXT);
    this.out.byte(0x43 | (this.placing(element, 2, x, y) << 2));
    this.string(element.name);
    this.unsigned(element.layer);
    this.unsigned(element.datatype);
    this.end(element, 2, x, y);
  }

  private rect(element: Element): void {
    const { last } = this;
    const { points: p } = element;
    const width = p[2] - p[0];
    const height = p[3] - p[1];
    const sides = (width === last.width ? 0 : 0x40) | (height === last.height ? 0 : 0x20);
    this.shape(R.RECTANGLE, sides, element, p[0], p[1]);
    if (sides & 0x40) this.unsigned((last.width = width));
    if (sides & 0x20) this.unsigned((last.height = height));
    this.end(element, 4, p[0], p[1]);
  }

  private polygon(element: Element): void {
    const { points, length } = element;
    // OASIS has no polygon of under three corners, and such a one covers nothing.
    if (length < 6) return;
    this.shape(R.POLYGON, 0x20, element, points[0], points[1]);
    this.out.byte(4);
    this.unsigned(length / 2 - 1);
    this.deltas(points, length);
    this.end(element, 4, points[0], points[1]);
  }

  /** OASIS has no round ends, so they become circles, and no odd widths, which are drawn one unit wider anyway. */
  private path(element: Element): void {
    const { points, length, round } = element;
    this.shape(R.PATH, 0xe0, element, points[0], points[1]);
    this.unsigned(Math.ceil(element.width / 2));
    this.out.byte(15);
    this.signed(round ? 0 : snap(element.begin));
    this.signed(round ? 0 : snap(element.end));
    this.out.byte(4);
    this.unsigned(length / 2 - 1);
    this.deltas(points, length);
    this.end(element, 4, points[0], points[1]);
    if (round) for (const k of [0, length - 2]) this.circle(element, points[k], points[k + 1]);
  }

  private circle(element: Element, x: number, y: number): void {
    this.shape(R.CIRCLE, 0x20, element, x, y);
    this.unsigned(Math.ceil(element.width / 2));
    this.end(element, 4, x, y);
  }

  private shape(type: number, info: number, element: Element, x: number, y: number): void {
    const { last } = this;
    const changed = Number(element.layer !== last.layer) | (Number(element.datatype !== last.datatype) << 1);
    this.out.byte(type);
    this.out.byte(info | (this.placing(element, 4, x, y) << 2) | changed);
    if (changed & 1) this.unsigned((last.layer = element.layer));
    if (changed & 2) this.unsigned((last.datatype = element.datatype));
  }

  /** The bits that say which of x, y and a repetition `end` will write. */
  private placing({ repetition }: Element, of: number, x: number, y: number): number {
    return (x === this.positions[of] ? 0 : 4) | (y === this.positions[of + 1] ? 0 : 2) | +(copyCount(repetition) > 1);
  }

  private end({ repetition, properties }: Element, of: number, x: number, y: number): void {
    const { positions } = this;
    if (x !== positions[of]) this.signed(x - positions[of]);
    if (y !== positions[of + 1]) this.signed(y - positions[of + 1]);
    positions[of] = x;
    positions[of + 1] = y;
    if (repetition && copyCount(repetition) > 1) this.repetition(repetition);
    for (const property of properties) this.property(property);
  }

  private repetition(repetition: Repetition): void {
    if (Array.isArray(repetition)) {
      for (const axis of [0, 1]) {
        if (!isLine(repetition, axis)) continue;
        this.out.byte(4 + 2 * axis);
        this.unsigned(repetition.length / 2 - 2);
        for (let k = 2 + axis; k < repetition.length; k += 2) this.unsigned(repetition[k] - repetition[k - 2]);
        return;
      }
      this.out.byte(10);
      this.unsigned(repetition.length / 2 - 2);
      return this.deltas(repetition, repetition.length);
    }
    const { columns, rows, ax, ay, bx, by } = repetition;
    if (![ax, ay, bx, by].every(Number.isInteger)) {
      const offsets: number[] = [];
      eachOffset(repetition, (dx, dy) => offsets.push(dx, dy));
      return this.repetition(offsets);
    }
    const upright = (columns === 1 || (ax >= 0 && ay === 0)) && (rows === 1 || (bx === 0 && by >= 0));
    if (upright) this.out.byte(rows === 1 ? 2 : columns === 1 ? 3 : 1);
    else this.out.byte(columns > 1 && rows > 1 ? 8 : 9);
    const step = (dx: number, dy: number): void => (upright ? this.unsigned(dx + dy) : this.delta(dx, dy));
    if (columns > 1) this.unsigned(columns - 2);
    if (rows > 1) this.unsigned(rows - 2);
    if (columns > 1) step(ax, ay);
    if (rows > 1) step(bx, by);
  }

  private deltas(points: ArrayLike<number>, length: number): void {
    for (let k = 2; k < length; k += 2) this.delta(points[k] - points[k - 2], points[k + 1] - points[k - 1]);
  }

  private delta(dx: number, dy: number): void {
    if (dy === 0) return this.unsigned(16 * Math.abs(dx) + (dx < 0 ? 4 : 0));
    if (dx === 0) return this.unsigned(16 * Math.abs(dy) + (dy < 0 ? 6 : 2));
    this.unsigned(4 * Math.abs(dx) + (dx < 0 ? 3 : 1));
    this.signed(dy);
  }

  private unsigned(value: number, out = this.out): void {
    for (; value > 127; value = Math.floor(value / 128)) out.byte((value & 127) | 128);
    out.byte(value);
  }

  private signed(value: number): void {
    this.unsigned(value < 0 ? 1 - 2 * value : 2 * value);
  }

  private bigInteger(value: bigint): void {
    this.out.byte(value < 0n ? 9 : 8);
    let rest = value < 0n ? 1n - 2n * value : value;
    for (; rest > 127n; rest >>= 7n) this.out.byte(Number(rest & 127n) | 128);
    this.out.byte(Number(rest));
  }

  private real(value: number): void {
    if (Number.isSafeInteger(value)) {
      this.out.byte(value < 0 ? 1 : 0);
      return this.unsigned(Math.abs(value));
    }
    this.out.byte(7);
    const at = this.out.claim(8);
    this.out.view.setFloat64(at, value, true);
  }

  private string(text: string): void {
    const bytes = ENCODER.encode(text);
    this.unsigned(bytes.length);
    this.out.append(bytes);
  }

  private flush(compress: boolean): void {
    const { file, out } = this;
    const packed = compress && out.length > 64 ? deflateSync(out.finish(), { level: 1 }) : null;
    if (packed) for (const value of [R.CBLOCK, 0, out.length, packed.length]) this.unsigned(value, file);
    file.append(packed ?? out.finish());
    out.length = 0;
  }
}

/** True if the offsets only ever move on along this axis. */
function isLine(offsets: readonly number[], axis: number): boolean {
  return offsets.every((offset, k) => ((k & 1) === axis ? k < 2 || offset >= offsets[k - 2] : offset === 0));
}

import { snap } from '../../geometry/path.ts';
import { ByteWriter } from '../stream/byte-writer.ts';
import { eachOffset, GDS_PROPERTY, type Cursor, type Element, type Property } from '../stream/element.ts';
import type { StreamWriter } from '../stream/stream.ts';
import * as R from './records.ts';

/** The data types of records. */
const [NONE, BITS, SHORTS, INTEGERS, REALS, ASCII] = [0, 1, 2, 3, 5, 6];
const MAX_DATA_BYTES = 65_528;
const MAX_ARRAY_SIDE = 32_767;
/** Fixed, so that the same design gives the same bytes. */
const DATES = [2000, 1, 1, 0, 0, 0, 2000, 1, 1, 0, 0, 0];
const ENCODER = new TextEncoder();

export class GdsWriter implements StreamWriter {
  readonly out: ByteWriter;
  private readonly cursor: Cursor;
  private readonly warn: (message: string) => void;
  private inCell = false;

  /** `cursor` is where the elements come from. */
  constructor(cursor: Cursor, warn: (message: string) => void, capacity?: number) {
    this.out = new ByteWriter(capacity);
    this.cursor = cursor;
    this.warn = warn;
  }

  start(unit: number): void {
    this.shorts(R.HEADER, [600]);
    this.shorts(R.BGNLIB, DATES);
    this.string(R.LIBNAME, ENCODER.encode('LIB'));
    this.reals(R.UNITS, [unit, Number((unit * 1e-6).toPrecision(15))]);
  }

  cell(name: string): void {
    this.endCell();
    this.shorts(R.BGNSTR, DATES);
    this.string(R.STRNAME, ENCODER.encode(name));
    this.inCell = true;
  }

  endCell(): number {
    if (this.inCell) this.record(R.ENDSTR, NONE, 0);
    this.inCell = false;
    return this.out.length;
  }

  property(): void {
    this.warn('GDSII has no place for the properties of cells or of the file, so they are left out.');
  }

  layerName(): void {
    this.warn('GDSII has no place for the names of layers, so they are left out.');
  }

  element(element: Element): void {
    const { repetition: r, points } = element;
    if (!r) return this.copy(element, 0, 0);
    if (element.kind !== 'placement' || Array.isArray(r)) return eachOffset(r, (dx, dy) => this.copy(element, dx, dy));
    for (let row = 0; row < r.rows; row += MAX_ARRAY_SIDE) {
      for (let column = 0; column < r.columns; column += MAX_ARRAY_SIDE) {
        const [columns, rows] = [r.columns - column, r.rows - row].map((side) => Math.min(side, MAX_ARRAY_SIDE));
        this.placement(R.AREF, element);
        this.shorts(R.COLROW, [columns, rows]);
        const corners = [0, 0, columns * r.ax, columns * r.ay, rows * r.bx, rows * r.by].map(snap);
        this.points(corners, 6, points[0] + column * r.ax + row * r.bx, points[1] + column * r.ay + row * r.by);
        this.endElement(element);
      }
    }
  }

  finish(): Uint8Array {
    this.endCell();
    this.record(R.ENDLIB, NONE, 0);
    return this.out.finish();
  }

  private copy(element: Element, dx: number, dy: number): void {
    const { kind, points: p, length } = element;
    if (kind === 'placement') {
      this.placement(R.SREF, element);
      this.points(p, 2, dx, dy);
    } else if (kind === 'text') {
      this.shape(R.TEXT, R.TEXTTYPE, element);
      this.points(p, 2, dx, dy);
      this.string(R.STRING, ENCODER.encode(element.name));
    } else if (kind === 'rect') {
      this.shape(R.BOUNDARY, R.DATATYPE, element);
      this.points([p[0], p[1], p[2], p[1], p[2], p[3], p[0], p[3], p[0], p[1]], 10, dx, dy);
    } else if (kind === 'polygon') {
      this.shape(R.BOUNDARY, R.DATATYPE, element);
      this.points([...p.subarray(0, length), p[0], p[1]], length + 2, dx, dy);
    } else {
      this.path(element);
      // A path needs two points, and a circle is a round path that goes nowhere.
      this.points(length === 2 ? [p[0], p[1], p[0], p[1]] : p, Math.max(4, length), dx, dy);
    }
    this.endElement(element);
  }

  private path(element: Element): void {
    const { width, begin, end, round } = element;
    const type = round ? 1 : begin !== end ? 4 : begin === 0 ? 0 : begin === width / 2 ? 2 : 4;
    this.shape(R.PATH, R.DATATYPE, element);
    this.short(R.PATHTYPE, type);
    this.integer(R.WIDTH, width);
    if (type !== 4) return;
    this.integer(R.BGNEXTN, begin);
    this.integer(R.ENDEXTN, end);
  }

  private shape(opening: number, typeRecord: number, { layer, datatype }: Element): void {
    if (layer > 0xffff || datatype > 0xffff) {
      throw this.cursor.error(
        `GDSII cannot hold layer ${layer}/${datatype}, as its numbers end at 65535. Write OASIS.`,
      );
    }
    this.record(opening, NONE, 0);
    this.short(R.LAYER, layer);
    this.short(typeRecord, datatype);
  }

  private placement(opening: number, { name, mirrored, magnification, angle }: Element): void {
    this.record(opening, NONE, 0);
    this.string(R.SNAME, ENCODER.encode(name));
    if (mirrored || magnification !== 1 || angle !== 0) this.short(R.STRANS, mirrored ? R.MIRRORED : 0, BITS);
    if (magnification !== 1) this.reals(R.MAG, [magnification]);
    if (angle !== 0) this.reals(R.ANGLE, [angle]);
  }

  private endElement({ properties }: Element): void {
    for (const property of properties) {
      const numbered = asNumbered(property);
      if (!numbered) {
        this.warn('GDSII properties have a number and a text. Those of another form are left out.');
        continue;
      }
      this.short(R.PROPATTR, numbered.attribute);
      this.string(R.PROPVALUE, numbered.bytes);
    }
    this.record(R.ENDEL, NONE, 0);
  }

  private points(points: ArrayLike<number>, length: number, dx: number, dy: number): void {
    if (4 * length > MAX_DATA_BYTES) this.warn('A shape has over 8,191 points, which not every GDSII reader accepts.');
    for (let k = 0; k < length;) {
      const end = Math.min(length, k + MAX_DATA_BYTES / 4);
      for (let at = this.record(R.XY, INTEGERS, 4 * (end - k)); k < end; k++, at += 4) {
        const value = points[k] + (k & 1 ? dy : dx);
        if (Math.abs(value) >= 2 ** 31)
          throw this.cursor.error(`the coordinate ${value} does not fit GDSII's 32 bits.`);
        this.out.view.setInt32(at, value);
      }
    }
  }

  private short(type: number, value: number, dataType = SHORTS): void {
    const at = this.record(type, dataType, 2);
    this.out.view.setUint16(at, value);
  }

  private shorts(type: number, values: readonly number[]): void {
    const at = this.record(type, SHORTS, 2 * values.length);
    values.forEach((value, k) => this.out.view.setUint16(at + 2 * k, value));
  }

  private integer(type: number, value: number): void {
    const at = this.record(type, INTEGERS, 4);
    this.out.view.setInt32(at, value);
  }

  private reals(type: number, values: readonly number[]): void {
    const at = this.record(type, REALS, 8 * values.length);
    values.forEach((value, k) => R.setReal(this.out.view, at + 8 * k, value));
  }

  private string(type: number, bytes: Uint8Array): void {
    if (bytes.length > MAX_DATA_BYTES) throw this.cursor.error('this text is too long for GDSII. Write OASIS.');
    const at = this.record(type, ASCII, bytes.length + (bytes.length & 1));
    this.out.bytes.set(bytes, at);
  }

  /** Gives the place of its data. */
  private record(type: number, dataType: number, size: number): number {
    const at = this.out.claim(4 + size);
    this.out.view.setUint32(at, ((4 + size) << 16) | (type << 8) | dataType);
    return at + 4;
  }
}

function asNumbered({ name, values }: Property): { attribute: number; bytes: Uint8Array } | null {
  const [key, value, ...rest] = name === GDS_PROPERTY ? values : [name, ...values];
  if (typeof key === 'object' || !/^\d+$/.test(String(key)) || Number(key) > 0xffff) return null;
  if (value === undefined || rest.length > 0) return null;
  return { attribute: Number(key), bytes: typeof value === 'object' ? value.bytes : ENCODER.encode(String(value)) };
}

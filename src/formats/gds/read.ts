import { tidy } from '../../design/tidy.ts';
import { Cursor, decodeName, Element, GDS_PROPERTY, type Property, type StreamSink } from '../stream/element.ts';
import * as R from './records.ts';

/** Where things lie in the file, so that it can be cut and added to. */
export interface GdsMap {
  /** From each cell's first record to the start of its ENDSTR. */
  readonly cells: Map<string, { readonly from: number; readonly to: number }>;
  /** The start of ENDLIB. */
  readonly end: number;
}

const KINDS: Record<number, Element['kind']> = {
  [R.BOUNDARY]: 'polygon',
  [R.BOX]: 'polygon',
  [R.NODE]: 'path',
  [R.PATH]: 'path',
  [R.TEXT]: 'text',
  [R.SREF]: 'placement',
  [R.AREF]: 'placement',
};

export function isGds(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes[1] === 6 && bytes[2] === R.HEADER && bytes[3] === 2;
}

/** Tells the sink all that a GDSII file holds. Whatever follows ENDLIB is padding. */
export function readGds(bytes: Uint8Array, cursor: Cursor, sink: StreamSink): GdsMap {
  return new GdsReader(bytes, cursor, sink).library();
}

class GdsReader {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly cursor: Cursor;
  private readonly sink: StreamSink;
  private readonly element = new Element();
  /** The current record's data. */
  private from = 0;
  private to = 0;
  private attribute = 0;

  constructor(bytes: Uint8Array, cursor: Cursor, sink: StreamSink) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.cursor = cursor;
    this.sink = sink;
  }

  library(): GdsMap {
    const cells: GdsMap['cells'] = new Map();
    for (let type = this.next(); type !== R.UNITS; type = this.next()) {
      if (type === R.BGNSTR || type === R.ENDLIB || type > R.LAST_RECORD) throw this.unexpected('UNITS', type);
    }
    // Twelve digits undo the rounding of the format's base-16 reals.
    this.sink.start(tidy(R.getReal(this.view, this.data(16) + 8) * 1e6));
    for (let type = this.next(); type !== R.ENDLIB; type = this.next()) {
      if (type === R.PROPATTR) this.attribute = this.short();
      else if (type === R.PROPVALUE) this.sink.property?.(this.property());
      else if (type !== R.BGNSTR) throw this.unexpected('a cell or the end of the library', type);
      else {
        const from = this.from - 4;
        cells.set(this.cell(), { from, to: this.from - 4 });
      }
    }
    return { cells, end: this.from - 4 };
  }

  private cell(): string {
    const { cursor, sink } = this;
    let type = this.next();
    if (type !== R.STRNAME) throw this.unexpected("the cell's name", type);
    const name = (cursor.cell = this.string());
    cursor.byte = this.from - 4;
    sink.cell(name);
    while ((type = this.next()) !== R.ENDSTR) {
      if (KINDS[type]) this.readElement(type);
      else if (type === R.PROPATTR) this.attribute = this.short();
      else if (type === R.PROPVALUE) sink.property?.(this.property());
      else if (type !== R.STRCLASS) throw this.unexpected('an element or the end of the cell', type);
    }
    cursor.cell = null;
    return name;
  }

  private readElement(opening: number): void {
    const { element, view, cursor, sink } = this;
    const start = this.from - 4;
    element.kind = KINDS[opening];
    element.layer = -1;
    element.datatype = element.length = element.width = element.begin = element.end = element.angle = 0;
    element.magnification = 1;
    element.mirrored = false;
    element.name = '';
    element.repetition = null;
    if (element.properties.length > 0) element.properties = [];
    let pathType = 0;
    let columns = 0;
    let rows = 0;
    for (let type = this.next(); type !== R.ENDEL; type = this.next()) {
      switch (type) {
        case R.LAYER:
          element.layer = this.short();
          break;
        case R.DATATYPE:
        case R.TEXTTYPE:
        case R.BOXTYPE:
        case R.NODETYPE:
          element.datatype = this.short();
          break;
        case R.XY:
          if ((this.to - this.from) % 8 !== 0) throw this.error('this list of points ends in the middle of one.');
          for (let at = this.from; at < this.to; at += 8) element.addPoint(view.getInt32(at), view.getInt32(at + 4));
          break;
        case R.SNAME:
        case R.STRING:
          element.name = this.string();
          break;
        case R.WIDTH:
          element.width = Math.abs(view.getInt32(this.data(4)));
          break;
        case R.PATHTYPE:
          pathType = this.short();
          break;
        case R.BGNEXTN:
          element.begin = view.getInt32(this.data(4));
          break;
        case R.ENDEXTN:
          element.end = view.getInt32(this.data(4));
          break;
        case R.STRANS:
          element.mirrored = (this.short() & R.MIRRORED) !== 0;
          if (this.short() & R.ABSOLUTE && opening !== R.TEXT) sink.skipped?.('flags for absolute size and angle');
          break;
        case R.MAG:
          element.magnification = R.getReal(view, this.data(8));
          break;
        case R.ANGLE:
          element.angle = R.getReal(view, this.data(8));
          break;
        case R.COLROW:
          columns = view.getUint16(this.data(4));
          rows = view.getUint16(this.from + 2);
          break;
        case R.PROPATTR:
          this.attribute = this.short();
          break;
        case R.PROPVALUE:
          element.properties.push(this.property());
          break;
        case R.PRESENTATION:
        case R.ELFLAGS:
        case R.PLEX:
          break;
        default:
          throw this.unexpected('the rest of an element', type);
      }
    }
    cursor.byte = start;
    cursor.end = this.to;
    if (opening === R.NODE) return sink.skipped?.('GDSII nodes');
    if (element.length === 0) throw cursor.error('this element has no points.');
    if (element.layer < 0 && element.kind !== 'placement') throw cursor.error('this element has no layer.');
    element.round = pathType === 1;
    if (pathType !== 4) element.begin = element.end = pathType === 0 ? 0 : element.width / 2;
    if (opening === R.AREF) this.finishArray(columns, rows);
    if (element.kind === 'polygon') finishPolygon(element);
    else if (element.kind !== 'path') element.length = 2;
    sink.element(element);
  }

  private finishArray(columns: number, rows: number): void {
    const { element, cursor } = this;
    if (element.length !== 6) throw cursor.error(`an array needs 3 points, but this has ${element.length / 2}.`);
    if (columns * rows === 0) throw cursor.error(`this array has ${columns} columns and ${rows} rows.`);
    const [x, y, ax, ay, bx, by] = element.points;
    const pitches = { ax: (ax - x) / columns, ay: (ay - y) / columns, bx: (bx - x) / rows, by: (by - y) / rows };
    element.repetition = { columns, rows, ...pitches };
  }

  /** Moves to the next record and gives its type. */
  private next(): number {
    const { bytes, to: at } = this;
    const length = (bytes[at] << 8) | bytes[at + 1];
    this.from = at + 4;
    this.to = at + length;
    if (this.from > bytes.length || this.to > bytes.length) throw this.error('the file is cut short.');
    if (length < 4 || length & 1) throw this.error(`a record cannot be ${length} bytes long. The file is damaged.`);
    return bytes[at + 2];
  }

  private data(size: number): number {
    if (this.to - this.from < size) throw this.error(`this record needs ${size} bytes of data. The file is damaged.`);
    return this.from;
  }

  private short(): number {
    return this.view.getUint16(this.data(2));
  }

  private stringEnd(): number {
    let end = this.to;
    while (end > this.from && this.bytes[end - 1] === 0) end--;
    return end;
  }

  private string(): string {
    return decodeName(this.bytes, this.from, this.stringEnd());
  }

  private property(): Property {
    const value = { type: 11, bytes: this.bytes.subarray(this.from, this.stringEnd()) };
    return { name: GDS_PROPERTY, standard: true, values: [BigInt(this.attribute), value] };
  }

  private unexpected(expected: string, type: number): Error {
    return this.error(`expected ${expected}, but found a record of type ${type}. The file is damaged.`);
  }

  private error(cause: string): Error {
    this.cursor.byte = this.from - 4;
    return this.cursor.error(cause);
  }
}

/** Drops the point that closes it, and recognises a rectangle. */
function finishPolygon(element: Element): void {
  const { points: p, length } = element;
  if (length > 2 && p[0] === p[length - 2] && p[1] === p[length - 1]) element.length -= 2;
  if (element.length !== 8) return;
  const upFirst = p[0] === p[2] && p[3] === p[5] && p[4] === p[6] && p[7] === p[1];
  if (!upFirst && !(p[1] === p[3] && p[2] === p[4] && p[5] === p[7] && p[6] === p[0])) return;
  element.kind = 'rect';
  element.length = 4;
  p[2] = Math.max(p[0], p[4]);
  p[3] = Math.max(p[1], p[5]);
  p[0] = Math.min(p[0], p[4]);
  p[1] = Math.min(p[1], p[5]);
}

import { inflateSync } from 'fflate';
import { tidy } from '../../design/tidy.ts';
import { MAX_FILE_BYTES } from '../archive.ts';
import { crc32 } from '../crc32.ts';
import { Cursor, decodeName, type Property, type PropertyValue, type StreamSink } from '../stream/element.ts';
import { ElementReader } from './elements.ts';
import * as R from './records.ts';
import { ValueReader } from './values.ts';

/** Deflate cannot pack more tightly. */
const MAX_DEFLATE_RATIO = 1032;

/** What the passes over one file share. */
interface Known {
  /** By record type and reference number. */
  readonly names: Map<number, Uint8Array>[];
  /** Unpacked, by where they start. */
  readonly blocks: Map<number, Uint8Array>;
  /** Those that follow a CELLNAME record, by that name. */
  readonly cellProperties: Map<string, Property[]>;
  complete: boolean;
}

/** Marks a pass that only collects names. */
const NO_SINK: StreamSink = { start() {}, cell() {}, element() {} };

/** By file, what a whole reading has learnt. */
const learnt = new WeakMap<Uint8Array, Known>();

/** Tells the sink all that an OASIS file holds. */
export function readOasis(bytes: Uint8Array, cursor: Cursor, sink: StreamSink): void {
  // A cell's properties may stand with its name, anywhere in the file.
  if (sink.property && !learnt.has(bytes)) readOasis(bytes, new Cursor(cursor.file), { ...NO_SINK });
  const fresh = { names: [], cellProperties: new Map(), complete: false };
  const known: Known = { ...(learnt.get(bytes) ?? fresh), blocks: new Map() };
  new OasisReader(bytes, cursor, sink, known).read();
  learnt.set(bytes, { ...known, blocks: new Map(), complete: true });
}

class OasisReader {
  private readonly file: Uint8Array;
  private readonly cursor: Cursor;
  private readonly sink: StreamSink;
  private readonly known: Known;
  private readonly values: ValueReader;
  private readonly elements: ElementReader;
  /** How many names of each record type have come. */
  private readonly counts = new Int32Array(R.LAYERNAME);
  private readonly decoded = new Map<Uint8Array, string>();
  private unpacked = 0;
  /** Where the file goes on after the current compressed block. */
  private resume = 0;
  /** An element waits for the properties that follow it. Others go to `owner`. */
  private waiting = false;
  private owner: ((property: Property) => void) | null;
  private propertyName: string | null = null;
  private propertyValues: readonly PropertyValue[] | null = null;
  private standard = false;

  constructor(file: Uint8Array, cursor: Cursor, sink: StreamSink, known: Known) {
    this.file = file;
    this.cursor = cursor;
    this.sink = sink;
    this.known = known;
    this.values = new ValueReader(file, cursor);
    this.elements = new ElementReader(this.values, cursor, (table) => this.name(table));
    this.owner = (property) => sink.property?.(property);
  }

  /** With `from`, reads only from there up to the next cell. */
  read(from?: number): void {
    const { values, cursor, elements, sink } = this;
    const tablesAtEnd = this.start();
    values.at = from ?? values.at;
    for (;;) {
      if (cursor.inner >= 0 && values.at === values.bytes.length) [values.bytes, values.at] = [this.file, this.resume];
      const upcoming = values.bytes[values.at];
      if (upcoming !== R.PAD && upcoming !== R.PROPERTY && upcoming !== R.SAME_PROPERTY && upcoming !== R.CBLOCK) {
        if (this.waiting) sink.element(elements.element);
        this.waiting = false;
        if (upcoming !== R.XYABSOLUTE && upcoming !== R.XYRELATIVE) this.owner = null;
      }
      if (values.bytes === this.file) [cursor.byte, cursor.inner] = [values.at, -1];
      else cursor.inner = values.at;
      const type = values.unsigned();
      if (from !== undefined && (type === R.CELL || type === R.NUMBERED_CELL)) return;
      if (type === R.END) return this.end(tablesAtEnd);
      if ((type >= R.PLACEMENT && type <= R.CIRCLE) || type === R.XGEOMETRY) {
        if (cursor.cell === null) throw cursor.error('this element is in no cell. The file is damaged.');
        elements.read(type);
        this.waiting = type !== R.XGEOMETRY;
        if (!this.waiting) sink.skipped?.('OASIS extension records');
      } else this.otherRecord(type);
    }
  }

  private start(): boolean {
    const { values, cursor } = this;
    if (!values.take(R.MAGIC.length).every((byte, k) => byte === R.MAGIC[k]) || values.unsigned() !== R.START) {
      throw cursor.error('the start of the file is damaged. Was it copied as text?');
    }
    cursor.byte = R.MAGIC.length;
    if (values.string() !== '1.0') throw cursor.error('only OASIS version 1.0 is known.');
    this.sink.start(tidy(1 / values.real()));
    const tablesAtEnd = values.unsigned() !== 0;
    if (!tablesAtEnd) this.skipTableOffsets();
    return tablesAtEnd;
  }

  private end(tablesAtEnd: boolean): void {
    const { values, cursor } = this;
    cursor.cell = null;
    if (cursor.inner >= 0) throw cursor.error('the file ends inside a compressed block. It is damaged.');
    if (tablesAtEnd) this.skipTableOffsets();
    values.take();
    const scheme = values.unsigned();
    if (scheme === 0) return;
    if (scheme > 2) throw values.unknown('checksum', scheme);
    const signed = this.file.subarray(0, values.at);
    const signature = values.take(4).reduceRight((sum, byte) => 256 * sum + byte, 0);
    const sign = (bytes: Uint8Array): number =>
      scheme === 1 ? crc32(bytes) : bytes.reduce((sum, byte) => sum + byte, 0) % 2 ** 32;
    // Writers differ on whether the first line counts.
    if (sign(signed) !== signature && sign(signed.subarray(R.MAGIC.length)) !== signature) {
      throw cursor.error('the checksum is wrong. The file is damaged.');
    }
  }

  private skipTableOffsets(): void {
    for (let k = 0; k < 12; k++) this.values.unsigned();
  }

  private otherRecord(type: number): void {
    const { values, sink } = this;
    if (type >= R.CELLNAME && type < R.LAYERNAME) this.defineName(type);
    else if (type === R.LAYERNAME || type === R.TEXT_LAYERNAME) this.layerName(type);
    else if (type === R.CELL || type === R.NUMBERED_CELL) this.cell(type);
    else if (type === R.XYABSOLUTE || type === R.XYRELATIVE) this.elements.modal.relative = type === R.XYRELATIVE;
    else if (type === R.PROPERTY || type === R.SAME_PROPERTY) this.property(type);
    else if (type === R.CBLOCK) this.block();
    else if (type >= R.XNAME && type <= R.XELEMENT) {
      values.unsigned();
      values.take();
      if (type === R.NUMBERED_XNAME) values.unsigned();
      sink.skipped?.('OASIS extension records');
    } else if (type !== R.PAD) throw values.unknown('record', type);
  }

  private cell(type: number): void {
    const { cursor, sink } = this;
    cursor.cell = null;
    const name = (cursor.cell = type === R.CELL ? this.values.string() : this.name(R.CELLNAME));
    this.elements.reset();
    sink.cell(name);
    this.owner = (property) => sink.property?.(property);
    this.known.cellProperties.get(name)?.forEach(this.owner);
  }

  private defineName(type: number): void {
    const table = type & 1 ? type : type - 1;
    const name = this.values.take();
    const number = type === table ? this.counts[table]++ : this.values.unsigned();
    (this.known.names[table] ??= new Map()).set(number, name);
    if (table !== R.CELLNAME || this.sink === NO_SINK) return;
    const properties: Property[] = [];
    this.known.cellProperties.set(decodeName(name, 0, name.length), properties);
    this.owner = (property) => properties.push(property);
  }

  private layerName(type: number): void {
    const { values } = this;
    const from = values.at;
    values.take();
    for (let interval = 0; interval < 2; interval++) {
      const form = values.unsigned();
      if (form > 4) throw values.unknown('interval', form);
      if (form > 0) values.unsigned();
      if (form === 4) values.unsigned();
    }
    this.sink.layerName?.(Uint8Array.from([type, ...values.bytes.subarray(from, values.at)]));
  }

  private property(type: number): void {
    const { values, elements } = this;
    if (type === R.PROPERTY) {
      const info = values.byte();
      this.standard = (info & 1) !== 0;
      if (info & 4) this.propertyName = info & 2 ? this.name(R.PROPNAME) : values.string();
      if (!(info & 8)) {
        const length = info >> 4 === 15 ? values.unsigned() : info >> 4;
        values.expectBytes(length);
        this.propertyValues = Array.from({ length }, () => this.propertyValue());
      }
    }
    const name = elements.given(this.propertyName, 'name');
    const property = { name, standard: this.standard, values: elements.given(this.propertyValues, 'values') };
    if (this.waiting) elements.element.properties.push(property);
    else this.owner?.(property);
  }

  private propertyValue(): PropertyValue {
    const { values } = this;
    const type = values.unsigned();
    if (type < 8) return values.real(type);
    if (type < 10) return values.bigInteger(type === 9);
    if (type > 15) throw values.unknown('property value', type);
    return type < 13 ? { type, bytes: values.take() } : { type: type - 3, bytes: this.lookUp(R.PROPSTRING) };
  }

  private block(): void {
    const { values, cursor, known } = this;
    if (cursor.inner >= 0) throw cursor.error('a compressed block lies inside another. The file is damaged.');
    const method = values.unsigned();
    if (method !== 0) throw values.unknown('compression', method);
    const size = values.unsigned();
    const packed = values.take();
    const damaged = 'this compressed block is damaged.';
    if (size > MAX_DEFLATE_RATIO * packed.length) throw cursor.error(damaged);
    if ((this.unpacked += size) > MAX_FILE_BYTES) throw cursor.error('the file unpacks to more than 2 GB, the limit.');
    let bytes = known.blocks.get(cursor.byte);
    try {
      // One byte to spare shows a block that holds more than it says.
      bytes ??= inflateSync(packed, { out: new Uint8Array(size + 1) });
    } catch {
      throw cursor.error(damaged);
    }
    if (bytes.length !== size) throw cursor.error(damaged);
    known.blocks.set(cursor.byte, bytes);
    this.resume = values.at;
    [values.bytes, values.at, cursor.inner] = [bytes, 0, 0];
  }

  private name(table: number): string {
    const bytes = this.lookUp(table);
    let name = this.decoded.get(bytes);
    if (name === undefined) this.decoded.set(bytes, (name = decodeName(bytes, 0, bytes.length)));
    return name;
  }

  /** Names may be defined after their use. They are then fetched from their table, or else from the whole file. */
  private lookUp(table: number): Uint8Array {
    const { known } = this;
    const number = this.values.unsigned();
    if (!known.complete && !known.names[table]?.has(number)) {
      if (this.sink === NO_SINK) return new TextEncoder().encode(`number ${number}`);
      const collect = (from?: number): void =>
        new OasisReader(this.file, new Cursor(this.cursor.file), NO_SINK, known).read(from);
      const start = tableStart(this.file, table);
      if (start > this.cursor.byte) collect(start);
      if (!known.names[table]?.has(number)) {
        collect();
        known.complete = true;
      }
    }
    const name = known.names[table]?.get(number);
    if (!name) throw this.cursor.error(`this record uses name number ${number}, which the file never defines.`);
    return name;
  }
}

/** Where a table starts, if the END record vouches that none of its names lies elsewhere; else 0. */
function tableStart(file: Uint8Array, table: number): number {
  const end = new ValueReader(file.subarray(-R.END_BYTES), new Cursor(''));
  try {
    if (end.byte() !== R.END) return 0;
    for (let k = R.CELLNAME; k < table; k++) end.unsigned();
    const [strict, offset] = [end.unsigned(), end.unsigned()];
    return strict === 1 && offset < file.length ? offset : 0;
  } catch {
    // The reader will name the damage when it gets there.
    return 0;
  }
}

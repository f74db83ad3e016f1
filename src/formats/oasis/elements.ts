import { Element, type Cursor, type Repetition } from '../stream/element.ts';
import * as R from './records.ts';
import { compactSize, compactTrapezoid, trapezoid } from './trapezoids.ts';
import type { ValueReader } from './values.ts';

/** What a record may leave out, to mean the same as before. A number that is not yet set is NaN. */
class Modal {
  relative = false;
  /** x, y of placements, of texts and of shapes. */
  readonly positions = new Float64Array(6);
  layer = NaN;
  datatype = NaN;
  textLayer = NaN;
  textType = NaN;
  width = NaN;
  height = NaN;
  halfWidth = NaN;
  begin = NaN;
  end = NaN;
  radius = NaN;
  compactType = NaN;
  cell: string | null = null;
  text: string | null = null;
  polygon: number[] | null = null;
  path: number[] | null = null;
  repetition: Repetition | null = null;
}

const ORIGIN = [0, 0];
const [OF_PLACEMENT, OF_TEXT, OF_SHAPE] = [0, 2, 4];

/** Reads the records of shapes, texts and placements. */
export class ElementReader {
  readonly element = new Element();
  modal = new Modal();
  private readonly values: ValueReader;
  private readonly cursor: Cursor;
  private readonly nameOf: (table: number) => string;
  private readonly corners = [0, 0, 0, 0];

  /** `nameOf` reads a reference number, and gives the name in the table of that record type. */
  constructor(values: ValueReader, cursor: Cursor, nameOf: (table: number) => string) {
    this.values = values;
    this.cursor = cursor;
    this.nameOf = nameOf;
  }

  reset(): void {
    this.modal = new Modal();
  }

  read(type: number): void {
    const { values, element, modal } = this;
    const info = values.byte();
    if (element.properties.length > 0) element.properties = [];
    if (type === R.PLACEMENT || type === R.FREE_PLACEMENT) return this.placement(type, info);
    if (type === R.TEXT) return this.text(info);
    if (type === R.XGEOMETRY) values.unsigned();
    if (info & 1) modal.layer = values.unsigned();
    if (info & 2) modal.datatype = values.unsigned();
    element.layer = this.set(modal.layer, 'layer');
    element.datatype = this.set(modal.datatype, 'datatype');
    this.position(OF_SHAPE, info >> 2, this.shape(type, info));
  }

  /** Gives its points, from its position. */
  private shape(type: number, info: number): number[] {
    const { values, element, modal, corners } = this;
    if (type === R.PATH) return this.path(info);
    element.kind = 'polygon';
    if (type === R.POLYGON) {
      if (info & 0x20) modal.polygon = values.pointList('polygon');
      return this.given(modal.polygon, 'points');
    }
    if (type === R.CIRCLE) {
      if (info & 0x20) modal.radius = values.unsigned();
      const radius = this.set(modal.radius, 'radius');
      Object.assign(element, { kind: 'circle', width: 2 * radius, begin: radius, end: radius, round: true });
      return ORIGIN;
    }
    if (type === R.XGEOMETRY) return (values.take(), ORIGIN);
    if (type === R.CTRAPEZOID && info & 0x80) modal.compactType = values.unsigned();
    if (info & 0x40) modal.width = values.unsigned();
    if (info & 0x20) modal.height = values.unsigned();
    if (type === R.RECTANGLE && info & 0x80) modal.height = modal.width;
    if (type === R.CTRAPEZOID) {
      if (this.set(modal.compactType, 'trapezoid type') > 25) throw values.unknown('trapezoid', modal.compactType);
      [modal.width, modal.height] = compactSize(modal.compactType, modal.width, modal.height);
    }
    const width = this.set(modal.width, 'width');
    const height = this.set(modal.height, 'height');
    if (type === R.RECTANGLE) {
      element.kind = 'rect';
      corners[2] = width;
      corners[3] = height;
      return corners;
    }
    if (type === R.CTRAPEZOID) return compactTrapezoid(modal.compactType, width, height);
    const a = type === R.TRAPEZOID_B ? 0 : values.signed();
    return trapezoid(info >= 0x80, width, height, a, type === R.TRAPEZOID_A ? 0 : values.signed());
  }

  private path(info: number): number[] {
    const { values, element, modal } = this;
    if (info & 0x40) modal.halfWidth = values.unsigned();
    const half = this.set(modal.halfWidth, 'width');
    if (info & 0x80) {
      const scheme = values.unsigned();
      const extension = (code: number, last: number): number =>
        code === 0 ? last : code === 1 ? 0 : code === 2 ? half : values.signed();
      modal.begin = extension((scheme >> 2) & 3, modal.begin);
      modal.end = extension(scheme & 3, modal.end);
    }
    if (info & 0x20) modal.path = values.pointList('path');
    element.kind = 'path';
    element.width = 2 * half;
    element.begin = this.set(modal.begin, 'extension');
    element.end = this.set(modal.end, 'extension');
    element.round = false;
    return this.given(modal.path, 'points');
  }

  private placement(type: number, info: number): void {
    const { values, element, modal } = this;
    if (info & 0x80) modal.cell = info & 0x40 ? this.nameOf(R.CELLNAME) : values.string();
    element.kind = 'placement';
    element.name = this.given(modal.cell, 'cell');
    element.mirrored = (info & 1) !== 0;
    element.magnification = type === R.FREE_PLACEMENT && info & 4 ? values.real() : 1;
    element.angle = type === R.PLACEMENT ? 45 * (info & 6) : info & 2 ? values.real() : 0;
    this.position(OF_PLACEMENT, info >> 3, ORIGIN);
  }

  private text(info: number): void {
    const { values, element, modal } = this;
    if (info & 0x40) modal.text = info & 0x20 ? this.nameOf(R.TEXTSTRING) : values.string();
    if (info & 1) modal.textLayer = values.unsigned();
    if (info & 2) modal.textType = values.unsigned();
    element.kind = 'text';
    element.name = this.given(modal.text, 'text');
    element.layer = this.set(modal.textLayer, 'layer');
    element.datatype = this.set(modal.textType, 'text type');
    this.position(OF_TEXT, info >> 2, ORIGIN);
  }

  /** Reads the x, y and repetition that end each of these records, where the low three `bits` say so. */
  private position(of: number, bits: number, points: readonly number[]): void {
    const { values, element, modal } = this;
    const { positions, relative } = modal;
    if (bits & 4) positions[of] = values.signed() + (relative ? positions[of] : 0);
    if (bits & 2) positions[of + 1] = values.signed() + (relative ? positions[of + 1] : 0);
    if (bits & 1) modal.repetition = values.repetition() ?? this.given(modal.repetition, 'repetition');
    element.repetition = bits & 1 ? modal.repetition : null;
    element.length = 0;
    for (let k = 0; k < points.length; k += 2) {
      element.addPoint(positions[of] + points[k], positions[of + 1] + points[k + 1]);
    }
  }

  private set(value: number, what: string): number {
    return Number.isNaN(value) ? this.given<number>(null, what) : value;
  }

  given<T>(value: T | null, what: string): T {
    if (value === null) throw this.cursor.error(`this record leaves out its ${what}, but no earlier one gives it.`);
    return value;
  }
}

import { InputError } from '../../design/input-error.ts';
import { doubled } from '../../geometry/memory.ts';
import { snap } from '../../geometry/path.ts';
import { quote } from '../text.ts';

export type StreamFormat = 'gds' | 'oasis';

/** Copies at `column · a + row · b`. */
export interface Lattice {
  readonly columns: number;
  readonly rows: number;
  readonly ax: number;
  readonly ay: number;
  readonly bx: number;
  readonly by: number;
}

/** Copies on a lattice, or at a list of offsets x, y, x, y… that starts with 0, 0. */
export type Repetition = Lattice | number[];

/** Integers are held as `bigint` and reals as `number`. A string has OASIS's type: 10 text, 11 binary, 12 a name. */
export type PropertyValue = bigint | number | { readonly type: number; readonly bytes: Uint8Array };

export interface Property {
  readonly name: string;
  readonly standard: boolean;
  readonly values: readonly PropertyValue[];
}

/** How OASIS holds a GDSII property: its attribute number, and its value. */
export const GDS_PROPERTY = 'S_GDS_PROPERTY';

/** One shape, text or placement of a GDSII or OASIS file. A reader fills the same object again for each. */
export class Element {
  kind: 'rect' | 'polygon' | 'path' | 'circle' | 'text' | 'placement' = 'rect';
  layer = 0;
  datatype = 0;
  /** x, y, x, y… up to `length`: two opposite corners, an outline, a centre line or one position. */
  points: Float64Array = new Float64Array(64);
  length = 0;
  /** Of a path, or a circle's diameter. */
  width = 0;
  begin = 0;
  end = 0;
  round = false;
  /** A text, or the name of the cell that is placed. */
  name = '';
  /** Mirrored about the x axis, then magnified, then turned anticlockwise by degrees. */
  mirrored = false;
  magnification = 1;
  angle = 0;
  repetition: Repetition | null = null;
  properties: Property[] = [];

  addPoint(x: number, y: number): void {
    if (this.length === this.points.length) this.points = doubled(this.points);
    this.points[this.length++] = x;
    this.points[this.length++] = y;
  }
}

/** What a reader tells of a file, in its order. */
export interface StreamSink {
  /** First of all, with the micrometres per database unit. */
  start(unit: number): void;
  cell(name: string): void;
  element(element: Element): void;
  /** Of the current cell, or before the first cell of the file. */
  property?(property: Property): void;
  /** An OASIS record that names layers, whole. */
  layerName?(record: Uint8Array): void;
  /** Something that is read past, in the plural: "GDSII nodes". */
  skipped?(what: string): void;
}

/** Where a reader is, for messages and for cutting the file. */
export class Cursor {
  readonly file: string;
  cell: string | null = null;
  /** Where the current element or record starts, and in GDSII where it ends. */
  byte = 0;
  end = 0;
  /** Inside a compressed block that starts at `byte`, how far into its unpacked content; else -1. */
  inner = -1;

  constructor(file: string) {
    this.file = file;
  }

  place(): string {
    const cell = this.cell === null ? '' : `, cell ${quote(this.cell)}`;
    return `${this.file}${cell}, byte ${this.byte}${this.inner < 0 ? '' : ` (${this.inner} into the compressed block)`}`;
  }

  error(cause: string): InputError {
    return new InputError(`${this.place()}: ${cause}`);
  }
}

export function copyCount(repetition: Repetition | null): number {
  if (!repetition) return 1;
  return Array.isArray(repetition) ? repetition.length / 2 : repetition.columns * repetition.rows;
}

export function eachOffset(repetition: Repetition | null, visit: (dx: number, dy: number) => void): void {
  if (!repetition) return visit(0, 0);
  if (Array.isArray(repetition)) {
    for (let k = 0; k < repetition.length; k += 2) visit(repetition[k], repetition[k + 1]);
    return;
  }
  const { columns, rows, ax, ay, bx, by } = repetition;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) visit(snap(column * ax + row * bx), snap(column * ay + row * by));
  }
}

const UTF8 = new TextDecoder('utf-8', { fatal: true });
const LEGACY = new TextDecoder('windows-1252');

/** Both formats ask for ASCII, but other text is met. */
export function decodeName(bytes: Uint8Array, from: number, to: number): string {
  try {
    // A copy, as a browser does not decode shared memory.
    return UTF8.decode(bytes.slice(from, to));
  } catch {
    return LEGACY.decode(bytes.slice(from, to));
  }
}

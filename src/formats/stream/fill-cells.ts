import type { Design } from '../../design/design.ts';
import { fillCount, type Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import { gdsNumbers } from '../../design/process.ts';
import type { Rects } from '../../geometry/rects.ts';
import { IDENTITY, type Transform } from '../../geometry/transform.ts';
import { compress } from '../compress/compress.ts';
import type { Compression } from '../output.ts';
import { copyCount, Element, type Lattice, type Repetition, type StreamFormat, type StreamSink } from './element.ts';
import { fillPairs, topName } from './fill.ts';
import { shareFill, type Part } from './share.ts';
import { fillCellName, partName, shapeCellName } from './top-cell.ts';

/** In GDSII, with a name of eight letters: a rectangle, a placement, an array, and a cell that holds a rectangle. */
export const [RECT_BYTES, SREF_BYTES, AREF_BYTES, CELL_BYTES] = [64, 32, 56, 108];

export interface Storage {
  readonly format: StreamFormat;
  readonly compression: Compression;
  readonly intoCells: boolean;
  /** The names of the file's other cells. */
  readonly names: ReadonlySet<string>;
}

/** The cells that hold a fill. */
export class FillCells {
  /** By the name of one of the design's cells, the cell of ours that it must place. */
  readonly hosts = new Map<string, string>();
  private readonly design: Design;
  private readonly storage: Storage;
  private readonly parts: (Part & { name: string })[] = [];
  private readonly rest: Fill;
  /** GDSII repeats only cells, so each repeated size gets one. By layer, datatype, width and height. */
  private readonly shapeCells = new Map<string, string>();
  private readonly shapeNames = new Set<string>();
  private readonly element = new Element();

  constructor(design: Design, fill: Fill, storage: Storage) {
    this.design = design;
    this.storage = storage;
    const { parts, rest } = storage.intoCells ? shareFill(design, fill) : { parts: [], rest: fill };
    this.rest = rest;
    const top = topName(design);
    if (fillCount(fill) > 0) this.hosts.set(top, fillCellName(top));
    let number = 0;
    for (const part of parts) {
      while (storage.names.has(partName(++number, top)));
      this.parts.push({ ...part, name: partName(number, top) });
      if (!part.instances) this.hosts.set(part.master, partName(number, top));
    }
  }

  /** The number of fills, with those that instances share counted once. */
  get shapes(): number {
    return this.parts.reduce((sum, part) => sum + fillCount(part.fill), fillCount(this.rest));
  }

  write(sink: StreamSink): void {
    this.writeCell(sink, fillCellName(topName(this.design)), this.rest);
    for (const { name, instances } of this.parts) for (const at of instances ?? []) sink.element(placementOf(name, at));
    for (const { name, fill } of this.parts) this.writeCell(sink, name, fill);
    for (const [key, name] of this.shapeCells) {
      const [layer, datatype, width, height] = key.split(' ').map(Number);
      sink.cell(name);
      Object.assign(this.element, { layer, datatype });
      this.writeRect(sink, 0, 0, width, height, null);
    }
  }

  private writeCell(sink: StreamSink, name: string, fill: Fill): void {
    const { format, compression } = this.storage;
    sink.cell(name);
    fill.forEach((rects, layer) => {
      const { count, x0, y0, x1, y1 } = rects;
      if (count === 0) return;
      [this.element.layer, this.element.datatype] = this.numbersOf(layer);
      if (compression === 'none') {
        for (let i = 0; i < count; i++) this.writeRect(sink, x0[i], y0[i], x1[i], y1[i], null);
        return;
      }
      compress(rects, format, compression, (firsts, repetitions) => {
        if (format === 'gds') return this.writeArrays(sink, rects, firsts, repetitions as (Lattice | null)[]);
        firsts.forEach((i, k) => this.writeRect(sink, x0[i], y0[i], x1[i], y1[i], repetitions[k]));
      });
    });
  }

  /** Rectangles of one size, as placements of a cell where that takes fewer bytes. */
  private writeArrays(sink: StreamSink, rects: Rects, firsts: number[], arrays: (Lattice | null)[]): void {
    const { x0, y0, x1, y1 } = rects;
    const { element } = this;
    let saved = -CELL_BYTES;
    for (const array of arrays) saved += RECT_BYTES * copyCount(array) - (array ? AREF_BYTES : SREF_BYTES);
    if (saved <= 0) return firsts.forEach((i, k) => this.writeRect(sink, x0[i], y0[i], x1[i], y1[i], arrays[k]));
    const [width, height] = [x1[firsts[0]] - x0[firsts[0]], y1[firsts[0]] - y0[firsts[0]]];
    element.kind = 'placement';
    element.name = this.shapeCell([element.layer, element.datatype, width, height].join(' '));
    firsts.forEach((i, k) => {
      const array = arrays[k];
      element.length = 0;
      element.addPoint(x0[i], y0[i]);
      // Some readers refuse a step of zero, even along a side of one.
      element.repetition = array && { ...array, ax: array.ax || width, by: array.by || height };
      sink.element(element);
    });
  }

  private writeRect(sink: StreamSink, x0: number, y0: number, x1: number, y1: number, copies: Repetition | null): void {
    const { element } = this;
    element.kind = 'rect';
    element.length = 0;
    element.addPoint(x0, y0);
    element.addPoint(x1, y1);
    element.repetition = copies;
    sink.element(element);
  }

  private shapeCell(key: string): string {
    let name = this.shapeCells.get(key);
    if (name) return name;
    const content = `${key} ${topName(this.design)}`;
    for (name = shapeCellName(content); this.storage.names.has(name) || this.shapeNames.has(name);) {
      name = shapeCellName(content + name);
    }
    this.shapeCells.set(key, name);
    this.shapeNames.add(name);
    return name;
  }

  private numbersOf(layer: number): readonly number[] {
    const [pair] = fillPairs(this.design, layer);
    if (pair) return gdsNumbers(pair);
    const { name } = this.design.settings.technology.layers[layer];
    throw new InputError(`The process has no GDSII layer for the fill of ${name}. Give it one.`);
  }
}

/** For a transform that neither magnifies nor turns by less than a right angle. */
export function placementOf(name: string, { a, b, c, d, x, y }: Transform = IDENTITY): Element {
  const angle = a > 0 ? 0 : c > 0 ? 90 : a < 0 ? 180 : 270;
  const element = Object.assign(new Element(), { kind: 'placement', name, angle, mirrored: a * d < b * c });
  element.addPoint(x, y);
  return element;
}

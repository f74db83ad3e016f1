import { InputError } from '../../design/input-error.ts';
import { NO_NET } from '../../design/layout.ts';
import { MAX_REPEATED } from '../lef/figures.ts';
import type { Figure, LefLayer, Library, Macro, WireRule } from '../lef/library.ts';
import type { Tokens } from '../lef/tokens.ts';
import { quote } from '../text.ts';
import { Canvas, NORTH } from './canvas.ts';
import { drawWire, type Pen } from './segments.ts';

export interface Via {
  readonly shapes: Canvas;
  /** The two layers that it joins; none for a via whose LEF is not at hand. */
  readonly metals: readonly number[];
}

/** A macro in database units, with its lower left corner at the origin. A shape's net is the index of its pin. */
export interface Cell {
  readonly macro: Macro;
  readonly shapes: Canvas;
  readonly pinIndex: ReadonlyMap<string, number>;
}

/**
 * The layers, vias, rules and macros that a DEF may name, each converted to database units when it is first used.
 * Without a library every name passes, wires are hairlines, and LEF vias and cells have no shapes.
 */
export class Catalog {
  readonly layers: LefLayer[];
  /** Database units to a µm, fine enough for both the DEF and the LEF, and to a unit of the DEF. */
  readonly units: number;
  readonly scale: number;
  readonly styles = new Map<number, number[]>();
  /** In µm. */
  readonly rules: Map<string, WireRule>;

  private readonly layerIndex: Map<string, number>;
  private readonly vias = new Map<string, Via>();
  private readonly cells = new Map<string, Cell>();

  constructor(
    private readonly tokens: Tokens,
    private readonly library: Library | undefined,
    defUnits: number,
  ) {
    const lefUnits = library ? (library.units ?? 1000) : defUnits;
    for (this.scale = 1; (this.scale * defUnits) % lefUnits !== 0;) this.scale++;
    this.units = this.scale * defUnits;
    this.layers = [...(library?.layers.values() ?? [])];
    this.layerIndex = new Map(this.layers.map(({ name }, layer) => [name, layer]));
    this.rules = new Map(library?.rules);
  }

  get hasLibrary(): boolean {
    return this.library !== undefined;
  }

  /** Its faults are reported at the word of the DEF last taken. */
  canvas(): Canvas {
    return new Canvas((message) => this.tokens.error(message));
  }

  layer(name: string, place?: string): number {
    const layer = this.layerIndex.get(name);
    if (layer !== undefined) return layer;
    if (this.library) throw this.missing('layer', name, 'the technology LEF', place);
    this.layerIndex.set(name, this.layers.length);
    return this.layers.push({ name, place: this.tokens.place(), type: 'ROUTING', spacings: [] }) - 1;
  }

  rule(name: string): WireRule | undefined {
    const rule = this.rules.get(name);
    if (rule || !this.library || name.toUpperCase() === 'DEFAULT') return rule;
    throw this.missing('non-default rule', name, 'the LEF that defines it');
  }

  /** Gives the pen the width and extension of a regular wire on its layer. */
  sizePen(pen: Pen, rule: WireRule | undefined): void {
    const layer = this.layers[pen.layer];
    const { width, extension } = rule?.get(layer.name) ?? layer;
    if (width === undefined && this.library) {
      throw this.tokens.error(`this wire is on layer ${quote(layer.name)}, to which the LEF gives no WIDTH.`);
    }
    pen.width = width === undefined ? 2 : Math.round(width * this.units);
    pen.extension = extension === undefined ? pen.width / 2 : Math.round(extension * this.units);
  }

  knowsVia(name: string): boolean {
    return this.vias.has(name) || (this.library?.vias.has(name) ?? true);
  }

  /** Stands in for a via that nothing defines: a generous pad on the layer and on the metals next to it. */
  unknownVia(layer: number): Canvas {
    const metals = this.layers.flatMap(({ type }, k) => (type === 'ROUTING' ? k : []));
    const pads = this.canvas();
    for (const k of [metals.findLast((k) => k < layer), layer, metals.find((k) => k > layer)]) {
      if (k === undefined) continue;
      const half = 1.5 * (this.layers[k].width ?? 0) * this.units;
      pads.rect(k, -half, -half, half, half, NO_NET);
    }
    return pads;
  }

  via(name: string, place?: string): Via {
    const known = this.vias.get(name);
    if (known) return known;
    const figures = this.library ? this.library.vias.get(name) : [];
    if (!figures) throw this.missing('via', name, 'the technology LEF', place);
    return this.addVia(name, figures, this.units);
  }

  /** `factor` turns the lengths of the figures into database units. */
  addVia(name: string, figures: readonly Figure[], factor: number): Via {
    const shapes = this.canvas();
    this.draw(shapes, figures, factor, NO_NET);
    const layers = new Set(figures.map((figure) => this.layer(figure.name, figure.place)));
    const metals = [...layers].filter((layer) => this.layers[layer].type !== 'CUT');
    const via = { shapes, metals: metals.length === 2 ? metals : [] };
    this.vias.set(name, via);
    return via;
  }

  cell(name: string): Cell {
    const known = this.cells.get(name);
    if (known) return known;
    const macro = this.library ? this.library.macros.get(name) : NO_MACRO;
    if (!macro) throw this.missing('macro', name, 'the LEF of its library');
    const drawn = this.canvas();
    macro.pins.forEach(({ figures }, pin) => this.draw(drawn, figures, this.units, pin));
    this.draw(drawn, macro.obstructions, this.units, NO_NET);
    const shapes = this.canvas();
    shapes.place(drawn, NORTH, macro.origin[0] * this.units, macro.origin[1] * this.units, (pin) => pin);
    const cell = { macro, shapes, pinIndex: new Map(macro.pins.map((pin, k) => [pin.name, k])) };
    this.cells.set(name, cell);
    return cell;
  }

  private draw(canvas: Canvas, figures: readonly Figure[], factor: number, net: number): void {
    for (const figure of figures) {
      const { repeat, place } = figure;
      const one = new Canvas((message) => new InputError(`${place}: ${message}`));
      this.drawOne(one, figure, factor);
      const { columns, rows, dx, dy } = repeat ?? { columns: 1, rows: 1, dx: 0, dy: 0 };
      if (canvas.count + one.count * columns * rows > MAX_REPEATED + 2) {
        throw new InputError(`${place}: a via or macro may have ${MAX_REPEATED.toLocaleString('en')} shapes at most.`);
      }
      for (let k = 0; k < columns * rows; k++) {
        canvas.place(one, NORTH, (k % columns) * dx * factor, Math.floor(k / columns) * dy * factor, net);
      }
    }
  }

  private drawOne(canvas: Canvas, { kind, name, points: written, place, width }: Figure, factor: number): void {
    const points = written.map((value) => Math.round(value * factor));
    if (kind === 'VIA') return canvas.place(this.via(name, place).shapes, NORTH, points[0], points[1], NO_NET);
    const layer = this.layer(name, place);
    if (kind !== 'PATH') return canvas.outline(layer, points, NO_NET);
    const size = Math.round((width ?? this.layers[layer].width ?? 0) * factor);
    // A path of one point is a square.
    const path = (points.length === 2 ? [...points, ...points] : points).flatMap((v, k) => (k % 2 ? [v, NaN] : v));
    drawWire(canvas, { layer, net: NO_NET, width: size, extension: size / 2 }, path);
  }

  private missing(what: string, name: string, source: string, place = this.tokens.place()): InputError {
    return new InputError(`${place}: ${what} ${quote(name)} is not defined. Open ${source} too.`);
  }
}

const NO_MACRO: Macro = { width: 0, height: 0, origin: [0, 0], pins: [], obstructions: [] };

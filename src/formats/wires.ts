import type { CriticalNet } from '../design/design.ts';
import { NO_NET, ShapeList, type Layout } from '../design/layout.ts';
import type { LayerRules } from '../design/technology.ts';
import type { Box } from '../geometry/box.ts';
import { readCoordinate, readLayerNumber, readNetId, unfilledLayer } from './fields.ts';
import type { LineReader } from './line-reader.ts';
import type { Warnings } from './warnings.ts';

/** A net as a list names it, and the file and line that do. */
export interface NetMention {
  readonly id: number;
  readonly place: string;
}

const NANOMETRE = 0.001;

/** Collects the rows `id x0 y0 x1 y1 net layer` of a contest or course file. */
export class Wires {
  private readonly boundary: Box;
  private readonly rules: Map<number, LayerRules>;
  private readonly warnings: Warnings;
  /** By layer number. */
  private readonly shapes: ShapeList[] = [];
  private readonly nets = new Map<number, number>();
  private lastId = NaN;
  private lastNet = NO_NET;

  constructor(boundary: Box, rules: ReadonlyMap<number, LayerRules>, warnings: Warnings) {
    this.boundary = boundary;
    this.rules = new Map(rules);
    this.warnings = warnings;
    for (const layer of rules.keys()) this.shapes[layer] = new ShapeList(1024);
  }

  add(reader: LineReader, connected: boolean): void {
    reader.integer(0, 'the id', 0, Infinity);
    const x0 = readCoordinate(reader, 1, 'x0');
    const y0 = readCoordinate(reader, 2, 'y0');
    const x1 = readCoordinate(reader, 3, 'x1');
    const y1 = readCoordinate(reader, 4, 'y1');
    const id = readNetId(reader, 5);
    const layer = readLayerNumber(reader, 6);
    if (x0 === x1 || y0 === y1) return this.warn(reader, 'this wire has no area, and is left out.');
    if (x0 > x1 || y0 > y1) this.warn(reader, "this wire's corners are swapped; they are put in order.");
    const left = Math.min(x0, x1);
    const bottom = Math.min(y0, y1);
    const right = Math.max(x0, x1);
    const top = Math.max(y0, y1);
    const die = this.boundary;
    if (left < die.x0 || bottom < die.y0 || right > die.x1 || top > die.y1) {
      this.warn(reader, 'this wire reaches outside the die.');
    }
    const shapes = this.shapes[layer] ?? this.addLayer(reader, layer);
    shapes.addShape(left, bottom, right, top, connected ? this.netOf(id) : NO_NET);
  }

  /** Layers are put in the order of their numbers. */
  finish(): { layout: Layout; netNames: string[]; layers: LayerRules[]; layerNumbers: number[] } {
    const sorted = [...this.rules].sort(([a], [b]) => a - b);
    const shapes = sorted.map(([layer]) => this.shapes[layer].finish());
    return {
      layout: { unit: NANOMETRE, boundary: this.boundary, netCount: this.nets.size, layers: shapes },
      netNames: Array.from(this.nets.keys(), String),
      layers: sorted.map(([, rules]) => rules),
      layerNumbers: sorted.map(([layer]) => layer),
    };
  }

  /** Those that have wires. A ground net often has none, so that is no cause for a warning. */
  groundNets(mentions: readonly NetMention[]): number[] {
    return [...new Set(mentions.flatMap(({ id }) => this.nets.get(id) ?? []))];
  }

  criticalNets(mentions: readonly NetMention[], ground: readonly number[]): CriticalNet[] {
    const critical = new Set<number>();
    for (const { id, place } of mentions) {
      const net = this.nets.get(id);
      const fault = net === undefined ? 'is not in the layout' : ground.includes(net) ? 'is power or ground' : null;
      if (fault) this.warnings.add(`${place}: critical net ${id} ${fault}, and is left out.`, fault);
      else critical.add(net as number);
    }
    return [...critical].map((net) => ({ net, weight: 1 }));
  }

  private netOf(id: number): number {
    if (id === this.lastId) return this.lastNet;
    let net = this.nets.get(id);
    if (net === undefined) this.nets.set(id, (net = this.nets.size));
    this.lastId = id;
    return (this.lastNet = net);
  }

  private addLayer(reader: LineReader, layer: number): ShapeList {
    this.warn(reader, `layer ${layer} has no rule, so it gets no fill and no density check.`);
    this.rules.set(layer, unfilledLayer(layer));
    return (this.shapes[layer] = new ShapeList());
  }

  private warn(reader: LineReader, message: string): void {
    this.warnings.add(`${reader.place()}: ${message}`, message);
  }
}

import { intersect, type Box } from '../geometry/box.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { rectAt, RectList, type Rects } from '../geometry/rects.ts';
import { outermost, type NetMetal } from './net-metal.ts';
import { addStretches } from './stretches.ts';
import type { Pieces } from './tree.ts';
import type { WiringLayer } from './wiring.ts';

/** Lengths are database units. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly length: number;
  readonly width: number;
  readonly resistance: number;
}

/**
 * A net's metal as resistors. Current runs along the centre line of each rectangle's longer side, and a node lies on
 * that line wherever a via, a pin or another rectangle meets it.
 */
export class WireGraph {
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly layer: number[] = [];
  /** Of the rectangle that each node is on. */
  readonly width: number[] = [];
  readonly pieces: Pieces;
  /** By metal. */
  readonly wires: readonly RectIndex[];

  private readonly joints: Edge[] = [];
  /** By metal and rectangle. */
  private readonly nodesOn: number[][][];

  constructor(
    metal: NetMetal,
    readonly wiring: readonly WiringLayer[],
    unit: number,
  ) {
    this.wires = metal.wires.map((rects) => new RectIndex(outermost(rects)));
    this.nodesOn = this.wires.map(({ rects }) => Array.from({ length: rects.count }, () => []));
    this.wires.forEach((index, layer) => {
      index.eachTouching((i, j) => this.joinTouching(layer, i, j));
      if (layer + 1 === wiring.length) return;
      if (wiring[layer].cuts === undefined) this.joinOverlapping(layer);
      else this.joinByCuts(layer, outermost(metal.cuts[layer]));
    });
    this.pieces = this.cutIntoPieces(unit);
  }

  /** A new node on the metal at this point; -1 if the net has none there. */
  nodeAt(layer: number, x: number, y: number): number {
    const wire = this.largestIn(layer, { x0: x - 1, y0: y - 1, x1: x + 1, y1: y + 1 });
    return wire < 0 ? -1 : this.addNode(layer, wire, x, y);
  }

  /** The joints, and the wires between the nodes that there now are. */
  edges(): Edge[] {
    const { x, y, width } = this;
    const edges = [...this.joints];
    this.nodesOn.forEach((wires, layer) => {
      for (const nodes of wires) {
        nodes.sort((a, b) => x[a] + y[a] - x[b] - y[b]);
        for (let k = 1; k < nodes.length; k++) {
          const [from, to] = [nodes[k - 1], nodes[k]];
          edges.push(this.wire(layer, from, to, width[to]));
        }
      }
    });
    return edges;
  }

  wire(layer: number, from: number, to: number, width: number): Edge {
    const length = Math.abs(this.x[to] - this.x[from]) + Math.abs(this.y[to] - this.y[from]);
    return { from, to, length, width, resistance: (this.wiring[layer].sheet * length) / width };
  }

  private addNode(layer: number, wire: number, x: number, y: number): number {
    const { x0, y0, x1, y1 } = rectAt(this.wires[layer].rects, wire);
    const lying = x1 - x0 >= y1 - y0;
    this.x.push(Math.round(lying ? Math.min(Math.max(x, x0), x1) : (x0 + x1) / 2));
    this.y.push(Math.round(lying ? (y0 + y1) / 2 : Math.min(Math.max(y, y0), y1)));
    this.width.push(Math.min(x1 - x0, y1 - y0));
    this.nodesOn[layer][wire].push(this.layer.length);
    return this.layer.push(layer) - 1;
  }

  private addNodeIn(layer: number, wire: number, { x0, y0, x1, y1 }: Box): number {
    return this.addNode(layer, wire, (x0 + x1) / 2, (y0 + y1) / 2);
  }

  private joinTouching(layer: number, i: number, j: number): void {
    const { rects } = this.wires[layer];
    const common = intersect(rectAt(rects, i), rectAt(rects, j));
    const [from, to] = [this.addNodeIn(layer, i, common), this.addNodeIn(layer, j, common)];
    const width = Math.max(common.x1 - common.x0, common.y1 - common.y0, Math.min(this.width[from], this.width[to]));
    this.joints.push(this.wire(layer, from, to, width));
  }

  /** The cuts between two rectangles are one via, with their resistances in parallel. */
  private joinByCuts(layer: number, cuts: Rects): void {
    const vias = new Map<number, { below: number; above: number; x: number; y: number; count: number }>();
    for (let i = 0; i < cuts.count; i++) {
      const cut = rectAt(cuts, i);
      const [below, above] = [this.largestIn(layer, cut), this.largestIn(layer + 1, cut)];
      if (below < 0 || above < 0) continue;
      const key = below * this.wires[layer + 1].rects.count + above;
      const { x, y, count } = vias.get(key) ?? { x: 0, y: 0, count: 0 };
      vias.set(key, { below, above, x: x + (cut.x0 + cut.x1) / 2, y: y + (cut.y0 + cut.y1) / 2, count: count + 1 });
    }
    for (const { below, above, x, y, count } of vias.values()) {
      const from = this.addNode(layer, below, x / count, y / count);
      this.addVia(from, this.addNode(layer + 1, above, x / count, y / count), count);
    }
  }

  private joinOverlapping(layer: number): void {
    const [{ rects }, upper] = [this.wires[layer], this.wires[layer + 1]];
    for (let i = 0; i < rects.count; i++) {
      for (const j of upper.within(rectAt(rects, i))) {
        const common = intersect(rectAt(rects, i), rectAt(upper.rects, j));
        this.addVia(this.addNodeIn(layer, i, common), this.addNodeIn(layer + 1, j, common), 1);
      }
    }
  }

  private addVia(from: number, to: number, cuts: number): void {
    this.joints.push({ from, to, length: 0, width: 0, resistance: this.wiring[this.layer[from]].via / cuts });
  }

  private largestIn(layer: number, box: Box): number {
    const { x0, y0, x1, y1 } = this.wires[layer].rects;
    const area = (i: number): number => (i < 0 ? 0 : (x1[i] - x0[i]) * (y1[i] - y0[i]));
    return this.wires[layer].within(box).reduce((best, i) => (area(i) > area(best) ? i : best), -1);
  }

  /** Also puts a node at each end of a wire that runs on past its last one. */
  private cutIntoPieces(unit: number): Pieces {
    const list = new RectList();
    const [layers, nodes]: number[][] = [[], []];
    this.wires.forEach(({ rects }, layer) => {
      for (let i = 0; i < rects.count; i++) {
        addStretches(rects, i, unit, list);
        while (nodes.length < list.count) {
          nodes.push(this.addNodeIn(layer, i, rectAt(list, nodes.length)));
          layers.push(layer);
        }
        const on = this.nodesOn[layer][i];
        for (const [x, y] of [
          [rects.x0[i], rects.y0[i]],
          [rects.x1[i], rects.y1[i]],
        ]) {
          const isFar = (node: number): boolean =>
            Math.abs(this.x[node] - x) + Math.abs(this.y[node] - y) > 3 * this.width[node];
          if (on.every(isFar)) this.addNode(layer, i, x, y);
        }
      }
    });
    const { count, x0, y0, x1, y1 } = list;
    return { count, x0, y0, x1, y1, layer: Int32Array.from(layers), node: Int32Array.from(nodes) };
  }
}

import type { Fill } from '../design/fill.ts';
import type { Rects } from '../geometry/rects.ts';
import { RECORD, writeConductor, type Conductors } from './conductors.ts';

export interface FillChange {
  readonly removed: Conductors;
  readonly added: Conductors;
}

/** Gives each fill a node that it keeps through edits, however the fill's rectangles are reordered. */
export class FillNodes {
  /** For each layer, the node of each rectangle of the current fill. */
  readonly nodes: Int32Array[];
  /** All nodes, of wires too, are below this. */
  nodeCount: number;

  private fill: Fill;
  private readonly unused: number[] = [];

  constructor(fill: Fill, firstNode: number) {
    this.fill = fill;
    this.nodeCount = firstNode;
    this.nodes = fill.map(({ count }) => new Int32Array(count).map(() => this.nodeCount++));
  }

  update(fill: Fill): FillChange {
    const removed: number[] = [];
    const added: number[] = [];
    const freed: number[] = [];
    const record = new Int32Array(RECORD);
    const note = (list: number[], rects: Rects, i: number, layer: number, node: number): number => {
      writeConductor(record, 0, rects, i, layer, node, node);
      list.push(...record);
      return node;
    };
    fill.forEach((rects, layer) => {
      const old = this.fill[layer];
      if (rects === old) return;
      const oldNodes = this.nodes[layer];
      const kept = new Uint8Array(old.count);
      this.nodes[layer] = matches(old, rects).map((match, i) => {
        if (match < 0) return note(added, rects, i, layer, this.unused.pop() ?? this.nodeCount++);
        kept[match] = 1;
        return oldNodes[match];
      });
      for (let i = 0; i < old.count; i++) if (!kept[i]) freed.push(note(removed, old, i, layer, oldNodes[i]));
    });
    // Only now, so that no node stands for two shapes in one change.
    for (const node of freed) this.unused.push(node);
    this.fill = fill;
    return { removed: Int32Array.from(removed), added: Int32Array.from(added) };
  }
}

/** For each rectangle, an equal one among the old that no other has taken, or -1. */
function matches(old: Rects, rects: Rects): Int32Array {
  const shift = Math.clz32(old.count | 1);
  const bucketOf = ({ x0, y0 }: Rects, i: number): number =>
    Math.imul(Math.imul(x0[i], 0x85ebca6b) ^ y0[i], 0x9e3779b1) >>> shift;
  const heads = new Int32Array(2 ** (32 - shift)).fill(-1);
  const next = new Int32Array(old.count);
  for (let j = old.count - 1; j >= 0; j--) {
    const bucket = bucketOf(old, j);
    next[j] = heads[bucket];
    heads[bucket] = j;
  }
  const taken = new Uint8Array(old.count);
  const found = new Int32Array(rects.count);
  for (let i = 0; i < rects.count; i++) {
    let j = heads[bucketOf(rects, i)];
    while (j >= 0 && (taken[j] || !areEqual(old, j, rects, i))) j = next[j];
    if (j >= 0) taken[j] = 1;
    found[i] = j;
  }
  return found;
}

function areEqual(a: Rects, i: number, b: Rects, j: number): boolean {
  return a.x0[i] === b.x0[j] && a.y0[i] === b.y0[j] && a.x1[i] === b.x1[j] && a.y1[i] === b.y1[j];
}

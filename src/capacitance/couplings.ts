import { doubled, sharedBuffer, sharedInts } from '../geometry/memory.ts';
import { PairSums } from './pair-sums.ts';

/** The node of the substrate and of all power and ground nets. */
export const GROUND = 0;

export const AREA = 0;
export const LATERAL = 1;
export const FRINGE = 2;

/** A link is the far node of a coupling, shifted left by this, with the coupling's kind in the low bits. */
export const KIND_BITS = 2;
export const KIND_MASK = 3;

/** Capacitors between nodes. One pair of nodes may have many, and a negative value takes one away. */
export interface Couplings {
  readonly count: number;
  readonly nodes: Int32Array;
  readonly links: Int32Array;
  readonly values: Float32Array;
}

export class CouplingList implements Couplings {
  count = 0;
  nodes: Int32Array;
  links: Int32Array;
  values: Float32Array;

  constructor(capacity: number) {
    this.nodes = new Int32Array(capacity);
    this.links = new Int32Array(capacity);
    this.values = new Float32Array(capacity);
  }

  add(node: number, other: number, kind: number, value: number): void {
    if (value === 0 || (node === GROUND && other === GROUND)) return;
    const i = this.count++;
    if (i === this.nodes.length) this.enlarge();
    this.nodes[i] = node;
    this.links[i] = (other << KIND_BITS) | kind;
    this.values[i] = value;
  }

  finish(): Couplings {
    const { count } = this;
    const values = new Float32Array(sharedBuffer(4 * count));
    values.set(this.values.subarray(0, count));
    return { count, nodes: sharedInts(this.nodes, count), links: sharedInts(this.links, count), values };
  }

  private enlarge(): void {
    this.nodes = doubled(this.nodes);
    this.links = doubled(this.links);
    this.values = doubled(this.values);
  }
}

/** The couplings of `plus` less those of `minus`: one for each pair of nodes and kind where they differ. */
export function couplingDifference(plus: readonly Couplings[], minus: readonly Couplings[]): Couplings {
  const parts = [...plus, ...minus];
  const sums = new PairSums(parts.reduce((sum, part) => sum + part.count, 0));
  parts.forEach(({ count, nodes, links, values }, k) => {
    const sign = k < plus.length ? 1 : -1;
    for (let i = 0; i < count; i++) {
      const other = links[i] >> KIND_BITS;
      const link = (Math.min(nodes[i], other) << KIND_BITS) | (links[i] & KIND_MASK);
      sums.add(Math.max(nodes[i], other), link, sign * values[i]);
    }
  });
  const difference = new CouplingList(sums.count >> 4);
  for (let entry = 0; entry < sums.count; entry++) {
    const link = sums.seconds[entry];
    difference.add(sums.firsts[entry], link >> KIND_BITS, link & KIND_MASK, sums.sums[entry]);
  }
  return difference;
}

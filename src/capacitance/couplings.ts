import { doubled, sharedBuffer, sharedInts } from '../geometry/memory.ts';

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
  nodes = new Int32Array(1024);
  links = new Int32Array(1024);
  values = new Float32Array(1024);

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

export function negated(couplings: Couplings): Couplings {
  return { ...couplings, values: couplings.values.map((value) => -value) };
}

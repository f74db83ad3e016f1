import type { Edge, WireGraph } from './wire-graph.ts';

/** A ring of metal that is shorter than this many of its widths is only the corner of a via's pad. */
const LEAST_LOOP = 20;

/** Edges that join all the nodes of a graph and close no ring. */
export interface Spanning {
  /** By node. */
  readonly edges: readonly Edge[][];
  /** Those that were left out. */
  readonly chords: readonly Edge[];
  /** Whether wires had to be added. */
  readonly bridged: boolean;
}

/** The tree from one node: each node comes after the one that its edge leads back to. */
export interface Walk {
  readonly order: readonly number[];
  /** By node; -1 and undefined for the root. */
  readonly parent: Int32Array;
  readonly edge: readonly Edge[];
}

/** Keeps the least resistive edges (Kruskal). The nodes of each of `shorted` are one pin, joined inside its cell. */
export function span(graph: WireGraph, shorted: readonly (readonly number[])[]): Spanning {
  const roots = Int32Array.from(graph.x.keys());
  const rootOf = (node: number): number => {
    while (roots[node] !== node) node = roots[node] = roots[roots[node]];
    return node;
  };
  const edges = graph.x.map((): Edge[] => []);
  const keep = (edge: Edge): boolean => {
    const [a, b] = [rootOf(edge.from), rootOf(edge.to)];
    if (a === b) return false;
    roots[Math.max(a, b)] = Math.min(a, b);
    edges[edge.from].push(edge);
    edges[edge.to].push(edge);
    return true;
  };
  const chords = graph
    .edges()
    .sort((a, b) => a.resistance - b.resistance)
    .filter((edge) => !keep(edge));
  for (const nodes of shorted) for (const to of nodes) keep({ from: nodes[0], to, length: 0, width: 0, resistance: 0 });

  const parts = new Map<number, number[]>();
  for (let node = 0; node < roots.length; node++) {
    if (rootOf(node) === node) parts.set(node, []);
    parts.get(rootOf(node))?.push(node);
  }
  const [joined, ...loose] = [...parts.values()].sort((a, b) => b.length - a.length);
  const nearest = (nodes: readonly number[], to: number): number => {
    const distance = (node: number): number =>
      Math.abs(graph.x[node] - graph.x[to]) + Math.abs(graph.y[node] - graph.y[to]);
    return nodes.reduce((best, node) => (distance(node) < distance(best) ? node : best));
  };
  for (const part of loose) {
    const to = nearest(part, nearest(joined, part[0]));
    const from = nearest(joined, to);
    const upper = graph.layer[from] > graph.layer[to] ? from : to;
    keep(graph.wire(graph.layer[upper], from, to, graph.width[upper]));
    for (const node of part) joined.push(node);
  }
  return { edges, chords, bridged: loose.length > 0 };
}

export function walkFrom({ edges }: Spanning, root: number): Walk {
  const order = [root];
  const parent = new Int32Array(edges.length).fill(-1);
  const edge: Edge[] = new Array(edges.length);
  for (const node of order) {
    for (const next of edges[node]) {
      if (next === edge[node]) continue;
      const other = next.from === node ? next.to : next.from;
      parent[other] = node;
      edge[other] = next;
      order.push(other);
    }
  }
  return { order, parent, edge };
}

/** The node with the most resistance between it and the root. */
export function farthest({ order, parent, edge }: Walk): number {
  const ohms = new Float64Array(order.length);
  for (const node of order.slice(1)) ohms[node] = ohms[parent[node]] + edge[node].resistance;
  return order.reduce((best, node) => (ohms[node] > ohms[best] ? node : best));
}

export function hasLoop({ chords }: Spanning, { order, parent, edge }: Walk): boolean {
  const rank = new Int32Array(order.length);
  order.forEach((node, k) => (rank[node] = k));
  return chords.some((chord) => {
    const ring = [chord];
    for (let { from, to } = chord; from !== to; from = parent[from]) {
      if (rank[from] < rank[to]) [from, to] = [to, from];
      ring.push(edge[from]);
    }
    const length = ring.reduce((sum, { length, resistance }) => sum + (resistance > 0 ? length : 0), 0);
    return length > LEAST_LOOP * ring.reduce((widest, { width }) => Math.max(widest, width), 0);
  });
}

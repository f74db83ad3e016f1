import { farthest, hasLoop, span, walkFrom, type Walk } from './spanning.ts';
import type { Terminal } from './terminals.ts';
import type { Approximation, NetTree } from './tree.ts';
import type { WireGraph } from './wire-graph.ts';

/** The tree of a graph that has at least one node. `unit` is the layout's. */
export function buildTree(net: number, graph: WireGraph, terminals: readonly Terminal[], unit: number): NetTree {
  const pins = terminals.flatMap(({ name, role, points }) => {
    const nodes = points
      .map(([layer, x, y]) => (graph.wires[layer] ? graph.nodeAt(layer, x, y) : -1))
      .filter((node) => node >= 0);
    return nodes.length > 0 ? { name, role, nodes } : [];
  });
  const spanning = span(
    graph,
    pins.map(({ nodes }) => nodes),
  );
  const driving = pins.filter(({ role }) => role === 'drives');
  const candidates = driving.length > 0 ? driving : pins.filter(({ role }) => role === 'either');
  const driver = candidates.at(0);
  const walk = walkFrom(spanning, driver?.nodes[0] ?? farthest(walkFrom(spanning, pins.at(0)?.nodes[0] ?? 0)));
  const { columns, nodeOf } = contract(graph, walk, unit);

  // Several labels on one pin lead to one node.
  const distinct = <Pin extends (typeof pins)[number]>(list: Pin[]): Pin[] => [
    ...new Map(list.map((pin) => [`${nodeOf[pin.nodes[0]]} ${pin.name}`, pin])).values(),
  ];
  const isDriver = ({ name, nodes }: (typeof pins)[number]): boolean => name === driver?.name && nodeOf[nodes[0]] === 0;
  const sinks = distinct(pins.filter((pin) => !isDriver(pin))).map(({ name, nodes }) => ({
    name,
    node: nodeOf[nodes[0]],
  }));
  const faults: Record<Approximation, boolean> = {
    loops: hasLoop(spanning, walk),
    pieces: spanning.bridged,
    'no-driver': !driver,
    drivers: !candidates.every(isDriver),
    'no-sink': sinks.length === 0,
  };
  return {
    net,
    ...columns,
    driver: driver?.name ?? '',
    sinks: sinks.length > 0 ? sinks : [{ name: '', node: nodeOf[farthest(walk)] }],
    pieces: { ...graph.pieces, node: graph.pieces.node.map((node) => nodeOf[node]) },
    approximations: (Object.keys(faults) as Approximation[]).filter((kind) => faults[kind]),
  };
}

type Columns = Pick<NetTree, 'x' | 'y' | 'layer' | 'parent' | 'length' | 'width' | 'resistance'>;

/** Nodes of one layer with no resistance between them become one. */
function contract(
  graph: WireGraph,
  { order, parent, edge }: Walk,
  unit: number,
): { columns: Columns; nodeOf: Int32Array } {
  const nodeOf = new Int32Array(order.length);
  const kept = [order[0]];
  for (const node of order.slice(1)) {
    const isNew = edge[node].resistance > 0 || graph.layer[node] !== graph.layer[parent[node]];
    nodeOf[node] = isNew ? kept.push(node) - 1 : nodeOf[parent[node]];
  }
  const columns = {
    x: Int32Array.from(kept, (node) => graph.x[node]),
    y: Int32Array.from(kept, (node) => graph.y[node]),
    layer: Int32Array.from(kept, (node) => graph.layer[node]),
    parent: Int32Array.from(kept, (node, k) => (k === 0 ? -1 : nodeOf[parent[node]])),
    length: Float64Array.from(kept, (node, k) => (k === 0 ? 0 : edge[node].length * unit)),
    width: Float64Array.from(kept, (node, k) => (k === 0 ? 0 : edge[node].width * unit)),
    resistance: Float64Array.from(kept, (node, k) => (k === 0 ? 0 : edge[node].resistance)),
  };
  return { columns, nodeOf };
}

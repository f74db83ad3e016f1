import { DRIVER_RESISTANCE, SINK_LOAD, type NetTree } from './tree.ts';

type Resistors = Pick<NetTree, 'parent' | 'resistance'>;

/** The Elmore delay to every node, in seconds, with these farads on the nodes. */
export function elmoreDelays(
  { parent, resistance }: Resistors,
  farads: ArrayLike<number>,
  driver = DRIVER_RESISTANCE,
): Float64Array {
  const downstream = Float64Array.from(farads);
  for (let node = parent.length - 1; node > 0; node--) downstream[parent[node]] += downstream[node];
  const delays = new Float64Array(parent.length);
  delays[0] = driver * downstream[0];
  for (let node = 1; node < parent.length; node++) {
    delays[node] = delays[parent[node]] + resistance[node] * downstream[node];
  }
  return delays;
}

/** By node, the resistance that its path from the driver shares with the sink's: what a farad there delays the sink by. */
export function upstreamResistance(tree: Resistors, sink: number): Float64Array {
  // Elmore delay is symmetric, so this is the delay to each node with one farad on the sink.
  const farads = new Float64Array(tree.parent.length);
  farads[sink] = 1;
  return elmoreDelays(tree, farads);
}

/** The delay to each sink, with these farads of wire on the nodes and a load on every sink. */
export function sinkDelays(tree: Resistors & Pick<NetTree, 'sinks'>, wire: Float64Array): number[] {
  const farads = wire.slice();
  for (const { node } of tree.sinks) farads[node] += SINK_LOAD;
  const delays = elmoreDelays(tree, farads);
  return tree.sinks.map(({ node }) => delays[node]);
}

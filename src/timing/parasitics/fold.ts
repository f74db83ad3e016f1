import { netNode } from '../../capacitance/conductors.ts';
import { KIND_BITS } from '../../capacitance/couplings.ts';
import type { Charged, Charges } from './charges.ts';
import type { Trees } from './node-design.ts';

/** A capacitor below this many farads goes to ground instead, at both of its ends. */
const LEAST_COUPLING = 1e-18;

/** A net's capacitors once the floating fill is gone. */
export interface Folded {
  /** By node of its tree. With the couplings they add up to its total. */
  readonly ground: Float64Array;
  /** Four numbers each: its own node, the other net, that net's node, and the farads. */
  readonly couplings: number[];
}

/** What a net's fill carries to the nodes of one other net. */
type Side = { readonly node: number; readonly farads: number }[];

/** By place in `nets`, which must hold every net that has nodes with metal. */
export function foldFill({ nodes, network, charges }: Charged, trees: Trees, nets: readonly number[]): Folded[] {
  const folded = charges.map(({ own }): Folded => ({ ground: own.slice(), couplings: [] }));
  const placeOf = new Map(nets.map((net, k) => [net, k]));
  const nodeCount = nodes.net.length;
  const position = (node: number): number => {
    const tree = trees[nodes.net[node]];
    return tree ? tree.x[node - nodes.first[tree.net]] + tree.y[node - nodes.first[tree.net]] : 0;
  };
  const sidesOf = ({ reached, induced }: Charges): Map<number, Side> => {
    const sides = new Map<number, Side>();
    reached.forEach((node, k) => {
      const entry = { node, farads: induced[k] };
      if (entry.farads > 0 && !sides.get(nodes.net[node])?.push(entry)) sides.set(nodes.net[node], [entry]);
    });
    return sides;
  };
  const note = (node: number, other: number, farads: number): void => {
    const [net, far] = [nodes.net[node], nodes.net[other]];
    const { ground, couplings } = folded[placeOf.get(net) as number];
    ground[node - nodes.first[net]] -= farads;
    couplings.push(node - nodes.first[net], far, other - nodes.first[far], farads);
  };

  /** By net, then by an earlier net: what that one's fill carries to it. */
  const waiting = new Map(nets.map((net) => [net, new Map<number, Side>()]));
  nets.forEach((net, k) => {
    const sums = new Map<number, number>();
    const add = (node: number, other: number, farads: number): void =>
      void sums.set(node * nodeCount + other, (sums.get(node * nodeCount + other) ?? 0) + farads);
    for (let node = nodes.first[net]; node < nodes.first[net + 1]; node++) {
      for (let entry = network.starts[netNode(node)]; entry < network.ends[netNode(node)]; entry++) {
        const other = (network.links[entry] >> KIND_BITS) - netNode(0);
        if (other >= 0 && other < nodes.first[net]) add(node, other, network.values[entry]);
      }
    }
    for (const [other, theirs] of sidesOf(charges[k])) {
      const ours = waiting.get(net)?.get(other);
      if (ours) pairOff(ours, theirs, position, add);
      else waiting.get(other)?.set(net, theirs);
    }
    waiting.delete(net);
    for (const [pair, farads] of sums) {
      if (farads < LEAST_COUPLING) continue;
      note(Math.floor(pair / nodeCount), pair % nodeCount, farads);
      note(pair % nodeCount, Math.floor(pair / nodeCount), farads);
    }
  });
  for (const { ground } of folded) makeUp(ground);
  return folded;
}

/**
 * Each net's solve shows where the coupling through fill ends on the other, but not where it starts. So the two are
 * laid side by side in order of place. Their sums differ by the solver's error, and the smaller is taken.
 */
function pairOff(
  ours: Side,
  theirs: Side,
  position: (node: number) => number,
  add: (node: number, other: number, farads: number) => void,
): void {
  const sums = [ours, theirs].map((side) => side.reduce((sum, { farads }) => sum + farads, 0));
  const [a, b] = [ours, theirs].map((side, k) =>
    side
      .map(({ node, farads }) => ({ node, left: (farads * Math.min(...sums)) / sums[k] }))
      .sort((one, other) => position(one.node) - position(other.node)),
  );
  for (let [i, j] = [0, 0]; i < a.length && j < b.length;) {
    const farads = Math.min(a[i].left, b[j].left);
    add(a[i].node, b[j].node, farads);
    if ((a[i].left -= farads) === 0) i++;
    if ((b[j].left -= farads) === 0) j++;
  }
}

/** The solver's error can leave a node a little below zero. The others make up for it. */
function makeUp(ground: Float64Array): void {
  const wanted = ground.reduce((sum, farads) => sum + farads, 0);
  const positive = ground.reduce((sum, farads) => sum + Math.max(0, farads), 0);
  ground.forEach((farads, node) => (ground[node] = farads > 0 && wanted > 0 ? (farads * wanted) / positive : 0));
}

import type { Design } from '../design/design.ts';
import { netNode } from './conductors.ts';
import { AREA, FRINGE, KIND_BITS, KIND_MASK, LATERAL } from './couplings.ts';
import type { Network } from './network.ts';
import type { Potentials, Solver } from './solve.ts';

export interface NetCapacitance {
  readonly net: number;
  /** The equivalent capacitance with each fill floating, or the net's share of a course score. */
  readonly value: number;
  /** Parts of the value, in proportion to the charge on the net's own couplings of each kind. */
  readonly area: number;
  readonly lateral: number;
  readonly fringe: number;
}

export interface CapacitanceReport {
  readonly kind: 'farads' | 'score';
  readonly total: number;
  /** One for each critical net, in the order of the settings. */
  readonly nets: NetCapacitance[];
  /** Every coupling of every net that is not power or ground, summed with no solve. Only in farads. */
  readonly allSignals?: number;
}

export function isScored(design: Design): boolean {
  return design.settings.technology.capacitance.kind === 'course';
}

export function scoreNet({ totals, internal }: Network, net: number): NetCapacitance {
  const value = totals[netNode(net)] + 2 * internal[netNode(net)];
  return { net, value, area: 0, lateral: value, fringe: 0 };
}

export function solveNet(network: Network, solver: Solver, net: number, guess?: Potentials): NetCapacitance {
  const { starts, ends, links, values } = network;
  const node = netNode(net);
  const value = solver.solve(node, guess);
  const charges = new Float64Array(3);
  for (let entry = starts[node]; entry < ends[node]; entry++) {
    charges[links[entry] & KIND_MASK] += values[entry] * Math.max(0, 1 - solver.volts[links[entry] >> KIND_BITS]);
  }
  const charge = charges[AREA] + charges[LATERAL] + charges[FRINGE];
  const part = (kind: number): number => (charge > 0 ? (value * charges[kind]) / charge : 0);
  return { net, value, area: part(AREA), lateral: part(LATERAL), fringe: part(FRINGE) };
}

export function reportOf(design: Design, network: Network, nets: NetCapacitance[]): CapacitanceReport {
  const total = nets.reduce((sum, { value }) => sum + value, 0);
  if (isScored(design)) return { kind: 'score', total, nets };
  const signals = network.totals.subarray(netNode(0), netNode(design.layout.netCount));
  return { kind: 'farads', total, nets, allSignals: signals.reduce((sum, value) => sum + value, 0) };
}

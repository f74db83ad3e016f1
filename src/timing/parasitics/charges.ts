import { netNode } from '../../capacitance/conductors.ts';
import { GROUND, KIND_BITS } from '../../capacitance/couplings.ts';
import { batches, extractScene } from '../../capacitance/extract.ts';
import type { Network } from '../../capacitance/network.ts';
import { Solver } from '../../capacitance/solve.ts';
import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import type { Job, Task } from '../../jobs/job.ts';
import { nodeDesign, nodesOf, type Nodes, type Trees } from './node-design.ts';

/** With one net at 1 V, every other at 0 V and the fill floating. In farads. */
export interface Charges {
  /** As `cap` gives it. */
  readonly total: number;
  /** On each of the net's own nodes. They add up to the total. */
  readonly own: Float64Array;
  /** The nodes of other nets that the fill carries charge to, and how much. */
  readonly reached: Int32Array;
  readonly induced: Float32Array;
}

interface ChargesInput {
  /** The two have the same fills in the same order, after their nets or their nodes. */
  readonly byNet: Network;
  readonly byNode: Network;
  readonly firstFill: number;
  readonly first: Nodes['first'];
  readonly nets: readonly number[];
}

const TASKS_PER_THREAD = 4;
/** A total is right to second order in the potentials and a coupling only to first, so the solve goes this much further. */
const REFINEMENT = 30;

export const inducedTask: Task<ChargesInput, Charges[]> = {
  name: 'induce-charges',
  run(_, { byNet, byNode, firstFill, first, nets }) {
    const solver = new Solver(byNet, firstFill);
    const { starts, ends, links, values } = byNode;
    const shift = byNode.nodeCount - byNet.nodeCount;
    const isFill = (node: number): boolean => node >= firstFill + shift;
    return nets.map((net) => {
      const total = solver.solve(netNode(net));
      const rough = solver.potentials();
      solver.solve(netNode(net), { ...rough, settled: rough.settled / REFINEMENT });
      const [from, to] = [netNode(first[net]), netNode(first[net + 1])];
      const own = new Float64Array(to - from);
      for (let node = from; node < to; node++) {
        for (let entry = starts[node]; entry < ends[node]; entry++) {
          const other = links[entry] >> KIND_BITS;
          if (other >= from && other < to) continue;
          own[node - from] += values[entry] * Math.max(0, 1 - (isFill(other) ? solver.volts[other - shift] : 0));
        }
      }
      const induced = new Map<number, number>();
      const { nodes: fills, volts } = solver.potentials();
      fills.forEach((fill, k) => {
        for (let entry = starts[fill + shift]; entry < ends[fill + shift]; entry++) {
          const other = links[entry] >> KIND_BITS;
          if (other === GROUND || isFill(other) || (other >= from && other < to)) continue;
          induced.set(other - netNode(0), (induced.get(other - netNode(0)) ?? 0) + values[entry] * volts[k]);
        }
      });
      const sum = own.reduce((a, b) => a + b);
      return {
        total,
        own: own.map((charge) => (sum > 0 ? (charge * total) / sum : 0)),
        reached: Int32Array.from(induced.keys()),
        induced: Float32Array.from(induced.values()),
      };
    });
  },
};

export interface Charged {
  readonly nodes: Nodes;
  /** Between the nodes, and the fills after them. */
  readonly network: Network;
  /** By place in `nets`. */
  readonly charges: readonly Charges[];
}

/** The nets are solved whole, just as `cap` solves them. A second extraction only says where their charge lies. */
export async function chargeNodes(
  design: Design,
  fill: Fill,
  trees: Trees,
  nets: readonly number[],
  job: Job,
): Promise<Charged> {
  const nodes = nodesOf(design.layout.netCount, trees);
  const { network: byNet, scene } = await extractScene(design, fill, job);
  const { network: byNode } = await extractScene(nodeDesign(design, trees, nodes), fill, job);
  const inputs = batches(nets, Math.ceil(nets.length / (TASKS_PER_THREAD * job.threads))).map((batch) => ({
    byNet,
    byNode,
    firstFill: scene.firstFillNode,
    first: nodes.first,
    nets: batch,
  }));
  return { nodes, network: byNode, charges: (await job.map('solving nets', inducedTask, inputs)).flat() };
}

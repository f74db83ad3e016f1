import { netNode } from '../../capacitance/conductors.ts';
import { batches, extractScene } from '../../capacitance/extract.ts';
import type { Network } from '../../capacitance/network.ts';
import { Solver } from '../../capacitance/solve.ts';
import type { CriticalNet, Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import type { Job, Task } from '../../jobs/job.ts';

/** A net is priced from this share of the lightest critical net's weight. */
const NOTICEABLE = 0.06;
const NETS_PER_TASK = 16;

export const influenceTask: Task<{ network: Network; nets: readonly CriticalNet[] }, Map<number, number>> = {
  name: 'find-influence',
  run({ netCount }, { network, nets }) {
    const solver = new Solver(network);
    const weights = new Map<number, number>();
    for (const { net, weight } of nets) {
      solver.solve(netNode(net));
      const { nodes, volts } = solver.potentials();
      nodes.forEach((node, k) => {
        const other = node - netNode(0);
        if (other !== net && other < netCount) weights.set(other, (weights.get(other) ?? 0) + weight * volts[k] ** 2);
      });
    }
    return weights;
  },
};

/**
 * The critical nets, and the floating nets that they pull along. With a critical net at 1 V, a coupling added to a
 * neighbour that floats at V costs the critical net V² of it, so that neighbour is critical with weight V².
 */
export async function withInfluenced(design: Design, fill: Fill, job: Job): Promise<CriticalNet[]> {
  const { critical } = design.settings;
  const weighted = critical.filter(({ weight }) => weight > 0);
  const { network } = await extractScene(design, fill, job);
  const inputs = batches(weighted, NETS_PER_TASK).map((nets) => ({ network, nets }));
  const pulled = new Map<number, number>();
  for (const part of await job.map('pricing neighbours', influenceTask, inputs)) {
    for (const [net, weight] of part) pulled.set(net, (pulled.get(net) ?? 0) + weight);
  }
  for (const { net } of critical) pulled.delete(net);
  const least = NOTICEABLE * weighted.reduce((lightest, { weight }) => Math.min(lightest, weight), Infinity);
  return [...critical, ...[...pulled].flatMap(([net, weight]) => (weight >= least ? [{ net, weight }] : []))];
}

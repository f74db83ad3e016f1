import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import type { Job, Task } from '../jobs/job.ts';
import { batches, extractScene } from './extract.ts';
import type { Network } from './network.ts';
import { isScored, reportOf, scoreNet, solveNet, type CapacitanceReport, type NetCapacitance } from './report.ts';
import { Solver } from './solve.ts';

export type { CapacitanceReport, NetCapacitance };

/** Few, because each task allocates for every node, and may be sent a copy of the network. */
const SOLVE_TASKS_PER_THREAD = 4;

export const solveTask: Task<{ network: Network; firstFloating: number; nets: readonly number[] }, NetCapacitance[]> = {
  name: 'solve-nets',
  run(_, { network, firstFloating, nets }) {
    const solver = new Solver(network, firstFloating);
    return nets.map((net) => solveNet(network, solver, net));
  },
};

/** The capacitance of each critical net with this fill in place. */
export async function evaluateCapacitance(design: Design, fill: Fill, job: Job): Promise<CapacitanceReport> {
  const { network, scene } = await extractScene(design, fill, job);
  const nets = design.settings.critical.map(({ net }) => net);
  if (isScored(design))
    return reportOf(
      design,
      network,
      nets.map((net) => scoreNet(network, net)),
    );
  const netsPerTask = Math.ceil(nets.length / (SOLVE_TASKS_PER_THREAD * job.threads));
  const inputs = batches(nets, netsPerTask).map((batch) => ({
    network,
    firstFloating: scene.firstFloating,
    nets: batch,
  }));
  return reportOf(design, network, (await job.map('solving nets', solveTask, inputs)).flat());
}

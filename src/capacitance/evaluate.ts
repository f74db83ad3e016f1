import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import type { Job, Task } from '../jobs/job.ts';
import { sceneOf } from './conductors.ts';
import { couplingsOf, extractInput, extractTask } from './extract.ts';
import { couplingLaws } from './laws.ts';
import { buildNetwork, type Network } from './network.ts';
import { conductorsByRegion, regionGrid } from './regions.ts';
import { isScored, reportOf, scoreNet, solveNet, type CapacitanceReport, type NetCapacitance } from './report.ts';
import { Solver } from './solve.ts';

export type { CapacitanceReport, NetCapacitance };

const REGIONS_PER_TASK = 3;
/** Few, because each task allocates for every node, and may be sent a copy of the network. */
const SOLVE_TASKS_PER_THREAD = 4;

export const solveTask: Task<{ network: Network; nets: readonly number[] }, NetCapacitance[]> = {
  name: 'solve-nets',
  run(_, { network, nets }) {
    const solver = new Solver(network);
    return nets.map((net) => solveNet(network, solver, net));
  },
};

/** The capacitance of each critical net with this fill in place. */
export async function evaluateCapacitance(design: Design, fill: Fill, job: Job): Promise<CapacitanceReport> {
  const network = await extractNetwork(design, fill, job);
  const nets = design.settings.critical.map(({ net }) => net);
  if (isScored(design))
    return reportOf(
      design,
      network,
      nets.map((net) => scoreNet(network, net)),
    );
  const netsPerTask = Math.ceil(nets.length / (SOLVE_TASKS_PER_THREAD * job.threads));
  const inputs = batches(nets, netsPerTask).map((batch) => ({ network, nets: batch }));
  return reportOf(design, network, (await job.map('solving nets', solveTask, inputs)).flat());
}

async function extractNetwork(design: Design, fill: Fill, job: Job): Promise<Network> {
  const scene = sceneOf(design, fill);
  const grid = regionGrid(design, scene);
  const conductors = conductorsByRegion(grid, scene.conductors);
  const inputs = batches([...conductors.keys()], REGIONS_PER_TASK).map((regions) =>
    extractInput(design, grid, conductors, regions),
  );
  const extractions = (await job.map('extracting capacitance', extractTask, inputs)).flat();
  const laws = couplingLaws(design.settings.technology.capacitance);
  return buildNetwork(scene.nodeCount, couplingsOf(extractions, laws), scene.firstFillNode);
}

function batches<T>(items: readonly T[], size: number): T[][] {
  const all: T[][] = [];
  for (let first = 0; first < items.length; first += size) all.push(items.slice(first, first + size));
  return all;
}

import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import type { Job } from '../../jobs/job.ts';
import { extractTrees } from '../extract-trees.ts';
import { nodeFarads } from '../node-farads.ts';
import { isTree, type NetTree } from '../tree.ts';
import { whyNoDelay } from '../wiring.ts';
import type { Branch } from './problem.ts';
import { runTo } from './runs.ts';
import { sideChoices, sizingTask, type Run, type SizedWire } from './wires.ts';

/** All that advice on a net needs and that no setting changes. */
export interface NetModel {
  readonly tree: NetTree;
  /** By node. */
  readonly farads: Float64Array;
  readonly wires: readonly SizedWire[][];
}

/**
 * As drawn, the net has its extracted resistance and capacitance, so its delay is the net table's. A wider edge
 * differs from that by what the models of polishing and of fill patterns say.
 */
export async function modelNet(design: Design, fill: Fill, net: number, job: Job): Promise<NetModel> {
  const name = design.netNames[net];
  const reason = whyNoDelay(design);
  if (reason) throw new InputError(reason);
  if (design.settings.ground.includes(net)) throw new InputError(`Net ${name} is power or ground, and has no delay.`);
  const [tree] = await extractTrees(design, [net], job);
  if (!isTree(tree)) throw new InputError(`There is no advice for net ${name}. ${tree.problem}`);

  const byLayer = design.settings.technology.layers.map(() => new Map<number, Run>());
  for (let node = 1; node < tree.parent.length; node++) {
    const run = runTo(node, tree, design, fill);
    if (run?.sides.some((side) => sideChoices(run.width, side).length > 1)) byLayer[run.layer].set(node, run);
  }
  const groups = byLayer.filter(({ size }) => size > 0);
  const inputs = groups.map((runs) => ({ technology: design.settings.technology, runs: [...runs.values()] }));
  const sized = await job.map('sizing wires', sizingTask, inputs);
  const wires = Array.from(tree.resistance, (resistance): SizedWire[] => [{ resistance, capacitance: 0 }]);
  groups.forEach((runs, group) =>
    [...runs.keys()].forEach((node, k) => {
      wires[node] = sized[group][k].map(({ resistance, capacitance, sides }, _, [drawn]) => ({
        resistance: (tree.resistance[node] * resistance) / drawn.resistance,
        capacitance: Math.max(0, capacitance - drawn.capacitance),
        sides,
      }));
    }),
  );
  const [farads] = await nodeFarads(design, [tree], fill, job);
  return { tree, farads, wires };
}

/** Every sink needs the signal at the same time. */
export function branchesOf({ tree, farads, wires }: NetModel, load: number): Branch<SizedWire>[] {
  const sinks = new Int32Array(farads.length);
  for (const { node } of tree.sinks) sinks[node]++;
  const served = sinks.slice();
  for (let node = served.length - 1; node > 0; node--) served[tree.parent[node]] += served[node];
  return wires.map((choices, node) => ({
    parent: tree.parent[node],
    wires: choices,
    site: served[node] > 0 && tree.length[node] > 0,
    load: farads[node] + sinks[node] * load,
    required: sinks[node] > 0 ? 0 : Infinity,
  }));
}

import { batches } from '../capacitance/extract.ts';
import type { Design } from '../design/design.ts';
import type { Job, Task } from '../jobs/job.ts';
import { buildTree } from './build-tree.ts';
import { metalOfNets } from './net-metal.ts';
import { LabelledTerminals, listedTerminals, type Terminal } from './terminals.ts';
import type { NetTree, NoTree } from './tree.ts';
import { WireGraph } from './wire-graph.ts';
import { wiringOf, type WiringLayer } from './wiring.ts';

const MAX_SHAPES = 100_000;
/** Each task reads every layer through, so fewer nets than this are not shared out. */
const LEAST_BATCH = 200;

interface TreesInput {
  readonly wiring: readonly WiringLayer[];
  readonly nets: readonly number[];
  /** By place in `nets`. A layout with cells has its pins in its labels instead. */
  readonly terminals: readonly Terminal[][];
}

export const treesTask: Task<TreesInput, (NetTree | NoTree)[]> = {
  name: 'extract-trees',
  run(layout, { wiring, nets, terminals }) {
    const labelled = layout.hierarchy && new LabelledTerminals(layout, wiring);
    return metalOfNets(layout, wiring, nets).map((metal, k) => {
      const net = nets[k];
      const count = metal.wires.reduce((sum, rects) => sum + rects.count, 0);
      if (count === 0) return { net, problem: 'It has no wires.' };
      if (count > MAX_SHAPES) {
        return { net, problem: `It has over ${MAX_SHAPES.toLocaleString('en')} shapes, too many for a signal.` };
      }
      const graph = new WireGraph(metal, wiring, layout.unit);
      return buildTree(net, graph, labelled?.on(graph) ?? terminals[k], layout.unit);
    });
  },
};

/** The routed tree of each net. Where `whyNoDelay` has a reason, the resistances are only relative. */
export async function extractTrees(design: Design, nets: readonly number[], job: Job): Promise<(NetTree | NoTree)[]> {
  const wiring = wiringOf(design);
  const inputs = batches(nets, Math.max(LEAST_BATCH, Math.ceil(nets.length / job.threads))).map((batch) => ({
    wiring,
    nets: batch,
    terminals: listedTerminals(design, batch),
  }));
  return (await job.map('tracing routes', treesTask, inputs)).flat();
}

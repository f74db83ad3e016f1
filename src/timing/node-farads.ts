import { EVERYWHERE, netNode } from '../capacitance/conductors.ts';
import { KIND_BITS } from '../capacitance/couplings.ts';
import { evaluateCapacitance } from '../capacitance/evaluate.ts';
import { batches, extractScene } from '../capacitance/extract.ts';
import type { Network } from '../capacitance/network.ts';
import { Solver } from '../capacitance/solve.ts';
import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import { NO_NET, ShapeList, shapesIn } from '../design/layout.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { concatRects, filterRects, RectList, type Rects } from '../geometry/rects.ts';
import type { Job, Task } from '../jobs/job.ts';
import { addStretches, markPieces, valueAt } from './stretches.ts';
import { wireLengths, type NetTree } from './tree.ts';

/** Metal farther than this from every net asked about, in µm, is left out. It is four times the longest coupling. */
const SURROUNDINGS = 32;
const TASKS_PER_THREAD = 4;

/** A tree in the network: a node for each of its own, from `first` up to `end`, and one that stands for them all. */
interface Span {
  readonly whole: number;
  readonly first: number;
  readonly end: number;
}

export const chargesTask: Task<{ network: Network; firstFloating: number; spans: readonly Span[] }, Float64Array[]> = {
  name: 'find-charges',
  run(_, { network, firstFloating, spans }) {
    const solver = new Solver(network, firstFloating);
    return spans.map((span) => {
      const total = solver.solve(span.whole);
      const charges = chargesOn(network, span, solver.volts);
      // The solve's total is accurate to second order, and the charges only to first.
      const sum = charges.reduce((sum, charge) => sum + charge, 0);
      return charges.map((charge) => (sum > 0 ? (charge * total) / sum : 0));
    });
  },
};

/**
 * For each tree, the capacitance at each node with this fill in place: the charge on the pieces of metal there, with
 * the net at 1 V. In a benchmark case's model, the net's value is spread evenly along its wires.
 */
export async function nodeFarads(
  design: Design,
  trees: readonly NetTree[],
  fill: Fill,
  job: Job,
): Promise<Float64Array[]> {
  if (trees.length === 0) return [];
  if (design.settings.technology.capacitance.kind !== 'stack') {
    const settings = { ...design.settings, critical: trees.map(({ net }) => ({ net, weight: 1 })) };
    const { nets } = await evaluateCapacitance({ ...design, settings }, fill, job);
    return trees.map((tree, k) => {
      const lengths = wireLengths(tree);
      const total = lengths.reduce((sum, length) => sum + length);
      return lengths.map((length) => (nets[k].value * length) / total);
    });
  }
  let end = netNode(trees.length);
  const spans = trees.map(({ parent }, k) => ({ whole: netNode(k), first: end, end: (end += parent.length) }));
  const { network, scene } = await extractScene(...cutUp(design, trees, spans, fill), job);
  for (const span of spans) joinRows(network, span);
  const inputs = batches(spans, Math.ceil(spans.length / (TASKS_PER_THREAD * job.threads))).map((batch) => ({
    network,
    firstFloating: scene.firstFloating,
    spans: batch,
  }));
  return (await job.map('timing nets', chargesTask, inputs)).flat();
}

/** The surroundings of the trees, in which each of their nodes is a net and every other wire is ground. */
function cutUp(design: Design, trees: readonly NetTree[], spans: readonly Span[], fill: Fill): [Design, Fill] {
  const { layout, settings } = design;
  const index = new RectIndex(concatRects(trees.map(({ pieces }) => pieces)));
  const isNear = nearness(index, Math.round(SURROUNDINGS / layout.unit));
  const timed = new Set(trees.map(({ net }) => net));
  const model = settings.technology.capacitance;
  const metals = model.kind === 'stack' ? model.metals : [];
  const nets = markPieces(trees, metals.length, (tree, node) => spans[tree].first + node - netNode(0));
  const stretches = new RectList();
  const layers = metals.map(({ inCells }, layer) => {
    const list = new ShapeList();
    const add = ({ x0, y0, x1, y1 }: Rects, i: number, net = NO_NET): number =>
      list.addShape(x0[i], y0[i], x1[i], y1[i], net);
    const wires = inCells ? list : shapesIn(layout, layer, EVERYWHERE);
    // In the layout's order, which decides whose fringe has the space between two wires.
    for (let i = 0; i < wires.count; i++) {
      stretches.count = 0;
      if (timed.has(wires.net[i])) addStretches(wires, i, layout.unit, stretches);
      else if (isNear(wires, i)) add(wires, i);
      for (let k = 0; k < stretches.count; k++) add(stretches, k, valueAt(nets[layer], stretches, k));
    }
    return list;
  });
  const netCount = spans[spans.length - 1].end - netNode(0);
  const flat = { unit: layout.unit, boundary: layout.boundary, netCount, layers };
  return [
    { ...design, layout: flat, settings: { ...settings, critical: [], ground: [] } },
    fill.map((rects) => filterRects(rects, (i) => isNear(rects, i))),
  ];
}

/** Whether a shape may be within the margin of anything in the index. It goes by squares, each looked up once. */
function nearness(index: RectIndex, margin: number): (rects: Rects, i: number) => boolean {
  const squares = new Map<number, boolean>();
  const isNear = (column: number, row: number): boolean => {
    const key = column * 2 ** 16 + row;
    let near = squares.get(key);
    if (near === undefined) {
      const [x, y] = [column * margin, row * margin];
      squares.set(key, (near = index.search(x - margin, y - margin, x + 2 * margin, y + 2 * margin) > 0));
    }
    return near;
  };
  return ({ x0, y0, x1, y1 }, i) => {
    for (let row = Math.floor(y0[i] / margin); row * margin <= y1[i]; row++) {
      for (let column = Math.floor(x0[i] / margin); column * margin <= x1[i]; column++) {
        if (isNear(column, row)) return true;
      }
    }
    return false;
  };
}

/** Makes the rows of a tree's nodes, which follow each other, the row of the whole. */
function joinRows({ starts, ends, links, values, totals }: Network, { whole, first, end }: Span): void {
  starts[whole] = starts[first];
  ends[whole] = ends[end - 1];
  for (let node = first; node < end; node++) {
    if (node + 1 < end) values.fill(0, ends[node], starts[node + 1]);
    for (let entry = starts[node]; entry < ends[node]; entry++) {
      const other = links[entry] >> KIND_BITS;
      if (other >= first && other < end) values[entry] = 0;
      totals[whole] += values[entry];
    }
  }
}

function chargesOn({ starts, ends, links, values }: Network, { first, end }: Span, volts: Float64Array): Float64Array {
  const charges = new Float64Array(end - first);
  for (let node = first; node < end; node++) {
    for (let entry = starts[node]; entry < ends[node]; entry++) {
      charges[node - first] += values[entry] * (1 - volts[links[entry] >> KIND_BITS]);
    }
  }
  return charges;
}

import type { CriticalNet, Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import type { Box } from '../geometry/box.ts';
import type { Job } from '../jobs/job.ts';
import { conductingFill, netNode, NODE, RECORD, X1, Y1, type Conductors } from './conductors.ts';
import { couplingDifference, KIND_BITS, type Couplings } from './couplings.ts';
import { extractInput, extractScene, extractTask, type ExtractedScene, type Extraction } from './extract.ts';
import { FillNodes, type FillChange } from './fill-nodes.ts';
import { couplingLaws } from './laws.ts';
import { NetworkEditor } from './network-editor.ts';
import { conductorsByRegion, regionBox, type RegionGrid } from './regions.ts';
import { isScored, reportOf, scoreNet, solveNet, type CapacitanceReport, type NetCapacitance } from './report.ts';
import { Solver, type Potentials } from './solve.ts';
import { splitAreaChanges, type SplitAreas } from './split-areas.ts';

/** A net is solved again once edits may have moved its capacitance by this fraction. */
const DRIFT = 1e-4;

interface SolvedNet {
  readonly capacitance: NetCapacitance;
  readonly potentials: Potentials;
  /** A first-order bound on what the edits since the solve have done to the value. */
  drift: number;
}

/**
 * The capacitance of a design whose fill is being edited. Where two fills overlap, which is illegal, the older one
 * has the shared part; a full evaluation gives it to the one listed first.
 */
export class LiveCapacitance {
  private readonly design: Design;
  private readonly grid: RegionGrid;
  private readonly conductors: Conductors[];
  private readonly extractions: Extraction[];
  private readonly fills: FillNodes;
  private readonly editor: NetworkEditor;
  private readonly solved = new Map<number, SolvedNet>();
  private readonly firstFloating: number;
  private critical: readonly CriticalNet[];
  private solver: Solver;

  /** The job does the first extraction. Everything after it runs on the calling thread. */
  static async open(design: Design, fill: Fill, job: Job): Promise<LiveCapacitance> {
    return new LiveCapacitance(design, fill, await extractScene(design, fill, job));
  }

  private constructor(design: Design, fill: Fill, { scene, grid, conductors, extractions, network }: ExtractedScene) {
    this.design = design;
    this.grid = grid;
    this.firstFloating = scene.firstFloating;
    this.conductors = conductors;
    this.extractions = extractions;
    this.fills = new FillNodes(conductingFill(design, fill), scene.firstFillNode);
    this.editor = new NetworkEditor(network);
    this.critical = design.settings.critical;
    this.solver = new Solver(this.editor.network, this.firstFloating);
  }

  report(): CapacitanceReport {
    const { design, editor } = this;
    const nets = this.critical.map(({ net }) =>
      isScored(design) ? scoreNet(editor.network, net) : this.solution(net).capacitance,
    );
    return reportOf(design, editor.network, nets);
  }

  /** Finds what differs from the last fill. A layer that is the same object is not looked at. */
  update(fill: Fill): CapacitanceReport {
    const changes = this.extractAround(this.fills.update(conductingFill(this.design, fill)));
    const { network } = this.editor;
    this.editor.apply(changes, this.fills.nodeCount);
    if (this.editor.network !== network) this.solver = new Solver(this.editor.network, this.firstFloating);
    this.addDrift(changes);
    return this.report();
  }

  setCritical(critical: readonly CriticalNet[]): CapacitanceReport {
    this.critical = critical;
    const nets = new Set(critical.map(({ net }) => net));
    for (const net of this.solved.keys()) if (!nets.has(net)) this.solved.delete(net);
    return this.report();
  }

  /**
   * For each layer and each fill on it, the part of the net's value that lies in the fill's couplings: Σ c·(ΔV)²
   * with the net at 1 V. The couplings that a fill hides are not credited to it.
   */
  fillCosts(net: number): Float64Array[] {
    this.solver.hold(netNode(net), isScored(this.design) ? undefined : this.solution(net).potentials);
    const { volts } = this.solver;
    const { starts, ends, links, values } = this.editor.network;
    return this.fills.nodes.map((nodes) => {
      const costs = new Float64Array(nodes.length);
      nodes.forEach((node, i) => {
        for (let entry = starts[node]; entry < ends[node]; entry++) {
          const drop = volts[node] - volts[links[entry] >> KIND_BITS];
          costs[i] += values[entry] * drop * drop;
        }
      });
      return costs;
    });
  }

  private solution(net: number): SolvedNet {
    const last = this.solved.get(net);
    if (last && last.drift <= DRIFT * last.capacitance.value) return last;
    const capacitance = solveNet(this.editor.network, this.solver, net, last?.potentials);
    const solution = { capacitance, potentials: this.solver.potentials(), drift: 0 };
    this.solved.set(net, solution);
    return solution;
  }

  /** Extracts the regions that can see the change again, and returns what to add to the network. */
  private extractAround(change: FillChange): Couplings {
    const { design, grid, conductors, extractions } = this;
    const removed = conductorsByRegion(grid, change.removed);
    const added = conductorsByRegion(grid, change.added);
    const regions = [...conductors.keys()].filter((region) => removed[region].length + added[region].length > 0);
    const inputs = regions.map((region) => {
      const box = regionBox(grid, region);
      const isInside = reachesInto(removed[region], box) || reachesInto(added[region], box);
      conductors[region] = edited(conductors[region], removed[region], added[region]);
      return { box, conductors: conductors[region], earlier: isInside ? undefined : extractions[region] };
    });
    const before = regions.map((region) => extractions[region]);
    const after = extractTask.run(design.layout, extractInput(design, inputs));
    regions.forEach((region, k) => (extractions[region] = after[k]));

    const splits = (list: Extraction[]): SplitAreas[] => list.map(({ split }) => split);
    const redone = (list: Extraction[]): Couplings[] =>
      list.flatMap(({ edges, areas }, k) => (inputs[k].earlier ? [edges] : [edges, areas]));
    const laws = couplingLaws(design.settings.technology.capacitance);
    const joined = splitAreaChanges(splits(before), splits(after), splits(extractions), laws);
    return couplingDifference([...redone(after), joined], redone(before));
  }

  /** A change δc moves a value by δc·(Vu − Vv)², and no potential is negative, so by at most |δc|·(Vu² + Vv²). */
  private addDrift({ count, nodes, links, values }: Couplings): void {
    const changed = new Float32Array(this.fills.nodeCount);
    for (let i = 0; i < count; i++) {
      changed[nodes[i]] += Math.abs(values[i]);
      changed[links[i] >> KIND_BITS] += Math.abs(values[i]);
    }
    for (const [net, solution] of this.solved) {
      const { nodes: charged, volts } = solution.potentials;
      let drift = changed[netNode(net)];
      for (let k = 0; k < charged.length; k++) drift += changed[charged[k]] * volts[k] * volts[k];
      solution.drift += drift;
    }
  }
}

function edited(conductors: Conductors, removed: Conductors, added: Conductors): Conductors {
  const gone = new Set(removed.filter((_, at) => at % RECORD === NODE));
  const result = new Int32Array(conductors.length - removed.length + added.length);
  let length = 0;
  for (let at = 0; at < conductors.length; at += RECORD) {
    if (gone.has(conductors[at + NODE])) continue;
    for (let field = 0; field < RECORD; field++) result[length++] = conductors[at + field];
  }
  result.set(added, length);
  return result;
}

/** Whether any of a region's conductors is in more than its halo. */
function reachesInto(conductors: Conductors, box: Box): boolean {
  for (let at = 0; at < conductors.length; at += RECORD) {
    if (conductors[at + X1] > box.x0 && conductors[at + Y1] > box.y0) return true;
  }
  return false;
}

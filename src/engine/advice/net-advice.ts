import type { Design } from '../../design/design.ts';
import type { Box } from '../../geometry/box.ts';
import type { Job } from '../../jobs/job.ts';
import { adviceTask, type Advice } from '../../timing/buffering/advise.ts';
import { branchesOf, type NetModel } from '../../timing/buffering/net-model.ts';
import { NO_BUFFER } from '../../timing/buffering/problem.ts';
import { problemOf, type AdviceSettings } from '../../timing/buffering/settings.ts';
import type { SizedWire } from '../../timing/buffering/wires.ts';
import { APPROXIMATIONS } from '../../timing/tree.ts';

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Places are database units, and lengths µm. */
export interface NetAdvice extends Omit<Advice, 'plan'> {
  readonly net: number;
  readonly sinks: number;
  /** Each stands at `at`, and drives the wire towards `towards`. */
  readonly buffers: readonly { at: Point; towards: Point; layer: number; size: number }[];
  readonly wires: readonly WiderWire[];
  /** What had to be assumed of the net, as sentences. */
  readonly notes: readonly string[];
}

export interface WiderWire {
  readonly layer: number;
  /** Its new outline. */
  readonly box: Box;
  readonly length: number;
  readonly drawn: number;
  readonly width: number;
  /** The share of the gap on its left and on its right that is then to be fill. */
  readonly fill: readonly number[];
}

export async function adviseNet(
  design: Design,
  model: NetModel,
  settings: AdviceSettings,
  job: Job,
): Promise<NetAdvice> {
  const { tree } = model;
  const problem = problemOf(branchesOf(model, settings.load), settings);
  const [{ plan, ...figures }] = await job.map('choosing buffers', adviceTask, [problem]);
  const pointOf = (node: number): Point => ({ x: tree.x[node], y: tree.y[node] });
  const wider = (node: number, { sides = [] }: SizedWire): WiderWire => {
    const [from, to] = [pointOf(tree.parent[node]), pointOf(node)];
    const [left, right] = sides.map(({ reach }) => reach / design.layout.unit);
    const [nx, ny] = [Math.sign(from.y - to.y), Math.sign(to.x - from.x)];
    const xs = [from.x + nx * left, to.x - nx * right].map(Math.round);
    const ys = [from.y + ny * left, to.y - ny * right].map(Math.round);
    return {
      layer: tree.layer[node],
      box: { x0: Math.min(...xs), y0: Math.min(...ys), x1: Math.max(...xs), y1: Math.max(...ys) },
      length: tree.length[node],
      drawn: tree.width[node],
      width: sides[0].reach + sides[1].reach,
      fill: sides.map(({ density }) => density),
    };
  };
  return {
    ...figures,
    net: tree.net,
    sinks: tree.sinks.length,
    buffers: plan.buffers.flatMap((buffer, node) => {
      if (buffer === NO_BUFFER) return [];
      const at = pointOf(tree.parent[node]);
      return [{ at, towards: pointOf(node), layer: tree.layer[node], size: settings.sizes[buffer] }];
    }),
    wires: plan.wires.flatMap((wire, node) => (wire > 0 ? [wider(node, model.wires[node][wire])] : [])),
    notes: tree.approximations.map((kind) => APPROXIMATIONS[kind]),
  };
}

import type { Design, TimingPath } from '../design/design.ts';
import { fillCount, noFill, type Fill } from '../design/fill.ts';
import type { Job } from '../jobs/job.ts';
import { sinkDelays } from './elmore.ts';
import { extractTrees } from './extract-trees.ts';
import { nodeFarads } from './node-farads.ts';
import { APPROXIMATIONS, isTree, type NetTree, type NoTree } from './tree.ts';

/** In seconds. */
export interface NetDelay {
  readonly net: number;
  /** To its slowest sink, without the fill and with it. NaN for a net that has no tree. */
  readonly before: number;
  readonly after: number;
  /** What was assumed of this net, or why it has no delay, as sentences. */
  readonly notes: readonly string[];
}

export interface DelayReport {
  /** One for each critical net, in the order of the settings. */
  readonly nets: readonly NetDelay[];
  /** The sums over those that have a delay. */
  readonly before: number;
  readonly after: number;
  /** For each path, its slack less what the fill adds to its nets. */
  readonly slacks: readonly number[];
  /** Null without a path that has a slack. */
  readonly worstSlack: { readonly before: number; readonly after: number } | null;
}

/** Times fills of one design: its critical nets, and those on its paths. What no fill changes is worked out once. */
export class Timer {
  static async open(design: Design, job: Job): Promise<Timer> {
    const { settings, paths = [] } = design;
    const nets = new Set([...settings.critical.map(({ net }) => net), ...paths.flatMap(({ nets }) => nets)]);
    for (const net of settings.ground) nets.delete(net);
    const found = await extractTrees(design, [...nets], job);
    const trees = found.filter(isTree);
    const farads = await nodeFarads(design, trees, noFill(settings.technology), job);
    const unfilled = trees.map((tree, k) => sinkDelays(tree, farads[k]));
    return new Timer(design, found, trees, unfilled);
  }

  private constructor(
    private readonly design: Design,
    private readonly found: readonly (NetTree | NoTree)[],
    readonly trees: readonly NetTree[],
    /** By tree and sink. */
    private readonly unfilled: readonly number[][],
  ) {}

  /** Stands in for a timing report: each net is a path, and all must arrive at once. */
  netsAsPaths(): TimingPath[] {
    return this.trees.map(({ net }, k) => ({ slack: -largest(this.unfilled[k]), nets: [net] }));
  }

  async time(fill: Fill, job: Job, paths = this.design.paths ?? []): Promise<DelayReport> {
    const { design, trees, unfilled } = this;
    const farads = fillCount(fill) > 0 ? await nodeFarads(design, trees, fill, job) : null;
    const delays = new Map<number, NetDelay>();
    // A report's paths do not say which sink they leave by, so each is charged that which loses most.
    const lost = new Map<number, number>();
    trees.forEach((tree, k) => {
      const { net, approximations } = tree;
      const filled = farads ? sinkDelays(tree, farads[k]) : unfilled[k];
      const notes = approximations.map((kind) => APPROXIMATIONS[kind]);
      delays.set(net, { net, before: largest(unfilled[k]), after: largest(filled), notes });
      lost.set(net, largest(filled.map((delay, sink) => delay - unfilled[k][sink])));
    });
    const problems = new Map(this.found.flatMap((one) => (isTree(one) ? [] : [[one.net, one.problem]])));
    const nets = design.settings.critical.map(
      ({ net }) => delays.get(net) ?? { net, before: NaN, after: NaN, notes: [problems.get(net) ?? 'It is a supply.'] },
    );
    const sum = (stage: 'before' | 'after'): number => nets.reduce((total, net) => total + (net[stage] || 0), 0);
    const slacks = paths.map(({ slack, nets }) => nets.reduce((left, net) => left - (lost.get(net) ?? 0), slack));
    return { nets, before: sum('before'), after: sum('after'), slacks, worstSlack: worstSlackOf(paths, slacks) };
  }
}

function worstSlackOf(paths: readonly TimingPath[], slacks: readonly number[]): DelayReport['worstSlack'] {
  if (paths.length === 0) return null;
  return { before: -largest(paths.map(({ slack }) => -slack)), after: -largest(slacks.map((slack) => -slack)) };
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value));
}

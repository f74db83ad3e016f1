import type { Job } from '../../jobs/job.ts';
import { SIGMAS, sum, type Estimate } from '../estimate.ts';
import type { Field } from './field.ts';
import type { Tallies } from './probe.ts';
import { addTally, emptyTally, meanOf } from './tally.ts';
import { BATCH, walkTask, type Stint } from './tasks.ts';

/** In batches of one node. The first round is large enough for its variance to be trusted. */
const FIRST_ROUND = 8;
const LONGEST_ROUND = 512;
const TASKS_PER_THREAD = 2;

export interface WalkOptions {
  /** The error bar that is good enough, as a share of each value. */
  readonly tolerance: number;
  readonly seed: number;
}

/** In farads. The errors of `before` and `after` partly cancel in `added`. */
export interface Walk {
  readonly after: Estimate;
  readonly before: Estimate;
  readonly added: Estimate;
  readonly samples: number;
  /** Whether other metal touches the node, and was counted as part of it. */
  readonly isShorted: boolean;
}

/**
 * Walks from each node in rounds, until its error bar is within the tolerance. What a round holds depends only on the
 * rounds before, and batches are added up in order, so the number of threads never changes a result.
 */
export async function converge(
  field: Field,
  nodes: readonly number[],
  { tolerance, seed }: WalkOptions,
  job: Job,
  onRound?: (walks: Walk[]) => void,
): Promise<Walk[]> {
  const present = new Set(field.structure.nodes.subarray(0, field.structure.firstFill));
  const hasFill = field.structure.firstFill < field.structure.nodes.length;
  const states = new Map(nodes.map((node) => [node, { ...noTallies(), isShorted: false }]));
  const walks = (): Walk[] =>
    nodes.map((node) => {
      const { after, before, added, isShorted } = states.get(node) as Tallies & { isShorted: boolean };
      // Where few walks have met the fill, their spread says little, so one typical sample more is allowed for.
      const unseen = hasFill && after.sum > 0 ? after.squares / after.sum / after.count : 0;
      return {
        after: meanOf(after),
        before: meanOf(before),
        added: sum([meanOf(added), { value: 0, sigma: unseen }]),
        samples: after.count,
        isShorted,
      };
    });
  for (let round = 1; ; round++) {
    const stints = [...states].flatMap(([node, { after }]) => {
      const first = after.count / BATCH;
      const more = present.has(node) ? nextRound(first, meanOf(after), tolerance) : 0;
      return more > 0 ? [{ node, first, end: first + more }] : [];
    });
    if (stints.length === 0) return walks();
    const inputs = shareOut(stints, TASKS_PER_THREAD * job.threads).map((share) => ({ field, seed, stints: share }));
    for (const { node, batches, isShorted } of (await job.map(`walking, round ${round}`, walkTask, inputs)).flat()) {
      const state = states.get(node) as Tallies & { isShorted: boolean };
      state.isShorted = isShorted;
      for (const batch of batches) {
        for (const key of ['after', 'before', 'added'] as const) addTally(state[key], batch[key]);
      }
    }
    onRound?.(walks());
  }
}

function noTallies(): Tallies {
  return { after: emptyTally(0), before: emptyTally(0), added: emptyTally(0) };
}

/** At most as many batches again, so that a noisy early variance cannot waste much. */
function nextRound(done: number, { value, sigma }: Estimate, tolerance: number): number {
  if (done === 0) return FIRST_ROUND;
  if (SIGMAS * sigma <= tolerance * value) return 0;
  const needed = done * ((SIGMAS * sigma) / (tolerance * value)) ** 2;
  return Math.min(done, LONGEST_ROUND, Math.ceil(1.02 * needed - done));
}

/** Cuts the stints into at most `count` shares of about the same number of batches. */
function shareOut(stints: readonly Stint[], count: number): Stint[][] {
  const size = Math.ceil(stints.reduce((total, { first, end }) => total + end - first, 0) / count);
  const shares: Stint[][] = [];
  let placed = 0;
  for (const { node, first, end } of stints) {
    for (let from = first; from < end;) {
      const to = Math.min(end, from + size - (placed % size));
      (shares[Math.floor(placed / size)] ??= []).push({ node, first: from, end: to });
      placed += to - from;
      from = to;
    }
  }
  return shares;
}

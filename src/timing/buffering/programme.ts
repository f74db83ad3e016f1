import { byLoad, Sieve, thinned, type Candidate, type Choices, type Outlook } from './candidates.ts';
import { join } from './join.ts';
import { normalPoint } from './normal.ts';
import { asDrawn, delayVariance, NO_BUFFER, SLEW_PER_DELAY, slowResistance } from './problem.ts';
import type { Plan, Problem } from './problem.ts';

export interface Solution {
  readonly plan: Plan;
  /** False if a point had so many candidates that near ones were dropped. */
  readonly exact: boolean;
}

/** The candidates that a point keeps. With variation, a join tries every pair of them. */
const MOST = { nominal: 2000, statistical: 100 };

/**
 * The buffers and wires with which the signal may leave the source latest, or null if none meet the slew bound.
 * After van Ginneken (1990) and He, Kahng, Tam and Xiong (2005).
 */
export function optimise(
  problem: Problem,
  most = MOST[problem.statistics ? 'statistical' : 'nominal'],
): Solution | null {
  const { branches } = problem;
  const outlooks = outlooksOf(problem);
  let exact = true;
  const limited = (list: readonly Candidate[], outlook: Outlook): readonly Candidate[] => {
    exact &&= list.length <= most;
    return thinned(list, outlook, most);
  };
  const lists = branches.map(({ load, required }): readonly Candidate[] => [
    { load, time: required, variance: 0, stage: required < Infinity ? 0 : -Infinity, choices: null },
  ]);
  for (let branch = branches.length - 1; branch > 0; branch--) {
    const { parent } = branches[branch];
    const outlook = outlooks[parent];
    const extended = limited(extend(problem, branch, lists[branch], outlook), outlook);
    const isBare = lists[parent].length === 1 && lists[parent][0].load === 0 && lists[parent][0].time === Infinity;
    lists[parent] = isBare ? extended : limited(join(lists[parent], extended, outlook), outlook);
    lists[branch] = [];
  }
  const { resistance, limit, sigmas } = outlooks[0];
  const worth = ({ time, variance, load }: Candidate): number =>
    time - sigmas * Math.sqrt(variance) - resistance * load;
  const allowed = lists[0].filter(({ stage, load }) => stage + resistance * load <= limit);
  if (allowed.length === 0) return null;
  return { plan: planOf(problem, allowed.reduce((a, b) => (worth(b) > worth(a) ? b : a)).choices), exact };
}

function outlooksOf({ branches, buffers, driver, slew, statistics }: Problem): Outlook[] {
  const strongest = Math.min(...buffers.map(({ resistance }) => resistance));
  const source = { resistance: driver, limit: slew / SLEW_PER_DELAY, sigmas: normalPoint(statistics?.yield ?? 0.5) };
  const outlooks = [source];
  for (const { parent, wires, site } of branches.slice(1)) {
    const above = Math.min(outlooks[parent].resistance, site ? strongest : Infinity);
    outlooks.push({ ...source, resistance: above + Math.min(...wires.map(({ resistance }) => resistance)) });
  }
  return outlooks;
}

/** Takes candidates over a branch's edge, in each of its widths. Each width keeps them in order, so they are merged. */
function extend(problem: Problem, branch: number, list: readonly Candidate[], outlook: Outlook): Candidate[] {
  const { wires, site } = problem.branches[branch];
  const buffered = site ? bestBuffered(problem, branch, list, outlook) : [];
  const sieve = new Sieve(outlook);
  const kept: Candidate[] = [];
  const next = wires.map(() => 0);
  for (let waiting = 0; ;) {
    let wire = -1;
    let load = Infinity;
    for (let k = 0; k < wires.length; k++) {
      const other = next[k] < list.length ? list[next[k]].load + wires[k].capacitance : Infinity;
      if (other >= load) continue;
      wire = k;
      load = other;
    }
    for (; waiting < buffered.length && buffered[waiting].load < load; waiting++) {
      const one = buffered[waiting];
      if (sieve.passes(one.load, one.time, one.variance, one.stage)) kept.push(one);
    }
    if (wire < 0) return kept;
    const from = list[next[wire]++];
    const delay = wires[wire].resistance * (from.load + wires[wire].capacitance / 2);
    if (!sieve.passes(load, from.time - delay, from.variance, from.stage + delay)) continue;
    const choices = wire === 0 ? from.choices : { branch, wire, buffer: NO_BUFFER, below: from.choices, beside: null };
    kept.push({ load, time: from.time - delay, variance: from.variance, stage: from.stage + delay, choices });
  }
}

/** A buffer hides all but the time, so each size has one best candidate. */
function bestBuffered(problem: Problem, branch: number, list: readonly Candidate[], outlook: Outlook): Candidate[] {
  const { wires } = problem.branches[branch];
  const variation = problem.statistics?.variation;
  const all = problem.buffers.flatMap((cell, buffer) => {
    const slow = slowResistance(problem, cell);
    let best: Candidate | null = null;
    let highest = -Infinity;
    for (let wire = 0; wire < wires.length; wire++) {
      const { resistance, capacitance } = wires[wire];
      for (const from of list) {
        const load = from.load + capacitance;
        const delay = resistance * (from.load + capacitance / 2);
        if (from.stage + delay + slow * load > outlook.limit) continue;
        const time = from.time - delay - cell.delay - cell.resistance * load;
        const variance = variation ? from.variance + delayVariance(cell, load, variation) : 0;
        const worth = time - outlook.sigmas * Math.sqrt(variance);
        if (worth <= highest) continue;
        highest = worth;
        const choices = { branch, wire, buffer, below: from.choices, beside: null };
        best = { load: cell.capacitance, time, variance, stage: 0, choices };
      }
    }
    return best ? [best] : [];
  });
  return all.sort(byLoad);
}

function planOf(problem: Problem, top: Choices | null): Plan {
  const plan = asDrawn(problem);
  for (const pending = [top]; pending.length > 0;) {
    const choices = pending.pop();
    if (!choices) continue;
    plan.wires[choices.branch] = choices.wire;
    plan.buffers[choices.branch] = choices.buffer;
    pending.push(choices.below, choices.beside);
  }
  return plan;
}

import { byLoad, sifted, Sieve, together, type Candidate, type Outlook } from './candidates.ts';
import { normalBelow, normalDensity } from './normal.ts';
import { Staircase } from './staircase.ts';

/** The candidates of two subtrees that meet at a point, by ascending load. */
export function join(first: readonly Candidate[], second: readonly Candidate[], outlook: Outlook): Candidate[] {
  const varies = [first, second].some((list) => list.some(({ variance }) => variance > 0));
  const pairs = varies ? everyPair(first, second, outlook) : usefulPairs(first, second, outlook);
  return sifted(pairs.sort(byLoad), outlook);
}

/**
 * Sweeps from the latest time to the earliest. A candidate then sets the time of each pair with one that came before
 * it, and of those only the best in load and stage need be tried.
 */
function usefulPairs(first: readonly Candidate[], second: readonly Candidate[], outlook: Outlook): Candidate[] {
  const { resistance, limit } = outlook;
  const lists = [first, second].map((list) => list.toSorted((a, b) => b.time - a.time || 0));
  const seen = lists.map(() => new Staircase<Candidate>());
  const made = new Staircase();
  const pairs: Candidate[] = [];
  const next = [0, 0];
  for (let left = first.length + second.length; left > 0; left--) {
    const side =
      next[1] === second.length || (next[0] < first.length && lists[0][next[0]].time >= lists[1][next[1]].time) ? 0 : 1;
    const one = lists[side][next[side]++];
    const ownStage = limit < Infinity ? one.stage : 0;
    if (seen[side].covers(one.load, ownStage)) continue;
    seen[side].add(one.load, ownStage, one);
    const { xs: loads, ys: stages, items } = seen[1 - side];
    for (let k = 0; k < items.length; k++) {
      const load = one.load + loads[k];
      const stage = Math.max(ownStage, stages[k]);
      const slowness = stage + resistance * load;
      if (slowness <= limit && !made.covers(load, slowness)) {
        made.add(load, slowness, null);
        pairs.push({ load, time: one.time, variance: 0, stage, choices: together(one.choices, items[k].choices) });
      }
      if (stages[k] <= ownStage) break;
    }
  }
  return pairs;
}

/** Where times vary, the later of two still matters, so no pair can be ruled out beforehand. */
function everyPair(first: readonly Candidate[], second: readonly Candidate[], outlook: Outlook): Candidate[] {
  const pairs: Candidate[] = [];
  for (const a of first) {
    const sieve = new Sieve(outlook);
    for (const b of second) {
      const load = a.load + b.load;
      const stage = Math.max(a.stage, b.stage);
      if (stage + outlook.resistance * load > outlook.limit) continue;
      const { time, variance } = earlier(a, b);
      if (!sieve.passes(load, time, variance, stage)) continue;
      pairs.push({ load, time, variance, stage, choices: together(a.choices, b.choices) });
    }
  }
  return pairs;
}

/** The mean and variance of the earlier of two independent normal times (Clark, 1961). */
function earlier(a: Candidate, b: Candidate): { time: number; variance: number } {
  const spread = Math.sqrt(a.variance + b.variance);
  const gap = b.time - a.time;
  if (!(Math.abs(gap) < 5 * spread)) return gap < 0 ? b : a;
  const share = normalBelow(gap / spread);
  const overlap = spread * normalDensity(gap / spread);
  const shift = gap * (1 - share) - overlap;
  const square = a.variance * share + (gap * gap + b.variance) * (1 - share) - gap * overlap;
  return { time: a.time + shift, variance: Math.max(0, square - shift * shift) };
}

import { doubled } from '../geometry/memory.ts';
import { AREA, CouplingList, type Couplings } from './couplings.ts';
import type { CouplingLaws } from './laws.ts';
import { PairSums } from './pair-sums.ts';

/** One region's part of the areas over which pairs of shapes see each other across its border. */
export interface SplitAreas {
  /** Six integers a pair: both ids, both nodes and both layers, the upper one first. */
  readonly pairs: Int32Array;
  readonly areas: Float64Array;
}

const PAIR = 6;

export class SplitAreaList {
  private count = 0;
  private pairs = new Int32Array(PAIR * 2048);
  private areas = new Float64Array(2048);

  add(id: number, otherId: number, node: number, other: number, upper: number, lower: number, area: number): void {
    if (this.count === this.areas.length) {
      this.pairs = doubled(this.pairs);
      this.areas = doubled(this.areas);
    }
    const at = PAIR * this.count;
    this.pairs[at] = id;
    this.pairs[at + 1] = otherId;
    this.pairs[at + 2] = node;
    this.pairs[at + 3] = other;
    this.pairs[at + 4] = upper;
    this.pairs[at + 5] = lower;
    this.areas[this.count++] = area;
  }

  finish(): SplitAreas {
    return { pairs: this.pairs.slice(0, PAIR * this.count), areas: this.areas.slice(0, this.count) };
  }
}

/** The couplings of the pairs, each from the sum of its parts. */
export function joinSplitAreas(parts: readonly SplitAreas[], laws: CouplingLaws): Couplings {
  const { sums, pairs } = sumByPair(parts, []);
  const couplings = new CouplingList(sums.count);
  for (let entry = 0; entry < sums.count; entry++) addCoupling(couplings, laws, pairs, entry, sums.sums[entry], 1);
  return couplings;
}

/** What to add to the joined couplings once the parts `before` have become `after`, which are among `all`. */
export function splitAreaChanges(
  before: readonly SplitAreas[],
  after: readonly SplitAreas[],
  all: readonly SplitAreas[],
  laws: CouplingLaws,
): Couplings {
  const { sums: growth, pairs } = sumByPair(after, before);
  const totals = new Float64Array(growth.count);
  for (const part of all) {
    for (let i = 0; i < part.areas.length; i++) {
      const entry = growth.find(part.pairs[PAIR * i], part.pairs[PAIR * i + 1]);
      if (entry >= 0) totals[entry] += part.areas[i];
    }
  }
  const changes = new CouplingList(2 * growth.count);
  for (let entry = 0; entry < growth.count; entry++) {
    if (growth.sums[entry] === 0) continue;
    addCoupling(changes, laws, pairs, entry, totals[entry], 1);
    addCoupling(changes, laws, pairs, entry, totals[entry] - growth.sums[entry], -1);
  }
  return changes;
}

function sumByPair(plus: readonly SplitAreas[], minus: readonly SplitAreas[]): { sums: PairSums; pairs: Int32Array } {
  const parts = [...plus, ...minus];
  const count = parts.reduce((sum, part) => sum + part.areas.length, 0);
  const sums = new PairSums(count);
  const pairs = new Int32Array(PAIR * count);
  parts.forEach((part, k) => {
    const sign = k < plus.length ? 1 : -1;
    for (let i = 0, at = 0; i < part.areas.length; i++, at += PAIR) {
      const to = PAIR * sums.add(part.pairs[at], part.pairs[at + 1], sign * part.areas[i]);
      for (let field = 0; field < PAIR; field++) pairs[to + field] = part.pairs[at + field];
    }
  });
  return { sums, pairs };
}

function addCoupling(
  couplings: CouplingList,
  laws: CouplingLaws,
  pairs: Int32Array,
  entry: number,
  area: number,
  sign: number,
): void {
  const at = PAIR * entry;
  if (area > 0) couplings.add(pairs[at + 2], pairs[at + 3], AREA, sign * laws.area(pairs[at + 5], pairs[at + 4], area));
}

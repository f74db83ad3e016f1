import { doubled } from '../geometry/memory.ts';
import { AREA, CouplingList, type Couplings } from './couplings.ts';
import type { CouplingLaws } from './laws.ts';

/** One region's part of the areas over which pairs of shapes see each other across its border. */
export interface SplitAreas {
  /** Six integers a pair: both ids, both nodes and both layers, the upper one first. */
  readonly pairs: Int32Array;
  readonly areas: Float64Array;
}

const PAIR = 6;

export class SplitAreaList {
  private count = 0;
  private pairs = new Int32Array(PAIR * 256);
  private areas = new Float64Array(256);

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
  const count = parts.reduce((sum, part) => sum + part.areas.length, 0);
  const pairs = new Int32Array(PAIR * count);
  const areas = new Float64Array(count);
  let filled = 0;
  for (const part of parts) {
    pairs.set(part.pairs, PAIR * filled);
    areas.set(part.areas, filled);
    filled += part.areas.length;
  }
  gatherAreas(pairs, areas);
  const couplings = new CouplingList();
  for (let i = 0, at = 0; i < count; i++, at += PAIR) {
    if (areas[i] > 0)
      couplings.add(pairs[at + 2], pairs[at + 3], AREA, laws.area(pairs[at + 5], pairs[at + 4], areas[i]));
  }
  return couplings;
}

/** Moves the areas of each pair to its first entry, through an open hash table. */
function gatherAreas(pairs: Int32Array, areas: Float64Array): void {
  const bits = 33 - Math.clz32(areas.length);
  const table = new Int32Array(1 << bits).fill(-1);
  for (let i = 0; i < areas.length; i++) {
    const id = pairs[PAIR * i];
    const otherId = pairs[PAIR * i + 1];
    let slot = (Math.imul(id, 0x9e3779b1) + Math.imul(otherId, 0x85ebca6b)) >>> (32 - bits);
    let first = table[slot];
    while (first >= 0 && (pairs[PAIR * first] !== id || pairs[PAIR * first + 1] !== otherId)) {
      slot = (slot + 1) & (table.length - 1);
      first = table[slot];
    }
    if (first < 0) table[slot] = i;
    else {
      areas[first] += areas[i];
      areas[i] = 0;
    }
  }
}

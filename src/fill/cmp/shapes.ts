import type { Box } from '../../geometry/box.ts';
import { rectAt, RectList, type Rects } from '../../geometry/rects.ts';
import type { ShapeRules } from '../place/shape-rules.ts';
import type { Cells } from './cells.ts';
import { Cut, mixPatterns, PATTERNS, WHOLE } from './patterns.ts';
import type { Slack } from './slack.ts';
import { Tally, type Targets } from './tally.ts';

const EMPTY = -1;
/** A cell that is this close to its density is left alone. */
const TOLERANCE = 2e-4;
const LEAST_GAIN = TOLERANCE ** 2 / 4;
/** The shares of its play by which a part tries to slide. */
const SLIDES = [1, 0.3, 0.08];
const SIDES = ['x0', 'y0', 'x1', 'y1'] as const;

/**
 * Chooses what each slot holds: nothing, all of it, a part, or a pattern. Slots are legal together, so any choice is.
 * It keeps its choices from one plan to the next, so that a small correction changes few shapes.
 */
export class Shapes {
  readonly tally: Tally;
  readonly slots: Rects;
  private readonly rules: ShapeRules;
  private readonly cells: Cells;
  /** The slots in the order of their use, and the cell that holds all of each; -1 if none does. */
  private readonly order: Int32Array;
  private readonly homes: Int32Array;
  private readonly patterns: Int8Array;
  /** The part of each slot that is in use. */
  private readonly parts: RectList;

  constructor(slots: Rects, order: Int32Array, cells: Cells, rules: ShapeRules) {
    this.slots = slots;
    this.order = order;
    this.cells = cells;
    this.rules = rules;
    this.tally = new Tally(cells, rules);
    this.patterns = new Int8Array(slots.count).fill(EMPTY);
    this.parts = new RectList(slots.count);
    this.parts.addAll(slots);
    const { footprint } = this.tally;
    this.homes = new Int32Array(slots.count).map((_, i) => {
      footprint.measure(slots.x0[i], slots.y0[i], slots.x1[i], slots.y1[i]);
      return footprint.count === 1 ? footprint.cell[0] : -1;
    });
  }

  /** Starts afresh, giving each cell the mix of patterns that has its density and perimeter, from the best slots on. */
  allocate(targets: Targets, slack: Slack): void {
    const { tally, patterns, homes } = this;
    const wanted = patternAreas(targets, slack);
    tally.targets = targets;
    tally.density.fill(0);
    tally.perimeter.fill(0);
    patterns.fill(EMPTY);
    for (const i of this.order) {
      if (homes[i] >= 0 && tally.density[homes[i]] >= targets.density[homes[i]]) continue;
      const slot = rectAt(this.slots, i);
      if (tally.shortage(slot) <= 0) continue;
      const cell = tally.footprint.cell[tally.footprint.count >> 1];
      const at = PATTERNS * cell;
      let pattern = WHOLE;
      for (let k = 1; k < PATTERNS; k++) if (wanted[at + k] > Math.max(0, wanted[at + pattern])) pattern = k;
      const before = tally.density[cell];
      if (this.put(i, pattern, slot) >= 0) this.put(i, EMPTY, slot);
      wanted[at + pattern] -= tally.density[cell] - before;
    }
  }

  /**
   * Changes one slot at a time, while that brings the cells closer: the worst slots shrink and the best grow. In each
   * sweep a cell gives up after `patience` slots that could not help it.
   */
  match(targets: Targets, sweeps: number, patience: number): void {
    const { order, patterns } = this;
    this.tally.targets = targets;
    const tries = new Int32Array(this.cells.count);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      tries.fill(patience);
      for (let k = order.length - 1; k >= 0; k--) if (patterns[order[k]] !== EMPTY) this.offer(order[k], -1, tries);
      tries.fill(patience);
      for (const i of order) if (targets.worth || !this.isFull(i)) this.offer(i, 1, tries);
      this.tally.stressWorst();
    }
  }

  /** The shapes, and how many more they are than the slots in use. */
  finish(): { fills: Rects; cuts: number } {
    const [rects, cut] = [new RectList(), new Cut(this.rules)];
    let used = 0;
    for (let i = 0; i < this.slots.count; i++) {
      if (this.patterns[i] === EMPTY) continue;
      const part = rectAt(this.parts, i);
      cut.choose(this.patterns[i], part);
      cut.addPieces(part, rects);
      used++;
    }
    return { fills: rects.finish(), cuts: rects.count - used };
  }

  private isFull(i: number): boolean {
    const { slots, parts } = this;
    const sameWidth = parts.x0[i] === slots.x0[i] && parts.x1[i] === slots.x1[i];
    return this.patterns[i] === WHOLE && sameWidth && parts.y0[i] === slots.y0[i] && parts.y1[i] === slots.y1[i];
  }

  /** Refits a slot if one of its cells has too little (1) or too much (-1). */
  private offer(i: number, direction: number, tries: Int32Array): void {
    const { tally, slots } = this;
    const { footprint } = tally;
    const home = this.homes[i];
    if (home < 0) footprint.measure(slots.x0[i], slots.y0[i], slots.x1[i], slots.y1[i]);
    for (let k = 0; k < (home < 0 ? footprint.count : 1); k++) {
      const cell = home < 0 ? footprint.cell[k] : home;
      if (tries[cell] === 0 || tally.miss(cell, direction) < TOLERANCE) continue;
      let changed = this.refit(i);
      for (let side = 0; side < 4 && this.patterns[i] === WHOLE && home < 0; side++) {
        if (this.moveSide(i, side)) changed = true;
        if (this.slide(i, side)) changed = true;
      }
      if (!changed) tries[cell]--;
      return;
    }
  }

  /** Gives a slot the best of its choices. True if that is a new one. */
  private refit(i: number): boolean {
    const slot = rectAt(this.slots, i);
    let [bestPattern, bestPart, least] = [this.patterns[i], rectAt(this.parts, i), -LEAST_GAIN];
    let error = this.put(i, EMPTY, slot);
    const parts = this.partsOf(slot);
    const patterns = this.tally.targets.worth ? PATTERNS : 1;
    for (let choice = EMPTY; choice < patterns + parts.length; choice++) {
      const pattern = choice < patterns ? choice : WHOLE;
      const part = choice < patterns ? slot : parts[choice - patterns];
      error += this.put(i, pattern, part);
      if (error >= least) continue;
      bestPattern = pattern;
      bestPart = part;
      least = error;
    }
    this.put(i, bestPattern, bestPart);
    return least < -LEAST_GAIN;
  }

  /** The parts of an empty slot that are as large as its cells lack. */
  private partsOf(slot: Box): Box[] {
    const { rules, tally } = this;
    const { x0, y0, x1, y1 } = slot;
    const area = tally.shortage(slot) * this.cells.area;
    if (area <= 0) return [];
    const lengthFor = (breadth: number): number =>
      Math.max(rules.minLength(breadth), rules.down(Math.min(area / breadth, 2 * rules.maxWidth) + rules.grid / 2));
    // The squarest part adds the least perimeter.
    const side = Math.min(x1 - x0, Math.max(rules.minWidth, rules.up(Math.sqrt(Math.max(area, rules.minArea)))));
    const parts = [{ x0, y0, x1: x0 + side, y1: y0 + lengthFor(side) }];
    if (tally.footprint.count > 1 || parts[0].y1 > y1) {
      const [width, height] = [lengthFor(y1 - y0), lengthFor(x1 - x0)];
      parts.push({ x0, y0, x1: x0 + width, y1 }, { x0: x1 - width, y0, x1, y1 });
      parts.push({ x0, y0, x1, y1: y0 + height }, { x0, y0: y1 - height, x1, y1 });
    }
    return parts.filter((part) => part.x0 >= x0 && part.y0 >= y0 && part.x1 <= x1 && part.y1 <= y1);
  }

  /** Where a slot lies in several cells, each side of its part serves the cells along that side. True if it moved. */
  private moveSide(i: number, side: number): boolean {
    const { rules, tally } = this;
    const part = rectAt(this.parts, i);
    const { x0, y0, x1, y1 } = part;
    const outwards = side < 2 ? -1 : 1;
    const edge = part[SIDES[side]];
    const breadth = side & 1 ? x1 - x0 : y1 - y0;
    const length = side & 1 ? y1 - y0 : x1 - x0;
    const longest = length + outwards * (this.slots[SIDES[side]][i] - edge);
    const low = Math.min(edge, edge - outwards);
    const shortage = tally.shortage(side & 1 ? { x0, y0: low, x1, y1: low + 1 } : { x0: low, y0, x1: low + 1, y1 });
    let squares = 0;
    for (let k = 0; k < tally.footprint.count; k++) squares += tally.footprint.density[k] ** 2;
    // A whole step may carry the side into other cells, which want something else, so a shorter one follows.
    for (let step = (shortage * breadth) / this.cells.area / squares, tries = 0; tries < 2; tries++, step /= 3) {
      const wanted = rules.down(Math.max(0, Math.min(longest, length + step + rules.grid / 2)));
      const change = Math.max(rules.minLength(breadth), wanted) - length;
      if (change === 0) break;
      const moved = { x0, y0, x1, y1 };
      moved[SIDES[side]] += outwards * change;
      if (this.put(i, WHOLE, moved) < -LEAST_GAIN) return true;
      this.put(i, WHOLE, part);
    }
    return false;
  }

  /** Shifts a slot's part towards one side: all that a part of the least size can do. True if it moved. */
  private slide(i: number, side: number): boolean {
    const part = rectAt(this.parts, i);
    const play = this.slots[SIDES[side]][i] - part[SIDES[side]];
    for (const share of SLIDES) {
      const shift = Math.sign(play) * this.rules.down(share * Math.abs(play));
      if (shift === 0) break;
      const moved = { ...part };
      moved[SIDES[side]] += shift;
      moved[SIDES[side ^ 2]] += shift;
      if (this.put(i, WHOLE, moved) < -LEAST_GAIN) return true;
      this.put(i, WHOLE, part);
    }
    return false;
  }

  /** Replaces what a slot holds, and returns the change in the error. */
  private put(i: number, pattern: number, part: Box): number {
    const { parts, patterns, tally } = this;
    const removed = patterns[i] === EMPTY ? 0 : tally.book(patterns[i], rectAt(parts, i), -1);
    patterns[i] = pattern;
    parts.x0[i] = part.x0;
    parts.y0[i] = part.y0;
    parts.x1[i] = part.x1;
    parts.y1[i] = part.y1;
    return removed + (pattern === EMPTY ? 0 : tally.book(pattern, part, 1));
  }
}

/** The density that each pattern should have, laid out like `Slack.patternArea`. */
function patternAreas({ density, perimeter, worth }: Targets, { patternArea, patternPerimeter }: Slack): Float64Array {
  const areas = new Float64Array(patternArea.length);
  density.forEach((own, cell) => {
    const at = PATTERNS * cell;
    if (!worth || own === 0 || patternArea[at] === 0) return;
    const ratios = Array.from({ length: PATTERNS }, (_, k) => patternPerimeter[at + k] / patternArea[at + k]);
    const ratio = Math.max(ratios[WHOLE], Math.min(ratios[PATTERNS - 1], perimeter[cell] / own));
    areas.set(mixPatterns(own, ratio, ratios), at);
  });
  return areas;
}

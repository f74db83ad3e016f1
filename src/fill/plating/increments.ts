import type { RectList, Rects } from '../../geometry/rects.ts';
import type { ShapeRules } from '../place/shape-rules.ts';

/** An array of fills of up to this side, at least this far apart, spread over each room. */
export interface Lattice {
  readonly side: number;
  readonly gap: number;
  /** Whether fills grow past the side where that leaves no wider gap. */
  readonly stretched: boolean;
}

/** What fills add to a tile, in database units. */
export interface Increment {
  count: number;
  area: number;
  perimeter: number;
  /** Their area once each is shrunk. */
  shrunk: number;
}

const SIDES = 8;
const GAPS = 4;

export function noIncrement(): Increment {
  return { count: 0, area: 0, perimeter: 0, shrunk: 0 };
}

export function addFills(sum: Increment, count: number, width: number, height: number, shrink: number): void {
  sum.count += count;
  sum.area += count * width * height;
  sum.perimeter += count * 2 * (width + height);
  sum.shrunk += count * Math.max(0, width - 2 * shrink) * Math.max(0, height - 2 * shrink);
}

/** The library of increments: the lattices that a layer's rules allow, and how each cuts up a room. */
export class Library {
  /** At the least spacing, from the largest side down. */
  readonly tight: readonly Lattice[];
  /** Those whose gaps copper grows shut. Empty if it cannot even close the least spacing. */
  readonly closing: readonly Lattice[];
  private readonly rules: ShapeRules;
  private readonly smallest: number;
  private readonly shrink: number;

  /** No side is below `smallest` where the room has more. `shrink` and `grow` are the plating model's δs and δe. */
  constructor(rules: ShapeRules, lengths: { smallest: number; shrink: number; grow: number }) {
    const { minWidth, maxWidth, minArea, fillSpace, grid } = rules;
    this.rules = rules;
    this.shrink = lengths.shrink;
    const least = Math.max(minWidth, rules.up(Math.sqrt(minArea)), rules.up(lengths.smallest));
    const smallest = (this.smallest = Math.min(maxWidth, least));
    const steps = (count: number, at: (share: number) => number): number[] => [
      ...new Set(Array.from({ length: count }, (_, k) => rules.down(Math.round(at(k / (count - 1)))))),
    ];
    const sides = steps(SIDES, (share) => maxWidth * (smallest / maxWidth) ** share);
    // Fills that touched would merge, and lose the edges that they are there for.
    const tightest = Math.max(fillSpace, grid);
    // Rounding to the grid widens some gaps.
    const widest = Math.max(tightest, 2 * lengths.grow - 3 * grid);
    const gaps = tightest > 2 * lengths.grow ? [] : steps(GAPS, (share) => tightest + share * (widest - tightest));
    const squares = sides.map((side) => ({ side, gap: tightest, stretched: false }));
    // In a channel too narrow for two squares abreast, rungs have more edge.
    this.tight = [...squares, { side: smallest, gap: tightest, stretched: true }];
    this.closing = gaps.flatMap((gap) => sides.map((side) => ({ side, gap, stretched: true })));
  }

  increment(rooms: Rects, lattice: Lattice): Increment {
    const sum = noIncrement();
    for (let i = 0; i < rooms.count; i++) {
      if (!this.cut(rooms, i, lattice)) continue;
      const { counts, sizes } = this;
      addFills(sum, counts[0] * counts[1], sizes[0], sizes[1], this.shrink);
    }
    return sum;
  }

  addSites(rooms: Rects, lattice: Lattice, sites: RectList): void {
    const { rules, counts, sizes, lengths } = this;
    const offset = (axis: number, k: number): number =>
      rules.down((k * (lengths[axis] - sizes[axis])) / Math.max(1, counts[axis] - 1));
    for (let i = 0; i < rooms.count; i++) {
      if (!this.cut(rooms, i, lattice)) continue;
      for (let row = 0; row < counts[1]; row++) {
        for (let column = 0; column < counts[0]; column++) {
          const [x, y] = [rooms.x0[i] + offset(0, column), rooms.y0[i] + offset(1, row)];
          sites.add(x, y, x + sizes[0], y + sizes[1]);
        }
      }
    }
  }

  /** By axis, for the room that was cut last: its length, and the number and size of the fills along it. */
  private readonly lengths = new Float64Array(2);
  private readonly counts = new Float64Array(2);
  private readonly sizes = new Float64Array(2);

  /** False if the room takes no legal fill. */
  private cut({ x0, y0, x1, y1 }: Rects, i: number, lattice: Lattice): boolean {
    const { rules, lengths, sizes } = this;
    lengths[0] = x1[i] - x0[i] - rules.fillSpace;
    lengths[1] = y1[i] - y0[i] - rules.fillSpace;
    const short = lengths[0] < lengths[1] ? 0 : 1;
    if (lengths[short] < rules.minWidth) return false;
    const largest = rules.maxWidthAt(x0[i], y0[i], x1[i], y1[i]);
    this.cutAxis(short, lattice, this.smallest, largest);
    this.cutAxis(1 - short, lattice, Math.max(this.smallest, rules.minLength(sizes[short])), largest);
    return sizes[0] * sizes[1] >= rules.minArea;
  }

  private cutAxis(axis: number, { side, gap, stretched }: Lattice, least: number, largest: number): void {
    const span = this.lengths[axis] + gap;
    const wanted = Math.ceil(span / (Math.min(side, largest) + gap));
    const count = Math.max(1, Math.min(wanted, Math.floor(span / (Math.min(least, largest) + gap))));
    this.counts[axis] = count;
    this.sizes[axis] = Math.min(
      largest,
      stretched ? largest : Math.max(side, least),
      this.rules.down(span / count - gap),
    );
  }
}

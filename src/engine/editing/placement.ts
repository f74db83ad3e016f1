import type { Design } from '../../design/design.ts';
import { fillCount, type Fill } from '../../design/fill.ts';
import { grow, type Box } from '../../geometry/box.ts';
import { indexOf } from '../../geometry/rect-index.ts';
import { boundsOf, boxesOf, filterRects, NO_RECTS, rectAt, rectOverlaps, rectsOf } from '../../geometry/rects.ts';
import { among, dropped } from './fills.ts';
import { Surroundings, type Objection } from './surroundings.ts';

export type Side = keyof Box;
export const ALL_SIDES: readonly Side[] = ['x0', 'y0', 'x1', 'y1'];

/** Fills that the user is dragging. */
export interface Placement {
  /** Where they would be. */
  readonly added: Fill;
  /** Where they were, which is then free. */
  readonly removed?: Fill;
  /** The sides that follow the pointer, and how far they may jump to lie at the legal spacing from a neighbour. */
  readonly snap?: { readonly sides: readonly Side[]; readonly reach: number };
}

export interface Verdict {
  readonly added: Fill;
  /** Those of them that break a rule, and the first rule broken. */
  readonly illegal: Fill;
  readonly objection: Objection | null;
}

/** More fills than this keep to the pointer: they would find a neighbour to snap to everywhere. */
const MAX_SNAPPING = 50;
const MAX_JUMPS = 6;

/** Snaps the fills, and tells which would be illegal there. */
export function judgePlacement(design: Design, fill: Fill, { added, removed, snap }: Placement): Verdict {
  const reach = snap && fillCount(added) <= MAX_SNAPPING ? snap.reach : 0;
  const sides = snap?.sides ?? [];
  const surroundings = added.map((rects, layer) => {
    if (rects.count === 0) return null;
    const area = grow(boundsOf(rects), Math.ceil(reach));
    const near = grow(area, 2 * design.settings.technology.layers[layer].fillSpace + 1);
    const others = filterRects(fill[layer], (i) => rectOverlaps(fill[layer], i, near));
    return new Surroundings(design, layer, area, dropped(others, among(removed?.[layer] ?? NO_RECTS)));
  });
  const judge = (dx: number, dy: number): Verdict => {
    let objection: Objection | null = null;
    const moved = added.map((rects) =>
      dx || dy ? rectsOf(boxesOf(rects).map((box) => shifted(box, sides, dx, dy))) : rects,
    );
    const illegal = moved.map((rects, layer) => {
      const around = surroundings[layer];
      if (!around) return NO_RECTS;
      const gap = around.rules.fillSpace;
      const index = indexOf(rects);
      return filterRects(rects, (i) => {
        const box = rectAt(rects, i);
        const isCrowded = index.search(box.x0 - gap, box.y0 - gap, box.x1 + gap, box.y1 + gap) > 1;
        const own = around.objectionTo(box) ?? (isCrowded ? 'too close' : null);
        objection ??= own;
        return own !== null;
      });
    });
    return { added: moved, illegal, objection };
  };

  const [xs, ys] = [new Set<number>(), new Set<number>()];
  surroundings.forEach((around, layer) => {
    for (const box of around && reach > 0 ? boxesOf(added[layer]) : []) {
      for (const side of sides)
        for (const jump of jumpsOf(around as Surroundings, box, side, sides, reach))
          (side[0] === 'x' ? xs : ys).add(jump);
    }
  });
  const nearest = (jumps: Set<number>): number[] =>
    [...jumps].sort((a, b) => Math.abs(a) - Math.abs(b)).slice(0, MAX_JUMPS);
  // Staying put counts as the longest jump, so that a fill in reach of a neighbour goes to it.
  const cost = (jump: number | null): number => (jump === null ? reach + 1 : Math.abs(jump));
  const tries = [...nearest(xs), null].flatMap((dx) => [...nearest(ys), null].map((dy) => [dx, dy]));
  for (const [dx, dy] of tries.sort((a, b) => cost(a[0]) + cost(a[1]) - cost(b[0]) - cost(b[1]))) {
    const verdict = judge(dx ?? 0, dy ?? 0);
    if (!verdict.objection || (dx === null && dy === null)) return verdict;
  }
  return judge(0, 0);
}

export function shifted(box: Box, sides: readonly Side[], dx: number, dy: number): Box {
  const moved = { ...box };
  for (const side of sides) moved[side] += side[0] === 'x' ? dx : dy;
  return moved;
}

const OPPOSITE = { x0: 'x1', x1: 'x0', y0: 'y1', y1: 'y0' } as const;

/** The moves within reach that bring a side to the legal spacing, the edge of the die, or the largest size. */
function jumpsOf(around: Surroundings, box: Box, side: Side, sides: readonly Side[], reach: number): number[] {
  const { obstacles, rules, room } = around;
  const isHigh = side[1] === '1';
  const facing = OPPOSITE[side];
  const cell = { ...box, x1: box.x1 + rules.fillSpace, y1: box.y1 + rules.fillSpace };
  const stops = [...obstacles.within(grow(cell, Math.ceil(reach)))].map((i) => obstacles.rects[facing][i] - cell[side]);
  stops.push((isHigh ? rules.down(room[side]) : rules.up(room[side])) - box[side]);
  if (!sides.includes(facing)) stops.push(box[facing] + (isHigh ? 1 : -1) * rules.maxWidth - box[side]);
  return stops.filter((jump) => Math.abs(jump) <= reach);
}

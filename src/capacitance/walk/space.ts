import { cellAlong, planGrid, type PlanGrid } from './plan-grid.ts';
import { BOX, HIGH, NOTHING, TOUCH, Z } from './structure.ts';

/** A walk's place is x, y, z and then half the side of the cube round it. */
export const RADIUS = 3;

/** Boxes by level: those of one level have the same bottom and top. Distances are the largest along any axis. */
export interface Space {
  readonly boxes: Float64Array;
  /** The bottom and the top of each level. */
  readonly heights: Float64Array;
  readonly grids: readonly PlanGrid[];
}

/** Of the first `count` boxes. */
export function spaceOf(boxes: Float64Array, count: number): Space {
  const levels: { bottom: number; top: number; members: number[] }[] = [];
  let level = levels.at(0);
  for (let box = 0; box < count; box++) {
    const bottom = boxes[BOX * box + Z];
    const top = boxes[BOX * box + HIGH + Z];
    if (level?.bottom !== bottom || level.top !== top) {
      level = levels.find((other) => other.bottom === bottom && other.top === top);
      if (!level) levels.push((level = { bottom, top, members: [] }));
    }
    level.members.push(box);
  }
  return {
    boxes,
    heights: Float64Array.from(levels.flatMap(({ bottom, top }) => [bottom, top])),
    grids: levels.map(({ members }) => planGrid(boxes, members)),
  };
}

/** Shrinks the place's cube until no box is in it. Returns the box that the place touches, if there is one. */
export function fitCube({ boxes, heights, grids }: Space, place: Float64Array): number {
  const x = place[0];
  const y = place[1];
  const z = place[Z];
  let radius = place[RADIUS];
  // The nearest level goes first, since what it finds rules out most others.
  let level = 0;
  for (let k = 0, least = Infinity; k < grids.length; k++) {
    const rise = Math.max(heights[2 * k] - z, z - heights[2 * k + 1]);
    if (rise >= least) continue;
    least = rise;
    level = k;
  }
  for (let k = 0; k < grids.length; k++, level = (level === 0 ? grids.length : level) - 1) {
    const below = heights[2 * level] - z;
    const above = z - heights[2 * level + 1];
    const rise = below > above ? below : above;
    if (rise >= radius) continue;
    const { x0, y0, side, columns, rows, starts, members, emptyRings } = grids[level];
    const u = (x - x0) / side;
    const v = (y - y0) / side;
    let reach: number;
    if (u < 0 || v < 0 || u >= columns || v >= rows) reach = side * (0.5 + Math.max(-u, -v, u - columns, v - rows));
    else {
      const column = u | 0;
      const row = v | 0;
      const cell = row * columns + column;
      const offU = Math.abs(u - column - 0.5);
      const offV = Math.abs(v - row - 0.5);
      reach = side * (1 + emptyRings[cell] - (offU > offV ? offU : offV));
      for (let entry = starts[cell], end = starts[cell + 1]; entry < end; entry++) {
        const at = BOX * members[entry];
        // Twice the gap along each axis, in a form that needs no branch.
        const gapX = Math.abs(2 * x - boxes[at] - boxes[at + HIGH]) + boxes[at] - boxes[at + HIGH];
        const gapY = Math.abs(2 * y - boxes[at + 1] - boxes[at + HIGH + 1]) + boxes[at + 1] - boxes[at + HIGH + 1];
        const gap = (gapX + gapY + Math.abs(gapX - gapY)) / 4;
        if (gap >= reach) continue;
        reach = gap;
        if (gap > rise && gap >= TOUCH) continue;
        if (rise < TOUCH) return members[entry];
        break;
      }
    }
    if (reach < rise) reach = rise;
    if (reach < radius) radius = reach;
  }
  place[RADIUS] = radius;
  return NOTHING;
}

/** Visits each box that is nearer than `reach` to the given one, perhaps more than once. */
function visitNear(
  { boxes, heights, grids }: Space,
  box: ArrayLike<number>,
  reach: number,
  visit: (other: number, gap: number) => void,
): void {
  for (let level = 0; level < grids.length; level++) {
    const rise = Math.max(heights[2 * level] - box[HIGH + Z], box[Z] - heights[2 * level + 1]);
    if (rise >= reach) continue;
    const { x0, y0, side, columns, rows, starts, members } = grids[level];
    const beyond = Math.max(0, reach - side / 2);
    const first = cellAlong(box[0] - beyond - x0, side, columns);
    const last = cellAlong(box[HIGH] + beyond - x0, side, columns);
    const lastRow = cellAlong(box[HIGH + 1] + beyond - y0, side, rows);
    for (let row = cellAlong(box[1] - beyond - y0, side, rows); row <= lastRow; row++) {
      for (let entry = starts[row * columns + first]; entry < starts[row * columns + last + 1]; entry++) {
        const at = BOX * members[entry];
        const gapX = Math.max(boxes[at] - box[HIGH], box[0] - boxes[at + HIGH]);
        const gap = Math.max(rise, gapX, boxes[at + 1] - box[HIGH + 1], box[1] - boxes[at + HIGH + 1]);
        if (gap < reach) visit(members[entry], gap);
      }
    }
  }
}

/** The gap from a box to the nearest one that is not its own, up to `most`. */
export function clearance(space: Space, box: ArrayLike<number>, most: number, own: ReadonlySet<number>): number {
  let least = most;
  visitNear(space, box, most, (other, gap) => {
    if (gap < least && !own.has(other)) least = gap;
  });
  return least;
}

/** The boxes, and all that touch them in turn. It does not spread from those below `firstSpreading`. */
export function joinedTo(space: Space, seeds: Iterable<number>, firstSpreading = 0): Set<number> {
  const joined = new Set(seeds);
  for (const box of joined) {
    if (box < firstSpreading) continue;
    visitNear(space, space.boxes.subarray(BOX * box, BOX * (box + 1)), 4 * TOUCH, (other) => joined.add(other));
  }
  return joined;
}

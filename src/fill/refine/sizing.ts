import { windowBox } from '../../density/windows.ts';
import type { Overlay } from '../../density/overlay.ts';
import type { Site } from '../site.ts';
import { solveDifferences, type DifferenceProgram } from './differences.ts';

/** Each pass may move an edge by this share of the largest fill. Small moves keep the objective close to linear. */
const MOVE_LIMITS = [0.2, 0.2, 0.1, 0.1, 0.05, 0.05];
/** Fills that are sized together. */
const GROUP = 6;

/**
 * Moves the fills' edges, along x and y in turn, to lower the sum of overlay and each tile's distance from its quota.
 * The site's windows are its tiles.
 */
export function sizeFills(site: Site, overlay: Overlay): void {
  const { fills, ledger, rules } = site;
  MOVE_LIMITS.forEach((share, pass) => {
    const limit = Math.max(rules.grid, rules.down(share * rules.maxWidth));
    for (let tile = 0; tile < ledger.need.length; tile++) {
      const box = windowBox(ledger.windows, tile);
      const own = fills.within(box).filter((id) => fills.edges[4 * id] >= box.x0 && fills.edges[4 * id + 1] >= box.y0);
      for (let first = 0; first < own.length; first += GROUP)
        sizeGroup(site, overlay, own.subarray(first, first + GROUP), pass % 2, limit);
    }
  });
}

function sizeGroup(site: Site, overlay: Overlay, ids: Int32Array, axis: number, limit: number): void {
  const { fills, rules } = site;
  const rects = Array.from(ids, (id) => fills.edges.slice(4 * id, 4 * id + 4));
  const across = axis ^ 1;
  const variables: DifferenceProgram['variables'][number][] = [];
  const gaps: DifferenceProgram['gaps'][number][] = [];
  rects.forEach((rect, k) => {
    for (const side of [axis, axis + 2]) variables.push(edgeVariable(site, overlay, rect, side, limit, ids));
    gaps.push({ larger: 2 * k + 1, smaller: 2 * k, gap: rules.minLength(rect[across + 2] - rect[across]) });
    gaps.push({ larger: 2 * k, smaller: 2 * k + 1, gap: -rules.maxWidth });
    rects.forEach((other, j) => {
      const facing =
        other[across] < rect[across + 2] + rules.fillSpace && rect[across] < other[across + 2] + rules.fillSpace;
      if (facing && other[axis] > rect[axis]) gaps.push({ larger: 2 * j, smaller: 2 * k + 1, gap: rules.fillSpace });
    });
  });
  const edges = solveDifferences({ variables, gaps });
  if (!edges) return;
  const sized = rects.map((rect, k) => rect.with(axis, edges[2 * k]).with(axis + 2, edges[2 * k + 1]));
  if (!sized.every(([x0, y0, x1, y1]) => rules.allows(x0, y0, x1, y1))) return;
  for (const id of ids) site.remove(id);
  // Backwards, so that each keeps its id.
  for (const [x0, y0, x1, y1] of sized.reverse()) site.add(x0, y0, x1, y1);
}

/** One side of a fill: what moving it costs, and how far wires and the fills outside the group let it go. */
function edgeVariable(
  site: Site,
  overlay: Overlay,
  rect: Int32Array,
  side: number,
  limit: number,
  group: Int32Array,
): DifferenceProgram['variables'][number] {
  const { area, fills, ledger, obstacles, rules } = site;
  const gap = rules.fillSpace;
  const outwards = side < 2 ? -1 : 1;
  const edge = rect[side];
  const breadth = rect[(side ^ 1) | 2] - rect[(side ^ 1) & 1];

  let room = Math.min(limit, outwards * ([area.x0, area.y0, area.x1, area.y1][side] - edge));
  const [x0, y0, x1, y1] = rect.with(side, edge + outwards * room);
  const facing = [obstacles.rects.x1, obstacles.rects.y1, obstacles.rects.x0, obstacles.rects.y0][side];
  for (let k = obstacles.search(x0, y0, x1 + gap, y1 + gap) - 1; k >= 0; k--) {
    const at = facing[obstacles.found[k]];
    room = Math.min(room, side < 2 ? edge - at : at - gap - edge);
  }
  for (let k = fills.search(x0 - gap, y0 - gap, x1 + gap, y1 + gap) - 1; k >= 0; k--) {
    const id = fills.found[k];
    if (!group.includes(id)) room = Math.min(room, outwards * (fills.edges[4 * id + (side ^ 2)] - edge) - gap);
  }

  const band = rect.with(side, edge + outwards * limit).with(side ^ 2, edge - outwards * limit);
  const shared = overlay.of(band[0], band[1], band[2], band[3]) / (2 * limit);
  const inside = rect.with(side ^ 2, edge - outwards);
  ledger.select(inside[0], inside[1], inside[2], inside[3]);
  // The distance from the quota is rounded off near zero, so that edges do not swing from one pass to the next.
  const want = Math.max(-1, Math.min(1, ledger.meanNeed() / (GROUP * limit * rules.maxWidth)));
  const reach = (most: number): number =>
    want === 0 && shared === 0 ? 0 : Math.min(most, shared > 0 ? limit : rules.down(limit * Math.abs(want)));
  const [out, back] = [reach(Math.max(0, room)), reach(limit)];
  const cost = outwards * Math.round(shared - 2 * want * breadth);
  return side < 2 ? { cost, low: edge - out, high: edge + back } : { cost, low: edge - back, high: edge + out };
}

import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { contains } from '../../geometry/box.ts';
import { indexOf } from '../../geometry/rect-index.ts';
import { filterRects, rectAt, RectList, type Rects } from '../../geometry/rects.ts';
import { imageOf, inverse, type Transform } from '../../geometry/transform.ts';
import { eachRun } from '../compress/order.ts';
import { mastersOf, type Master } from './masters.ts';

/** Fill that is stored once for several instances of a master, in the master's coordinates. */
export interface Part {
  readonly master: string;
  /** Null if it is for all of them, and so lies in the master itself. */
  readonly instances: readonly Transform[] | null;
  readonly fill: Fill;
}

/** A part for only some instances needs a placement for each, which fewer shapes do not pay for. */
const LEAST_SHAPES = 3;

/** Finds the shapes that instances have in common. The parts and the rest always flatten to exactly the fill. */
export function shareFill(design: Design, fill: Fill): { parts: Part[]; rest: Fill } {
  const masters = mastersOf(design);
  const taken = fill.map(({ count }) => new Uint8Array(count));
  const parts = [
    ...masters.flatMap((master) => takeParts(master, fill, taken, true)),
    ...[...masters].reverse().flatMap((master) => takeParts(master, fill, taken, false)),
  ];
  return { parts, rest: fill.map((rects, layer) => filterRects(rects, (i) => !taken[layer][i])) };
}

/** The shapes that the same instances have, and by layer the fills that they stand for. */
interface Group {
  readonly owners: readonly number[];
  readonly shapes: RectList[];
  readonly fills: number[][];
}

function takeParts(master: Master, fill: Fill, taken: Uint8Array[], ofAll: boolean): Part[] {
  const groups = new Map<string, Group>();
  fill.forEach((rects, layer) => {
    const { local, owners, fills } = inMaster(master, rects, taken[layer]);
    eachRun(local.count, [local.x0, local.y0, local.x1, local.y1], 4, (rows) => {
      if (rows.length < (ofAll ? master.instances.length : 2)) return;
      const having = Array.from(rows, (row) => owners[row]);
      // A shape that an instance has twice cannot be stored once.
      if (having.some((owner, k) => owner === having[k - 1])) return;
      const key = having.join();
      const group = groups.get(key) ?? { owners: having, shapes: [], fills: [] };
      groups.set(key, group);
      (group.shapes[layer] ??= new RectList()).addFrom(local, rows[0]);
      for (const row of rows) (group.fills[layer] ??= []).push(fills[row]);
    });
  });
  return [...groups.values()].flatMap(({ owners, shapes, fills }) => {
    if (!ofAll && shapes.reduce((sum, { count }) => sum + count, 0) < LEAST_SHAPES) return [];
    fills.forEach((indices, layer) => indices.forEach((i) => (taken[layer][i] = 1)));
    const instances = ofAll ? null : owners.map((owner) => master.instances[owner]);
    return { master: master.name, instances, fill: fill.map((_, layer) => shapes[layer] ?? new RectList(0)) };
  });
}

/** The fills that lie in the instances. Where instances overlap, a fill belongs to the first. */
function inMaster(
  { box, instances }: Master,
  rects: Rects,
  taken: Uint8Array,
): { local: RectList; owners: number[]; fills: number[] } {
  const found = { local: new RectList(), owners: [] as number[], fills: [] as number[] };
  if (rects.count === 0) return found;
  instances.forEach((transform, owner) => {
    const [placed, back] = [imageOf(transform, box), inverse(transform)];
    for (const i of indexOf(rects).within(placed)) {
      if (taken[i] || !contains(placed, rectAt(rects, i))) continue;
      taken[i] = 1;
      found.local.addBox(imageOf(back, rectAt(rects, i)));
      found.owners.push(owner);
      found.fills.push(i);
    }
  });
  for (const i of found.fills) taken[i] = 0;
  return found;
}

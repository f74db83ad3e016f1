import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { shapesIn } from '../design/layout.ts';
import { MAX_COORDINATE } from './fields.ts';

/** The design with the die that the user set, in µm, and with fill held inside any seal ring. */
export function withBoundary(design: Design, corners?: readonly number[]): Design {
  if (!corners) return insideSealRing(design);
  const [x0, y0, x1, y1] = corners.map((value) => databaseUnits(design, value, 'The boundary'));
  return insideSealRing({ ...design, layout: { ...design.layout, boundary: { x0, y0, x1, y1 } } });
}

export function databaseUnits({ layout }: Design, microns: number, place: string): number {
  const units = Math.round(microns / layout.unit);
  if (Math.abs(units) > MAX_COORDINATE) {
    throw new InputError(`${place}: ${microns} µm is beyond the limit of ${MAX_COORDINATE * layout.unit} µm.`);
  }
  if (Math.abs(units - microns / layout.unit) > 1e-6) {
    throw new InputError(`${place}: ${microns} µm is not a multiple of the database unit, ${layout.unit} µm.`);
  }
  return units;
}

/** Widens the edge space to the ring's inner side, so that no fill lands between the ring and the die's edge. */
function insideSealRing(design: Design): Design {
  const { layout, settings } = design;
  const { sealRing = [], edgeSpace = 0 } = settings.technology;
  const die = layout.boundary;
  const [x, y] = [(die.x0 + die.x1) / 2, (die.y0 + die.y1) / 2];
  const [left, bottom, right, top] = [[], [], [], []] as number[][];
  for (const layer of sealRing) {
    const { count, x0, y0, x1, y1 } = shapesIn(layout, layer, die);
    for (let i = 0; i < count; i++) {
      if (y0[i] <= y && y < y1[i]) (x1[i] < x ? left : right).push(x1[i] < x ? x1[i] - die.x0 : die.x1 - x0[i]);
      if (x0[i] <= x && x < x1[i]) (y1[i] < y ? bottom : top).push(y1[i] < y ? y1[i] - die.y0 : die.y1 - y0[i]);
    }
  }
  // A ring is met on the way from the middle to each of the four edges, and lies near them.
  const near = Math.min(die.x1 - die.x0, die.y1 - die.y0) / 4;
  const depths = [left, bottom, right, top].map((side) => Math.max(0, ...side.filter((depth) => depth < near)));
  if (depths.includes(0)) return design;
  const technology = { ...settings.technology, edgeSpace: edgeSpace + Math.max(...depths) };
  return { ...design, settings: { ...settings, technology } };
}

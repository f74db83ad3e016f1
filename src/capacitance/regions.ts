import type { Design } from '../design/design.ts';
import type { Box } from '../geometry/box.ts';
import { sharedBuffer } from '../geometry/memory.ts';
import { EVERYWHERE, RECORD, X0, X1, Y0, Y1, type Conductors, type Scene } from './conductors.ts';
import { conductingLayers, couplingLaws, farthestReach } from './laws.ts';

const CONDUCTORS_PER_REGION = 4000;
/** An unfilled design is cut as finely as it will need once it is filled. */
const CONDUCTORS_PER_WIRE = 4;
/** Keeps a halo that goes all round from holding more than its region. */
const HALOS_PER_SIDE = 5;

/** Squares that are extracted one by one. The outer ones run on for ever, to take in fill that has left the die. */
export interface RegionGrid {
  readonly die: Box;
  readonly side: number;
  readonly columns: number;
  readonly rows: number;
  /** A region owns the edges in it that face left or down, so it needs this much more on those two sides. */
  readonly halo: number;
  /** A physical model also looks right and up, so its halo goes all round. */
  readonly allRound: boolean;
}

export function regionGrid(design: Design, scene: Scene): RegionGrid {
  const { technology } = design.settings;
  const laws = couplingLaws(technology.capacitance);
  const allRound = laws.field !== undefined;
  const die = design.layout.boundary;
  const width = die.x1 - die.x0;
  const height = die.y1 - die.y0;
  const halo = farthestReach(laws, conductingLayers(technology));
  const count = Math.max(1, scene.conductors.length / RECORD, CONDUCTORS_PER_WIRE * scene.wireCount);
  const side = Math.ceil(
    Math.max(1, allRound ? HALOS_PER_SIDE * halo : halo, Math.sqrt((width * height * CONDUCTORS_PER_REGION) / count)),
  );
  const across = (length: number): number => Math.max(1, Math.round(length / side));
  return { die, side, columns: across(width), rows: across(height), halo, allRound };
}

export function regionBox({ die, side, columns, rows }: RegionGrid, region: number): Box {
  const column = region % columns;
  const row = Math.floor(region / columns);
  return {
    x0: column === 0 ? EVERYWHERE.x0 : die.x0 + column * side,
    y0: row === 0 ? EVERYWHERE.y0 : die.y0 + row * side,
    x1: column === columns - 1 ? EVERYWHERE.x1 : die.x0 + (column + 1) * side,
    y1: row === rows - 1 ? EVERYWHERE.y1 : die.y0 + (row + 1) * side,
  };
}

/** For each region, the conductors in it or in its halo, in their order. */
export function conductorsByRegion(grid: RegionGrid, conductors: Conductors): Conductors[] {
  const ends = new Int32Array(grid.columns * grid.rows + 1);
  distribute(grid, conductors, ends.subarray(1), null);
  for (let region = 1; region < ends.length; region++) ends[region] += ends[region - 1];
  // One buffer each, since posting a view of an unshared buffer copies all of it.
  const parts = Array.from(ends.subarray(1), (end, region) => new Int32Array(sharedBuffer(4 * (end - ends[region]))));
  distribute(grid, conductors, ends.fill(0), parts);
  return parts;
}

/** Measures each region's records, and with `parts` also writes them. */
function distribute(grid: RegionGrid, conductors: Conductors, lengths: Int32Array, parts: Conductors[] | null): void {
  const { die, side, columns, rows, halo, allRound } = grid;
  const ahead = allRound ? halo : 0;
  for (let at = 0; at < conductors.length; at += RECORD) {
    const right = conductors[at + X1] - 1 - die.x0;
    const top = conductors[at + Y1] - 1 - die.y0;
    const left = conductors[at + X0] - die.x0;
    const bottom = conductors[at + Y0] - die.y0;
    if (right < left || top < bottom) continue;
    const firstColumn = cell(left - ahead, side, columns);
    const lastRow = cell(top + ahead, side, rows);
    const lastHaloRow = cell(top + halo, side, rows);
    for (let row = cell(bottom - ahead, side, rows); row <= lastHaloRow; row++) {
      // Only a wire's spread reaches diagonally, so other halos have no corner.
      const lastColumn = cell(row > lastRow ? right : right + halo, side, columns);
      for (let region = row * columns + firstColumn; region <= row * columns + lastColumn; region++) {
        const to = lengths[region];
        lengths[region] = to + RECORD;
        if (!parts) continue;
        const part = parts[region];
        for (let field = 0; field < RECORD; field++) part[to + field] = conductors[at + field];
      }
    }
  }
}

function cell(offset: number, side: number, cells: number): number {
  return offset <= 0 ? 0 : Math.min(cells - 1, (offset / side) | 0);
}

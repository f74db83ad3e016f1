import { seededRandom } from '../geometry/random.ts';
import type { Wire } from './sketch.ts';
import { Tracks, type Run, type Stop } from './tracks.ts';

/** In nm. A cell is `CELL` tracks wide and high, with a supply rail on its lowest. */
export const PITCH = 680;
export const CELL = 4;
export const COLUMNS = 176;
export const ROWS = 121;
/** The tracks of a cell's pins, from its corner. */
export const PINS = { row: 2, A: 0, X: 2 };

const WIDTHS = [260, 260, 340];
const RAIL_WIDTH = 480;

export type Place = readonly [column: number, row: number];

export interface Routes {
  /** Net k runs from the output of cell k to the input of cell k + 1. */
  readonly cells: readonly Place[];
  readonly wires: readonly Wire[];
  /** Each on the lower of its two metals. */
  readonly vias: readonly Stop[];
}

/** The critical path crosses the die several times. As shares of its width and height. */
const PATH = [
  [0.04, 0.1],
  [0.92, 0.24],
  [0.12, 0.48],
  [0.6, 0.58],
  [0.05, 0.9],
  [0.42, 0.76],
];
export const CRITICAL_NETS = PATH.length - 1;

/** A chain of buffers in rows, dense at the lower left and absent from the upper right. */
export function routeChip(): Routes {
  let cells = placeCells(seededRandom(1));
  for (;;) {
    const { routes, blocked } = route(cells);
    if (blocked.size === 0) return routes;
    cells = cells.filter((_, cell) => !blocked.has(cell));
  }
}

/** `blocked` are the cells whose output found no way. */
function route(cells: readonly Place[]): { routes: Routes; blocked: Set<number> } {
  const blocked = new Set<number>();
  const tracks = new Tracks(COLUMNS, ROWS, PITCH, WIDTHS);
  const vias: Stop[] = [];
  const pin = (cell: number, name: 'A' | 'X'): Place => [cells[cell][0] + PINS[name], cells[cell][1] + PINS.row];
  const run = (from: Place, to: Place, layer: number): Run => [
    [...from, layer],
    [...to, layer],
  ];
  const ends = cells.slice(1).map((_, net) => [pin(net, 'X'), pin(net + 1, 'A')]);
  // The pins go first, so that no other net runs over them.
  for (const [net, places] of ends.entries()) {
    for (const at of places) {
      tracks.lay(net, [run(at, at, 1), run(at, at, 2)]);
      vias.push([...at, 0], [...at, 1]);
    }
  }
  const rails = Array.from({ length: Math.ceil(ROWS / CELL) }, (_, k): Wire => {
    const net = cells.length + (k % 2);
    tracks.lay(net, [run([0, CELL * k], [COLUMNS - 1, CELL * k], 1)]);
    const y = (CELL * k + 0.5) * PITCH;
    return [0, y - RAIL_WIDTH / 2, COLUMNS * PITCH, y + RAIL_WIDTH / 2, net, 1];
  });
  for (const [net, [from, to]] of ends.entries()) {
    const random = seededRandom(from[0] * ROWS + from[1]);
    blocked.add(net);
    for (let attempt = 0; attempt < 200 && blocked.has(net); attempt++) {
      // The middle leg runs along x, or else along y, ever further from the straight way.
      const axis = attempt % 2 ? 0 : 1;
      const middle = Math.round((from[axis] + to[axis]) / 2 + (random() - 0.5) * attempt);
      const [a, b] = [from, to].map(([column, row]): Place => (axis ? [column, middle] : [middle, row]));
      const layer = random() < 0.5 ? 1 : 3;
      const [outer, inner] = axis ? [2, layer] : [layer, 2];
      if (!tracks.lay(net, [run(from, a, outer), run(a, b, inner), run(b, to, outer)])) continue;
      for (const at of outer === 3 ? [from, a, b, to] : [a, b]) vias.push([...at, Math.min(layer, 2)]);
      blocked.delete(net);
    }
  }
  const wires = [...tracks.wires.filter((wire) => wire[4] < cells.length), ...rails];
  return { routes: { cells, wires, vias }, blocked };
}

function placeCells(random: () => number): Place[] {
  const [across, up] = [COLUMNS / CELL, Math.floor(ROWS / CELL)];
  const path = PATH.map(([x, y]): Place => [CELL * Math.floor(x * across), CELL * Math.floor(y * up)]);
  const rest: (readonly [order: number, place: Place])[] = [];
  for (let row = 0; row < up; row++) {
    for (let slot = 0; slot < across; slot++) {
      const isFree = !path.some(([x, y]) => x === CELL * slot && y === CELL * row);
      if (!isFree || random() > 0.7 - 0.5 * (slot / across + row / up)) continue;
      // Down the die in winding bands, so that most nets are short.
      const band = Math.floor(row / 3);
      rest.push([-across * band + (band % 2 ? slot : across - slot) + 6 * random(), [CELL * slot, CELL * row]]);
    }
  }
  return [...path, ...rest.sort(([a], [b]) => a - b).map(([, place]) => place)];
}

import type { CapacitanceModel, CourseModel, Table, TableModel, Technology } from '../design/technology.ts';
import { StackLaws } from './stack-laws.ts';

/** In place of a layer index. */
export const SUBSTRATE = -1;

/** What a model says two conductors couple by. Extraction and the fill's prices both read a model through this. */
export interface CouplingLaws {
  /** Edges of layers a and b that are this far apart or more do not couple; 0 if they never do. */
  reach(a: number, b: number): number;
  /** Per unit length of facing edges: lateral when a and b are one layer, otherwise fringe. */
  edge(a: number, b: number, distance: number): number;
  /** Of two shapes that see each other vertically over this area. */
  area(lower: number, upper: number, area: number): number;
  /** Only a physical model has these. Extraction then finds fringe through them, not through `edge`. */
  readonly field?: FieldLaws;
}

export interface FieldLaws {
  /** How much wider each side of a wire is, in one of the two views whose mean is its coupling up and down. */
  spread(layer: number): number;
  /** Per unit length of an edge whose view along its own layer is this long. */
  edgeToGround(layer: number, distance: number): number;
  /** Per unit length of a fill this wide: what the dielectric in its place had to ground. */
  shortedToGround(layer: number, width: number): number;
}

export function couplingLaws(model: CapacitanceModel): CouplingLaws {
  if (model.kind === 'stack') return new StackLaws(model);
  return model.kind === 'course' ? courseLaws(model) : new TableLaws(model);
}

/** How many layers, from the first on, hold charge. */
export function conductingLayers({ layers, capacitance }: Technology): number {
  return capacitance.kind === 'stack' ? capacitance.metals.length : layers.length;
}

/** No edges couple from this distance on. */
export function farthestReach(laws: CouplingLaws, layerCount: number): number {
  let reach = 0;
  for (let b = 0; b < layerCount; b++) for (let a = 0; a <= b; a++) reach = Math.max(reach, laws.reach(a, b));
  return reach;
}

export function hasAreaCoupling(laws: CouplingLaws, layerCount: number): boolean {
  for (let upper = 0; upper < layerCount; upper++) {
    for (let lower = SUBSTRATE; lower < upper; lower++) if (laws.area(lower, upper, 1) !== 0) return true;
  }
  return false;
}

function courseLaws({ reach, weights }: CourseModel): CouplingLaws {
  return {
    reach: (a, b) => (a === b ? reach + 1 : 0),
    edge: (a, b, distance) => (a === b && distance > 0 && distance <= reach ? weights[a] / distance : 0),
    area: () => 0,
  };
}

/** A class, and the tables in one array, because extraction makes millions of calls that need to be inlined. */
class TableLaws implements CouplingLaws {
  private readonly levels: number;
  /** Each table as its last point, then each piece as where it starts, its slope and its offset, the last first. */
  private readonly numbers: Float64Array;
  /** Where each table begins and where its first piece is, by pair of levels. Both are 0 where there is none. */
  private readonly edgeTables: Int32Array;
  private readonly areaTables: Int32Array;

  constructor({ area, edge }: TableModel) {
    const levels = (this.levels = Math.max(area.length, edge.length));
    const numbers = [0, 0, 0, 0];
    const pack = (matrix: TableModel['area']): Int32Array => {
      const places = new Int32Array(2 * levels * levels);
      matrix.forEach((row, a) =>
        row.forEach((table, b) => table && places.set(appendTable(numbers, table), 2 * (a * levels + b))),
      );
      return places;
    };
    this.edgeTables = pack(edge);
    this.areaTables = pack(area);
    this.numbers = Float64Array.from(numbers);
  }

  reach(a: number, b: number): number {
    const { numbers, edgeTables } = this;
    return Math.ceil(Math.max(numbers[edgeTables[this.pair(a, b)]], numbers[edgeTables[this.pair(b, a)]]));
  }

  edge(a: number, b: number, distance: number): number {
    if (a === b) return distance > 0 ? this.oneWay(a, a, distance) : 0;
    return this.oneWay(a, b, distance) + this.oneWay(b, a, distance);
  }

  area(lower: number, upper: number, area: number): number {
    const { numbers, areaTables } = this;
    const pair = this.pair(lower, upper);
    const table = areaTables[pair];
    if (table === 0) return 0;
    const first = areaTables[pair + 1];
    return this.lookUp(table, first, Math.min(Math.max(area, numbers[first]), numbers[table])) * area;
  }

  private pair(a: number, b: number): number {
    return 2 * ((a + 1) * this.levels + b + 1);
  }

  private oneWay(from: number, to: number, distance: number): number {
    const pair = this.pair(from, to);
    const table = this.edgeTables[pair];
    return distance < this.numbers[table] ? this.lookUp(table, this.edgeTables[pair + 1], distance) : 0;
  }

  /** The first piece extends below the table's start. */
  private lookUp(table: number, first: number, x: number): number {
    const { numbers } = this;
    let piece = table + 1;
    while (piece < first && x < numbers[piece]) piece += 3;
    return numbers[piece + 1] * x + numbers[piece + 2];
  }
}

/** Returns where the table begins and where its first piece is. */
function appendTable(numbers: number[], { points, slopes, offsets }: Table): number[] {
  const table = numbers.length;
  numbers.push(points[points.length - 1]);
  for (let k = slopes.length - 1; k >= 0; k--) numbers.push(points[k], slopes[k], offsets[k]);
  return [table, numbers.length - 3];
}

import type { CapacitanceModel, CourseModel, Table, TableModel } from '../design/technology.ts';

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
}

export function couplingLaws(model: CapacitanceModel): CouplingLaws {
  return model.kind === 'course' ? courseLaws(model) : tableLaws(model);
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

function tableLaws(model: TableModel): CouplingLaws {
  const oneWay = (from: number, to: number, distance: number): number => {
    const table = model.edge[from + 1][to + 1];
    return table && distance < lastPoint(table) ? lookUp(table, distance) : 0;
  };
  return {
    reach: (a, b) => Math.ceil(Math.max(lastPoint(model.edge[a + 1][b + 1]), lastPoint(model.edge[b + 1][a + 1]))),
    edge(a, b, distance) {
      if (a === b) return distance > 0 ? oneWay(a, a, distance) : 0;
      return oneWay(a, b, distance) + oneWay(b, a, distance);
    },
    area(lower, upper, area) {
      const table = model.area[lower + 1][upper + 1];
      return table ? lookUp(table, Math.min(Math.max(area, table.points[0]), lastPoint(table))) * area : 0;
    },
  };
}

function lastPoint(table: Table | null): number {
  return table ? table.points[table.points.length - 1] : 0;
}

/** The first and last pieces extend beyond the table's ends. */
function lookUp({ points, slopes, offsets }: Table, x: number): number {
  let k = slopes.length - 1;
  while (k > 0 && x < points[k]) k--;
  return slopes[k] * x + offsets[k];
}

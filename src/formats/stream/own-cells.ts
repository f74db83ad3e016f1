import type { Hierarchy } from '../../design/hierarchy.ts';
import { IDENTITY, inverse, type Transform } from '../../geometry/transform.ts';
import type { Collector } from './collect.ts';
import { instancesOf } from './masters.ts';
import { isPartName } from './top-cell.ts';

/** The cells of an earlier run's fill, which are replaced when the file is written. */
export interface OwnCells {
  /** The fill cell, its parts, and the cells that only those place. */
  readonly cells: ReadonlySet<number>;
  /** The placements of those in all other cells. */
  readonly placements: readonly number[];
}

export function ownCells({ bottomUp, cellNames, placements, top, fillCell }: Hierarchy): OwnCells {
  const cells = new Set<number>();
  const placedByOthers = new Set([top]);
  const placedByUs = new Set<number>();
  const rows: number[] = [];
  const isNamed = (cell: number): boolean => cell === fillCell || isPartName(cellNames[cell], cellNames[top]);
  for (const cell of fillCell < 0 ? [] : bottomUp.slice().reverse()) {
    const own = isNamed(cell) || (placedByUs.has(cell) && !placedByOthers.has(cell));
    if (own) cells.add(cell);
    for (let k = placements.from[cell]; k < placements.to[cell]; k++) {
      (own ? placedByUs : placedByOthers).add(placements.cell[k]);
      if (!own && isNamed(placements.cell[k])) rows.push(k);
    }
  }
  return { cells, placements: rows };
}

/**
 * Moves the parts that masters place into the fill cell, once for each instance, so that all our fill is under that one
 * cell and none of it counts as layout. True if there were any; the cells must then be linked again.
 */
export function hoistParts(collector: Collector, hierarchy: Hierarchy, own: OwnCells): boolean {
  const { cells, placements } = collector;
  const { fillCell } = hierarchy;
  const rows = own.placements.filter((k) => placements.cell[k] !== fillCell);
  if (rows.length === 0) return false;
  const instances = instancesOf(hierarchy, [...new Set(rows.map((k) => placements.cell[k]))]);
  const empty = cells.push({ name: '', byte: cells[fillCell].byte, placements: [0, 0], labels: [0, 0] }) - 1;
  for (const k of rows) placements.cell[k] = empty;

  const [from, to] = cells[fillCell].placements;
  const first = placements.cell.length;
  const add = (cell: number, transform: number[], lattice: number): void => {
    placements.cell.push(cell);
    placements.transforms.push(...transform);
    placements.lattice.push(lattice);
    placements.bytes.push(cells[fillCell].byte, cells[fillCell].byte);
  };
  for (let k = from; k < to; k++) {
    add(placements.cell[k], placements.transforms.slice(6 * k, 6 * k + 6), placements.lattice[k]);
  }
  const back = inverse(fillTransform(hierarchy) ?? IDENTITY);
  for (const [cell, transforms] of instances) {
    for (const { a, b, c, d, x, y } of transforms) {
      const times = (u: number, v: number): number[] => [back.a * u + back.b * v, back.c * u + back.d * v];
      const [u, v, origin] = [times(a, c), times(b, d), times(x, y)];
      add(cell, [u[0], v[0], u[1], v[1], origin[0] + back.x, origin[1] + back.y], -1);
    }
  }
  cells[fillCell].placements = [first, placements.cell.length];
  return true;
}

/** Where the top cell places our fill cell, if it does. */
export function fillTransform({ top, fillCell, placements }: Hierarchy): Transform | undefined {
  const k = placements.cell.subarray(0, placements.to[top]).indexOf(fillCell, placements.from[top]);
  if (k < 0) return undefined;
  const [a, b, c, d, x, y] = placements.transforms.subarray(6 * k);
  return { a, b, c, d, x, y };
}

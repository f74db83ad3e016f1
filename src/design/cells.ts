import { contains, type Box } from '../geometry/box.ts';
import { snap } from '../geometry/path.ts';
import { rectAt } from '../geometry/rects.ts';
import { imageOf, roundedOut } from '../geometry/transform.ts';
import { census, copiesOf, type Census, type Hierarchy } from './hierarchy.ts';
import { walkCells } from './hierarchy-walk.ts';
import type { Layout } from './layout.ts';
import type { GdsPair } from './process.ts';

export interface CellTree {
  readonly top: number;
  /** How many levels lie below the top cell. */
  readonly levels: number;
  /** By index. Children are in the order of their names, each with how often this cell places it. */
  readonly cells: readonly { name: string; box: Box; children: { cell: number; copies: number }[] }[];
}

export interface Label {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly gds: GdsPair;
}

export interface CellOutline {
  readonly name: string;
  readonly box: Box;
}

/** How far a search of the hierarchy goes. */
export interface Reach {
  /** Levels below the top cell; all if left out. */
  readonly depth?: number;
  /** The most results. */
  readonly limit?: number;
}

/** Null for a layout without cells. */
export function cellTree({ hierarchy }: Layout): CellTree | null {
  if (!hierarchy) return null;
  const { cellNames, placements, bounds, bottomUp, top, fillCell } = hierarchy;
  const cells = cellNames.map((name, parent) => {
    const counts = new Map<number, number>();
    for (let k = placements.from[parent]; k < placements.to[parent]; k++) {
      const cell = placements.cell[k];
      if (cellNames[cell] && cell !== fillCell) counts.set(cell, (counts.get(cell) ?? 0) + copiesOf(placements, k));
    }
    const children = Array.from(counts, ([cell, copies]) => ({ cell, copies }));
    children.sort((a, b) => (cellNames[a.cell] < cellNames[b.cell] ? -1 : 1));
    return { name, box: rectAt(bounds, parent), children };
  });
  const levels = new Int32Array(cells.length);
  for (const parent of bottomUp) {
    for (const { cell } of cells[parent].children) levels[parent] = Math.max(levels[parent], levels[cell] + 1);
  }
  return { top, levels: levels[top], cells };
}

/** The texts whose position is in the box or on its edge. The top cell's come first. */
export function labelsIn({ hierarchy }: Layout, box: Box, { depth = Infinity, limit = Infinity }: Reach = {}): Label[] {
  const found: Label[] = [];
  if (!hierarchy) return found;
  const { labels, pairs } = hierarchy;
  walkCells(hierarchy, {
    box,
    depth,
    census: censusesOf(hierarchy).labels,
    visit(cell, { a, b, c, d, x: dx, y: dy }) {
      for (let i = labels.from[cell]; i < labels.to[cell] && found.length < limit; i++) {
        const x = snap(a * labels.x[i] + b * labels.y[i] + dx);
        const y = snap(c * labels.x[i] + d * labels.y[i] + dy);
        if (!contains(box, { x0: x, y0: y, x1: x, y1: y })) continue;
        found.push({ text: labels.texts[labels.text[i]], x, y, gds: pairs[labels.pair[i]].gds });
      }
    },
  });
  return found;
}

/** The cells near the box that `shapesIn` leaves out at this depth, being one level further down. */
export function outlinesIn(
  { hierarchy }: Layout,
  box: Box,
  { depth = Infinity, limit = Infinity }: Reach,
): CellOutline[] {
  const found: CellOutline[] = [];
  if (!hierarchy || depth === Infinity) return found;
  walkCells(hierarchy, {
    box,
    depth,
    census: censusesOf(hierarchy).cells,
    visit() {},
    cutOff(cell, transform) {
      if (found.length >= limit) return;
      found.push({
        name: hierarchy.cellNames[cell],
        box: roundedOut(imageOf(transform, rectAt(hierarchy.bounds, cell))),
      });
    },
  });
  return found;
}

const censuses = new WeakMap<Hierarchy, { labels: Census; cells: Census }>();

function censusesOf(hierarchy: Hierarchy): { labels: Census; cells: Census } {
  let known = censuses.get(hierarchy);
  if (known) return known;
  const { labels, cellNames } = hierarchy;
  const count = (own: (cell: number) => number): Census =>
    census(
      hierarchy,
      Float64Array.from(cellNames, (_, cell) => own(cell)),
    );
  known = { labels: count((cell) => labels.to[cell] - labels.from[cell]), cells: count((cell) => +!!cellNames[cell]) };
  censuses.set(hierarchy, known);
  return known;
}

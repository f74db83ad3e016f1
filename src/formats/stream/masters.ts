import type { Design } from '../../design/design.ts';
import { census, copiesOf, everywhere, type Hierarchy } from '../../design/hierarchy.ts';
import { walkCells } from '../../design/hierarchy-walk.ts';
import type { Box } from '../../geometry/box.ts';
import { rectAt } from '../../geometry/rects.ts';
import type { Transform } from '../../geometry/transform.ts';

/** A cell that can hold fill for all its instances. */
export interface Master {
  readonly name: string;
  readonly box: Box;
  readonly instances: readonly Transform[];
}

/** A smaller cell, such as a gate or a via, has too little room that is free in every instance. */
const LEAST_FILLS_ACROSS = 4;
const MOST_INSTANCES = 100_000;

/**
 * The blocks that are placed several times, each before any that places it. Left out are those with an instance that is
 * magnified or not at a right angle, and those that a cell outside the design also uses.
 */
export function mastersOf({ layout: { hierarchy }, settings }: Design): Master[] {
  if (!hierarchy) return [];
  const { bottomUp, bounds, cellNames, placements, top, fillCell } = hierarchy;
  const copies = new Float64Array(cellNames.length);
  const foreign = new Uint8Array(cellNames.length);
  copies[top] = 1;
  for (const parent of bottomUp.slice().reverse()) {
    if (parent === top || parent === fillCell) foreign[parent] = +(parent === fillCell);
    else if (copies[parent] === 0) foreign[parent] = 1;
    for (let k = placements.from[parent]; k < placements.to[parent]; k++) {
      copies[placements.cell[k]] += copies[parent] * copiesOf(placements, k);
      foreign[placements.cell[k]] |= foreign[parent];
    }
  }
  const widths = settings.technology.layers.flatMap(({ fillable, maxWidth }) => (fillable ? maxWidth : []));
  const least = LEAST_FILLS_ACROSS * Math.min(...widths);
  const cells = [...bottomUp].filter((cell) => {
    const { x0, y0, x1, y1 } = rectAt(bounds, cell);
    const repeated = copies[cell] > 1 && copies[cell] <= MOST_INSTANCES;
    const isBlock = cellNames[cell] !== '' && !cellNames[cell].startsWith('FILLWRIGHT_');
    return repeated && isBlock && !foreign[cell] && Math.min(x1 - x0, y1 - y0) >= least;
  });
  return [...instancesOf(hierarchy, cells)]
    .filter(([cell, instances]) => instances.length === copies[cell] && instances.every(keepsShapes))
    .map(([cell, instances]) => ({ name: cellNames[cell], box: rectAt(bounds, cell), instances }));
}

/** Where each of the cells lies in the top cell. */
export function instancesOf(hierarchy: Hierarchy, cells: readonly number[]): Map<number, Transform[]> {
  const found = new Map(cells.map((cell) => [cell, [] as Transform[]]));
  const own = new Float64Array(hierarchy.cellNames.length);
  for (const cell of cells) own[cell] = 1;
  walkCells(hierarchy, {
    box: everywhere(hierarchy),
    depth: Infinity,
    census: census(hierarchy, own),
    visit: (cell, transform) => found.get(cell)?.push(transform),
  });
  return found;
}

function keepsShapes({ a, b, c, d, x, y }: Transform): boolean {
  return [a, b, c, d, x, y].every(Number.isInteger) && Math.abs(a) + Math.abs(b) === 1;
}

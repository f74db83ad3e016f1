import type { Settings } from '../../design/design.ts';
import { piecesIn as layoutPieces, shapesIn, type Layout } from '../../design/layout.ts';
import { grow, type Box } from '../../geometry/box.ts';
import { complement, shrunk } from '../../geometry/complement.ts';
import { FreeSpace } from '../../geometry/free-space.ts';
import { RectIndex } from '../../geometry/rect-index.ts';
import { filterRects, RectList, rectOverlaps, type Rects } from '../../geometry/rects.ts';
import { findObstacles } from '../place/obstacles.ts';
import { ShapeRules } from '../place/shape-rules.ts';
import { piecesIn } from './patterns.ts';

export interface RoomInput {
  readonly settings: Settings;
  readonly layer: number;
  readonly kept: Rects;
}

/** In µm: how far the staircase that stands for a slanted shape may stand out from it. */
const STAIR = 0.05;

/**
 * Where new fill may lie in a part of the layer. As in the other placers, a shape is legal if its cell, which is the
 * shape with the fill spacing added to its right and top, overlaps no obstacle.
 */
export class Room {
  readonly rules: ShapeRules;
  private readonly obstacles: RectIndex;
  private readonly free = new FreeSpace();

  constructor(layout: Layout, { settings, layer, kept }: RoomInput, area: Box) {
    const rules = (this.rules = new ShapeRules(settings, layer, layout.boundary));
    const near = grow(area, rules.fillSpace);
    const fixed = filterRects(kept, (i) => rectOverlaps(kept, i, near));
    const obstacles = findObstacles(layout, settings, layer, area, fixed, rules);
    for (const well of settings.technology.active?.wells ?? []) {
      const reach = grow(near, Math.max(well.space, well.inside));
      const isSlanted = layoutPieces(layout, well.layer, reach).quads.count > 0;
      const inside = well.inside + (isSlanted ? Math.ceil(STAIR / layout.unit) : 0);
      const shapes = shapesIn(layout, well.layer, grow(near, Math.max(well.space, inside)));
      const clear = complement(shapes, near, well.space);
      clear.addAll(shrunk(shapes, near, inside));
      const { count, x0, y0, x1, y1 } = complement(clear, near);
      for (let i = 0; i < count; i++) {
        const [right, top] = [rules.up(x1[i]), rules.up(y1[i])];
        const [left, bottom] = [rules.down(x0[i]) + rules.fillSpace, rules.down(y0[i]) + rules.fillSpace];
        obstacles.add(Math.min(left, right - rules.grid), Math.min(bottom, top - rules.grid), right, top);
      }
    }
    this.obstacles = new RectIndex(obstacles);
  }

  isClear(x0: number, y0: number, x1: number, y1: number): boolean {
    return this.obstacles.search(x0, y0, x1 + this.rules.fillSpace, y1 + this.rules.fillSpace) === 0;
  }

  /** Fills a box that is on the grid with plates of at most `side`, the free rectangle that holds most going first. */
  addPlates(box: Box, side: number, plates: RectList): void {
    const { rules, free, obstacles } = this;
    const { fillSpace } = rules;
    const [right, top] = [box.x1 + fillSpace, box.y1 + fillSpace];
    free.reset(box.x0, box.y0, right, top, rules.minWidth + fillSpace, right, top);
    const { x0, y0, x1, y1 } = obstacles.rects;
    for (const i of obstacles.within({ ...box, x1: right, y1: top })) free.exclude(x0[i], y0[i], x1[i], y1[i]);
    free.subtractExcluded();
    for (let best = this.fullest(side); best; best = this.fullest(side)) {
      const { x, y, columns, rows } = best;
      const [dx, dy] = [columns.size + fillSpace, rows.size + fillSpace];
      for (let row = 0; row < rows.count; row++) {
        for (let column = 0; column < columns.count; column++) {
          plates.add(x + column * dx, y + row * dy, x + column * dx + columns.size, y + row * dy + rows.size);
        }
      }
      free.subtract(x, y, x + columns.count * dx, y + rows.count * dy);
    }
  }

  private fullest(side: number): { x: number; y: number; columns: Pieces; rows: Pieces } | null {
    const { rules } = this;
    const { sides, length } = this.free;
    let best = null;
    let most = 0;
    for (let k = 0; k < length; k += 4) {
      const x = sides[k];
      const y = sides[k + 1];
      const width = sides[k + 2] - rules.fillSpace - x;
      const height = sides[k + 3] - rules.fillSpace - y;
      if (width * height <= most) continue;
      const largest = Math.min(side, rules.maxWidthAt(x, y, x + width, y + height));
      const [columns, rows] = [piecesIn(width, largest, rules), piecesIn(height, largest, rules)];
      const area = columns.count * rows.count * columns.size * rows.size;
      if (area <= most || columns.size * rows.size < rules.minArea) continue;
      most = area;
      best = { x, y, columns, rows };
    }
    return best;
  }
}

type Pieces = ReturnType<typeof piecesIn>;

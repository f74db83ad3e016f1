import type { Design } from '../../design/design.ts';
import { findObstacles } from '../../fill/place/obstacles.ts';
import { ShapeRules } from '../../fill/place/shape-rules.ts';
import { contains, grow, type Box } from '../../geometry/box.ts';
import { RectIndex } from '../../geometry/rect-index.ts';
import { filterRects, rectOverlaps, type Rects } from '../../geometry/rects.ts';

/** Why a shape is not legal, as the user is told. */
export type Objection = 'outside the die' | 'too small' | 'too large' | 'off the grid' | 'too close';

/**
 * What a fill that is placed by hand in one part of a layer must keep clear of. As in the placers, a fill is legal if
 * its *cell*, which is the fill with the fill spacing added to its right and top, overlaps no obstacle.
 */
export class Surroundings {
  readonly rules: ShapeRules;
  readonly obstacles: RectIndex;
  /** Where fill may lie. */
  readonly room: Box;

  constructor({ layout, settings }: Design, layer: number, area: Box, others: Rects) {
    this.rules = new ShapeRules(settings, layer, layout.boundary);
    this.room = grow(layout.boundary, -(settings.technology.edgeSpace ?? 0));
    const reach = grow(area, this.rules.fillSpace);
    const near = filterRects(others, (i) => rectOverlaps(others, i, reach));
    // A lock holds against refills, not against the user.
    const regions = settings.regions?.filter(({ kind }) => kind !== 'locked');
    this.obstacles = new RectIndex(findObstacles(layout, { ...settings, regions }, layer, area, near, this.rules));
  }

  objectionTo(box: Box): Objection | null {
    const { rules, obstacles } = this;
    const { x0, y0, x1, y1 } = box;
    if (!contains(this.room, box)) return 'outside the die';
    if (Math.min(x1 - x0, y1 - y0) < rules.minWidth || (x1 - x0) * (y1 - y0) < rules.minArea) return 'too small';
    if (!rules.allows(x0, y0, x1, y1)) return 'too large';
    if (x0 % rules.grid || y0 % rules.grid || x1 % rules.grid || y1 % rules.grid) return 'off the grid';
    return obstacles.search(x0, y0, x1 + rules.fillSpace, y1 + rules.fillSpace) > 0 ? 'too close' : null;
  }
}

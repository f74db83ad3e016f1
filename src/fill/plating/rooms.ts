import { grow, intersect, type Box } from '../../geometry/box.ts';
import { FreeSpace } from '../../geometry/free-space.ts';
import type { RectIndex } from '../../geometry/rect-index.ts';
import { RectList, type Rects } from '../../geometry/rects.ts';
import { subtractBox } from '../../geometry/union.ts';
import { Packer } from '../place/pack.ts';
import type { Site } from '../site.ts';

/** Free space is found in blocks this many of the largest fills wide, because its cost is quadratic in a block. */
const FILLS_PER_BLOCK = 4;

/** Cuts a site's free space into *rooms*: disjoint boxes of cells (see `Site`), each of which takes any array of fills. */
export class RoomFinder {
  private readonly site: Site;
  private readonly packer: Packer;
  private readonly space = new FreeSpace();
  private readonly unused = new RectList();

  constructor(site: Site) {
    this.site = site;
    this.packer = new Packer(site.rules);
  }

  /** Their fill stays off the tile's border, so that all its area and edge count towards this tile alone. */
  roomsIn(tile: Box): Rects {
    const { site, space, packer } = this;
    const { rules } = site;
    const gap = rules.fillSpace;
    const inner = intersect(grow(tile, -Math.max(1, Math.ceil(gap / 2))), site.area);
    const [right, top] = [rules.down(inner.x1) + gap, rules.down(inner.y1) + gap];
    const rooms = new RectList(16);
    for (const block of this.blocks({ x0: rules.up(inner.x0), y0: rules.up(inner.y0), x1: right, y1: top })) {
      site.excludeTaken(space, block, rules.minWidth, block.x1, block.y1);
      space.subtractExcluded();
      while (packer.next(space, this.unused, block.x1, block.y1, null, 0)) rooms.addBox(packer.claim);
      this.unused.count = 0;
    }
    return rooms;
  }

  /**
   * The rooms less one opening that copper, which spreads by `reach` from all metal, cannot close. With that the tile
   * does not over-fill, however the rest is filled. Null if there is no place for one.
   */
  leavingOpening(rooms: Rects, tile: Box, reach: number, metal: readonly RectIndex[]): Rects | null {
    const { space } = this;
    const { rules } = this.site;
    // Out of reach of the neighbours' fill, too.
    for (const block of this.blocks(grow(tile, -reach))) {
      space.reset(block.x0, block.y0, block.x1, block.y1, 1, block.x1, block.y1);
      for (const index of metal) {
        const count = index.search(block.x0 - reach, block.y0 - reach, block.x1 + reach, block.y1 + reach);
        const { x0, y0, x1, y1 } = index.rects;
        for (const i of index.found.subarray(0, count))
          space.exclude(x0[i] - reach, y0[i] - reach, x1[i] + reach, y1[i] + reach);
      }
      space.subtractExcluded();
      if (space.length === 0) continue;
      const [x, y] = space.sides;
      const rest = new RectList(rooms.count + 4);
      rest.addAll(rooms);
      subtractBox(rest, rules.down(x - reach), rules.down(y - reach), rules.up(x + 1 + reach), rules.up(y + 1 + reach));
      return rest;
    }
    return null;
  }

  private *blocks({ x0, y0, x1, y1 }: Box): Generator<Box> {
    const { maxWidth, fillSpace } = this.site.rules;
    const side = FILLS_PER_BLOCK * (maxWidth + fillSpace);
    // The last block takes the remainder, which by itself might be too narrow for a fill.
    const end = (from: number, limit: number): number => (from + 1.5 * side < limit ? from + side : limit);
    for (let y = y0; y < y1; y = end(y, y1)) {
      for (let x = x0; x < x1; x = end(x, x1)) yield { x0: x, y0: y, x1: end(x, x1), y1: end(y, y1) };
    }
  }
}

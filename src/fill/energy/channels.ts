import type { Box } from '../../geometry/box.ts';
import { FreeSpace } from '../../geometry/free-space.ts';
import type { ShapeRules } from '../place/shape-rules.ts';
import type { Site } from '../site.ts';

/** Open space is cut into blocks this many of the largest fills wide, so that fill does not heap up in its middle. */
const FILLS_PER_BLOCK = 6;

/** A free rectangle between wires, in cells (see `Site`), and the density that its windows ask of it. */
export interface Channel {
  readonly box: Box;
  readonly density: number;
}

/** Visits channels that do not overlap, wherever a window is short: in each block, the largest that is left first. */
export function eachChannel(site: Site, visit: (channel: Channel) => void): void {
  const { area, ledger, rules } = site;
  const side = FILLS_PER_BLOCK * (rules.maxWidth + rules.fillSpace);
  const space = new FreeSpace();
  const blocks: { boxes: Box[]; free: number; size: number; need: number }[] = [];
  for (let y = area.y0; y < area.y1; y += side) {
    for (let x = area.x0; x < area.x1; x += side) {
      const block = { x0: x, y0: y, x1: x + side, y1: y + side };
      ledger.select(x, y, x + side, y + side);
      if (!ledger.touchesMissedWindow()) continue;
      site.excludeTaken(space, block, rules.minWidth, block.x1, block.y1);
      space.subtractExcluded();
      const boxes: Box[] = [];
      for (let box = largest(space, rules); box; box = largest(space, rules)) {
        boxes.push(box);
        space.subtract(box.x0, box.y0, box.x1, box.y1);
      }
      const free = boxes.reduce((sum, { x0, y0, x1, y1 }) => sum + (x1 - x0) * (y1 - y0), 0);
      const size = Math.min(side, area.x1 - x) * Math.min(side, area.y1 - y);
      blocks.push({ boxes, free, size, need: ledger.meanNeed() / ledger.windowArea });
    }
  }
  for (const { boxes, free, size, need } of blocks) {
    for (const box of boxes) visit({ box, density: (need * size) / free });
  }
}

function largest({ sides, length }: FreeSpace, { fillSpace, maxWidth, minArea }: ShapeRules): Box | null {
  let best = -1;
  for (let k = 0, most = 0; k < length; k += 4) {
    const width = sides[k + 2] - sides[k] - fillSpace;
    const height = sides[k + 3] - sides[k + 1] - fillSpace;
    if (width * height > most && Math.min(width, maxWidth) * Math.min(height, maxWidth) >= minArea) {
      most = width * height;
      best = k;
    }
  }
  return best < 0 ? null : { x0: sides[best], y0: sides[best + 1], x1: sides[best + 2], y1: sides[best + 3] };
}

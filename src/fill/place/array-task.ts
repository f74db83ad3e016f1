import type { Box } from '../../geometry/box.ts';
import { RectList } from '../../geometry/rects.ts';
import type { Task } from '../../jobs/job.ts';
import type { SiteOutput } from '../draft.ts';
import { Site, type SiteInput } from '../site.ts';
import { chooseFills } from './choose.ts';

export interface ArrayInput extends SiteInput {
  /** The side of the first array's squares. */
  readonly size: number;
}

/** Each further array has squares of half the side. */
const ARRAYS = 4;
/** The first array aims this far above the minimum, as a window holds no whole number of squares. */
const HEADROOM = 1.05;

/** Regular arrays of squares, as conventional fillers place them: large ones first, smaller where a window is short. */
export const arrayTask: Task<ArrayInput, SiteOutput> = {
  name: 'place-arrays',
  run(layout, input) {
    const site = new Site(layout, input);
    const { ledger, rules } = site;
    const { minDensity, maxDensity } = input.settings.technology.layers[input.layer];
    const smallest = Math.min(rules.maxWidth, rules.minLength(Math.sqrt(rules.minArea) || 1));
    let size = Math.max(smallest, rules.down(Math.min(input.size, rules.maxWidth)));
    const density = Math.min(minDensity * HEADROOM, (minDensity + maxDensity) / 2);
    const pitch = Math.max(size + rules.fillSpace, rules.down(size / Math.sqrt(Math.max(density, 0.01))));
    const first = freeSquares(site, layout.boundary, size, pitch);
    // Small windows take the whole array. In a large one that would add to the wires everywhere, and overfill it.
    if (site.evenness) chooseFills(site, first, 0);
    for (let i = 0; i < first.count && !site.evenness; i++) {
      ledger.select(first.x0[i], first.y0[i], first.x1[i], first.y1[i]);
      if (ledger.usefulness() >= 0) site.add(first.x0[i], first.y0[i], first.x1[i], first.y1[i]);
    }
    for (let array = 1; array < ARRAYS && size > smallest; array++) {
      size = Math.max(smallest, rules.down((size - rules.fillSpace) / 2));
      chooseFills(site, freeSquares(site, layout.boundary, size, size + rules.fillSpace), 0);
    }
    return { fills: site.fills.toRects() };
  },
};

/** The squares of a die-wide lattice that are legal and lie in a short window. */
function freeSquares(site: Site, die: Box, size: number, pitch: number): RectList {
  const { area, fills, ledger, obstacles, rules } = site;
  const gap = rules.fillSpace;
  const squares = new RectList();
  const start = (origin: number, low: number): number => origin + Math.ceil((low - origin) / pitch) * pitch;
  for (let y = start(rules.up(die.y0), area.y0); y + size <= area.y1; y += pitch) {
    for (let x = start(rules.up(die.x0), area.x0); x + size <= area.x1; x += pitch) {
      ledger.select(x, y, x + size, y + size);
      if (!ledger.touchesMissedWindow() || fills.search(x - gap, y - gap, x + size + gap, y + size + gap) > 0) continue;
      if (obstacles.search(x, y, x + size + gap, y + size + gap) > 0) continue;
      if (rules.allows(x, y, x + size, y + size)) squares.add(x, y, x + size, y + size);
    }
  }
  return squares;
}

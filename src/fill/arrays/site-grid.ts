import { intersect, type Box } from '../../geometry/box.ts';
import type { Site } from '../site.ts';
import { SEARCHES, type ArraySearch } from './searches.ts';
import { eachSite, SiteTile, sizeOf } from './site-tile.ts';

/** A smaller array is left out: its place may hold a larger one on another lattice, or one long fill. */
const SMALLEST_ARRAY = 8;

/** The places for squares of one size, as close as the rules allow, on a lattice that spans the die. */
export class SiteGrid {
  readonly size: number;
  readonly pitch: number;
  private readonly site: Site;
  private readonly x: number;
  private readonly y: number;

  /** `phase` shifts the lattice up and to the right by that share of its pitch. */
  constructor(site: Site, die: Box, size: number, phase = 0) {
    this.site = site;
    this.size = size;
    this.pitch = size + site.rules.fillSpace;
    this.x = site.rules.up(die.x0 + phase * this.pitch);
    this.y = site.rules.up(die.y0 + phase * this.pitch);
  }

  /** The columns and rows of the squares in the site's area whose centres lie in the box. */
  centredIn({ x0, y0, x1, y1 }: Box): Box {
    const half = this.size / 2;
    const wide = { x0: x0 - half, y0: y0 - half, x1: x1 + half - 0.5, y1: y1 + half - 0.5 };
    return this.inside(wide);
  }

  /** The same for the squares that lie wholly in the box. */
  inside(box: Box): Box {
    const { x0, y0, x1, y1 } = intersect(box, this.site.area);
    const first = (low: number): number => Math.ceil(low / this.pitch);
    const end = (high: number): number => Math.floor((high - this.size) / this.pitch) + 1;
    return { x0: first(x0 - this.x), y0: first(y0 - this.y), x1: end(x1 - this.x), y1: end(y1 - this.y) };
  }

  /** By row, a bit for each free place of a range of at most `MAX_SITES` columns. */
  freeIn(range: Box): Int32Array {
    const { size, pitch } = this;
    const { obstacles, fills, rules } = this.site;
    const columns = Math.max(0, range.x1 - range.x0);
    const free = new Int32Array(Math.max(0, range.y1 - range.y0)).fill(2 ** columns - 1);
    const [left, bottom] = [this.x + range.x0 * pitch, this.y + range.y0 * pitch];
    const [right, top] = [left + columns * pitch, bottom + free.length * pitch];
    const block = (x0: number, y0: number, x1: number, y1: number): void => {
      const from = Math.max(0, Math.floor((x0 - left) / pitch));
      const mask = (1 << Math.min(columns, Math.ceil((x1 - left) / pitch))) - (1 << from);
      const end = Math.min(free.length, Math.ceil((y1 - bottom) / pitch));
      for (let row = Math.max(0, Math.floor((y0 - bottom) / pitch)); row < end; row++) free[row] &= ~mask;
    };
    if (columns === 0 || free.length === 0) return free;
    const { rects } = obstacles;
    for (let k = obstacles.search(left, bottom, right, top) - 1; k >= 0; k--) {
      const i = obstacles.found[k];
      block(rects.x0[i], rects.y0[i], rects.x1[i], rects.y1[i]);
    }
    const { edges } = fills;
    const gap = rules.fillSpace;
    for (let k = fills.search(left - gap, bottom - gap, right, top) - 1; k >= 0; k--) {
      const at = 4 * fills.found[k];
      block(edges[at], edges[at + 1], edges[at + 2] + gap, edges[at + 3] + gap);
    }
    if (size * size < rules.minArea) return free.fill(0);
    if (rules.maxWidthAt(left, bottom, right, top) >= size) return free;
    return free.map((bits, row) => {
      for (let column = 0; column < columns; column++) {
        const [x, y] = [left + column * pitch, bottom + row * pitch];
        if (!rules.allows(x, y, x + size, y + size)) bits &= ~(1 << column);
      }
      return bits;
    });
  }

  /** Adds from `least` to `most` squares to the range, but none that would overfill a window. Gives how many. */
  fill(range: Box, least: number, most: number, search: ArraySearch): number {
    if (least <= 0) return 0;
    let added = 0;
    const { site, size, pitch } = this;
    const tile = new SiteTile(range.x1 - range.x0, this.freeIn(range), least, most);
    SEARCHES[search](tile);
    for (const array of tile.arrays) {
      if (search !== 'oasis' && sizeOf(array) < Math.min(least, SMALLEST_ARRAY)) continue;
      eachSite(array, (column, row) => {
        const x = this.x + (range.x0 + column) * pitch;
        const y = this.y + (range.y0 + row) * pitch;
        site.ledger.select(x, y, x + size, y + size);
        if (site.ledger.usefulness() < 0) return;
        site.add(x, y, x + size, y + size);
        added++;
      });
    }
    return added;
  }
}

export function countBits(rows: Int32Array): number {
  let count = 0;
  for (let bits of rows) for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

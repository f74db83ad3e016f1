import type { Box } from '../../geometry/box.ts';
import type { RectList } from '../../geometry/rects.ts';
import type { ShapeRules } from '../place/shape-rules.ts';

/** What a slot can be cut into, by rising perimeter per area. */
export const [WHOLE, STRIPS, SQUARES] = [0, 1, 2];
export const PATTERNS = 3;

/** Bounds the growth of the file. */
const MAX_PIECES = 36;

/** A box cut into a pattern, as finely as the rules allow. Call `choose`, and then ask about that box. */
export class Cut {
  count = 1;
  /** Of all the pieces, in database units. */
  area = 0;
  outline = 0;
  private columns = 1;
  private rows = 1;
  private readonly rules: ShapeRules;

  constructor(rules: ShapeRules) {
    this.rules = rules;
  }

  choose(pattern: number, { x0, y0, x1, y1 }: Box): void {
    const gap = this.rules.fillSpace;
    const width = x1 - x0;
    const height = y1 - y0;
    const shorter = Math.min(width, height);
    const longer = Math.max(width, height);
    const across = pattern === WHOLE ? 1 : this.parts(shorter, longer, MAX_PIECES);
    const breadth = this.rules.down((shorter + gap) / across) - gap;
    const along = pattern === SQUARES ? this.parts(longer, breadth, Math.floor(MAX_PIECES / across)) : 1;
    const columns = (this.columns = width < height ? across : along);
    const rows = (this.rows = width < height ? along : across);
    const metalWidth = width - (columns - 1) * gap;
    const metalHeight = height - (rows - 1) * gap;
    this.count = columns * rows;
    this.area = metalWidth * metalHeight;
    this.outline = 2 * (rows * metalWidth + columns * metalHeight);
  }

  addPieces({ x0, y0, x1, y1 }: Box, pieces: RectList): void {
    const { rules, columns, rows } = this;
    const gap = rules.fillSpace;
    for (let row = 1, bottom = y0; row <= rows; row++) {
      const top = y0 + rules.down(((y1 - y0 + gap) * row) / rows);
      for (let column = 1, left = x0; column <= columns; column++) {
        const right = x0 + rules.down(((x1 - x0 + gap) * column) / columns);
        pieces.add(left, bottom, right - gap, top - gap);
        left = right;
      }
      bottom = top;
    }
  }

  private parts(length: number, breadth: number, most: number): number {
    const gap = this.rules.fillSpace;
    // Without a gap the pieces would merge again.
    return gap === 0
      ? 1
      : Math.max(1, Math.min(most, Math.floor((length + gap) / (this.rules.minLength(breadth) + gap))));
  }
}

/**
 * The area of each pattern that together have this area and this perimeter per area: a mix of the two whose ratios
 * bracket it. `ratios` rise.
 */
export function mixPatterns(area: number, ratio: number, ratios: readonly number[]): number[] {
  const high = ratios.findIndex((own) => own >= ratio);
  if (high < 0 || ratio < ratios[0]) throw new RangeError(`No mix of patterns has a perimeter of ${ratio} per area.`);
  const areas = ratios.map(() => 0);
  if (high === 0) return areas.with(0, area);
  areas[high] = (area * (ratio - ratios[high - 1])) / (ratios[high] - ratios[high - 1]);
  areas[high - 1] = area - areas[high];
  return areas;
}

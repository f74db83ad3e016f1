import { rowOf, type Pattern } from '../../capacitance/patterns/pattern.ts';
import { tidy } from '../../design/tidy.ts';
import type { Exploration } from './exploration.ts';

/** In µm, with the wires upright. The shapes are the data of SVG paths. */
export interface PatternPicture {
  readonly width: number;
  readonly height: number;
  readonly wires: string;
  readonly fills: string;
}

export function patternPicture(
  { question: { wireWidth, gap }, grid, shownLength: height }: Exploration,
  pattern: Pattern,
): PatternPicture {
  const rect = (x0: number, y0: number, x1: number, y1: number): string =>
    y1 > 0 && y0 < height
      ? `M${tidy(x0)} ${tidy(Math.max(0, y0))}H${tidy(x1)}V${tidy(Math.min(height, y1))}H${tidy(x0)}Z`
      : '';
  const pitch = (pattern.length + pattern.rowSpace) * grid;
  let fills = '';
  for (let y = (pattern.rowSpace * grid) / 2 - pitch; y < height; y += pitch) {
    for (const [x0, y0, x1, y1] of rowOf(pattern)) {
      fills += rect(wireWidth + x0 * grid, y + y0 * grid, wireWidth + x1 * grid, y + y1 * grid);
    }
  }
  const width = gap + 2 * wireWidth;
  return { width, height, fills, wires: rect(0, 0, wireWidth, height) + rect(wireWidth + gap, 0, width, height) };
}

/** "3 staggered columns, 0.2 to 0.4 µm wide", "2 µm long, 0.2 µm apart" and "keep-off 0.3 µm". */
export function describePattern({ widths, spaces, length, rowSpace, staggered }: Pattern, grid: number): string[] {
  const range = (steps: readonly number[]): string =>
    `${[...new Set([Math.min(...steps), Math.max(...steps)])].map((end) => tidy(end * grid)).join(' to ')} µm`;
  const columns = `${widths.length} ${staggered ? 'staggered ' : ''}column${widths.length > 1 ? 's' : ''}`;
  return [
    `${columns}, ${range(widths)} wide`,
    `rows ${range([length])} long, ${range([rowSpace])} apart`,
    `keep-off ${range([spaces[0], spaces[spaces.length - 1]])}`,
  ];
}

/** Three digits of a capacitance per length, which may be very small. */
export function attofarads(farads: number): string {
  const value = farads * 1e18;
  return `${value >= 1000 ? value.toFixed(0) : value < 0.001 ? value.toExponential(2) : value.toPrecision(3)} aF/µm`;
}

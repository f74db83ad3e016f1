import { gapOf, type Point } from './axes.ts';
import type { Footprint } from './gap-cell.ts';

/** How many columns wide the large squares of the two-pass pattern are. */
function largeSide({ pattern, treatment, columns }: Point): number {
  if (pattern !== 'two-pass' || treatment === 'merged' || columns === 1) return 1;
  return columns % 2 === 1 ? 3 : 2;
}

/** The distance between two lines of symmetry of the pattern, along the wires. */
export function halfPeriod(point: Point): number {
  return (largeSide(point) * (point.fillWidth + point.fillSpace)) / 2;
}

/** Whether the pattern looks the same from both wires. */
export function isMirrored({ pattern, columns }: Point): boolean {
  return pattern !== 'staggered' || columns % 2 === 1;
}

/** The squares of a pattern that reach between y = 0 and `length`. Merged, they are one block. */
export function fillShapes(point: Point, length: number): Footprint[] {
  const { pattern, columns, fillWidth, fillSpace, keepOff } = point;
  if (point.treatment === 'merged') return [[keepOff, 0, gapOf(point) - keepOff, length]];
  const [pitch, large] = [fillWidth + fillSpace, largeSide(point)];
  const firstLarge = (columns - large) / 2;
  const origin = point.shift === 'slot' ? -halfPeriod(point) : 0;
  const shapes: Footprint[] = [];
  for (let column = 0; column < columns;) {
    const side = column === firstLarge ? large : 1;
    const [x, width] = [keepOff + column * pitch, side * pitch - fillSpace];
    const isOffset = pattern === 'staggered' ? column % 2 === 1 : (large - side) % 2 === 1;
    for (let y = origin - (isOffset ? pitch / 2 : 0) - width / 2; y < length; y += side * pitch) {
      if (y + width > 0) shapes.push([x, y, x + width, y + width]);
    }
    column += side;
  }
  return shapes;
}

import type { Layout } from '../design/layout.ts';
import type { Box } from '../geometry/box.ts';

/** Rounded just enough to hide binary fractions. */
export function microns(layout: Layout, length: number): number {
  return Number((length * layout.unit).toPrecision(15));
}

export function squareMicrons(layout: Layout, area: number): number {
  return microns(layout, area * layout.unit);
}

export function boxInMicrons(layout: Layout, { x0, y0, x1, y1 }: Box): number[] {
  return [x0, y0, x1, y1].map((value) => microns(layout, value));
}

export function boxText([x0, y0, x1, y1]: readonly number[]): string {
  return `(${x0}, ${y0}) to (${x1}, ${y1}) µm`;
}

/** With commas between thousands. `toLocaleString` would spend longer loading its data than a small run takes. */
export function grouped(value: number, decimals = 0): string {
  return value.toFixed(decimals).replace(/(?<!\.\d*)\B(?=(\d{3})+(\.|$))/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(2)}%`;
}

/** In the unit that suits `scale`, so that a column has one unit. */
export function farads(value: number, scale: number = value): string {
  if (scale >= 1e-6) return `${value.toPrecision(5)} F`;
  return scale >= 1e-12 ? `${grouped(value * 1e12, 3)} pF` : `${grouped(value * 1e15, 3)} fF`;
}

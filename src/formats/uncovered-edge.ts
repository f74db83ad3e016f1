import type { Design } from '../design/design.ts';
import { tidy } from '../design/tidy.ts';

/** A warning if the windows stop short of the die's top or right edge. */
export function uncoveredEdge({ layout, settings }: Design): string | null {
  const { size, steps, flush } = settings.technology.window;
  if (flush) return null;
  const step = Math.floor(size / steps);
  const { x0, y0, x1, y1 } = layout.boundary;
  const microns = (length: number): string => `${tidy(length * layout.unit)} µm`;
  const strips = Object.entries({ right: x1 - x0, top: y1 - y0 })
    .filter(([, length]) => length > size && (length - size) % step > 0)
    .map(([side, length]) => `${microns((length - size) % step)} at the ${side}`);
  if (strips.length === 0) return null;
  return `the die is not a multiple of the ${microns(step)} window step, so no window covers ${strips.join(' and ')}.`;
}

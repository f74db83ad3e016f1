import { interpolateViridis } from 'd3-scale-chromatic';
import type { Colour } from '../engine/picture/paint.ts';

/** From `#rgb` or `#rrggbb`. */
export function parseColour(hex: string): Colour {
  const digits = hex.trim().slice(1);
  const value = parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

/** The heatmap's colour for a place on its scale, from 0 to 1. Its lightness rises, so it needs no sense of hue. */
export const heatColour: (place: number) => string = interpolateViridis;

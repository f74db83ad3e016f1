import type { Box } from '../../geometry/box.ts';
import type { Rects } from '../../geometry/rects.ts';

/** Red, green and blue, from 0 to 255. */
export type Colour = readonly [number, number, number];

/** A chunk is a square of the layout, drawn at about this many pixels a side. */
export const CHUNK_PIXELS = 512;

/** Pixels between the lines of a hatch. */
export const HATCH_PERIOD = 7;

/** How a shape is painted. The three strengths are opacities from 0 to 1. */
export interface Paint {
  readonly colour: Colour;
  readonly body: number;
  /** Of the outermost pixel, and so of all of a shape that is too thin to have a body. */
  readonly outline: number;
  /** The direction of the hatch lines, which are as strong as the outline; 0 for none. */
  readonly hatch: -1 | 0 | 1;
  /** Thinner shapes are widened to this many pixels. */
  readonly leastWidth: number;
}

/** Shapes that are painted alike, over the coats before them. */
export interface Coat {
  readonly rects: Rects;
  readonly paint: Paint;
}

/** Calls `visit` with each shape in the chunk's pixels: from its upper left corner, y down, and not clipped. */
export function eachInPixels(
  rects: Rects,
  chunk: Box,
  leastWidth: number,
  visit: (left: number, top: number, right: number, bottom: number) => void,
): void {
  const scale = CHUNK_PIXELS / (chunk.x1 - chunk.x0);
  for (let i = 0; i < rects.count; i++) {
    const left = (rects.x0[i] - chunk.x0) * scale;
    const right = (rects.x1[i] - chunk.x0) * scale;
    const top = (chunk.y1 - rects.y1[i]) * scale;
    const bottom = (chunk.y1 - rects.y0[i]) * scale;
    const padX = Math.max(0, leastWidth - (right - left)) / 2;
    const padY = Math.max(0, leastWidth - (bottom - top)) / 2;
    visit(left - padX, top - padY, right + padX, bottom + padY);
  }
}

import { NO_RECTS, type Rects } from '../geometry/rects.ts';
import type { Technology } from './technology.ts';

/** The fill of each of the technology's layers. Never changed in place. */
export type Fill = readonly Rects[];

export function noFill(technology: Technology): Fill {
  return technology.layers.map(() => NO_RECTS);
}

export function fillCount(fill: Fill): number {
  return fill.reduce((sum, rects) => sum + rects.count, 0);
}

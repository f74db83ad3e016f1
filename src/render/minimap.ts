import { contains, type Box } from '../geometry/box.ts';
import { framed, panned, visibleBox, type Camera } from './camera.ts';

/** In CSS pixels. */
const SIDE = 132;
const LEAST_SIDE = 40;
const MARGIN = 10;
/** Leaves room for the scale bar. */
const BOTTOM = 52;

export interface Minimap {
  /** Where it lies on the canvas. */
  readonly clip: Box;
  /** A camera for the whole canvas that puts the die there. */
  readonly camera: Camera;
}

/** Null while the whole die is in view. */
export function minimapOf(view: Camera, die: Box): Minimap | null {
  if (contains(visibleBox(view), die)) return null;
  const [width, height] = [die.x1 - die.x0, die.y1 - die.y0];
  const scale = SIDE / Math.max(width, height);
  const [across, up] = [width, height].map((length) => Math.max(LEAST_SIDE, Math.round(length * scale)));
  const y1 = Math.round(view.height) - BOTTOM;
  const clip = { x0: MARGIN, y0: y1 - up, x1: MARGIN + across, y1 };
  const centred = { ...framed(view, die, 1), scale };
  return { clip, camera: panned(centred, (clip.x0 + clip.x1 - view.width) / 2, (clip.y0 + clip.y1 - view.height) / 2) };
}

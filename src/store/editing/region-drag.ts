import { regionRects, type Region } from '../../design/region.ts';
import { cornersOnly, type Outline } from '../../geometry/outline.ts';
import { rectOverlaps } from '../../geometry/rects.ts';
import type { Pointer } from '../tools.ts';
import { coarseStep, onStep } from './options.ts';
import { changeRegion, movedOutline } from './region-actions.ts';
import { isNear, REACH, setSketch, type Drag } from './sketch.ts';

/** The places in the outline that the sides under the pointer are made of: x's of an upright side, y's of a level one. */
export function sidesAt(outline: Outline, { x, y, pixel }: Pointer): number[] {
  const reach = REACH * pixel;
  const places: number[] = [];
  for (const [axis, across, along] of [
    [0, x, y],
    [1, y, x],
  ]) {
    for (let k = 0; k < outline.length; k += 2) {
      const next = (k + 2) % outline.length;
      const ends = [outline[k + 1 - axis], outline[next + 1 - axis]];
      const isBeside = Math.min(...ends) - reach <= along && along <= Math.max(...ends) + reach;
      if (outline[k + axis] !== outline[next + axis] || Math.abs(outline[k + axis] - across) > reach || !isBeside)
        continue;
      places.push(k + axis, next + axis);
      break;
    }
  }
  return places;
}

export function isInside(region: Region, { x, y }: Pointer): boolean {
  const rects = regionRects(region);
  for (let i = 0; i < rects.count; i++) if (rectOverlaps(rects, i, { x0: x, y0: y, x1: x, y1: y })) return true;
  return false;
}

/** Moves the sides at those places, or with none the whole region. */
export function regionDrag(region: Region, places: readonly number[], start: Pointer): Drag {
  let hasMoved = false;
  const outlineAt = (pointer: Pointer): Outline => {
    hasMoved ||= !isNear(start, pointer);
    if (!hasMoved) return region.outline;
    const step = coarseStep(pointer.pixel);
    const [dx, dy] = [onStep(pointer.x - start.x, step), onStep(pointer.y - start.y, step)];
    if (places.length === 0) return movedOutline(region.outline, dx, dy);
    return region.outline.map((at, k) => (places.includes(k) ? at + (k % 2 ? dy : dx) : at));
  };
  return {
    move: (pointer) => setSketch({ region: { ...region, outline: outlineAt(pointer) } }),
    end(pointer) {
      const outline = outlineAt(pointer);
      setSketch({});
      if (outline.some((at, k) => at !== region.outline[k]))
        void changeRegion(region, { outline: cornersOnly(outline) });
    },
  };
}

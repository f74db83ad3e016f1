import { Ban, Crosshair, Lock, type LucideIcon } from 'lucide-react';
import type { Region } from '../../design/region.ts';
import { isEmpty } from '../../geometry/box.ts';
import { cornersOnly, outlineOf, type Outline } from '../../geometry/outline.ts';
import { boxBetween, type Point } from '../../render/camera.ts';
import { registerTool, type Pointer } from '../tools.ts';
import { coarseStep, onStep } from './options.ts';
import { addRegion, REGION_TITLES } from './region-actions.ts';
import { isNear, setSketch } from './sketch.ts';

function cornerAt({ x, y, pixel }: Pointer): Point {
  return { x: onStep(x, coarseStep(pixel)), y: onStep(y, coarseStep(pixel)) };
}

/** Level with the last corner or upright from it, whichever is nearer the pointer. */
function nextCorner(last: Point, pointer: Pointer): Point {
  const { x, y } = cornerAt(pointer);
  return Math.abs(x - last.x) >= Math.abs(y - last.y) ? { x, y: last.y } : { x: last.x, y };
}

/** Closed by one more corner where the ends are not in line. */
function closed(corners: readonly Point[]): Outline {
  const [first, before, last] = [corners[0], corners.at(-2) ?? corners[0], corners[corners.length - 1]];
  const extra = before.y === last.y ? { x: last.x, y: first.y } : { x: first.x, y: last.y };
  return cornersOnly([...corners, extra].flatMap(({ x, y }) => [x, y]));
}

function registerRegionTool(kind: Region['kind'], icon: LucideIcon, key: string, order: number, purpose: string): void {
  let corners: Point[] = [];
  let pressed: Pointer | null = null;
  let lastClick: Pointer | null = null;
  const reset = (): boolean => {
    const wasDrawing = corners.length > 0 || pressed !== null;
    [corners, pressed, lastClick] = [[], null, null];
    setSketch({});
    return wasDrawing;
  };
  const finish = (outline: Outline): void => {
    reset();
    void addRegion(kind, outline);
  };
  const dragged = (pointer: Pointer): Outline | null => {
    if (!pressed || corners.length > 0 || isNear(pressed, pointer)) return null;
    const box = boxBetween(cornerAt(pressed), cornerAt(pointer));
    return isEmpty(box) ? null : outlineOf(box);
  };
  const show = (pointer: Pointer): void => {
    const last = corners.at(-1);
    const outline = last ? closed([...corners, nextCorner(last, pointer)]) : dragged(pointer);
    setSketch(outline ? { region: { kind, outline } } : {});
  };
  registerTool({
    id: kind,
    label: REGION_TITLES[kind],
    icon,
    key,
    order,
    hint: `${purpose} Drag a rectangle, or click corners and end on the first or last one.`,
    down: (pointer) => void (pressed = pointer),
    move: show,
    up(pointer) {
      const rectangle = dragged(pointer);
      const isClick = pressed !== null && (corners.length > 0 || isNear(pressed, pointer));
      pressed = null;
      if (rectangle) return finish(rectangle);
      const last = corners.at(-1);
      const isEnd = last && lastClick && (isNear(lastClick, pointer) || isNear(corners[0], pointer));
      if (isEnd && closed(corners).length >= 8) return finish(closed(corners));
      if (isClick && !isEnd) corners.push(last ? nextCorner(last, pointer) : cornerAt(pointer));
      lastClick = pointer;
      show(pointer);
    },
    cancel: reset,
  });
}

registerRegionTool('keep-out', Ban, 'K', 10, 'No fill inside.');
registerRegionTool('target', Crosshair, 'T', 11, 'Its own density limits and fill size.');
registerRegionTool('locked', Lock, 'L', 12, 'Refills leave it alone.');

import { Hand, MousePointer2 } from 'lucide-react';
import { fillCount, type Fill } from '../../design/fill.ts';
import type { Region } from '../../design/region.ts';
import { among, appended, dropped, filledLayers, picked } from '../../engine/editing/fills.ts';
import { ALL_SIDES, shifted, type Side } from '../../engine/editing/placement.ts';
import { isEmpty, overlaps, type Box } from '../../geometry/box.ts';
import { rectAt, rectOverlaps } from '../../geometry/rects.ts';
import { boxBetween } from '../../render/camera.ts';
import { project } from '../engine.ts';
import { registerTool, type Pointer } from '../tools.ts';
import { useView } from '../view.ts';
import { moved, oneFill, placing, selectFound } from './fill-actions.ts';
import { layersInScope, onStep } from './options.ts';
import { isInside, regionDrag, sidesAt } from './region-drag.ts';
import { allRegions, deselect, selectedRegion, selectRegion, useSelection } from './selection.ts';
import { dragging, isNear, REACH, setSketch, SNAP_REACH, spotAt, type Drag } from './sketch.ts';

/** What a press would take hold of. */
interface Grip {
  readonly cursor: string;
  start(): Drag;
}

/** In CSS pixels: how large a fill must look for its sides to be gripped. */
const LEAST_RESIZABLE = 16;

function gripAt(pointer: Pointer): Grip | null {
  if (pointer.shift) return null;
  const { fills } = useSelection.getState();
  const own = selectedRegion();
  if (own) {
    const places = sidesAt(own.outline, pointer);
    const cursor = cursorFor(places.map((k) => (k % 2 ? 'y' : 'x')));
    if (places.length > 0 || isInside(own, pointer)) return { cursor, start: () => regionDrag(own, places, pointer) };
  }
  const other = allRegions().findLast((region) => isShown(region) && sidesAt(region.outline, pointer).length > 0);
  return (
    (fills && fillGrip(fills, pointer)) ?? (other ? { cursor: 'pointer', start: () => pickUp(other, pointer) } : null)
  );
}

export function isShown({ layers }: Region): boolean {
  return layers.some((layer) => !useView.getState().hidden.has(layer));
}

function pickUp(region: Region, pointer: Pointer): Drag {
  selectRegion(region.id);
  useView.setState({ tab: 'regions' });
  return regionDrag(region, [], pointer);
}

function cursorFor(axes: readonly string[]): string {
  const [across, up] = [axes.includes('x'), axes.includes('y')];
  return across && up ? 'crosshair' : across ? 'ew-resize' : up ? 'ns-resize' : 'move';
}

function fillGrip(fills: Fill, start: Pointer): Grip | null {
  const spot = spotAt(start);
  const [layer] = filledLayers(fills);
  const box = rectAt(fills[layer], 0);
  const isRoomy = (side: Side): boolean =>
    (side[0] === 'x' ? box.x1 - box.x0 : box.y1 - box.y0) >= LEAST_RESIZABLE * start.pixel;
  const isUnder = (side: Side): boolean =>
    Math.abs(box[side] - (side[0] === 'x' ? start.x : start.y)) <= REACH * start.pixel;
  const sides =
    fillCount(fills) === 1 && overlaps(box, spot) ? ALL_SIDES.filter((side) => isRoomy(side) && isUnder(side)) : [];
  const isHit = fills.some((rects) => picked(rects, (all, i) => rectOverlaps(all, i, spot)).count > 0);
  if (!isHit) return null;

  let hasMoved = false;
  const drag = (): Drag =>
    placing(sides.length > 0 ? 'Resize' : 'Move', (pointer) => {
      if (!(hasMoved ||= !isNear(start, pointer))) return null;
      const [dx, dy] = [onStep(pointer.x - start.x), onStep(pointer.y - start.y)];
      const reach = SNAP_REACH * pointer.pixel;
      if (sides.length === 0) return { removed: fills, added: moved(fills, dx, dy), snap: { sides: ALL_SIDES, reach } };
      const resized = shifted(box, sides, dx, dy);
      return isEmpty(resized) ? null : { removed: fills, added: oneFill(layer, resized), snap: { sides, reach } };
    });
  return { cursor: cursorFor(sides.map((side) => side[0])), start: drag };
}

/** A click or a box. With Shift, a box adds to the selection and a click adds or takes away. */
function selecting(start: Pointer): Drag {
  const bandTo = (pointer: Pointer): Box | undefined =>
    isNear(start, pointer) ? undefined : boxBetween(start, pointer);
  return {
    move: (pointer) => setSketch({ band: bandTo(pointer) }),
    end(pointer) {
      setSketch({});
      const band = bandTo(pointer);
      const layers = useView.getState().fill ? layersInScope() : [];
      const merge = (found: Fill): Fill => {
        const old = start.shift && useSelection.getState().fills;
        if (!old) return found;
        return old.map((rects, layer) => {
          const others = dropped(rects, among(found[layer]));
          return band || others === rects ? appended(others, found[layer]) : others;
        });
      };
      void selectFound(band ? project.fillsWithin(layers, band) : project.fillAt(layers, spotAt(start)), merge);
    },
  };
}

const handlers = dragging(
  (pointer) => gripAt(pointer)?.start() ?? selecting(pointer),
  (pointer) => setSketch({ cursor: gripAt(pointer)?.cursor }),
);

registerTool({
  id: 'pan',
  label: 'Pan',
  icon: Hand,
  key: 'H',
  order: 0,
  cursor: 'grab',
  hint: 'Drag to move the view, or click a wire to pick its net. With any tool, the middle button or Space pans.',
});

registerTool({
  id: 'select',
  label: 'Select',
  icon: MousePointer2,
  key: 'V',
  order: 1,
  cursor: 'default',
  hint: 'Click a fill or a region’s edge, or drag a box. Drag what is selected to move it, or its edge to resize it.',
  ...handlers,
  cancel: () => handlers.cancel?.() || deselect(),
});

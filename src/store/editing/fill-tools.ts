import { Eraser, Paintbrush, Square, Waypoints } from 'lucide-react';
import { ALL_SIDES } from '../../engine/editing/placement.ts';
import { isEmpty, type Box } from '../../geometry/box.ts';
import { NO_RECTS, RectList, type Rects } from '../../geometry/rects.ts';
import { boxBetween } from '../../render/camera.ts';
import { change, edit } from '../actions.ts';
import { project, useEngine } from '../engine.ts';
import { registerTool, type Pointer } from '../tools.ts';
import { useView } from '../view.ts';
import { oneFill, placing } from './fill-actions.ts';
import { allLayers, drawingLayer, gridStep, layersInScope, onStep, shownLayers, useToolOptions } from './options.ts';
import { oneAtATime } from './sending.ts';
import { dragging, isNear, setSketch, SNAP_REACH, spotAt, useSketch, type Drag } from './sketch.ts';

/** In CSS pixels, for a click on a layer whose rules set no largest fill to speak of. */
const LARGEST_CLICKED = 200;

function drawing(start: Pointer): Drag {
  const layer = drawingLayer();
  const from = { x: onStep(start.x), y: onStep(start.y) };
  return placing('Draw', (pointer) => {
    const reach = SNAP_REACH * pointer.pixel;
    if (isNear(start, pointer)) {
      const { minWidth, maxWidth } = allLayers()[layer];
      const widest = Math.min(maxWidth, Math.max(minWidth, LARGEST_CLICKED * pointer.pixel));
      const side = gridStep() * Math.max(1, Math.floor(widest / gridStep()));
      const [x0, y0] = [onStep(from.x - side / 2), onStep(from.y - side / 2)];
      return { added: oneFill(layer, { x0, y0, x1: x0 + side, y1: y0 + side }), snap: { sides: ALL_SIDES, reach } };
    }
    const to = { x: onStep(pointer.x), y: onStep(pointer.y) };
    const box = boxBetween(from, to);
    const sides = [to.x < from.x ? 'x0' : 'x1', to.y < from.y ? 'y0' : 'y1'] as const;
    return isEmpty(box) ? null : { added: oneFill(layer, box), snap: { sides, reach } };
  });
}

function brushAt({ x, y, pixel }: Pointer): Box {
  const half = (useToolOptions.getState().brush * pixel) / 2;
  return { x0: Math.round(x - half), y0: Math.round(y - half), x1: Math.round(x + half), y1: Math.round(y + half) };
}

/** The brush is put down again once it has gone this share of its side. */
const DAB_SPACING = 0.25;

function stroking(kind: 'paint' | 'erase', start: Pointer): Drag {
  const layers = kind === 'paint' ? [drawingLayer()] : useView.getState().fill ? layersInScope() : [];
  const dabs = new RectList();
  let last = start;
  let isOver = false;
  const preview = oneAtATime(async (stroke: Rects) => {
    const painted = await project.previewPaint(layers[0], stroke);
    const added = allLayers().map((_, layer) => (layer === layers[0] ? painted : NO_RECTS));
    if (!isOver) useSketch.setState({ fills: { added, illegal: [], objection: null } });
  });
  const extend = (pointer: Pointer): void => {
    const spacing = DAB_SPACING * useToolOptions.getState().brush * pointer.pixel;
    const [dx, dy] = [pointer.x - last.x, pointer.y - last.y];
    const steps = Math.floor(Math.hypot(dx, dy) / spacing);
    for (let k = 1; k <= steps; k++)
      dabs.addBox(brushAt({ ...pointer, x: last.x + (dx * k) / steps, y: last.y + (dy * k) / steps }));
    if (steps > 0) last = pointer;
    if (dabs.count === 0) dabs.addBox(brushAt(pointer));
    const stroke = dabs.finish();
    useSketch.setState({ brush: brushAt(pointer), stroke });
    if (kind === 'paint') preview(stroke);
  };
  extend(start);
  return {
    move: extend,
    cancel: () => void (isOver = true),
    end(pointer) {
      isOver = true;
      extend(pointer);
      if (pointer !== last) dabs.addBox(brushAt(pointer));
      setSketch({ brush: brushAt(pointer) });
      void edit({ kind, layers, dabs: dabs.finish() });
    },
  };
}

function toggleNet(pointer: Pointer): Promise<void> {
  return change('The net was not changed', async () => {
    const found = await project.netAt(shownLayers(), spotAt(pointer));
    if (!found) return;
    const critical = !useEngine.getState().project?.settings.critical.some(({ net }) => net === found.net);
    await project.edit({ kind: 'critical', nets: [found.net], critical });
    useView.setState({ tab: 'nets', net: critical ? found.net : null });
  });
}

const showBrush = (pointer: Pointer): void => setSketch({ brush: brushAt(pointer) });

registerTool({
  id: 'draw',
  label: 'Draw',
  icon: Square,
  key: 'D',
  order: 20,
  hint: 'Drag out one fill, or click for the largest. It snaps to the legal spacing unless Alt is held.',
  ...dragging(drawing),
});
registerTool({
  id: 'paint',
  label: 'Paint',
  icon: Paintbrush,
  key: 'B',
  order: 21,
  hint: 'Drag to add fill wherever it is legal. [ and ] size the brush.',
  ...dragging((pointer) => stroking('paint', pointer), showBrush),
});
registerTool({
  id: 'erase',
  label: 'Erase',
  icon: Eraser,
  key: 'E',
  order: 22,
  hint: 'Drag to take fill away; refills leave those places free. [ and ] size the brush.',
  ...dragging((pointer) => stroking('erase', pointer), showBrush),
});
registerTool({
  id: 'net',
  label: 'Mark net',
  icon: Waypoints,
  key: 'N',
  order: 30,
  cursor: 'pointer',
  hint: 'Click a wire to make its net critical, and again to make it ordinary.',
  down: (pointer) => void toggleNet(pointer),
});

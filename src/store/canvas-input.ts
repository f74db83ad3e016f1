import { toLayout, type Point } from '../render/camera.ts';
import type { ToolInput } from '../render/gestures.ts';
import { deselect } from './editing/selection.ts';
import { navigation, useNavigation } from './navigation.ts';
import { registerShortcuts } from './shortcuts.ts';
import { activeTool, pickTool, type Pointer } from './tools.ts';

/** In CSS pixels. */
const KEY_PAN = 80;
const FINE_PAN = 8;
const KEY_ZOOM = 1.5;

function pointerAt(point: Point, { shiftKey, altKey }: MouseEvent | KeyboardEvent): Pointer {
  const { camera } = useNavigation.getState();
  return { ...toLayout(camera, point), pixel: 1 / camera.scale, shift: shiftKey, alt: altKey };
}

/** Hands the left button to the tool that is picked. */
export const toolInput: ToolInput = {
  down(point, event) {
    const tool = activeTool();
    tool?.down?.(pointerAt(point, event));
    return tool?.down !== undefined;
  },
  move: (point, event, isHeld) => activeTool()?.move?.(pointerAt(point, event), isHeld),
  up: (point, event) => activeTool()?.up?.(pointerAt(point, event)),
  cancel: () => void activeTool()?.cancel?.(),
};

export const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

function centreOf(event: KeyboardEvent): Pointer {
  const { width, height } = useNavigation.getState().camera;
  return pointerAt({ x: width / 2, y: height / 2 }, event);
}

function panBy(pixels: number): (event: KeyboardEvent) => void {
  return (event) => {
    navigation.pan(-pixels * ARROWS[event.key].x, pixels * ARROWS[event.key].y);
    activeTool()?.move?.(centreOf(event), false);
  };
}

const arrows = Object.keys(ARROWS);
const group = 'View';

registerShortcuts(
  { group, label: 'Pan', keys: ['Middle-drag', 'Space+drag', 'Two fingers'] },
  { group, label: 'Pan by keys', keys: arrows, onCanvas: true, run: panBy(KEY_PAN) },
  { group, label: 'Pan a little', keys: arrows.map((key) => `Shift+${key}`), onCanvas: true, run: panBy(FINE_PAN) },
  { group, label: 'Zoom at the cursor', keys: ['Wheel', 'Pinch'] },
  { group, label: 'Zoom in', keys: ['+', '='], onCanvas: true, run: () => navigation.zoom(KEY_ZOOM) },
  { group, label: 'Zoom out', keys: ['-'], onCanvas: true, run: () => navigation.zoom(1 / KEY_ZOOM) },
  { group, label: 'Zoom to a box', keys: ['Right-drag'] },
  { group, label: 'Fit the die', keys: ['F2'], run: () => navigation.fit() },
  {
    group: 'Editing',
    label: 'Click in the middle of the view',
    keys: ['Enter'],
    onCanvas: true,
    run(event) {
      const tool = activeTool();
      tool?.down?.(centreOf(event));
      tool?.up?.(centreOf(event));
    },
  },
  {
    group: 'Editing',
    label: 'Give up, deselect, or put the tool down',
    keys: ['Escape'],
    run() {
      if (activeTool()?.cancel?.()) return;
      deselect();
      pickTool('pan');
    },
  },
);

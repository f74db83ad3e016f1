import { create } from 'zustand';
import type { Box } from '../geometry/box.ts';
import { boxBetween, framed, panned, toLayout, zoomed, type Camera, type Point } from '../render/camera.ts';
import type { Navigation } from '../render/gestures.ts';
import { useEngine } from './engine.ts';

interface NavigationState {
  readonly camera: Camera;
  /** True until the user moves the view. While it is, the die keeps fitting a canvas that changes size. */
  readonly fitted: boolean;
  /** On the canvas, in CSS pixels. */
  readonly cursor: Point | null;
  readonly band: Box | null;
}

export const useNavigation = create<NavigationState>(() => ({
  camera: { x: 0, y: 0, scale: 1, width: 0, height: 0 },
  fitted: true,
  cursor: null,
  band: null,
}));

const DIE_SHARE = 0.92;

function move(next: (camera: Camera, die: Box) => Camera, fitted = false): void {
  const die = useEngine.getState().project?.design.boundary;
  if (die) useNavigation.setState(({ camera }) => ({ camera: next(camera, die), fitted }));
}

export function frame(box: Box, share: number): void {
  move((camera, die) => {
    const next = framed(camera, box, share);
    const whole = framed(camera, die, DIE_SHARE);
    return next.scale > whole.scale ? next : whole;
  });
}

export function centreOn({ x, y }: Point): void {
  move((camera) => ({ ...camera, x, y }));
}

export function resizeCanvas(width: number, height: number): void {
  useNavigation.setState(({ camera }) => ({ camera: { ...camera, width, height } }));
  if (useNavigation.getState().fitted) navigation.fit();
}

export const navigation: Navigation = {
  pan: (right, down) => move((camera) => panned(camera, right, down)),
  zoom: (factor, anchor) =>
    move((camera, die) => zoomed(camera, factor, anchor ?? { x: camera.width / 2, y: camera.height / 2 }, die)),
  fit: () => move((camera, die) => framed(camera, die, DIE_SHARE), true),
  band: (corners) =>
    useNavigation.setState(({ camera }) => ({
      band: corners && boxBetween(toLayout(camera, corners[0]), toLayout(camera, corners[1])),
    })),
  zoomToBand() {
    const { band } = useNavigation.getState();
    if (band) frame(band, 1);
  },
  hover: (cursor) => useNavigation.setState({ cursor }),
};

useEngine.subscribe(({ project }, previous) => {
  if (project?.design !== previous.project?.design) navigation.fit();
});

/** The layout point under the cursor. */
export function useCursor(): Point | null {
  const camera = useNavigation((state) => state.camera);
  const cursor = useNavigation((state) => state.cursor);
  return cursor && toLayout(camera, cursor);
}

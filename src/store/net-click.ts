import { toLayout, type Point } from '../render/camera.ts';
import { shownLayers } from './editing/options.ts';
import { spotAt } from './editing/sketch.ts';
import { project } from './engine.ts';
import { useNavigation } from './navigation.ts';
import { reportError } from './notices.ts';
import { useTools } from './tools.ts';
import { useView } from './view.ts';

/** In CSS pixels: a press that moves further is a drag. */
const STILL = 3;

/** While the view is only being looked at, a click picks out the net of the wire under it, or lets the net go. */
export function listenForNetClicks(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  let pressed: Point = { x: NaN, y: NaN };
  canvas.addEventListener('pointerdown', ({ offsetX: x, offsetY: y }) => (pressed = { x, y }), { signal });
  const onClick = ({ offsetX: x, offsetY: y }: MouseEvent): void => {
    const isStill = Math.hypot(x - pressed.x, y - pressed.y) <= STILL;
    if (isStill && useTools.getState().active === 'pan') void pickNetAt({ x, y });
  };
  canvas.addEventListener('click', onClick, { signal });
}

async function pickNetAt(point: Point): Promise<void> {
  const { camera } = useNavigation.getState();
  const spot = spotAt({ ...toLayout(camera, point), pixel: 1 / camera.scale, shift: false, alt: false });
  // From the top down, since that is the wire that the user sees.
  const layers = useView.getState().wires ? shownLayers().sort((a, b) => b - a) : [];
  try {
    const found = await project.netAt(layers, spot);
    useView.setState(found ? { net: found.net, tab: 'nets' } : { net: null });
  } catch (error) {
    reportError('The net could not be found', error);
  }
}

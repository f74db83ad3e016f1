import { toLayout, type Point } from '../render/camera.ts';
import { shownLayers } from './editing/options.ts';
import { selectedRegion, useSelection } from './editing/selection.ts';
import { spotAt } from './editing/sketch.ts';
import { project } from './engine.ts';
import { useNavigation } from './navigation.ts';
import { reportError } from './notices.ts';
import { useTools } from './tools.ts';
import { useView } from './view.ts';

/** In CSS pixels: a press that moves further is a drag. */
const STILL = 3;

/** A click with Pan or Select picks out the net of the wire under it. With Pan, a click on no wire lets it go. */
export function listenForNetClicks(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  let pressed: Point = { x: NaN, y: NaN };
  canvas.addEventListener('pointerdown', ({ offsetX: x, offsetY: y }) => (pressed = { x, y }), { signal });
  const onClick = ({ offsetX: x, offsetY: y, shiftKey }: MouseEvent): void => {
    const isStill = Math.hypot(x - pressed.x, y - pressed.y) <= STILL;
    if (isStill && !shiftKey && ['pan', 'select'].includes(useTools.getState().active)) void pickNetAt({ x, y });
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
    if (useTools.getState().active === 'select') {
      // A fill or a region that the same click selected goes first. The engine has answered that by now.
      if (!found || useSelection.getState().fills || selectedRegion()) return;
    }
    useView.setState(found ? { net: found.net, tab: 'nets' } : { net: null });
  } catch (error) {
    reportError('The net could not be found', error);
  }
}

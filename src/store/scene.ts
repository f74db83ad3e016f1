import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { ProjectState } from '../engine/project-state.ts';
import { listenForGestures } from '../render/gestures.ts';
import type { Mark } from '../render/marks.ts';
import type { PictureSource } from '../render/pyramid.ts';
import type { Scene, Viewer } from '../render/viewer.ts';
import { toolInput } from './canvas-input.ts';
import { useChipView } from './chip/layers.ts';
import { project, useEngine } from './engine.ts';
import { useHeatmap } from './heatmap.ts';
import { useInsets } from './insets.ts';
import { lookOf } from './look.ts';
import { navigation, resizeCanvas, useNavigation } from './navigation.ts';
import { listenForNetClicks } from './net-click.ts';
import { useNetCosts } from './net-costs.ts';
import { reportError } from './notices.ts';
import { themeColour, useTheme } from './theme.ts';
import { useView } from './view.ts';

/** `drawn` means that the canvas shows all of the latest scene. */
export const useCanvas = create<{ readonly status: 'drawing' | 'drawn' | 'no-webgl' }>(() => ({ status: 'drawing' }));

let connected: Viewer | null = null;

/** A copy of what the canvas shows, without the minimap. */
export function captureCanvas(): HTMLCanvasElement {
  const copy = connected?.capture();
  if (!copy) throw new Error('The layout is not being drawn.');
  return copy;
}

/** Makes the canvas follow the stores and the user's gestures, until the signal aborts. */
export async function connectCanvas(canvas: HTMLCanvasElement, signal: AbortSignal): Promise<void> {
  const onError = (error: unknown): void => reportError('The layout could not be drawn', error);
  const onFrame = (complete: boolean): void => useCanvas.setState({ status: complete ? 'drawn' : 'drawing' });
  try {
    // pixi is most of the page's code, and the welcome screen does not wait for it.
    const { Viewer } = await import('../render/viewer.ts');
    const viewer = await Viewer.create(canvas, { onFrame, onError });
    if (!viewer) return useCanvas.setState({ status: 'no-webgl' });
    if (signal.aborted) return viewer.destroy();
    follow((connected = viewer), canvas, signal);
    listenForGestures(canvas, navigation, toolInput, signal);
    listenForNetClicks(canvas, signal);
  } catch (error) {
    onError(error);
  }
}

function follow(viewer: Viewer, canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const currentPictures = remembering(picturesOf);
  const currentMarks = remembering(marksOf);
  let shown: Scene | null = null;
  const update = (): void => {
    const { project: state, restarts } = useEngine.getState();
    const { camera, band } = useNavigation.getState();
    if (!state || camera.width === 0 || camera.height === 0) return;
    const { hidden, wires, fill, critical, net, focus, heatmapOpacity } = useView.getState();
    const { theme } = useTheme.getState();
    const scene: Scene = {
      camera,
      die: state.design.boundary,
      background: themeColour('--canvas'),
      pictures: currentPictures(state, [
        state.design,
        state.fullRevision,
        hidden,
        wires,
        fill,
        critical,
        net,
        theme,
        restarts,
        useChipView.getState(),
      ]),
      damage: state.damage,
      heatmap: useHeatmap.getState().heatmap,
      heatmapOpacity,
      costs: useNetCosts.getState().costs,
      insets: useInsets.getState().insets,
      marks: currentMarks(state, [state.design, focus, band, theme]),
    };
    if (shallow(scene, shown)) return;
    useCanvas.setState({ status: 'drawing' });
    viewer.show((shown = scene));
  };
  const stops = [useEngine, useNavigation, useView, useHeatmap, useTheme, useNetCosts, useInsets, useChipView].map(
    (store) => store.subscribe(update),
  );
  const sizes = new ResizeObserver(([{ contentRect }]) => resizeCanvas(contentRect.width, contentRect.height));
  sizes.observe(canvas);
  signal.addEventListener('abort', () => {
    for (const stop of stops) stop();
    sizes.disconnect();
    viewer.destroy();
  });
}

/** Gives the same value for as long as the inputs are the same. */
function remembering<Value>(make: (state: ProjectState) => Value): (state: ProjectState, inputs: unknown[]) => Value {
  let last: { inputs: unknown[]; value: Value } | null = null;
  return (state, inputs) => {
    if (!last || !shallow(inputs, last.inputs)) last = { inputs, value: make(state) };
    return last.value;
  };
}

function picturesOf(state: ProjectState): PictureSource {
  const look = lookOf(state);
  return (chunk) => project.picture(chunk, look);
}

function marksOf({ design }: ProjectState): Mark[] {
  const { focus } = useView.getState();
  const { band } = useNavigation.getState();
  const marks: Mark[] = [{ box: design.boundary, colour: themeColour('--die'), width: 1 }];
  if (focus) {
    marks.push({ box: focus, colour: themeColour('--canvas'), width: 5 });
    marks.push({ box: focus, colour: themeColour('--selection'), width: 3 });
  }
  if (band) marks.push({ box: band, colour: themeColour('--text'), width: 1 });
  return marks;
}

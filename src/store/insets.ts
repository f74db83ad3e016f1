import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { Look } from '../engine/picture/chunk.ts';
import type { Inset } from '../render/insets.ts';
import { minimapOf } from '../render/minimap.ts';
import type { PictureSource } from '../render/pyramid.ts';
import { useChipView } from './chip/layers.ts';
import { useComparing } from './comparing.ts';
import { insight, project, useEngine } from './engine.ts';
import { lookOf } from './look.ts';
import { useNavigation } from './navigation.ts';
import { useTheme } from './theme.ts';
import { useView } from './view.ts';

/** What lies over the layout: the snapshots of a swipe, and the minimap. */
export const useInsets = create<{ readonly insets: readonly Inset[] }>(() => ({ insets: [] }));

const sources = new Map<string, { readonly inputs: unknown; readonly pictures: PictureSource }>();

/** The same source for as long as the inputs are the same, so that nothing is drawn twice. */
function remembered(name: string, inputs: unknown[], pictures: PictureSource): Pick<Inset, 'name' | 'pictures'> {
  const key = JSON.stringify(inputs);
  if (sources.get(name)?.inputs !== key) sources.set(name, { inputs: key, pictures });
  return { name, pictures: sources.get(name)?.pictures ?? pictures };
}

let last: unknown[] = [];

function follow(): void {
  const { project: state, restarts } = useEngine.getState();
  const { camera } = useNavigation.getState();
  const comparing = useComparing.getState();
  const choices = [useView.getState(), useChipView.getState(), useTheme.getState()];
  const inputs = [state?.design, state?.settings, restarts, camera, comparing, ...choices];
  if (!state || shallow(inputs, last)) return;
  last = inputs;
  const look = lookOf(state);
  const insets: Inset[] = [];
  const { swipe } = comparing;
  for (const side of ['left', 'right'] as const) {
    const id = comparing[side];
    if (swipe === null || id === null) continue;
    const [x0, x1] = side === 'left' ? [0, swipe * camera.width] : [swipe * camera.width, camera.width];
    const source = remembered(side, [id, look], (chunk) => insight.snapshots.picture(id, chunk, look));
    insets.push({ ...source, camera, clip: { x0, y0: 0, x1, y1: camera.height } });
  }
  const minimap = minimapOf(camera, state.design.boundary);
  // Without the fill, so that no edit has the whole die drawn again.
  const wires: Look = {
    ...look,
    wires: true,
    fill: false,
    critical: null,
    selection: null,
    others: [],
    cutOff: undefined,
  };
  if (minimap)
    insets.push({ ...minimap, ...remembered('minimap', [wires, restarts], (chunk) => project.picture(chunk, wires)) });
  if (insets.length + useInsets.getState().insets.length > 0) useInsets.setState({ insets });
}

for (const store of [useEngine, useNavigation, useComparing, useView, useChipView, useTheme]) store.subscribe(follow);

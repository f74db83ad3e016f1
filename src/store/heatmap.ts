import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { Settings } from '../design/design.ts';
import { isSurfaceKind, type Heatmap, type HeatmapKind } from '../engine/heatmap.ts';
import { padOf, useAnalysis } from './density-analysis.ts';
import { insight, useEngine } from './engine.ts';
import { reportError } from './notices.ts';
import { useView } from './view.ts';

interface HeatmapState {
  /** What the user has picked in place of the density that the Density panel shows. */
  readonly other: Exclude<HeatmapKind, 'before' | 'after'> | null;
  /** The heatmap on the canvas, and whether another is on its way. */
  readonly heatmap: Heatmap | null;
  readonly loading: boolean;
}

export const useHeatmap = create<HeatmapState>(() => ({ other: null, heatmap: null, loading: false }));

export function showHeatmap(kind: HeatmapKind): void {
  const isDensity = kind === 'before' || kind === 'after';
  useHeatmap.setState({ other: isDensity ? null : kind });
  useView.setState(isDensity ? { heatmap: true, stage: kind } : { heatmap: true });
  void follow();
}

const texts = new WeakMap<Settings, string>();

/** The settings come from the engine as a new object even when they are the same. */
function textOf(settings: Settings): string {
  if (!texts.has(settings)) texts.set(settings, JSON.stringify(settings));
  return texts.get(settings) as string;
}

let asked: readonly unknown[] = [];

async function follow(): Promise<void> {
  const { project: state, restarts } = useEngine.getState();
  const { heatmap: isOn, layer, stage } = useView.getState();
  const kind = useHeatmap.getState().other ?? stage;
  if (isOn && isSurfaceKind(kind)) {
    // The surface's own store puts its maps on the canvas.
    asked = [kind];
    return;
  }
  const density = state?.density.value;
  // The cost of filling does not depend on the fill, and is too slow to make again after each edit of it.
  const request: unknown[] =
    isOn && density ? [kind, layer, state.design, restarts, textOf(state.settings), kind !== 'cost' && density] : [];
  const pad = state && padOf(state);
  if (request.length > 0 && kind === 'effective') request.push(stage, pad?.planarisation, pad?.wrap);
  if (request.length > 0 && kind === 'step') request.push(stage);
  if (shallow(request, asked)) return;
  asked = request;
  if (request.length === 0 || !pad || isSurfaceKind(kind))
    return useHeatmap.setState({ heatmap: null, loading: false });
  useHeatmap.setState({ loading: true });
  const made =
    kind === 'effective' ? insight.effectiveHeatmap({ layer, stage }, pad) : insight.heatmap(kind, layer, stage);
  const heatmap = await made.catch((error) => {
    if (asked === request) reportError('The heatmap could not be made', error);
    return null;
  });
  if (asked === request) useHeatmap.setState({ heatmap, loading: false });
}

useEngine.subscribe(follow);
useView.subscribe(follow);
useAnalysis.subscribe(follow);

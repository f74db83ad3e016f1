import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { Heatmap } from '../engine/heatmap.ts';
import { project, useEngine } from './engine.ts';
import { reportError } from './notices.ts';
import { useView } from './view.ts';

/** The heatmap on the canvas, and whether another is on its way. */
export const useHeatmap = create<{ readonly heatmap: Heatmap | null; readonly loading: boolean }>(() => ({
  heatmap: null,
  loading: false,
}));

let asked: readonly unknown[] = [];

async function follow(): Promise<void> {
  const density = useEngine.getState().project?.density.value;
  const { heatmap: isOn, layer, stage } = useView.getState();
  const request = isOn && density ? [density, layer, stage] : [];
  if (shallow(request, asked)) return;
  asked = request;
  if (request.length === 0) return useHeatmap.setState({ heatmap: null, loading: false });
  useHeatmap.setState({ loading: true });
  const heatmap = await project.heatmap(layer, stage).catch((error) => {
    if (asked === request) reportError('The heatmap could not be made', error);
    return null;
  });
  if (asked === request) useHeatmap.setState({ heatmap, loading: false });
}

useEngine.subscribe(follow);
useView.subscribe(follow);

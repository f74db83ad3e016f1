import { create } from 'zustand';
import { Analysis, NO_FIGURE, type Figure } from '../engine/analysis.ts';
import type { ProjectDelays } from '../engine/timing/delays.ts';
import { isCurrent, studies, useEngine } from './engine.ts';
import { useView } from './view.ts';

interface DelayState {
  /** Nothing is worked out unless the net table shows its delay columns. */
  readonly isShown: boolean;
  readonly delays: Figure<ProjectDelays>;
}

export const useDelays = create<DelayState>(() => ({ isShown: false, delays: NO_FIGURE }));

const analysis = new Analysis<ProjectDelays>((delays) => useDelays.setState({ delays }));

function follow(): void {
  const engine = useEngine.getState();
  const isWanted = useDelays.getState().isShown && useView.getState().tab === 'nets';
  // Capacitance goes first, and changes whenever delay would.
  if (!isWanted || !isCurrent(engine, 'capacitance')) return analysis.suspend();
  analysis.request([engine.project?.capacitance.value, engine.restarts], () => studies.delays.current());
}

useEngine.subscribe(({ project }, previous) => {
  if (project?.design !== previous.project?.design) analysis.forget();
  follow();
});
useView.subscribe(follow);

export function showDelays(isShown: boolean): void {
  useDelays.setState({ isShown });
  follow();
}

import { create } from 'zustand';
import { fillCount, type Fill } from '../../design/fill.ts';
import type { Region } from '../../design/region.ts';
import { project, useEngine } from '../engine.ts';
import { useView } from '../view.ts';

/** Fills or one region, never both. A fill is known by its corners. */
export const useSelection = create<{ readonly fills: Fill | null; readonly region: number | null }>(() => ({
  fills: null,
  region: null,
}));

export function selectFills(fills: Fill | null): void {
  useSelection.setState({ fills: fills && fillCount(fills) > 0 ? fills : null, region: null });
}

export function selectRegion(region: number | null): void {
  useSelection.setState({ fills: null, region });
}

/** Returns whether anything was selected. */
export function deselect(): boolean {
  const { fills, region } = useSelection.getState();
  selectFills(null);
  return fills !== null || region !== null;
}

export function allRegions(): readonly Region[] {
  return useEngine.getState().project?.settings.regions ?? [];
}

export function selectedRegion(): Region | undefined {
  return allRegions().find(({ id }) => id === useSelection.getState().region);
}

// Undo or a refill may have taken selected fills away.
useEngine.subscribe(async (state, previous) => {
  if (state.project?.design !== previous.project?.design) return void deselect();
  const { fills } = useSelection.getState();
  if (!fills || state.pending > 0 || previous.pending === 0) return;
  const left = await project.fillsAmong(fills).catch(() => null);
  const isStill = useSelection.getState().fills === fills && useEngine.getState().pending === 0;
  if (isStill && (!left || fillCount(left) < fillCount(fills))) selectFills(left);
});

// What cannot be seen must not be moved or deleted by a key.
useView.subscribe(({ hidden, fill }) => {
  const { fills } = useSelection.getState();
  if (fills?.some(({ count }, layer) => count > 0 && (!fill || hidden.has(layer)))) selectFills(null);
});

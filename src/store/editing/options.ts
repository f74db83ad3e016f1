import { create } from 'zustand';
import type { LayerRules } from '../../design/technology.ts';
import { useEngine } from '../engine.ts';
import { toggleLayer, useView } from '../view.ts';

interface ToolOptions {
  /** Whether regions, the eraser and selections take every layer that is shown, or only the active one. */
  readonly scope: 'shown' | 'active';
  /** The side of the brush in CSS pixels, so that zooming makes it finer. */
  readonly brush: number;
  /** What fills move by, in database units; null for the default. */
  readonly step: number | null;
  /** Whether the fill is made again as a target changes. */
  readonly isLive: boolean;
}

export const BRUSH_RANGE = { min: 8, max: 200 } as const;

export const useToolOptions = create<ToolOptions>(() => ({ scope: 'shown', brush: 48, step: null, isLive: false }));

useEngine.subscribe(({ project }, previous) => {
  if (project?.design !== previous.project?.design) useToolOptions.setState({ step: null });
});

export function allLayers(): readonly LayerRules[] {
  return useEngine.getState().project?.settings.technology.layers ?? [];
}

/** The active layer first, and then from the top down, as a click should find them. */
export function shownLayers(): number[] {
  const { hidden, layer: active } = useView.getState();
  const others = [...allLayers().keys()].filter((layer) => layer !== active).reverse();
  return [active, ...others].filter((layer) => !hidden.has(layer));
}

/** The layers that a tool works on. The process's active layer takes regions, but no edits by hand. */
export function layersInScope(forRegion = false): number[] {
  const sti = forRegion ? useEngine.getState().project?.settings.technology.active?.layer : undefined;
  const isWanted = (layer: number): boolean =>
    useToolOptions.getState().scope === 'shown' || layer === useView.getState().layer;
  return shownLayers().filter((layer) => (allLayers()[layer].fillable || layer === sti) && isWanted(layer));
}

/** The layer that new fill goes on, which is shown so that the fill can be seen. */
export function drawingLayer(): number {
  const { hidden, layer, fill } = useView.getState();
  if (hidden.has(layer)) toggleLayer(layer);
  if (!fill) useView.setState({ fill: true });
  return layer;
}

/** In µm. */
const DEFAULT_STEP = 0.01;

/** A whole number of the manufacturing grid. */
export function gridStep(): number {
  const { project } = useEngine.getState();
  const grid = project?.settings.technology.grid ?? 1;
  const wanted = useToolOptions.getState().step ?? DEFAULT_STEP / (project?.design.unit ?? 1);
  return grid * Math.max(1, Math.round(wanted / grid));
}

export function onStep(length: number, step = gridStep()): number {
  return step * Math.round(length / step) + 0;
}

/** A round step of a few pixels, so that a region drawn from afar has round corners. */
export function coarseStep(pixel: number): number {
  const decade = 10 ** Math.floor(Math.log10(3 * pixel));
  const step = [1, 5, 10].map((factor) => factor * decade).find((round) => round >= 2 * pixel) ?? decade;
  return Math.max(gridStep(), onStep(step));
}

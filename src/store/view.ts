import { create } from 'zustand';
import type { Technology } from '../design/technology.ts';
import type { Box } from '../geometry/box.ts';
import { project, useEngine } from './engine.ts';
import { frame } from './navigation.ts';
import { reportError } from './notices.ts';

export type Tab = 'density' | 'fill' | 'regions' | 'nets' | 'check' | 'surface' | 'compare';

/** What the user has chosen to look at. None of it changes the project. */
interface View {
  readonly tab: Tab;
  /** The layer of the heatmap and the density panel. */
  readonly layer: number;
  readonly hidden: ReadonlySet<number>;
  readonly wires: boolean;
  readonly fill: boolean;
  readonly critical: boolean;
  readonly heatmap: boolean;
  readonly heatmapOpacity: number;
  /** Whether density is shown without the fill or with it. */
  readonly stage: 'before' | 'after';
  readonly net: number | null;
  /** The window or violation that the user went to. */
  readonly focus: Box | null;
}

export const useView = create<View>(() => ({
  tab: 'density',
  layer: 0,
  hidden: new Set(),
  wires: true,
  fill: true,
  critical: true,
  heatmap: false,
  heatmapOpacity: 0.85,
  stage: 'after',
  net: null,
  focus: null,
}));

useEngine.subscribe(({ project }, previous) => {
  if (!project) return;
  // The active layer stays out of the picture until it has fill.
  const active = project.settings.technology.active?.layer;
  const isFilled = active !== undefined && project.fillCounts[active] > 0;
  if (isFilled && !previous.project?.fillCounts[active] && useView.getState().hidden.has(active)) toggleLayer(active);
  if (project.design !== previous.project?.design) {
    const hidden = new Set(active === undefined || isFilled ? [] : [active]);
    useView.setState({ ...useView.getInitialState(), layer: firstLayer(project.settings.technology), hidden });
  } else if (project.revision !== previous.project.revision) useView.setState({ focus: null, stage: 'after' });
  else if (project.settings !== previous.project.settings) useView.setState({ focus: null });
});

/** The lowest that takes fill. A local interconnect has no routed wires, and would be a poor one to start on. */
function firstLayer({ layers, capacitance }: Technology): number {
  const fillable = [...layers.keys()].filter((layer) => layers[layer].fillable);
  const routed = fillable.find((layer) => capacitance.kind !== 'stack' || !capacitance.metals[layer]?.inCells);
  return routed ?? fillable[0] ?? 0;
}

export function toggleLayer(layer: number): void {
  const hidden = new Set(useView.getState().hidden);
  if (!hidden.delete(layer)) hidden.add(layer);
  useView.setState({ hidden });
}

export function isIsolated(hidden: ReadonlySet<number>, layer: number, layerCount: number): boolean {
  return hidden.size === layerCount - 1 && !hidden.has(layer);
}

/** Shows this layer alone, or all again if it is alone already. */
export function isolateLayer(layer: number): void {
  const layers = [...(useEngine.getState().project?.settings.technology.layers.keys() ?? [])];
  const wasIsolated = isIsolated(useView.getState().hidden, layer, layers.length);
  useView.setState({ layer, hidden: new Set(wasIsolated ? [] : layers.filter((other) => other !== layer)) });
}

export function goTo(layer: number, box: Box): void {
  if (useView.getState().hidden.has(layer)) toggleLayer(layer);
  useView.setState({ layer, focus: box });
  frame(box, 0.35);
}

/** Picks the net out and zooms to it; picking it again lets it go. */
export async function selectNet(net: number): Promise<void> {
  useView.setState((view) => ({ net: view.net === net ? null : net, focus: null }));
  try {
    const box = await project.netBox(net);
    if (box && useView.getState().net === net) frame(box, 0.8);
  } catch (error) {
    reportError('The net could not be found', error);
  }
}

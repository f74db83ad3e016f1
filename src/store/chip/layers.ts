import { create } from 'zustand';
import type { GdsPair } from '../../design/process.ts';
import type { ChipSummary, OtherLayer } from '../../engine/chip/summary.ts';
import type { DesignSummary } from '../../engine/project-state.ts';
import { useEngine } from '../engine.ts';
import { layerVariable, themeColour } from '../theme.ts';

/** What the user has chosen to see of a layout with cells, and the colours of any layout's layers. */
interface ChipView {
  /** The other layers that the user has turned on or off. */
  readonly chosen: ReadonlyMap<number, boolean>;
  /** How many levels below the top cell are drawn. */
  readonly depth: number;
  readonly labels: boolean;
  /** By `layerKey`, so that they hold for the next design of the same process. */
  readonly styles: ReadonlyMap<string, LayerStyle>;
}

export interface LayerStyle {
  /** `#rrggbb`. */
  readonly colour?: string;
  readonly name?: string;
}

export const useChipView = create<ChipView>(() => ({
  chosen: new Map(),
  depth: Infinity,
  labels: true,
  styles: new Map(),
}));

useEngine.subscribe(({ project }, previous) => {
  if (project?.design !== previous.project?.design) useChipView.setState({ chosen: new Map(), depth: Infinity });
});

/** A metal's is that of its wires. */
export function pairOf({ chip, layers }: DesignSummary, layer: number): GdsPair | undefined {
  if (layer >= layers.length) return chip?.others.find((other) => other.layer === layer)?.gds;
  const { name } = layers[layer];
  const metals = chip?.process.metals ?? [];
  if (layer === metals.length && name === chip?.process.active?.name) return chip.process.active.gds.drawing;
  return (
    metals.find((metal) => metal.name === name)?.gds?.drawing ?? metals.find(({ via }) => via?.name === name)?.via?.gds
  );
}

export function layerKey(design: DesignSummary, layer: number): string {
  return `${design.chip?.process.name} ${pairOf(design, layer) ?? design.layers[layer]?.name}`;
}

export function styleOf(design: DesignSummary, layer: number): LayerStyle {
  return useChipView.getState().styles.get(layerKey(design, layer)) ?? {};
}

/** As hex digits: the user's own, or else the theme's. A via has that of the metal over it. */
export function layerColour(design: DesignSummary, layer: number): string {
  const on = design.chip?.others.find((other) => other.layer === layer)?.on;
  return styleOf(design, layer).colour ?? themeColour(layerVariable(on === undefined ? layer : on + 1));
}

export function setStyles(design: DesignSummary, changes: readonly (readonly [layer: number, LayerStyle])[]): void {
  const styles = new Map(useChipView.getState().styles);
  for (const [layer, style] of changes) styles.set(layerKey(design, layer), { ...styleOf(design, layer), ...style });
  useChipView.setState({ styles });
}

export function chooseLayers(layers: readonly number[], isShown: boolean): void {
  const chosen = new Map(useChipView.getState().chosen);
  for (const layer of layers) chosen.set(layer, isShown);
  useChipView.setState({ chosen });
}

/** Until the user says otherwise, a via is shown while both of its metals are, and the rest are not. */
export function isOtherShown(
  { layer, on }: OtherLayer,
  hidden: ReadonlySet<number>,
  chosen: ChipView['chosen'],
): boolean {
  return chosen.get(layer) ?? (on !== undefined && !hidden.has(on) && !hidden.has(on + 1));
}

/** Those of the layers in view, where a metal brings its pins' and labels' along. */
export function labelledPairs(
  { process, others }: ChipSummary,
  hidden: ReadonlySet<number>,
  chosen: ChipView['chosen'],
): GdsPair[] {
  const barred = new Set(others.filter(({ layer }) => chosen.get(layer) === false).map(({ gds }) => gds));
  return [
    ...process.metals.flatMap(({ gds }, layer) => (hidden.has(layer) ? [] : [gds?.drawing, gds?.pin, gds?.label])),
    ...others.filter((other) => isOtherShown(other, hidden, chosen)).map(({ gds }) => gds),
  ].filter((pair): pair is GdsPair => pair !== undefined && !barred.has(pair));
}

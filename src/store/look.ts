import { isActive } from '../design/active.ts';
import type { Look } from '../engine/picture/chunk.ts';
import type { ProjectState } from '../engine/project-state.ts';
import { parseColour } from '../render/colours.ts';
import { isOtherShown, layerColour, useChipView } from './chip/layers.ts';
import { themeColour } from './theme.ts';
import { useView } from './view.ts';

/** What the user has chosen to see, in the theme's colours. */
export function lookOf({ design, settings }: ProjectState): Look {
  const { hidden, wires, fill, critical, net } = useView.getState();
  const isUnder = (layer: number): number => +isActive(settings.technology, layer);
  const layers = [...settings.technology.layers.keys()]
    .filter((layer) => !hidden.has(layer))
    .sort((a, b) => isUnder(b) - isUnder(a));
  const { chosen, depth } = useChipView.getState();
  const others = design.chip?.others.filter((other) => isOtherShown(other, hidden, chosen));
  return {
    background: parseColour(themeColour('--canvas')),
    layers: layers.map((layer) => ({ layer, colour: parseColour(layerColour(design, layer)) })),
    others: others?.map(({ layer, on }) => ({ layer, on, colour: parseColour(layerColour(design, layer)) })),
    cutOff: depth === Infinity ? undefined : { depth, colour: parseColour(themeColour('--muted')) },
    wires,
    fill,
    critical: critical ? parseColour(themeColour('--critical')) : null,
    selection: net === null ? null : { net, colour: parseColour(themeColour('--selection')) },
  };
}

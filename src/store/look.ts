import type { Look } from '../engine/picture/chunk.ts';
import type { ProjectState } from '../engine/project-state.ts';
import { parseColour } from '../render/colours.ts';
import { layerVariable, themeColour } from './theme.ts';
import { useView } from './view.ts';

/** What the user has chosen to see, in the theme's colours. */
export function lookOf({ settings }: ProjectState): Look {
  const { hidden, wires, fill, critical, net } = useView.getState();
  const layers = [...settings.technology.layers.keys()].filter((layer) => !hidden.has(layer));
  return {
    background: parseColour(themeColour('--canvas')),
    layers: layers.map((layer) => ({ layer, colour: parseColour(themeColour(layerVariable(layer))) })),
    wires,
    fill,
    critical: critical ? parseColour(themeColour('--critical')) : null,
    selection: net === null ? null : { net, colour: parseColour(themeColour('--selection')) },
  };
}

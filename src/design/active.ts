import type { Design } from './design.ts';
import { InputError } from './input-error.ts';
import { activePairs, type Active, type GdsPair, type Process } from './process.ts';
import type { Technology } from './technology.ts';

/** In µm. Illustrative: no foundry publishes how its trench oxide slopes. */
export const OXIDE_SHRINK = 0.2;

/** The process's active layer, if a layout with these pairs has it and no metal has taken its name or its pairs. */
export function activeAmong({ active, metals }: Process, present: readonly GdsPair[]): Active | undefined {
  if (!active) return undefined;
  const pairs = activePairs(active);
  const isTaken = metals.some(
    ({ name, gds }) => name === active.name || pairs.some((pair) => pair === gds?.drawing || pair === gds?.fill),
  );
  return !isTaken && pairs.some((pair) => present.includes(pair)) ? active : undefined;
}

export function isActive({ active }: Technology, layer: number): boolean {
  return active?.layer === layer;
}

/** Whether any method fills the layer. */
export function takesFill(technology: Technology, layer: number): boolean {
  return technology.layers[layer].fillable || isActive(technology, layer);
}

/** The design's active layer. In a design without one, the layers that the user has `named` stand in for it. */
export function activeLayers(design: Design, named?: readonly number[]): number[] {
  const { active, layers } = design.settings.technology;
  if (active && named && !named.includes(active.layer)) {
    throw new InputError(
      `sti works on the active layer, ${layers[active.layer].name}, which is not among those chosen.`,
    );
  }
  if (active) return [active.layer];
  if (named && named.length > 0) return [...named];
  throw new InputError(
    `sti works on the active layer, and ${design.name} has none. ${remedy(design)}, or choose a layer ` +
      'to stand in for it (--layers, or “Some layers only” in the page).',
  );
}

function remedy({ process: source, layout }: Design): string {
  if (!layout.hierarchy) return 'Open a GDSII or OASIS file that has it';
  if (source?.active) return `Open a layout with shapes on ${source.active.gds.drawing}`;
  return 'Give it a preset or a technology file with the key "active"';
}

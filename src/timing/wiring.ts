import { conductingLayers } from '../capacitance/laws.ts';
import type { Design } from '../design/design.ts';
import { gdsNumbers } from '../design/process.ts';

/** What stands in for a resistance that is not known, on every layer alike. It only ranks one place against another. */
const RELATIVE_RESISTANCE = { sheet: 0.1, via: 5 };

/** A metal as a tree sees it. Metal i is layer i. */
export interface WiringLayer {
  /** In Ω per square; 0 for a layer that is wired only inside cells. */
  readonly sheet: number;
  /** Of one cut to the next metal, in Ω. */
  readonly via: number;
  /** The layer of those cuts. Without one, the two metals are taken to be joined wherever a net has both. */
  readonly cuts?: number;
  /** The GDSII layers on which its pins are named. Libraries differ in the datatype. */
  readonly labels: readonly number[];
}

export function wiringOf({ process: source, layout, settings: { technology } }: Design): WiringLayer[] {
  if (!source) {
    return Array.from({ length: conductingLayers(technology) }, () => ({ ...RELATIVE_RESISTANCE, labels: [] }));
  }
  const names = (layout.hierarchy ?? technology).layers.map(({ name }) => name);
  return source.metals.map(({ resistance = RELATIVE_RESISTANCE, stack, via, gds }) => ({
    sheet: stack?.inCells ? 0 : resistance.sheet,
    via: resistance.via ?? 0,
    cuts: via && names.includes(via.name) ? names.indexOf(via.name) : undefined,
    labels: [gds?.label, gds?.pin, gds?.drawing].flatMap((pair) => (pair ? gdsNumbers(pair)[0] : [])),
  }));
}

/** Why the design's delays cannot be given in seconds, as a sentence; null if they can. */
export function whyNoDelay({ process: source, settings }: Design): string | null {
  if (!source) return 'A benchmark case has no resistances, so it has no delays.';
  const model = settings.technology.capacitance;
  if (model.kind !== 'stack' || model.metals.length === 0) {
    return 'Delay needs capacitance. Give each metal a "stack" in a technology file.';
  }
  const lacking = source.metals.filter(({ resistance, stack }) => !resistance && !stack?.inCells);
  if (lacking.length === 0) return null;
  return `Delay needs a "resistance" in the technology file for ${lacking.map(({ name }) => name).join(', ')}.`;
}

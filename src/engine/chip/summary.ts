import type { Hierarchy } from '../../design/hierarchy.ts';
import { suggestProcess } from '../../design/process-choice.ts';
import type { GdsPair, Process } from '../../design/process.ts';
import type { Technology } from '../../design/technology.ts';
import type { Opened } from '../../formats/open.ts';
import type { OutputFormat } from '../../formats/output.ts';

/** A layer and datatype that is no part of a metal or of the active layer. */
export interface OtherLayer {
  readonly layer: number;
  readonly gds: GdsPair;
  /** What the process calls it, if it knows it. */
  readonly name?: string;
  /** For a via, the metal that it stands on. */
  readonly on?: number;
}

/** What the page shows of a design from GDSII, OASIS or DEF. */
export interface ChipSummary {
  readonly process: Process;
  /** The preset that the design's layers point to. */
  readonly suggested: string | null;
  /** Null for a design without cells. */
  readonly top: string | null;
  /** Whether the user set the boundary. */
  readonly hasOwnBoundary: boolean;
  /** Those that it can be written in, its own first. */
  readonly formats: readonly OutputFormat[];
  readonly others: readonly OtherLayer[];
  /** By net, from a SPEF. */
  readonly extracted?: Float64Array;
}

/** Null for a benchmark case. */
export function summariseChip({ design, writers, origin }: Opened): ChipSummary | null {
  const { process, extracted, layout } = design;
  if (!process) return null;
  const { hierarchy } = layout;
  const clues = hierarchy
    ? { gds: hierarchy.pairs.map(({ gds }) => gds) }
    : { lef: process.metals.flatMap(({ name, via }) => (via ? [name, via.name] : [name])) };
  return {
    process,
    suggested: suggestProcess(clues)?.name ?? null,
    top: hierarchy ? hierarchy.cellNames[hierarchy.top] : null,
    hasOwnBoundary: origin.options.boundary !== undefined,
    formats: Object.keys(writers) as OutputFormat[],
    others: hierarchy ? otherLayers(hierarchy, process, design.settings.technology) : [],
    extracted,
  };
}

/** The vias come first, from the bottom up. */
function otherLayers({ layers, pairs }: Hierarchy, process: Process, technology: Technology): OtherLayer[] {
  const { metals } = process;
  const names = pairNames(process);
  const first = technology.layers.length;
  const activePairs = technology.active ? layers[technology.active.layer].pairs : [];
  const others = layers.slice(first).flatMap(({ pairs: [pair] }, k): OtherLayer[] => {
    if (activePairs.includes(pair)) return [];
    const { gds } = pairs[pair];
    const on = metals.findIndex(({ via }) => via?.gds === gds);
    return [{ layer: first + k, gds, name: names.get(gds), on: on < 0 ? undefined : on }];
  });
  return others.sort((a, b) => (a.on ?? metals.length) - (b.on ?? metals.length));
}

function pairNames({ metals, boundary, sealRing }: Process): Map<GdsPair | undefined, string> {
  const names = new Map<GdsPair | undefined, string>();
  for (const pair of boundary) names.set(pair, 'boundary');
  for (const pair of sealRing) names.set(pair, 'seal ring');
  for (const { name, gds, via } of metals) {
    for (const pair of gds?.noFill ?? []) names.set(pair, names.has(pair) ? 'no fill' : `${name} no fill`);
    for (const key of ['label', 'pin', 'slit'] as const) names.set(gds?.[key], `${name} ${key}`);
    if (via) names.set(via.gds, via.name);
  }
  return names;
}

import { PRESETS } from './presets/index.ts';
import type { GdsPair, Metal, Process } from './process.ts';

export const UNKNOWN_PROCESS = 'unknown';

/** What a layout or its LEF shows of its process. */
export interface ProcessClues {
  /** The pairs that hold shapes. */
  readonly gds?: readonly GdsPair[];
  /** The names of the LEF's routing and cut layers. */
  readonly lef?: readonly string[];
}

/** The preset that most of the layers belong to; null if none or two fit. */
export function suggestProcess({ gds = [], lef = [] }: ProcessClues): Process | null {
  const present = new Set([...gds, ...lef]);
  const count = (names: (string | undefined)[]): number => names.filter((name) => name && present.has(name)).length;
  const [best, next] = PRESETS.filter((preset, k) => PRESETS.findIndex((other) => alike(other, preset)) === k)
    .map((preset) => ({ preset, score: score(preset) }))
    .sort((a, b) => b.score - a.score);
  return best.score >= 2 && best.score > next.score ? best.preset : null;

  function score({ metals }: Process): number {
    // Many processes have a Metal1, so a LEF must have every metal and cut of the preset.
    const names = metals.flatMap(({ name, via }) => (via ? [name, via.name] : [name]));
    if (lef.length > 0) return count(names) === names.length ? names.length : 0;
    return count(metals.flatMap(({ gds, via }) => [gds?.drawing, gds?.pin, gds?.fill, via?.gds]));
  }
}

/** For a layout that no preset fits. Metals without `rules` are shown and measured, and cannot be filled. */
export function unknownProcess(metals: readonly Metal[], unit: number): Process {
  const window = { size: 100, steps: 2, flush: true };
  return { name: UNKNOWN_PROCESS, grid: unit, edgeSpace: 0, boundary: [], sealRing: [], window, metals };
}

/** Variants of one process draw on the same layers, and the first of them is suggested. */
function alike(a: Process, b: Process): boolean {
  return a.metals[0].gds?.drawing === b.metals[0].gds?.drawing;
}

import type { Hierarchy } from '../../design/hierarchy.ts';
import type { GdsMap } from '../gds/read.ts';
import type { InputFile } from '../input-file.ts';
import type { Warnings } from '../warnings.ts';
import { Collector } from './collect.ts';
import { Cursor } from './element.ts';
import { link } from './link.ts';
import { readStream } from './stream.ts';

/** A GDSII or OASIS file, read. */
export interface Library {
  readonly file: InputFile;
  /** Micrometres per database unit. */
  readonly unit: number;
  /** Without layers, which depend on the process. */
  readonly hierarchy: Hierarchy;
  /** For GDSII: its map, and the bytes that place our fill cell. */
  readonly gds: (GdsMap & { readonly fillPlacements: readonly { from: number; to: number }[] }) | null;
}

export function readLibrary(file: InputFile, warnings: Warnings, top?: string): Library {
  const cursor = new Cursor(file.name);
  const collector = new Collector(cursor);
  const map = readStream(file.bytes, cursor, collector);
  collector.endCell();
  for (const [what, place] of collector.skips) {
    const kept = map ? 'are kept only in GDSII output' : 'are left out of the output';
    warnings.add(`${place}: ${what} are ignored, and ${kept}.`);
  }
  const hierarchy = link(collector, file.name, top);
  const { cell, bytes } = collector.placements;
  const fillPlacements: { from: number; to: number }[] = [];
  cell.forEach((placed, k) => {
    if (placed === hierarchy.fillCell) fillPlacements.push({ from: bytes[2 * k], to: bytes[2 * k + 1] });
  });
  return { file, unit: collector.unit, hierarchy, gds: map && { ...map, fillPlacements } };
}

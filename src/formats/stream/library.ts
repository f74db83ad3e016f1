import type { Hierarchy } from '../../design/hierarchy.ts';
import type { GdsMap } from '../gds/read.ts';
import type { InputFile } from '../input-file.ts';
import type { Warnings } from '../warnings.ts';
import { Collector } from './collect.ts';
import { Cursor } from './element.ts';
import { link } from './link.ts';
import { hoistParts, ownCells } from './own-cells.ts';
import { readStream } from './stream.ts';
import { isPartName } from './top-cell.ts';

/** A GDSII or OASIS file, read. */
export interface Library {
  readonly file: InputFile;
  /** Micrometres per database unit. */
  readonly unit: number;
  /** Without layers, which depend on the process. */
  readonly hierarchy: Hierarchy;
  /** The names of the cells that hold an earlier run's fill, and whether masters share any of it. */
  readonly ownCells: ReadonlySet<string>;
  readonly fillInCells: boolean;
  /** For GDSII: its map, and the bytes that place those cells. */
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
  const linked = link(collector, file.name, top);
  const own = ownCells(linked);
  const { bytes } = collector.placements;
  const fillPlacements = own.placements.map((k) => ({ from: bytes[2 * k], to: bytes[2 * k + 1] }));
  const topName = linked.cellNames[linked.top];
  const names = Array.from(own.cells, (cell) => linked.cellNames[cell]);
  return {
    file,
    unit: collector.unit,
    hierarchy: hoistParts(collector, linked, own) ? link(collector, file.name, topName) : linked,
    ownCells: new Set(names),
    fillInCells: names.some((name) => isPartName(name, topName)),
    gds: map && { ...map, fillPlacements },
  };
}

import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { findNets } from '../design/net-names.ts';
import { unpackOne } from './archive.ts';
import { detect } from './detect.ts';
import type { InputFile } from './input-file.ts';
import { readNetList, type ListedName } from './net-list.ts';
import { withSpef } from './spef/annotate.ts';
import { readPathReport } from './sta/read.ts';
import { quote } from './text.ts';
import type { Warnings } from './warnings.ts';

/** The design with what SPEF files and path reports say: the nets on the paths become critical. */
export function withTimingFiles(
  given: Design,
  spefs: readonly InputFile[],
  reports: readonly InputFile[],
  warnings: Warnings,
): Design {
  if (spefs.length > 1) warnings.add(`Only one SPEF can be open at a time. Reading ${spefs[0].name}.`);
  const design = spefs.length > 0 ? withSpef(given, spefs[0], warnings) : given;
  if (reports.length === 0) return design;
  const { critical, ground } = design.settings;
  const read = reports.map((file) => readPathReport(design, file, warnings));
  const nets = new Set(read.flatMap((report) => report.nets));
  for (const net of [...ground, ...critical.map(({ net }) => net)]) nets.delete(net);
  const added = [...nets].map((net) => ({ net, weight: 1 }));
  const paths = read.flatMap((report) => report.paths);
  return { ...design, paths, settings: { ...design.settings, critical: [...critical, ...added] } };
}

/** The nets that a file picks, be it a list of names and wildcards or a path report. */
export function netsInFile(design: Design, packed: InputFile, warnings: Warnings): number[] {
  const file = unpackOne(packed);
  if (detect(file) === 'paths') return readPathReport(design, file, warnings).nets;
  return netsNamed(design, readNetList(file), file.name, warnings);
}

/** Warns of each name that matches nothing, and refuses a list in which none does. `source` is its file or flag. */
export function netsNamed(design: Design, names: readonly ListedName[], source: string, warnings: Warnings): number[] {
  if (names.length === 0) warnings.add(`${source}: the list is empty.`);
  const nets = new Set<number>();
  for (const { name, place } of names) {
    const found = findNets(design.netNames, name);
    if (found.length === 0) warnings.add(`${place}: net ${quote(name)} is not in the layout, and is left out.`, source);
    for (const net of found) nets.add(net);
  }
  if (names.length > 0 && nets.size === 0) {
    throw new InputError(`${source}: none of these nets is in the layout. The first is ${quote(names[0].name)}.`);
  }
  return [...nets];
}

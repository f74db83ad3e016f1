import { resolve } from 'node:path';
import { InputError } from '../design/input-error.ts';
import { readFill } from '../formats/fill-file.ts';
import { resolvePath } from '../formats/input-file.ts';
import { MissingFilesError, openDesign, type InputFile, type Opened } from '../formats/open.ts';
import { uncoveredEdge } from '../formats/uncovered-edge.ts';
import { Warnings } from '../formats/warnings.ts';
import { filesAt, findFile, readInput } from './disk.ts';
import type { DesignOptions } from './options.ts';
import { applyOverrides, chosenLayers, listFiles } from './overrides.ts';
import { note } from './terminal.ts';

export interface Loaded extends Opened {
  /** Every path that was read. */
  readonly inputs: readonly string[];
  /** What `--layers` picks. */
  readonly layers: readonly number[];
}

/** Opens the design at these paths, fetching the files that its config names. */
export function openPaths(paths: readonly string[]): { opened: Opened; files: InputFile[] } {
  const unique = (all: readonly string[]): string[] => [...new Map(all.map((path) => [resolve(path), path])).values()];
  const files = unique(paths.flatMap(filesAt)).map(readInput);
  try {
    return { opened: openDesign(files), files };
  } catch (error) {
    if (!(error instanceof MissingFilesError)) throw error;
    const wanted = error.missing.map((path) => resolvePath(error.neededBy, path));
    // A path from another machine may be wrong in all but its last part.
    const beside = (path: string): string => resolvePath(error.neededBy, path.slice(path.lastIndexOf('/') + 1));
    const found = wanted.map((path) => findFile(path) ?? findFile(beside(path)));
    const absent = wanted.filter((_, k) => !found[k]);
    if (absent.length > 0) {
      throw new InputError(`${error.neededBy} needs files that are not there: ${absent.join(', ')}.`);
    }
    found.forEach((path, k) => path === wanted[k] || note(`warning: ${wanted[k]} is not there; reading ${path}.`));
    files.push(...unique(found as string[]).map(readInput));
    return { opened: openDesign(files), files };
  }
}

/** Opens a design, applies the flags and prints the warnings. */
export function load(paths: readonly string[], options: DesignOptions): Loaded {
  const { opened, files } = openPaths(paths);
  const warnings = new Warnings();
  const design = applyOverrides(opened.design, options, warnings);
  const fill = options.fill === undefined ? opened.fill : readFill(design, readInput(options.fill), warnings);
  const fillSource = options.fill ?? opened.fillSource;

  // The flags may move the die or the window, and with them the strip that no window covers.
  const [before, after] = [opened.design, design].map(uncoveredEdge);
  const standing = opened.warnings.filter((warning) => !before || before === after || !warning.endsWith(before));
  if (after && after !== before) warnings.add(after);
  for (const warning of [...standing, ...warnings.list()]) note(`warning: ${warning}`);

  const inputs = [...files.map(({ name }) => name), ...listFiles(options), ...(options.fill ? [options.fill] : [])];
  return { ...opened, design, fill, fillSource, inputs, layers: chosenLayers(design, options.layers) };
}

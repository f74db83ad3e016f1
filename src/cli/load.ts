import { resolve } from 'node:path';
import { InputError } from '../design/input-error.ts';
import { findPreset, PRESETS } from '../design/presets/index.ts';
import { suggestion } from '../design/suggest.ts';
import { freshWork, withWork, type Work } from '../design/work.ts';
import { offerGunzip, unpackOne } from '../formats/archive.ts';
import { resolvePath } from '../formats/input-file.ts';
import { openFiles } from '../formats/open-files.ts';
import { MissingFilesError, type InputFile, type Opened, type OpenOptions } from '../formats/open.ts';
import { holdsProject } from '../formats/project/identity.ts';
import type { OpenedProject } from '../formats/project/open.ts';
import type { Snapshot } from '../formats/project/write.ts';
import { isTechnologyFile } from '../formats/technology/file.ts';
import { quote } from '../formats/text.ts';
import { uncoveredEdge } from '../formats/uncovered-edge.ts';
import { Warnings } from '../formats/warnings.ts';
import { filesAt, findFile, readInput } from './disk.ts';
import { applyOverrides, chosenLayers, listFiles, type LoadOptions } from './overrides.ts';
import { warn as printWarning } from './terminal.ts';

offerGunzip((packed, maxOutputLength) => {
  try {
    // Loaded here, since most runs need none.
    const { buffer, byteOffset, length } = process
      .getBuiltinModule('node:zlib')
      .gunzipSync(packed, { maxOutputLength });
    return new Uint8Array(buffer, byteOffset, length);
  } catch {
    return null;
  }
});

type Warn = (warning: string) => void;

export interface Loaded extends Opened {
  /** A project's, or else fresh. It has the settings of `design`, and `fill`. */
  readonly work: Work;
  /** Only a project has these. */
  readonly snapshots?: readonly Snapshot[];
  /** Every path that was read. */
  readonly inputs: readonly string[];
  /** What `--layers` picks. */
  readonly layers: readonly number[];
}

/** Opens the design at these paths, fetching the files that its config names. */
export async function openPaths(
  paths: readonly string[],
  { tech, top, boundary }: LoadOptions,
  nets = true,
  warn: Warn = printWarning,
): Promise<{ opened: Opened & Partial<OpenedProject>; files: InputFile[] }> {
  const options: OpenOptions = { process: tech === undefined ? undefined : findPreset(tech), top, boundary };
  const light = { ...options, nets };
  const files = readPaths(paths, tech);
  if (holdsProject(files)) {
    const { openProject } = await import('../formats/project/open.ts');
    return { opened: openProject(files, options), files };
  }
  try {
    return { opened: await openFiles(files, light), files };
  } catch (error) {
    if (!(error instanceof MissingFilesError && error.named)) throw error;
    const wanted = error.missing.map((path) => resolvePath(error.neededBy, path));
    // A path from another machine may be wrong in all but its last part.
    const beside = (path: string): string => resolvePath(error.neededBy, path.slice(path.lastIndexOf('/') + 1));
    const found = wanted.map((path) => findFile(path) ?? findFile(beside(path)));
    const absent = wanted.filter((_, k) => !found[k]);
    if (absent.length > 0) {
      throw new InputError(`${error.neededBy} needs files that are not there: ${absent.join(', ')}.`);
    }
    found.forEach((path, k) => path === wanted[k] || warn(`${wanted[k]} is not there; reading ${path}.`));
    files.push(...unique(found as string[]).map(readInput));
    return { opened: await openFiles(files, light), files };
  }
}

/** The files at these paths, and the one that `--tech` names if that is no preset. */
export function readPaths(paths: readonly string[], tech: string | undefined): InputFile[] {
  const techFile = tech === undefined || findPreset(tech) ? [] : [technologyPath(tech)];
  return unique([...paths.flatMap(filesAt), ...techFile]).map(readInput);
}

function unique(paths: readonly string[]): string[] {
  return [...new Map(paths.map((path) => [resolve(path), path])).values()];
}

function technologyPath(tech: string): string {
  const path = findFile(tech);
  if (!path) {
    const names = PRESETS.map(({ name }) => name);
    throw new InputError(
      `--tech: ${quote(tech)} is neither a file nor a preset.${suggestion(tech, names)} The presets are ${names.join(', ')}.`,
    );
  }
  if (isTechnologyFile(unpackOne(readInput(path)))) return path;
  throw new InputError(`--tech: ${path} is neither a technology file nor OpenROAD's fill rules.`);
}

/** Opens a design, applies the flags and gives the warnings. Tracing a chip's nets is slow, so it must be asked for. */
export async function load(
  paths: readonly string[],
  options: LoadOptions,
  nets = false,
  warn: Warn = printWarning,
): Promise<Loaded> {
  const { opened, files } = await openPaths(paths, options, nets || Boolean(options.critical ?? options.ground), warn);
  const warnings = new Warnings();
  const design = applyOverrides(opened.work ? withWork(opened.design, opened.work) : opened.design, options, warnings);
  const fill =
    options.fill === undefined ? opened.fill : opened.readFill(design, unpackOne(readInput(options.fill)), warnings);
  const fillSource = options.fill ?? opened.fillSource;

  // The flags may move the window, and with it the strip that no window covers.
  const [before, after] = [opened.design, design].map(uncoveredEdge);
  const standing = opened.warnings.filter((warning) => !before || before === after || !warning.endsWith(before));
  if (after && after !== before) warnings.add(after);
  for (const warning of [...standing, ...warnings.list()]) warn(warning);

  const inputs = [...files.map(({ name }) => name), ...listFiles(options), ...(options.fill ? [options.fill] : [])];
  // Hand edits belong to the fill that they were made in.
  const saved =
    opened.work?.fill === fill ? opened.work : { ...freshWork(design, fill), recipe: opened.work?.recipe ?? {} };
  const work = { ...saved, settings: design.settings };
  return { ...opened, work, design, fill, fillSource, inputs, layers: chosenLayers(design, options.layers) };
}

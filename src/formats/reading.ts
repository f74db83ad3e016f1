import { InputError } from '../design/input-error.ts';
import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import type { Process } from '../design/process.ts';
import { looseName, resolvePath, type InputFile } from './input-file.ts';
import type { Writers } from './output.ts';
import type { Warnings } from './warnings.ts';

/** Reads the design whose main file is `file`. `others` are the files that were opened with it. */
export type DesignReader = (
  file: InputFile,
  others: readonly InputFile[],
  warnings: Warnings,
  options: OpenOptions,
) => Reading;

export interface OpenOptions {
  /** Without it a chip's reader takes `suggestProcess`, or failing that `unknownProcess`. */
  readonly process?: Process;
  /** The cell to open, where a file has several top cells. */
  readonly top?: string;
  /** The die as x0, y0, x1, y1 in µm. `openDesign` applies it to what any reader returns. */
  readonly boundary?: readonly number[];
  /** False saves tracing the nets of a GDSII or OASIS file, which then has none, unless another file names nets. */
  readonly nets?: boolean;
}

/** Reads a file that holds fill for the design, alone or within a filled copy. */
export type FillReader = (design: Design, file: InputFile, warnings: Warnings) => Fill;

export interface Reading {
  readonly design: Design;
  /** Those of the other files that are part of the design. */
  readonly companions: readonly InputFile[];
  /** The file and line that set the window. */
  readonly windowPlace?: string;
  /** The formats that it can be written in, its own first. */
  readonly writers: Writers;
  readonly readFill: FillReader;
  /** The fill that an earlier run left in the file. It is not part of the layout. */
  readonly fill?: Fill;
  /** Where the design itself says that its fill goes, relative to its main file. */
  readonly output?: string;
}

export class MissingFilesError extends InputError {
  /** The name of the file that asks for them. */
  readonly neededBy: string;
  /** As they are written in that file. */
  readonly missing: string[];
  /** False where the file names none, and `missing` only says what kind they are. */
  readonly named: boolean;

  constructor(neededBy: string, missing: string[], named = true) {
    super(`${neededBy} also needs ${missing.join(named ? ', ' : ' and ')}.`);
    this.named = named;
    this.neededBy = neededBy;
    this.missing = missing;
  }
}

/** The files that `from` names. Files that were dropped on the page have no folder, so a name alone will do. */
export function findCompanions(from: InputFile, paths: readonly string[], files: readonly InputFile[]): InputFile[] {
  const found = paths.map((path) => {
    const exact = files.find(({ name }) => resolvePath('', name) === resolvePath(from.name, path));
    const alike = exact ? [exact] : files.filter(({ name }) => looseName(name) === looseName(path));
    if (alike.length < 2) return alike.at(0);
    const names = alike.map(({ name }) => name).join(' or ');
    throw new InputError(`${from.name} names ${path}, which could be ${names}. Open only one of them.`);
  });
  const missing = paths.filter((_, k) => !found[k]);
  if (missing.length > 0) throw new MissingFilesError(from.name, missing);
  return found as InputFile[];
}

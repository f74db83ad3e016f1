import type { Design } from '../design/design.ts';
import { noFill, type Fill } from '../design/fill.ts';
import { InputError } from '../design/input-error.ts';
import { unpack, unpackOne } from './archive.ts';
import { withBoundary } from './boundary.ts';
import { readContest } from './contest/read.ts';
import { readCourse } from './course/read.ts';
import { readDef } from './def/read.ts';
import { detect, type FileKind } from './detect.ts';
import { isGds } from './gds/read.ts';
import { baseName, looseName, resolvePath, type InputFile } from './input-file.ts';
import { LineReader } from './line-reader.ts';
import { isOasis } from './oasis/records.ts';
import type { Writers } from './output.ts';
import type { DesignReader, FillReader, OpenOptions } from './reading.ts';
import { isFillAlone, readStreamFill } from './stream/fill.ts';
import { readChip } from './stream/read.ts';
import { quote } from './text.ts';
import { withTimingFiles } from './timing-files.ts';
import { uncoveredEdge } from './uncovered-edge.ts';
import { Warnings } from './warnings.ts';

export type { InputFile } from './input-file.ts';
export { MissingFilesError, type OpenOptions } from './reading.ts';
export { SeveralTopsError } from './stream/top-cell.ts';

export interface Opened {
  readonly design: Design;
  /** Empty unless one of the files was a fill, or the design holds the fill of an earlier run. */
  readonly fill: Fill;
  readonly warnings: string[];
  /** The default name for a file of its fill. */
  readonly fillName: string;
  /** Where the design itself says that its fill goes, as a path like those of the files. Never inside an archive. */
  readonly fillPath?: string;
  /** The name of the file that `fill` came from. */
  readonly fillSource?: string;
  /** For `chooseWriter`. */
  readonly writers: Writers;
  readonly readFill: FillReader;
  /** What it takes to open the design again: its files, unpacked and without fill or strays, and the options. */
  readonly origin: { readonly files: readonly InputFile[]; readonly options: OpenOptions };
}

/** The kinds of file that a design starts from. */
const READERS: Partial<Record<FileKind, DesignReader>> = {
  contest: readContest,
  course: readCourse,
  def: readDef,
  stream: readChip,
};

/** Opens the one design among the files, which may be packed, come in any order and include strays. */
export function openDesign(given: readonly InputFile[], options: OpenOptions = {}): Opened {
  const files = given.flatMap(unpack);
  const kinds = new Map(files.map((file) => [file, detect(file)]));
  const streams = files.filter((file) => kinds.get(file) === 'stream');
  if (streams.length > 1) for (const file of streams.filter(isFillAlone)) kinds.set(file, 'fill');
  const mains = files.flatMap((file) => {
    const kind = kinds.get(file);
    // Beside a GDSII or OASIS file, a DEF only names its nets.
    const read = kind && !(kind === 'def' && streams.length > 0) && READERS[kind];
    return read ? [{ file, read }] : [];
  });
  if (mains.length === 0) throw noDesign(kinds);
  if (mains.length > 1) {
    throw new InputError(`There are several designs here: ${someNames(mains.map(({ file }) => file))}. Open one.`);
  }

  const [{ file: main, read }] = mains;
  const others = files.filter((file) => file !== main);
  const warnings = new Warnings();
  const reading = read(main, others, warnings, options);
  const { companions, windowPlace = main.name, output, writers } = reading;
  // Any design's fill can be written as GDSII or OASIS, and so can come back as that.
  const readFill: FillReader = (into, file, found) => {
    const plain = unpackOne(file);
    return (isGds(plain.bytes) || isOasis(plain.bytes) ? readStreamFill : reading.readFill)(into, plain, found);
  };
  const [spefs, reports] = ['spef', 'paths'].map((kind) => others.filter((file) => kinds.get(file) === kind));
  const design = withBoundary(withTimingFiles(reading.design, spefs, reports, warnings), options.boundary);
  const edge = uncoveredEdge(design);
  if (edge) warnings.add(`${windowPlace}: ${edge}`);

  const extension = design.format === 'contest' ? '.fill' : baseName(main.name).slice(design.name.length);
  const fillName = output ? baseName(output) : `${design.name}.filled${extension}`;
  const rest = others.filter((file) => !companions.includes(file) && !baseName(file.name).startsWith('.'));
  const fills = rest.filter((file) => kinds.get(file) === 'fill');
  const fillFile = fills.length === 1 ? fills[0] : fills.find(({ name }) => looseName(name) === looseName(fillName));
  const unused = fills.filter((file) => file !== fillFile);
  if (unused.length > 0) warnings.add(`Only one fill can be open at a time. Left out: ${someNames(unused)}.`);
  const strays = rest.filter((file) => ![...fills, ...spefs, ...reports].includes(file));
  if (strays.length > 0) warnings.add(`Not part of ${design.name}, and left out: ${someNames(strays)}.`);

  const fill = fillFile ? readFill(design, fillFile, warnings) : (reading.fill ?? noFill(design.settings.technology));
  const archived = given.some(({ name }) => main.name.startsWith(`${name}/`));
  const fillPath = output && !archived ? resolvePath(main.name, output) : undefined;
  const isUsed = (file: InputFile): boolean =>
    !strays.includes(file) && !fills.includes(file) && !baseName(file.name).startsWith('.');
  const origin = { files: files.filter((file) => file === main || companions.includes(file) || isUsed(file)), options };
  return {
    design,
    fill,
    warnings: warnings.list(),
    fillName,
    fillPath,
    fillSource: fillFile?.name,
    writers,
    readFill,
    origin,
  };
}

function noDesign(kinds: ReadonlyMap<InputFile, FileKind | null>): InputError {
  const files = [...kinds.keys()];
  const ofKind = (kind: FileKind): string => someNames(files.filter((file) => kinds.get(file) === kind));
  if (ofKind('contest-part')) {
    return new InputError(`Found only part of a contest case: ${ofKind('contest-part')}. Open its config too.`);
  }
  if (ofKind('lef')) return new InputError(`Found a library but no design: ${ofKind('lef')}. Open its DEF too.`);
  if (ofKind('spef') || ofKind('paths')) {
    return new InputError(
      `Found no design for ${ofKind('spef') || ofKind('paths')}. Open its DEF, GDSII or OASIS too.`,
    );
  }
  if (ofKind('fill')) return new InputError(`Found only fill: ${ofKind('fill')}. Open it together with its design.`);
  const expected = 'a contest config ("design: FILE") or a course case ("x0 y0 x1 y1 window")';
  if (files.length !== 1) return new InputError(`Expected ${expected}, but found ${someNames(files) || 'no files'}.`);
  const reader = new LineReader({ name: files[0].name, bytes: files[0].bytes.subarray(0, 4096) });
  if (!reader.next()) return new InputError(`${reader.name}: expected ${expected}, but the file is empty.`);
  const found = reader.text().includes('\0') ? 'binary data' : quote(reader.text());
  return reader.error(`expected ${expected}, but found ${found}.`);
}

function someNames(files: readonly InputFile[]): string {
  const names = files.slice(0, 5).map(({ name }) => name);
  return names.join(', ') + (files.length > names.length ? ` and ${files.length - names.length} more` : '');
}

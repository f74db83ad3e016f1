import { gzipSync } from 'fflate';
import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import { InputError } from '../design/input-error.ts';
import type { Recipe } from '../design/work.ts';
import { looseName } from './input-file.ts';
import { writeFillAlone } from './stream/write.ts';

/** `fill` is a benchmark case's own fill format. */
export type OutputFormat = 'gds' | 'oasis' | 'def' | 'fill';

/** How GDSII and OASIS output looks for arrays in the fill. */
export const COMPRESSIONS = ['regularity', 'exhaustive', 'none'] as const;
export type Compression = (typeof COMPRESSIONS)[number];

/** What the fill takes in a GDSII or OASIS file, before any gzip. */
export interface Stored {
  /** The fills, with those that instances of a cell share counted once. */
  readonly shapes: number;
  readonly bytes: number;
  /** As one rectangle after another. */
  readonly flatBytes: number;
}

export interface WriteOptions {
  /** `regularity` if left out. */
  readonly compression?: Compression;
  /** Puts the fill that instances share into their master. If left out, it does as the file that was read did. */
  readonly intoCells?: boolean;
  readonly onStored?: (stored: Stored) => void;
  /** Leaves out the design itself. */
  readonly fillOnly?: boolean;
  /** Told of anything that the format has no place for. */
  readonly warn?: (message: string) => void;
}

/** The option `intoCells` for a fill that was made so. Only one method changes the design's own cells. */
export function goesIntoCells({ method }: Recipe): boolean | undefined {
  return method === undefined ? undefined : method === 'hierarchical';
}

/** A reader makes these, so that they can hold what it read and give it back unchanged. */
export type Writer = (design: Design, fill: Fill, options: WriteOptions) => Uint8Array;
export type Writers = Partial<Record<OutputFormat, Writer>>;

/** The first of each is the usual one. */
export const EXTENSIONS: Record<OutputFormat, readonly string[]> = {
  gds: ['.gds', '.gds2', '.gdsii'],
  oasis: ['.oas', '.oasis'],
  def: ['.def'],
  fill: ['.fill'],
};

/** For a design of another format. */
function fillAlone(format: 'gds' | 'oasis'): Writer {
  return (design, fill, options) => {
    if (design.format === 'def' && !options.fillOnly)
      options.warn?.('Only the fill of a DEF is written as GDSII or OASIS.');
    return writeFillAlone(design, fill, format, options);
  };
}

/** The writer for a file of this name, by its extension. A further `.gz` packs the file. */
export function chooseWriter(own: Writers, name: string): Writer {
  const writers = { gds: fillAlone('gds'), oasis: fillAlone('oasis'), ...own };
  const formats = Object.keys(EXTENSIONS) as OutputFormat[];
  const named = formats.find((format) => EXTENSIONS[format].some((end) => looseName(name).endsWith(end)));
  // The course names its fill files freely.
  const write = writers[named ?? 'fill'];
  if (!write) {
    const endings = formats.filter((format) => writers[format]).map((format) => EXTENSIONS[format][0]);
    throw new InputError(`Cannot write ${name}: for this design, end the name in ${endings.join(' or ')}.`);
  }
  return /\.gz$/i.test(name) ? (...given) => gzipSync(write(...given), { level: 4, mtime: 0 }) : write;
}

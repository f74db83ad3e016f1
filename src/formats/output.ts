import { gzipSync } from 'fflate';
import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import { InputError } from '../design/input-error.ts';
import { looseName } from './input-file.ts';

/** `fill` is a benchmark case's own fill format. */
export type OutputFormat = 'gds' | 'oasis' | 'def' | 'fill';

export interface WriteOptions {
  /** Leaves out the design itself. */
  readonly fillOnly?: boolean;
  /** Told of anything that the format has no place for. */
  readonly warn?: (message: string) => void;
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

/** The writer for a file of this name, by its extension. A further `.gz` packs the file. */
export function chooseWriter(writers: Writers, name: string): Writer {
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

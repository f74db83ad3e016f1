import { unpackOne } from './archive.ts';
import type { InputFile } from './input-file.ts';
import { LineReader } from './line-reader.ts';

export interface ListedName {
  readonly name: string;
  /** The file and line, or the flag, that gave it. */
  readonly place: string;
}

/** Names parted by commas or spaces, and perhaps quoted. Colons and brackets belong to a name, as in `bus[3:0]`. */
export function splitNames(text: string, place: string): ListedName[] {
  return (text.match(/[^\s,"]+/g) ?? []).map((name) => ({ name, place }));
}

export function readNetList(file: InputFile): ListedName[] {
  const reader = new LineReader(unpackOne(file));
  const lines: ListedName[][] = [];
  while (reader.next()) lines.push(splitNames(reader.text(), reader.place()));
  return lines.flat();
}

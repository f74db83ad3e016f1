import { CONFIG_LINE } from './contest/config.ts';
import { BEGIN_MARK } from './def/fills.ts';
import { isGds } from './gds/read.ts';
import type { InputFile } from './input-file.ts';
import { LineReader } from './line-reader.ts';
import { isOasis } from './oasis/records.ts';
import { plainText } from './text.ts';

/** `contest` is a config, and `contest-part` a layout, rule or process file. `stream` is GDSII or OASIS. */
export type FileKind = 'contest' | 'contest-part' | 'course' | 'fill' | 'stream' | 'def' | 'lef' | 'spef' | 'paths';

const SNIFFED_BYTES = 2 ** 16;

/** What a file is, from how it starts. Lenient, so that a broken file reaches the reader that can name its fault. */
export function detect({ name, bytes }: InputFile): FileKind | null {
  if (isGds(bytes) || isOasis(bytes)) return 'stream';
  const head = { name, bytes: bytes.subarray(0, SNIFFED_BYTES) };
  return detectByKeys(new LineReader(head)) ?? detectByKeywords(head) ?? detectByRows(new LineReader(head));
}

function detectByKeys(reader: LineReader): FileKind | null {
  const keys = new Set<string>();
  for (let lines = 0; lines < 100 && reader.next(); lines++) {
    if (reader.is(0, 'tablename') || (reader.is(0, 'window') && reader.count === 2)) return 'contest-part';
    const key = reader.isNumber(0) ? undefined : CONFIG_LINE.exec(reader.text())?.[1];
    // One key alone might be a title, or a line of someone's notes.
    if (key && keys.add(key.toLowerCase()).size === 2) return 'contest';
  }
  return null;
}

/** LEF, DEF, SPEF and timing reports, by a line that only they have. */
function detectByKeywords(head: InputFile): FileKind | null {
  const text = new TextDecoder().decode(plainText(head));
  const has = (line: RegExp): boolean => new RegExp(`^[ \\t]*(${line.source})`, 'im').test(text);
  if (has(/\*SPEF\s/)) return 'spef';
  if (has(/Startpoint\s*:/)) return 'paths';
  if (has(/DESIGN[ \t]+\S+[ \t]*;|DIEAREA\s*\(/) || /UNITS\s+DISTANCE\s+MICRONS/i.test(text)) {
    return text.includes(BEGIN_MARK) && !/\b(DIEAREA|COMPONENTS|PINS)\s/i.test(text) ? 'fill' : 'def';
  }
  // A title or a comment in a benchmark case may well start with "layer" or "via".
  const definition = /(MACRO|LAYER|VIA|SITE)\s+\S+\s+(TYPE|CLASS|FOREIGN|ORIGIN|SIZE|SYMMETRY|DEFAULT)\s[^;\r\n]*;/;
  return has(/VERSION\s+5\.\d+\s*;|MANUFACTURINGGRID\s|END\s+LIBRARY/) || has(definition) ? 'lef' : null;
}

function detectByRows(reader: LineReader): FileKind | null {
  if (!reader.skipTitle()) return null;
  if (reader.is(1, 'conductor') || reader.is(1, 'via')) return 'contest-part';
  if (reader.is(7, 'fill')) return 'fill';
  const first = reader.count;
  reader.next();
  if (first === 4 && reader.count === 8) return reader.is(7, 'fill') ? 'fill' : 'contest-part';
  if (first === 5) return reader.count === 5 || reader.count === 0 ? 'fill' : 'course';
  return first > 3 && reader.count === 3 ? 'course' : null;
}

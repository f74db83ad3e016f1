import { InputError } from '../design/input-error.ts';
import type { InputFile } from './input-file.ts';
import { plainText } from './text.ts';

export type Json = Record<string, unknown>;

/** A few lines of title or comment, up to the line that opens the object. */
export const TITLE = /^\s*(?:[^{\s][^\r\n]*[\r\n]\s*){0,8}?(?=\{)/;
/** Strings are matched too, so that nothing is found inside one. */
const COMMENT = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const LOOSE = /"([\d.]+) ?%"|"(?:[^"\\\n]|\\.)*"|(?<![\w.])([\d.]+)%|(?<![\w.])(\.\d+)|(,)(?=\s*[}\]])/g;

/** An object as people type it: perhaps with a title, comments, trailing commas, and numbers such as .4 and 40%. */
export function parseJson(file: InputFile): Json {
  // Line ends stay, so that an error names the right line.
  const blanked = (text: string): string => text.replace(/[^\n]/g, '');
  const text = new TextDecoder()
    .decode(plainText(file))
    .replace(/\r\n?/g, '\n')
    .replace(TITLE, blanked)
    .replace(COMMENT, (found, string?: string) => string ?? blanked(found))
    .replace(LOOSE, (found, quoted?: string, percent = quoted, decimals?: string, comma?: string) =>
      percent ? `${Number(percent)}e-2` : decimals ? `0${decimals}` : comma ? '' : found,
    );
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position ? `, line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new InputError(`${file.name}${line}: this is not valid JSON (${message.replace(/\s+/g, ' ')}).`);
  }
  if (!isObject(json)) throw new InputError(`${file.name}: expected a JSON object.`);
  return json;
}

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

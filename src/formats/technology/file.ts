import type { Process } from '../../design/process.ts';
import { baseName, type InputFile } from '../input-file.ts';
import { TITLE } from '../json.ts';
import { plainText } from '../text.ts';

export const FORMAT = 'fillwright-technology';
export const VERSION = 1;

const SNIFFED_BYTES = 2 ** 16;

/** Ours, or OpenROAD's fill rules. Lenient, so that a broken one is reported and not passed over for a preset. */
export function isTechnologyFile({ name, bytes }: InputFile): boolean {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  if (!start.subarray(0, 1024).includes('{'.charCodeAt(0))) return false;
  const head = new TextDecoder().decode(plainText({ name, bytes: start }));
  if (!TITLE.test(head) || /\.fillwright$/i.test(baseName(name))) return false;
  const format = /"format"\s*:\s*"([^"]*)"/.exec(head)?.[1];
  return format === FORMAT || (format === undefined && /"(extends|metals|space_to_fill)"/.test(head));
}

/** A technology file that states the whole process. */
export function writeTechnology(source: Process): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify({ format: FORMAT, version: VERSION, ...source }, null, 2)}\n`);
}

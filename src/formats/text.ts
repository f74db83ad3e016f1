import { InputError } from '../design/input-error.ts';
import type { InputFile } from './input-file.ts';

/** The longest string that every engine can hold is a little above this. */
const MAX_DECODED_BYTES = 500_000_000;
const CHUNK_BYTES = 2 ** 16;

/**
 * A text file as UTF-8 with no byte-order mark and only plain spaces and minus signs, whether it was saved as UTF-8,
 * UTF-16 or in a legacy code page. ASCII is not copied.
 */
export function plainText({ name, bytes }: InputFile): Uint8Array {
  const wide = utf16Order(bytes);
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  if (!wide && isAscii(body)) return body;
  if (bytes.length > MAX_DECODED_BYTES) {
    throw new InputError(`${name}: a text file of over 500 MB must be plain ASCII. Save it as that.`);
  }
  const text = (wide ? new TextDecoder(wide).decode(body) : decodeNarrow(body))
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, ' ')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\u201c\u201d]/g, '"')
    .replaceAll('\u2212', '-');
  return new TextEncoder().encode(text);
}

/** Text from a file, made safe and short enough for a message. */
export function quote(text: string): string {
  const shown = text.replace(/\p{C}/gu, (character) => (character === '\t' ? ' ' : '?'));
  return `"${shown.length > 70 ? `${shown.slice(0, 70)}…` : shown}"`;
}

/** By the mark, or else by where the zero bytes of the first two characters are. */
export function utf16Order([a, b, c, d]: Uint8Array): string | null {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return null;
}

/** Only ASCII gives a character for each byte, and the platform's decoder is far quicker than a cold loop. */
function isAscii(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      const chunk = bytes.subarray(at, at + CHUNK_BYTES);
      if (decoder.decode(chunk).length !== chunk.length) return false;
    }
    return true;
  } catch {
    return false;
  }
}

function decodeNarrow(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

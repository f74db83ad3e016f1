import { utf16Order } from '../text.ts';
import type { Span } from './syntax.ts';

const [TAB, LF, CR, SPACE, QUOTE, LETTER] = [9, 10, 13, 32, 34, 120];

/** Replaces a span with text, in which bytes are UTF-8. */
export interface Edit extends Span {
  readonly parts: readonly (string | Uint8Array)[];
}

/** A text file that is edited in its own encoding and line ends, so that the rest of it keeps every byte. */
export class SourceText {
  /** One byte for each code unit of the file, with marks and unusual spaces made plain. Spans index this. */
  readonly ascii: Uint8Array;
  readonly newline: string;
  private readonly wide: string | null;

  constructor(private readonly bytes: Uint8Array) {
    this.wide = utf16Order(bytes);
    const ascii = (this.ascii = this.wide ? narrowed(bytes, this.wide === 'utf-16le') : withPlainSpaces(bytes));
    const first = ascii.findIndex((byte) => byte === LF || byte === CR);
    this.newline = ascii[first] !== CR ? '\n' : ascii[first + 1] === LF ? '\r\n' : '\r';
  }

  startsLine(at: number): boolean {
    return at === 0 || this.ascii[at - 1] === LF || this.ascii[at - 1] === CR;
  }

  /** The start of the line, if only spaces lie before `at` on it; otherwise `at`. */
  lineStart(at: number): number {
    let start = at;
    while (this.ascii[start - 1] === SPACE || this.ascii[start - 1] === TAB) start--;
    return this.startsLine(start) ? start : at;
  }

  /** The span with its indent and its line end, if it has its lines to itself. */
  wholeLines(span: Span): Span {
    const { ascii } = this;
    const start = this.lineStart(span.start);
    let { end } = span;
    while (ascii[end] === SPACE || ascii[end] === TAB) end++;
    if (ascii[end] === CR) end++;
    if (ascii[end] === LF) end++;
    return this.startsLine(start) && this.startsLine(end) ? { start, end } : { start: span.start, end: span.end };
  }

  /** The edits are in order and do not overlap. */
  edited(edits: readonly Edit[]): Uint8Array {
    const size = this.wide ? 2 : 1;
    const pieces: Uint8Array[] = [];
    let at = 0;
    for (const { start, end, parts } of edits) {
      pieces.push(this.bytes.subarray(size * at, size * start), ...parts.map((part) => this.encode(part)));
      at = end;
    }
    pieces.push(this.bytes.subarray(size * at));
    const joined = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
    pieces.reduce((offset, piece) => (joined.set(piece, offset), offset + piece.length), 0);
    return joined;
  }

  private encode(part: string | Uint8Array): Uint8Array {
    if (!this.wide) return typeof part === 'string' ? new TextEncoder().encode(part) : part;
    const text = typeof part === 'string' ? part : new TextDecoder().decode(part);
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), this.wide === 'utf-16le');
    return new Uint8Array(view.buffer);
  }
}

function narrowed(bytes: Uint8Array, littleEndian: boolean): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Uint8Array(bytes.length >> 1).map((_, i) => {
    const code = view.getUint16(2 * i, littleEndian);
    return code < 128 ? code : plainOf(String.fromCharCode(code));
  });
}

/** Copies the bytes only if some are not ASCII. */
function withPlainSpaces(bytes: Uint8Array): Uint8Array {
  let plain = bytes;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 128) continue;
    if (plain === bytes) plain = new Uint8Array(bytes);
    const length = bytes[at] >= 0xf0 ? 4 : bytes[at] >= 0xe0 ? 3 : 2;
    const character = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(at, at + length));
    if (character.includes('\ufffd'))
      plain[at] = plainOf(new TextDecoder('windows-1252').decode(bytes.subarray(at, at + 1)));
    else {
      const byte = plainOf(character);
      plain.fill(byte === QUOTE ? SPACE : byte, at, at + length)[at] = byte;
      at += length - 1;
    }
  }
  return plain;
}

function plainOf(character: string): number {
  return /[\s\u200b]/.test(character) ? SPACE : /[\u201c\u201d]/.test(character) ? QUOTE : LETTER;
}

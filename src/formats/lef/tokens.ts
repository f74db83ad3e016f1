import { InputError } from '../../design/input-error.ts';
import { quote } from '../text.ts';

const [LF, CR, SPACE, QUOTE, HASH, OPEN, CLOSE, STAR, MINUS, SLASH, ZERO, SEMICOLON, BACKSLASH] = Array.from(
  '\n\r "#()*-/0;\\',
  (character) => character.charCodeAt(0),
);
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const CACHE_SIZE = 4096;
const decoder = new TextDecoder();

/** A position to come back to. */
export interface Mark {
  readonly start: number;
  readonly line: number;
}

/**
 * Reads plain text as words, one ahead, straight from its bytes. In LEF and DEF `#` starts a comment, and brackets and
 * semicolons may touch their neighbours; in SPEF comments are those of C.
 */
export class Tokens {
  /** Where the next word lies, and on which line. At the end of the file it is empty. */
  start = 0;
  end = 0;
  line = 1;
  /** Told of each `#` comment: its text, and where that lies. */
  onComment?: (text: string, start: number, end: number) => void;

  private takenLine = 1;
  /** Keywords, layers and vias recur all the time, and decoding a word costs more than finding it here. */
  private readonly words = new Array<string>(CACHE_SIZE).fill('');
  private readonly keys = new Array<string | undefined>(CACHE_SIZE).fill('');

  constructor(
    readonly name: string,
    private readonly bytes: Uint8Array,
    private readonly syntax: 'lef' | 'spef' = 'lef',
  ) {
    this.scan();
  }

  get done(): boolean {
    return this.start >= this.bytes.length;
  }

  /** The next word as written, without taking it. */
  word(): string {
    return this.words[this.slot()];
  }

  /** The next word in capitals, without taking it. */
  key(): string {
    const slot = this.slot();
    return (this.keys[slot] ??= this.words[slot].toUpperCase());
  }

  /** Compares the next word, in any letter case, with one in capitals. */
  is(key: string): boolean {
    if (this.end - this.start !== key.length) return false;
    for (let i = 0; i < key.length; i++) {
      const byte = this.bytes[this.start + i];
      if ((byte >= 97 && byte <= 122 ? byte - 32 : byte) !== key.charCodeAt(i)) return false;
    }
    return true;
  }

  startsWith(character: string): boolean {
    return this.bytes[this.start] === character.charCodeAt(0);
  }

  isNumber(): boolean {
    return !Number.isNaN(this.value());
  }

  skip(): void {
    if (this.done) throw this.error('the file ends in the middle of a statement. It may have been cut short.');
    this.takenLine = this.line;
    this.scan();
  }

  accept(key: string): boolean {
    if (!this.is(key)) return false;
    this.skip();
    return true;
  }

  expect(key: string): void {
    if (!this.accept(key)) throw this.unexpected(`"${key}"`);
  }

  take(what: string): string {
    if (this.done || this.is(';')) throw this.unexpected(what);
    const word = this.word();
    this.skip();
    return word;
  }

  takeKey(): string {
    const key = this.key();
    this.skip();
    return key;
  }

  number(what: string, least = -Infinity, most = Infinity): number {
    const value = this.value();
    if (!Number.isFinite(value)) throw this.unexpected(`a number for ${what}`);
    if (value < least) throw this.unexpected(`${what} to be at least ${least.toLocaleString('en')}`);
    if (value > most) throw this.unexpected(`${what} to be at most ${most.toLocaleString('en')}`);
    this.skip();
    return value;
  }

  count(what: string, least = 0): number {
    if (!Number.isInteger(this.value())) throw this.unexpected(`a whole number for ${what}`);
    return this.number(what, least, 2 ** 31);
  }

  /** Takes words up to and including this one. */
  skipPast(key: string): void {
    while (!this.accept(key)) this.skip();
  }

  /** Passes free text, in which quotes and `#` mean nothing, up to the end of the line or past a semicolon. */
  skipText(until: 'line' | 'semicolon'): void {
    const { bytes } = this;
    let at = this.start;
    if (until === 'line') while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    else while (at < bytes.length && bytes[at++] !== SEMICOLON);
    this.countLines(this.start, at);
    this.start = this.end = at;
    this.scan();
  }

  mark(): Mark {
    return { start: this.start, line: this.line };
  }

  reset({ start, line }: Mark): void {
    this.start = this.end = start;
    this.line = line;
    this.scan();
  }

  /** The file and the line of the word last taken, as a message starts with them. */
  place(): string {
    return `${this.name}, line ${this.takenLine}`;
  }

  error(message: string): InputError {
    return new InputError(`${this.place()}: ${message}`);
  }

  unexpected(expected: string): InputError {
    if (this.done) return this.error(`expected ${expected}, but the file ends. It may have been cut short.`);
    const hint = /^-?\d+,\d/.test(this.word()) ? ' Write numbers as 1234.5.' : '';
    return new InputError(
      `${this.name}, line ${this.line}: expected ${expected}, but found ${quote(this.word())}.${hint}`,
    );
  }

  /** NaN unless the next word is a number. */
  private value(): number {
    const { bytes, start, end } = this;
    const from = bytes[start] === MINUS ? start + 1 : start;
    let value = 0;
    let at = from;
    for (let digit; at < end && (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) value = value * 10 + digit;
    if (at === end && at > from) return from > start ? 0 - value : value;
    return end - start < 40 && NUMBER.test(this.word()) ? Number(this.word()) : NaN;
  }

  private slot(): number {
    const { bytes, start, end } = this;
    let hash = 0;
    let high = 0;
    for (let at = start; at < end; at++) {
      hash = (Math.imul(hash, 31) + bytes[at]) | 0;
      high |= bytes[at];
    }
    const slot = hash & (CACHE_SIZE - 1);
    const known = this.words[slot];
    let same = high < 128 && known.length === end - start;
    for (let i = 0; same && i < known.length; i++) same = known.charCodeAt(i) === bytes[start + i];
    if (same) return slot;
    let word = '';
    // Up to this length, joining characters gives a flat string and is quicker than the decoder.
    if (high < 128 && end - start <= 12) for (let at = start; at < end; at++) word += String.fromCharCode(bytes[at]);
    else word = decoder.decode(bytes.subarray(start, end));
    this.words[slot] = word;
    this.keys[slot] = undefined;
    return slot;
  }

  private scan(): void {
    const { bytes } = this;
    const { length } = bytes;
    const lef = this.syntax === 'lef';
    let at = this.end;
    // A quoted word may have run over several lines.
    if (bytes[this.start] === QUOTE) this.countLines(this.start, at);
    while (at < length) {
      const byte = bytes[at];
      if (byte <= SPACE) {
        if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.line++;
        at++;
      } else if (lef ? byte === HASH : byte === SLASH && (bytes[at + 1] === SLASH || bytes[at + 1] === STAR)) {
        at = this.passComment(at);
      } else break;
    }
    const start = (this.start = at);
    if (at === length) this.end = at;
    else if (bytes[at] === QUOTE) {
      for (at++; at < length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
      this.end = Math.min(at + 1, length);
    } else if (lef && (bytes[at] === OPEN || bytes[at] === CLOSE || bytes[at] === SEMICOLON)) this.end = at + 1;
    else {
      // A bracket that the word itself opened belongs to it, as in `bus(3)`.
      for (let depth = 0, byte; at < length && (byte = bytes[at]) > SPACE; at++) {
        if (byte === BACKSLASH && bytes[at + 1] > SPACE) at++;
        else if (byte === OPEN) depth++;
        else if (lef && at > start && (byte === SEMICOLON || (byte === CLOSE && depth-- === 0))) break;
      }
      this.end = at;
    }
  }

  private passComment(start: number): number {
    const { bytes } = this;
    let at = start;
    if (bytes[at] === SLASH && bytes[at + 1] === STAR) {
      for (at += 3; at < bytes.length && !(bytes[at] === SLASH && bytes[at - 1] === STAR);) at++;
      this.countLines(start, at);
      return Math.min(at + 1, bytes.length);
    }
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.onComment?.(decoder.decode(bytes.subarray(start, at)), start, at);
    return at;
  }

  private countLines(from: number, to: number): void {
    const { bytes } = this;
    for (let at = from; at < to; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.line++;
  }
}

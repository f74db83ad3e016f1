import { InputError } from '../design/input-error.ts';
import { doubled } from '../geometry/memory.ts';
import type { InputFile } from './input-file.ts';
import { plainText, quote } from './text.ts';

const LF = 10;
const CR = 13;
const HASH = 35;
const MINUS = 45;
const ZERO = 48;

const FIELD = 0;
const SEPARATOR = 1;
const LINE_END = 2;
const ROLES = new Uint8Array(256);
for (const character of ' \t\v\f\x1a,:="()') ROLES[character.charCodeAt(0)] = SEPARATOR;
for (const character of '\n\r;') ROLES[character.charCodeAt(0)] = LINE_END;

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const decoder = new TextDecoder();

/**
 * Reads a text file as lines of fields, straight from its bytes. Spaces, commas, colons, quotes and brackets part the
 * fields. `;` starts a comment, and so does `#` at the start of a line.
 */
export class LineReader {
  readonly name: string;
  /** The current line's number, from 1, and how many fields it has; none at the end of the file. */
  line = 0;
  count = 0;

  private readonly bytes: Uint8Array;
  private at = 0;
  private lineStart = 0;
  private lineEnd = 0;
  private starts = new Int32Array(16);
  private ends = new Int32Array(16);
  /** NaN for a field that is not a plain integer. */
  private integers = new Float64Array(16);

  constructor(file: InputFile) {
    this.name = file.name;
    this.bytes = plainText(file);
  }

  /** Moves to the next line that has fields. False at the end of the file. */
  next(): boolean {
    this.count = 0;
    while (this.count === 0 && this.at < this.bytes.length) this.scanLine();
    return this.count > 0;
  }

  /** Moves on, if need be, past titles and column headings: lines of mostly words. False at the end of the file. */
  skipTitle(): boolean {
    for (let more = this.count > 0 || this.next(); more; more = this.next()) {
      let numbers = 0;
      for (let k = 0; k < this.count; k++) if (/^[+-]?\.?\d/.test(this.word(k))) numbers++;
      if (2 * numbers > this.count || (2 * numbers === this.count && this.isNumber(0))) return true;
    }
    return false;
  }

  /** The line as written, up to its comment. */
  text(): string {
    return decoder.decode(this.bytes.subarray(this.lineStart, this.lineEnd)).trim();
  }

  word(k: number): string {
    return k < this.count ? decoder.decode(this.bytes.subarray(this.starts[k], this.ends[k])) : '';
  }

  /** Compares a field, in any letter case, with a word in lower case. */
  is(k: number, word: string): boolean {
    const start = this.starts[k];
    if (k >= this.count || this.ends[k] - start !== word.length) return false;
    for (let i = 0; i < word.length; i++) if ((this.bytes[start + i] | 32) !== (word.charCodeAt(i) | 32)) return false;
    return true;
  }

  isNumber(k: number): boolean {
    return NUMBER.test(this.word(k));
  }

  number(k: number, what: string): number {
    const value = this.isNumber(k) ? Number(this.word(k)) : NaN;
    if (!Number.isFinite(value)) throw this.unexpected(`a number for ${what}`, this.word(k));
    return value;
  }

  integer(k: number, what: string, least: number, most: number): number {
    const value = this.integers[k];
    return value >= least && value <= most && k < this.count ? value : this.unusualInteger(k, what, least, most);
  }

  /** From 0 to 1, written as `0.4` or `40%`. */
  fraction(k: number, what: string): number {
    const word = this.word(k);
    const percent = /^(\d+\.?\d*|\.\d+)%$/.exec(word);
    const value = percent ? Number(`${percent[1]}e-2`) : this.number(k, what);
    if (value >= 0 && value <= 1) return value;
    throw this.error(`${what} ${word} is ${value < 0 ? 'below 0' : 'above 1'}. Give a fraction, or write it as 40%.`);
  }

  expectFields(count: number, layout: string): void {
    if (this.count === count) return;
    if (this.count === 0) throw this.error(`expected "${layout}", but the file ends.`);
    const hint = /\d,\d/.test(this.text()) ? ' A comma parts two fields: write numbers as 1234.5.' : '';
    const comment = this.bytes[this.lineEnd] === 59 && this.count < count ? ' A semicolon starts a comment.' : '';
    throw this.error(
      `expected ${count} fields, "${layout}", but found ${this.count}: ${quote(this.text())}.${hint}${comment}`,
    );
  }

  /** The file and line, as a message starts with them. */
  place(): string {
    return `${this.name}, line ${Math.max(1, this.line)}`;
  }

  error(message: string): InputError {
    return new InputError(`${this.place()}: ${message}`);
  }

  unexpected(expected: string, found: string): InputError {
    return this.error(`expected ${expected}, but found ${found ? quote(found) : 'nothing'}.`);
  }

  private unusualInteger(k: number, what: string, least: number, most: number): number {
    const value = this.isNumber(k) ? Number(this.word(k)) : NaN;
    if (!Number.isInteger(value)) throw this.unexpected(`a whole number for ${what}`, this.word(k));
    if (value >= least && value <= most) return value;
    const limit = value < least ? `at least ${least.toLocaleString('en')}` : `at most ${most.toLocaleString('en')}`;
    throw this.unexpected(`${what} to be ${limit}`, this.word(k));
  }

  private scanLine(): void {
    const { bytes } = this;
    const { length } = bytes;
    let at = (this.lineStart = this.at);
    let count = 0;
    while (at < length) {
      let byte = bytes[at];
      const role = ROLES[byte];
      if (role === SEPARATOR) {
        at++;
        continue;
      }
      if (role === LINE_END || (count === 0 && byte === HASH)) break;
      const start = at;
      const digitsFrom = byte === MINUS ? ++at : at;
      let value = 0;
      while (at < length && (byte = bytes[at] - ZERO) >= 0 && byte <= 9) {
        value = value * 10 + byte;
        at++;
      }
      const digitsTo = at;
      while (at < length && ROLES[bytes[at]] === FIELD) at++;
      if (count === this.starts.length) this.enlarge();
      this.starts[count] = start;
      this.ends[count] = at;
      this.integers[count++] = at > digitsTo || at === digitsFrom ? NaN : digitsFrom > start ? 0 - value : value;
    }
    this.lineEnd = at;
    while (at < length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.at = at + 1 < length && bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
    this.count = count;
    this.line++;
  }

  private enlarge(): void {
    this.starts = doubled(this.starts);
    this.ends = doubled(this.ends);
    this.integers = doubled(this.integers);
  }
}

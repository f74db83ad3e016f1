import type { InputFile } from '../input-file.ts';
import { Tokens } from '../lef/tokens.ts';
import { plainText, quote } from '../text.ts';

export interface SpefNet {
  readonly name: string;
  readonly line: number;
  /** The total capacitance. */
  readonly farads: number;
  /** As an entry of `Design.netPins`. */
  readonly pins: string;
}

const FARADS = new Map([
  ['PF', 1e-12],
  ['FF', 1e-15],
]);
const NET_KEYS = ['*D_NET', '*R_NET', '*D_PNET', '*R_PNET'];

/** The nets of a SPEF file (IEEE 1481), with `/` as the divider of their names. */
export function readSpef(file: InputFile): SpefNet[] {
  return new SpefReader(new Tokens(file.name, plainText(file), 'spef')).read();
}

class SpefReader {
  private readonly names = new Map<string, string>();
  private unit?: number;
  private divider = '/';
  private delimiter = ':';

  constructor(private readonly tokens: Tokens) {}

  read(): SpefNet[] {
    const { tokens } = this;
    const nets: SpefNet[] = [];
    while (!tokens.done && !tokens.is('*SPEF')) tokens.skipText('line');
    while (!tokens.done) {
      const key = tokens.takeKey();
      if (NET_KEYS.includes(key)) nets.push(this.readNet());
      else if (key === '*DIVIDER') this.divider = tokens.take('the divider');
      else if (key === '*DELIMITER') this.delimiter = tokens.take('the delimiter');
      else if (key === '*C_UNIT') {
        const size = tokens.number('the unit of capacitance', Number.MIN_VALUE);
        const farads = FARADS.get(tokens.key());
        if (!farads) throw tokens.unexpected('PF or FF');
        this.unit = size * farads;
      } else if (key === '*NAME_MAP') {
        while (/^\*\d+$/.test(tokens.word())) this.names.set(tokens.take('an index'), tokens.take('a name'));
      }
    }
    if (nets.length === 0) throw tokens.error('the file ends before its first net. It may have been cut short.');
    return nets;
  }

  private readNet(): SpefNet {
    const { tokens } = this;
    if (this.unit === undefined)
      throw tokens.error('the unit is not known. Put "*C_UNIT 1 PF" or the like before this.');
    const { line } = tokens;
    const name = this.expand(tokens.take('the name of a net'));
    const farads = this.readValue() * this.unit;
    let pins = '';
    while (!tokens.accept('*END')) {
      if (tokens.accept('*P')) pins += ` ${this.expand(tokens.take('the name of a port'))}`;
      else if (tokens.accept('*I') || tokens.accept('*DRIVER') || tokens.accept('*RC')) pins += ` ${this.readPin()}`;
      else if (tokens.done || tokens.is('*D_NET')) throw tokens.unexpected(`"*END" for net ${quote(name)}`);
      else tokens.skip();
    }
    return { name, line, farads, pins };
  }

  /** Of a triplet, best:typical:worst, the typical value. */
  private readValue(): number {
    const { tokens } = this;
    const parts = tokens.word().split(':');
    const value = parts.length === 1 || parts.length === 3 ? Number(parts[parts.length >> 1] || NaN) : NaN;
    if (!(value >= 0 && value < Infinity)) throw tokens.unexpected('the total capacitance of the net');
    tokens.skip();
    return value;
  }

  private readPin(): string {
    const word = this.tokens.take('the name of a pin');
    const at = word.lastIndexOf(this.delimiter);
    return at < 0 ? this.expand(word) : `${this.expand(word.slice(0, at))}/${this.expand(word.slice(at + 1))}`;
  }

  private expand(word: string): string {
    const name = word.startsWith('*') ? this.names.get(word) : word;
    if (name === undefined) throw this.tokens.error(`${quote(word)} is not in the *NAME_MAP.`);
    if (this.divider === '/') return name;
    return name.replace(/\\?./g, (character) => (character === this.divider ? '/' : character));
  }
}

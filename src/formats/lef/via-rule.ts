import { checkArray } from './figures.ts';
import type { Figure } from './library.ts';
import type { Tokens } from './tokens.ts';

const NUMBERS_OF = new Map(
  Object.entries({ CUTSIZE: 2, CUTSPACING: 2, ENCLOSURE: 4, ROWCOL: 2, ORIGIN: 2, OFFSET: 4 }),
);

/** The parameters of a via that is generated from a via rule, which LEF and DEF write alike. */
export class GeneratedVia {
  private readonly numbers = new Map<string, number[]>();
  private layers?: string[];
  private pattern?: string;
  private place?: string;

  constructor(private readonly tokens: Tokens) {}

  /** Reads what follows the keyword. False if it is not a parameter. */
  read(key: string): boolean {
    const { tokens } = this;
    const length = NUMBERS_OF.get(key);
    const value = (): number => (key === 'ROWCOL' ? tokens.count('the rows and columns', 1) : tokens.number(key));
    if (length) this.numbers.set(key, Array.from({ length }, value));
    else if (key === 'LAYERS') this.layers = ['bottom', 'cut', 'top'].map((which) => tokens.take(`the ${which} layer`));
    else if (key === 'PATTERN') this.pattern = tokens.take('a pattern');
    else if (key === 'VIARULE') this.place = (tokens.take('the name of a via rule'), tokens.place());
    else return false;
    return true;
  }

  /** None for a via that names no rule. */
  figures(): Figure[] {
    const { tokens, numbers, layers, place } = this;
    if (!place) return [];
    const [size, spacing, enclosure] = ['CUTSIZE', 'CUTSPACING', 'ENCLOSURE'].map((key) => numbers.get(key));
    if (!size || !spacing || !enclosure || !layers) {
      throw tokens.error('a via with a VIARULE needs CUTSIZE, LAYERS, CUTSPACING and ENCLOSURE.');
    }
    const [rows, columns] = numbers.get('ROWCOL') ?? [1, 1];
    checkArray(tokens, columns, rows);
    const [dx, dy] = [size[0] + spacing[0], size[1] + spacing[1]];
    const [width, height] = [columns * dx - spacing[0], rows * dy - spacing[1]];
    const [x, y] = numbers.get('ORIGIN') ?? [0, 0];
    const [left, bottom] = [x - width / 2, y - height / 2];
    const offset = numbers.get('OFFSET') ?? [0, 0, 0, 0];

    const metal = (name: string, k: number): Figure => {
      const [x0, y0] = [left + offset[k] - enclosure[k], bottom + offset[k + 1] - enclosure[k + 1]];
      const points = [x0, y0, x0 + width + 2 * enclosure[k], y0 + height + 2 * enclosure[k + 1]];
      return { kind: 'RECT', name, points, place };
    };
    const cut = (column: number, row: number): Figure => {
      const [x0, y0] = [left + column * dx, bottom + row * dy];
      return { kind: 'RECT', name: layers[1], points: [x0, y0, x0 + size[0], y0 + size[1]], place };
    };
    const cuts = this.pattern
      ? this.patternCuts(this.pattern, rows, columns).map(([column, row]) => cut(column, row))
      : [{ ...cut(0, 0), repeat: { columns, rows, dx, dy } }];
    return [metal(layers[0], 0), metal(layers[2], 2), ...cuts];
  }

  /** Pairs of a row count and a row, in hexadecimal. A row's bits are its cuts, and `Rnd` is the digit d, n times. */
  private patternCuts(pattern: string, rows: number, columns: number): [number, number][] {
    if (!/^[\da-f]+_[\da-fr]+(_[\da-f]+_[\da-fr]+)*$/i.test(pattern)) {
      throw this.tokens.error('the PATTERN of this via is not pairs of hexadecimal numbers, such as 2_F0_1_R2F.');
    }
    const parts = pattern.split('_');
    const cuts: [number, number][] = [];
    for (let k = 0, row = 0; k < parts.length; k += 2) {
      const digits = parts[k + 1].replace(/r(.)(.)/gi, (_, n: string, d: string) => d.repeat(parseInt(n, 16) || 0));
      for (const end = Math.min(rows, row + parseInt(parts[k], 16)); row < end; row++) {
        for (let column = 0; column < columns; column++) {
          if (parseInt(digits[column >> 2] ?? '0', 16) & (8 >> (column & 3))) cuts.push([column, row]);
        }
      }
    }
    return cuts;
  }
}

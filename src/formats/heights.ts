import { InputError } from '../design/input-error.ts';
import type { InputFile } from './input-file.ts';
import { plainText, quote } from './text.ts';

export interface GridSize {
  readonly columns: number;
  readonly rows: number;
}

interface Row {
  readonly line: number;
  readonly cells: string[];
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** What spreadsheets and instruments write where they have no value. */
const GAP = /^(nan|n\/?a|null|#n\/?[av]|#[a-z/0]+[!?])$/i;
/** What a title may call the unit, with its size in µm. */
export const UNITS: readonly [RegExp, number][] = [
  [/(?<![\p{L}\d])(?<!\d\s)([µμu]m|microns?|micromet(re|er)s?)(?!\p{L})/iu, 1],
  [/(?<![\p{L}\d])(?<!\d\s)(nm|nanomet(re|er)s?)(?!\p{L})/iu, 1e-3],
  [/(?<![\p{L}\d])(?<!\d\s)(Å|[aå]ngstr[oö]ms?)(?!\p{L})|[([]A[)\]]/iu, 1e-4],
];

/**
 * A value for each window, as a table that looks like the die: its first row is the top. The result is numbered like
 * windows, from the lower left. Values are µm unless a title says nm or Å.
 */
export function readHeights(file: InputFile, { columns, rows }: GridSize): Float64Array {
  const lines = new TextDecoder().decode(plainText(file)).split(/\r\n|\r|\n/);
  const separator = separatorOf(lines, columns);
  const table = lines.map((text, k) => ({ line: k + 1, cells: cellsOf(text, separator) }));
  const start = table.findIndex(isData);
  if (start < 0) throw new InputError(`${file.name}: there are no heights in it. ${expected(columns, rows)}`);
  const title = lines.slice(0, start).join('\n');
  const scale = unitOf(title.normalize('NFC'));
  const body = table.slice(start).filter(({ cells }) => cells.length > 0 && !isComment(cells[0]));
  // A table need not start in a sheet's first column.
  while (body.every(({ cells }) => cells[0] === '' && cells.length > columns))
    for (const { cells } of body) cells.shift();
  const mark = decimalMark(body.flatMap(({ cells }) => cells));

  const heights = new Float64Array(columns * rows);
  body.forEach(({ line, cells }, row) => {
    const fault = (cause: string): InputError =>
      new InputError(`${file.name}, row ${row + 1}${line === row + 1 ? '' : ` (line ${line})`}: ${cause}`);
    if (row >= rows) throw fault(`it is one row too many. ${expected(columns, rows)}`);
    if (cells.length !== columns) throw fault(`it has ${cells.length} values. ${expected(columns, rows)}`);
    cells.forEach((cell, column) => {
      const value = numberOf(cell, mark);
      if (cell === '') throw fault(`column ${column + 1} is empty. Every window needs a height.`);
      if (!Number.isFinite(value)) throw fault(`column ${column + 1} holds ${quote(cell)}, which is not a number.`);
      heights[(rows - 1 - row) * columns + column] = value * scale;
    });
  });
  if (body.length < rows) {
    const blank = table.findIndex(
      ({ line, cells }) => line > start && line < body[body.length - 1].line && !cells.length,
    );
    if (blank >= 0) {
      const row = 1 + body.filter(({ line }) => line <= blank).length;
      throw new InputError(`${file.name}, row ${row} (line ${blank + 1}): it is empty. ${expected(columns, rows)}`);
    }
    throw new InputError(`${file.name}, row ${body.length + 1}: the file ends before it. ${expected(columns, rows)}`);
  }
  return heights;
}

/** What `readHeights` reads. The title comes first, as a comment. */
export function writeHeights(heights: ArrayLike<number>, { columns, rows }: GridSize, title: string): Uint8Array {
  // Commas and quotes would let a name from a file start a cell of its own.
  const lines = [`# ${title.replace(/[\p{C},;"]+/gu, ' ').replace(/ +/g, ' ')}`];
  for (let row = rows - 1; row >= 0; row--) {
    lines.push(Array.from({ length: columns }, (_, k) => Number(heights[row * columns + k].toPrecision(9))).join(','));
  }
  return new TextEncoder().encode(`${lines.join('\n')}\n`);
}

/** The first that the title names, in µm. */
function unitOf(title: string): number {
  const named = UNITS.map(([name, size]) => ({ at: title.search(name), size })).filter(({ at }) => at >= 0);
  return named.sort((a, b) => a.at - b.at)[0]?.size ?? 1;
}

function expected(columns: number, rows: number): string {
  return `This die has ${rows} ${rows === 1 ? 'row' : 'rows'} of ${columns} ${columns === 1 ? 'window' : 'windows'}.`;
}

/** Judged by the last line of numbers, since a title may hold anything. With one column, a comma is a decimal comma. */
export function separatorOf(lines: readonly string[], columns: number): RegExp {
  const last = lines.findLast((line) => /^[\s",;]*[+-]?[.,]?\d/.test(line))?.trim() ?? '';
  if (last.includes(';')) return /;/;
  if (last.includes('\t')) return /\t/;
  const spaced = /\d"? +"?[+-]?\d/.test(last) || (columns === 1 && /^[^,]*,\d[^,]*$/.test(last));
  return spaced ? /(?<=\S) +/ : last.includes('"') ? /,(?=(?:[^"]*"[^"]*")*[^"]*$)/ : /,/;
}

/** Without the empty cells that a spreadsheet pads a row with. */
export function cellsOf(line: string, separator: RegExp): string[] {
  const cells = line.split(separator).map((cell) => cell.replace(/^\s*"?\s*|["\s\p{Cc}]+$/gu, ''));
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** Titles and column headings are mostly words. */
export function isData({ cells }: Row): boolean {
  const filled = cells.filter((cell) => cell !== '');
  const numbers = filled.filter((cell) => Number.isFinite(numberOf(cell)) || GAP.test(cell)).length;
  return 2 * numbers > filled.length && !isComment(filled[0]);
}

function isComment(cell: string): boolean {
  return cell.startsWith('#') && !GAP.test(cell);
}

/** The mark of the first value that shows which it is: "1,250" and "1.250" do not. */
function decimalMark(cells: readonly string[]): string | undefined {
  const telling = cells.find((cell) => /[.,]/.test(cell) && !/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell));
  return telling?.match(/[.,](?=[^.,]*$)/)?.[0];
}

/** Thousands may be grouped by spaces, or by whichever of point and comma is not the decimal mark. */
export function numberOf(cell: string, mark = cell.match(/[.,](?=[^.,]*$)/)?.[0]): number {
  const grouped = mark === ',' ? /^[+-]?\d{1,3}([. ]\d{3})+(,\d+)?$/ : /^[+-]?\d{1,3}([, ]\d{3})+(\.\d+)?$/;
  const plain = cell.replaceAll(grouped.exec(cell)?.[1][0] ?? '', '').replace(',', '.');
  return NUMBER.test(plain) ? Number(plain) : NaN;
}

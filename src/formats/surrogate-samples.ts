import { InputError } from '../design/input-error.ts';
import { SAMPLE_COUNTS } from '../design/surrogate.ts';
import { cellsOf, isData, numberOf, separatorOf, UNITS } from './heights.ts';
import type { InputFile } from './input-file.ts';
import { plainText, quote } from './text.ts';

/** Small layouts of one size. The arrays go by sample, and then row by row from the lower left. */
export interface Samples {
  readonly count: number;
  readonly columns: number;
  readonly rows: number;
  /** A window's sides, in µm. */
  readonly pitch: { readonly x: number; readonly y: number };
  readonly density: Float64Array;
  /** Length of edge per area, in 1/µm. */
  readonly perimeter: Float64Array;
  /** In µm, once a simulator has given them. */
  readonly height?: Float64Array;
}

const HEADINGS = ['sample', 'x_um', 'y_um', 'density', 'perimeter_um', 'height_um'];

/** A line for each window, with its centre. The last column is for the user's simulator to fill in. */
export function writeSamples({ columns, rows, pitch, density, perimeter, height }: Samples): Uint8Array {
  const lines = Array.from(density, (own, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns) % rows];
    const values = [(column + 0.5) * pitch.x, (row + 0.5) * pitch.y, own, perimeter[i] * pitch.x * pitch.y];
    const cells = [...values, height?.[i]].map((value) => (value === undefined ? '' : Number(value.toPrecision(7))));
    return `${Math.floor(i / (columns * rows)) + 1},${cells.join(',')}\n`;
  });
  return new TextEncoder().encode(`${HEADINGS.join(',')}\n${lines.join('')}`);
}

/** That table with its heights, in any order of lines, as a script or a spreadsheet saves it. */
export function readSamples(file: InputFile): Required<Samples> {
  const { lines, table, scale } = readTable(file);
  const [sample, x, y, ownDensity, ownPerimeter, ownHeight] = table;
  const [names, xs, ys] = [sample, x, y].map(ranks);
  const [count, columns, rows] = [names.size, xs.size, ys.size];
  if (count < SAMPLE_COUNTS.least) {
    throw new InputError(`${file.name}: training needs at least ${SAMPLE_COUNTS.least} samples, and it has ${count}.`);
  }
  const pitch = { x: pitchOf(xs), y: pitchOf(ys) };
  if (!(pitch.x > 0 && pitch.y > 0)) throw new InputError(`${file.name}: x and y must be the windows' centres, in µm.`);
  const places = lines.map((_, k) => (rank(names, sample[k]) * rows + rank(ys, y[k])) * columns + rank(xs, x[k]));
  const seen = new Set<number>();
  places.forEach((place, k) => {
    if (seen.has(place))
      throw new InputError(`${file.name}, row ${lines[k]}: an earlier row has the same sample, x and y.`);
    seen.add(place);
  });
  if (seen.size < count * columns * rows) {
    let gap = 0;
    while (seen.has(gap)) gap++;
    const [name, atX, atY] = [
      [...names.keys()][Math.floor(gap / (columns * rows))],
      [...xs.keys()][gap % columns],
      [...ys.keys()][Math.floor(gap / columns) % rows],
    ];
    throw new InputError(`${file.name}: sample ${name} has no row for the window at x ${atX}, y ${atY}.`);
  }
  const [density, perimeter, height] = [0, 1, 2].map(() => new Float64Array(places.length));
  places.forEach((place, k) => {
    density[place] = ownDensity[k];
    perimeter[place] = ownPerimeter[k] / (pitch.x * pitch.y);
    height[place] = ownHeight[k] * scale;
  });
  return { count, columns, rows, pitch, density, perimeter, height };
}

/** The numbers by column, the line that each row is on, and the size in µm of the unit that the last heading names. */
function readTable(file: InputFile): { lines: number[]; table: number[][]; scale: number } {
  const texts = new TextDecoder().decode(plainText(file)).split(/\r\n|\r|\n/);
  const separator = separatorOf(texts, HEADINGS.length);
  const lines: number[] = [];
  const table = HEADINGS.map((): number[] => []);
  let heading = '';
  texts.forEach((text, k) => {
    const cells = cellsOf(text, separator);
    if (cells.length === 0 || cells[0].startsWith('#')) return;
    if (lines.length === 0 && !isData({ line: k + 1, cells })) return void (heading = cells.at(-1) as string);
    const fault = (cause: string): InputError => new InputError(`${file.name}, row ${k + 1}: ${cause}`);
    if (cells.length === HEADINGS.length - 1)
      throw fault('the height is missing. Your simulator must fill in the last column.');
    if (cells.length !== HEADINGS.length)
      throw fault(`it has ${cells.length} values, in place of ${HEADINGS.join(', ')}.`);
    const values = cells.map((cell) => numberOf(cell));
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw fault(`${HEADINGS[bad]} is ${quote(cells[bad])}, which is not a number.`);
    const [, , , density, perimeter] = values;
    if (density < 0 || density > 1) throw fault(`the density is ${density}, but must be from 0 to 1.`);
    if (perimeter < 0) throw fault(`the perimeter is ${perimeter}, but cannot be negative.`);
    lines.push(k + 1);
    values.forEach((value, column) => table[column].push(value));
  });
  return { lines, table, scale: UNITS.find(([name]) => name.test(heading.normalize('NFC')))?.[1] ?? 1 };
}

/** The position of each distinct value, in rising order. */
function ranks(values: readonly number[]): Map<number, number> {
  return new Map([...new Set(values)].sort((a, b) => a - b).map((value, k) => [value, k]));
}

function rank(positions: Map<number, number>, value: number): number {
  return positions.get(value) as number;
}

function pitchOf(centres: Map<number, number>): number {
  const sorted = [...centres.keys()];
  return sorted.length > 1 ? (sorted[sorted.length - 1] - sorted[0]) / (sorted.length - 1) : 2 * sorted[0];
}

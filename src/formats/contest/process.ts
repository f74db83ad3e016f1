import { InputError } from '../../design/input-error.ts';
import type { Table, TableModel, WindowRule } from '../../design/technology.ts';
import { readLayerNumber, readWindowSize } from '../fields.ts';
import type { InputFile } from '../input-file.ts';
import { LineReader } from '../line-reader.ts';
import { quote } from '../text.ts';
import type { Warnings } from '../warnings.ts';

const STEPS = 2;

/** The names of a pair of layers' tables. */
interface Cell {
  readonly area: string;
  readonly edge: string;
  readonly place: string;
}

/** By row and then column, both layer numbers. Row 0 is the substrate. */
type Matrix = Map<number, Map<number, Cell>>;

/** `layerNumbers` are the design's layers, in its order. */
export function readProcess(
  file: InputFile,
  layerNumbers: readonly number[],
  warnings: Warnings,
): { window: WindowRule; windowPlace: string; capacitance: TableModel } {
  const reader = new LineReader(file);
  while (reader.next() && !(reader.is(0, 'window') && reader.count <= 3) && !reader.is(0, 'tablename'));
  if (!reader.is(0, 'window')) throw reader.unexpected('"window: SIZE"', reader.count ? reader.text() : '');
  reader.expectFields(2, 'window: SIZE');
  const window = { size: readWindowSize(reader, 1, STEPS), steps: STEPS };
  const windowPlace = reader.place();
  const matrix = readMatrix(reader);
  const tables = readTables(reader);

  for (const layer of layerNumbers.filter((number) => !matrix.has(number))) {
    warnings.add(`${file.name}: the table matrix has no row for layer ${layer}, so its couplings count as 0.`, 'row');
  }
  const missing = new Set<string>();
  const lookUp = (row: number, column: number, kind: 'area' | 'edge'): Table | null => {
    const cell = matrix.get(row)?.get(column);
    if (!cell || cell[kind] === '*') return null;
    const name = cell[kind].toLowerCase();
    if (!tables.has(name) && !missing.has(name)) {
      missing.add(name);
      warnings.add(`${cell.place}: table ${quote(cell[kind])} is missing, so its couplings count as 0.`, 'table');
    }
    return tables.get(name) ?? null;
  };
  const levels = [0, ...layerNumbers];
  const area = levels.map((row) => levels.map((column) => (row < column ? lookUp(row, column, 'area') : null)));
  const edge = levels.map((row) => levels.map((column) => lookUp(row, column, 'edge')));
  return { window, windowPlace, capacitance: { kind: 'tables', area, edge } };
}

/** Leaves the reader on the line after the matrix. */
function readMatrix(reader: LineReader): Matrix {
  if (!reader.next()) throw reader.unexpected("the table matrix's layer numbers", '');
  const columns = Array.from({ length: reader.count }, (_, k) => readLayerNumber(reader, k));
  const matrix: Matrix = new Map();
  while (reader.next() && !reader.is(0, 'tablename')) {
    const row = readLayerNumber(reader, 0, 0);
    reader.expectFields(1 + 2 * columns.length, 'layer (areaTable, edgeTable) …');
    if (matrix.has(row)) throw reader.error(`layer ${row} already has a row. Remove one of the two.`);
    const cell = (k: number): Cell => ({
      area: reader.word(1 + 2 * k),
      edge: reader.word(2 + 2 * k),
      place: reader.place(),
    });
    matrix.set(row, new Map(columns.map((column, k) => [column, cell(k)])));
  }
  return matrix;
}

/** By name in lower case. */
function readTables(reader: LineReader): Map<string, Table> {
  const tables = new Map<string, Table>();
  const numbers = (what: string): number[] => Array.from({ length: reader.count }, (_, k) => reader.number(k, what));
  while (reader.count > 0) {
    reader.expectFields(2, 'TableName: NAME');
    const name = reader.word(1);
    const place = reader.place();
    if (tables.has(name.toLowerCase())) throw reader.error(`table ${quote(name)} is defined twice.`);
    reader.next();
    const points = numbers('a sample point');
    if (points.length < 2 || points.some((point, k) => k > 0 && point < points[k - 1])) {
      throw reader.unexpected('two or more sample points in rising order', reader.count ? reader.text() : '');
    }
    const pairs: number[] = [];
    while (reader.next() && !reader.is(0, 'tablename')) for (const value of numbers('a coefficient')) pairs.push(value);
    if (pairs.length !== 2 * (points.length - 1)) {
      throw new InputError(
        `${place}: expected ${points.length - 1} pairs "(a, b)" for the ${points.length} sample points of table ` +
          `${quote(name)}, but found ${pairs.length} numbers.`,
      );
    }
    const slopes = pairs.filter((_, k) => k % 2 === 0);
    tables.set(name.toLowerCase(), { points, slopes, offsets: pairs.filter((_, k) => k % 2 === 1) });
  }
  return tables;
}

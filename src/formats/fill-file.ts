import type { Design } from '../design/design.ts';
import { fillCount, type Fill } from '../design/fill.ts';
import { RectList, type Rects } from '../geometry/rects.ts';
import { unpackOne } from './archive.ts';
import { readBoundary, readCoordinate, readLayerNumber } from './fields.ts';
import type { InputFile } from './input-file.ts';
import { LineReader } from './line-reader.ts';
import { LineWriter, MAX_INTEGER_BYTES } from './line-writer.ts';
import { Warnings } from './warnings.ts';

/** Reads a fill in the contest's or the course's form. Fills that break the rules are kept, for the checker to find. */
export function readFill(design: Design, file: InputFile, warnings: Warnings = new Warnings()): Fill {
  const { layers } = design.settings.technology;
  const lists = layers.map(() => new RectList(1024));
  const byNumber: RectList[] = [];
  layers.forEach(({ name, fillable }, layer) => fillable && (byNumber[Number(name)] = lists[layer]));

  const reader = new LineReader(unpackOne(file));
  const contest = findFirstRow(reader, design);
  if (reader.count === 0) warnings.add(`${reader.name} holds no fill.`);
  const first = contest ? 1 : 0;
  for (; reader.count > 0; reader.next()) {
    if (contest) reader.expectFields(8, 'id x0 y0 x1 y1 net layer Fill');
    else reader.expectFields(5, 'x0 y0 x1 y1 layer');
    if (contest && !reader.is(7, 'fill')) throw reader.unexpected('the type Fill', reader.word(7));
    const x0 = readCoordinate(reader, first, 'x0');
    const y0 = readCoordinate(reader, first + 1, 'y0');
    const x1 = readCoordinate(reader, first + 2, 'x1');
    const y1 = readCoordinate(reader, first + 3, 'y1');
    const layer = readLayerNumber(reader, contest ? 6 : 4);
    const list = byNumber[layer];
    if (!list) throw reader.error(`this fill is on layer ${layer}, which has no fill rule in ${design.name}.`);
    // Putting the corners in order would pass a file that the contest's own checker fails.
    if (x0 > x1 || y0 > y1)
      warnings.add(`${reader.place()}: this fill's corners are swapped, so it has no width.`, 'fill');
    list.add(x0, y0, Math.max(x0, x1), Math.max(y0, y1));
  }
  return lists.map((list) => list.finish());
}

/** Passes any title and boundary line. True if the rows have the contest's form. */
function findFirstRow(reader: LineReader, design: Design): boolean {
  if (reader.next() && !reader.skipTitle()) throw reader.error('expected rows of fill, but found only words.');
  if (reader.count === 4 && design.format === 'contest') {
    readBoundary(reader);
    reader.next();
  }
  return design.format === 'contest' ? reader.count !== 5 : reader.count === 8;
}

/** In the design's own fill format. */
export function writeFill(design: Design, fill: Fill): Uint8Array {
  const [whole] = fillParts(design, fill, Infinity);
  return whole;
}

/** The same in parts, for a fill too large to hold as text. Each part is overwritten by the next. */
export function* fillParts(design: Design, fill: Fill, rowsPerPart = 2 ** 14): Generator<Uint8Array> {
  const contest = design.format === 'contest';
  const endings = design.settings.technology.layers.map(({ name }) => (contest ? `0 ${name} Fill\n` : `${name}\n`));
  // Room for the widest numbers costs nothing, as memory that is never written to is never mapped.
  const rowWidth = (contest ? 5 : 4) * MAX_INTEGER_BYTES + Math.max(...endings.map(({ length }) => length));
  const writer = new LineWriter(Math.min(fillCount(fill), rowsPerPart) * rowWidth);
  let rows = 0;
  const writeRows = ({ x0, y0, x1, y1 }: Rects, from: number, to: number, ending: string): void => {
    for (let i = from; i < to; i++) {
      if (contest) writer.integer(rows + 1 + i - from);
      writer.integer(x0[i]);
      writer.integer(y0[i]);
      writer.integer(x1[i]);
      writer.integer(y1[i]);
      writer.ascii(ending);
    }
    rows += to - from;
  };
  for (const [layer, rects] of fill.entries()) {
    for (let from = 0, to; from < rects.count; from = to) {
      to = Math.min(rects.count, from + rowsPerPart - (rows % rowsPerPart));
      writeRows(rects, from, to, endings[layer]);
      if (rows % rowsPerPart === 0) yield writer.finish();
    }
  }
  yield writer.finish();
}

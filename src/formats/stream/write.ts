import type { Design } from '../../design/design.ts';
import { fillCount, type Fill } from '../../design/fill.ts';
import { GdsWriter } from '../gds/write.ts';
import { OasisWriter } from '../oasis/write.ts';
import type { Writer, WriteOptions } from '../output.ts';
import { Cursor, type StreamFormat, type StreamSink } from './element.ts';
import { FillCells, placementOf, RECT_BYTES, type Storage } from './fill-cells.ts';
import type { Library } from './library.ts';
import { readStream, type StreamWriter } from './stream.ts';
import { CONTEXT_CELL } from './top-cell.ts';

/** Writes the file as it was read, with the fill in place of any that we put there before. */
export function streamWriter(library: Library, format: StreamFormat): Writer {
  return (design, fill, options) => {
    if (options.fillOnly) return writeFillAlone(design, fill, format, options);
    const names = new Set(library.hierarchy.cellNames.filter((name) => !library.ownCells.has(name)));
    const intoCells = options.intoCells ?? library.fillInCells;
    const cells = new FillCells(design, fill, { ...storageOf(format, options), intoCells, names });
    const writer =
      format === 'gds' && library.gds
        ? splice(library, cells, RECT_BYTES * fillCount(fill))
        : rewrite(library, cells, format, options);
    if (fillCount(fill) > 0) writeCells(design, fill, cells, writer, options);
    return writer.finish();
  };
}

/** A file with our fill cells and nothing else. The design may be of any format. */
export function writeFillAlone(design: Design, fill: Fill, format: StreamFormat, options: WriteOptions): Uint8Array {
  const writer = writerFor(format, new Cursor(design.name), options);
  writer.start(design.layout.unit);
  writeCells(design, fill, new FillCells(design, fill, storageOf(format, options)), writer, options);
  return writer.finish();
}

function storageOf(format: StreamFormat, { compression = 'regularity' }: WriteOptions): Storage {
  return { format, compression, intoCells: false, names: new Set() };
}

function writerFor(format: StreamFormat, cursor: Cursor, { warn = () => {} }: WriteOptions): StreamWriter {
  const said = new Set<string>();
  const warnOnce = (message: string): void => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
  return format === 'gds' ? new GdsWriter(cursor, warnOnce) : new OasisWriter();
}

function writeCells(design: Design, fill: Fill, cells: FillCells, writer: StreamWriter, options: WriteOptions): void {
  const measure = (written: FillCells, into: StreamWriter): number => {
    const before = into.endCell();
    written.write(into);
    return into.endCell() - before;
  };
  const { shapes } = cells;
  if (writer instanceof OasisWriter) {
    const [repeated, flat] = [new OasisWriter(), new OasisWriter()];
    const bytes = measure(cells, repeated);
    const flatBytes = measure(new FillCells(design, fill, storageOf('oasis', { compression: 'none' })), flat);
    // Deflate alone can beat repetitions, on a fill that comes in a good order.
    const isFlat = flatBytes < bytes && shapes === fillCount(fill);
    writer.addCells(isFlat ? flat : repeated);
    options.onStored?.({ shapes, bytes: isFlat ? flatBytes : bytes, flatBytes });
  } else {
    const bytes = measure(cells, writer);
    const empty = measure(
      new FillCells(design, [], storageOf('gds', {})),
      writerFor('gds', new Cursor(design.name), {}),
    );
    options.onStored?.({ shapes, bytes, flatBytes: empty + RECT_BYTES * fillCount(fill) });
  }
}

/** Keeps every byte of a GDSII file but those of an earlier fill. */
function splice({ file, gds, ownCells }: Library, { hosts }: FillCells, room: number): StreamWriter {
  const { cells, end, fillPlacements } = gds as NonNullable<Library['gds']>;
  const writer = new GdsWriter(new Cursor(file.name), () => {}, end + room + 4096);
  const edits: { from: number; to: number; placed?: string }[] = [...fillPlacements];
  for (const [name, { from, to }] of cells) {
    if (ownCells.has(name)) edits.push({ from, to: to + 4 });
    else if (hosts.has(name)) edits.push({ from: to, to, placed: hosts.get(name) });
  }
  let at = 0;
  for (const { from, to, placed } of edits.sort((a, b) => a.from - b.from)) {
    writer.out.append(file.bytes.subarray(at, from));
    if (placed) writer.element(placementOf(placed));
    at = to;
  }
  writer.out.append(file.bytes.subarray(at, end));
  return writer;
}

/** Passes each element on. OASIS cannot be spliced, as its records depend on those before and on their offsets. */
function rewrite(
  { file, ownCells }: Library,
  { hosts }: FillCells,
  format: StreamFormat,
  options: WriteOptions,
): StreamWriter {
  const cursor = new Cursor(file.name);
  const writer = writerFor(format, cursor, options);
  let placed: string | undefined;
  let kept = true;
  const endCell = (): void => {
    if (placed) writer.element(placementOf(placed));
  };
  const sink: StreamSink = {
    start: (unit) => writer.start(unit),
    cell(name) {
      endCell();
      placed = hosts.get(name);
      kept = !ownCells.has(name) && name !== CONTEXT_CELL;
      if (kept) writer.cell(name);
    },
    element(element) {
      if (kept && !(element.kind === 'placement' && ownCells.has(element.name))) writer.element(element);
    },
    property: (property) => kept && writer.property?.(property),
    layerName: (record) => writer.layerName?.(record),
  };
  readStream(file.bytes, cursor, sink);
  endCell();
  return writer;
}

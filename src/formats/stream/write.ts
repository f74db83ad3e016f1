import type { Design } from '../../design/design.ts';
import { fillCount, type Fill } from '../../design/fill.ts';
import { GdsWriter } from '../gds/write.ts';
import { OasisWriter } from '../oasis/write.ts';
import type { Writer, WriteOptions } from '../output.ts';
import { Cursor, Element, type StreamFormat, type StreamSink } from './element.ts';
import { topName, writeFillCell } from './fill.ts';
import type { Library } from './library.ts';
import { readStream, type StreamWriter } from './stream.ts';
import { CONTEXT_CELL, fillCellName } from './top-cell.ts';

/** A rectangle in GDSII. */
const FILL_BYTES = 64;

/** Writes the file as it was read, with the fill in place of any that we put there before. */
export function streamWriter(library: Library, format: StreamFormat): Writer {
  return (design, fill, options) => {
    if (options.fillOnly) return writeFillAlone(design, fill, format);
    return format === 'gds' && library.gds
      ? splice(library, design, fill)
      : rewrite(library, design, fill, format, options);
  };
}

/** A file with our fill cell and nothing else. The design may be of any format, if it has a process. */
export function writeFillAlone(design: Design, fill: Fill, format: StreamFormat): Uint8Array {
  const writer = writerFor(format, new Cursor(design.name), {});
  writer.start(design.layout.unit);
  writeFillCell(design, fill, writer);
  return writer.finish();
}

function writerFor(format: StreamFormat, cursor: Cursor, { warn = () => {} }: WriteOptions): StreamWriter {
  const said = new Set<string>();
  const warnOnce = (message: string): void => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
  return format === 'gds' ? new GdsWriter(cursor, warnOnce) : new OasisWriter();
}

function fillPlacement(design: Design): Element {
  const element = Object.assign(new Element(), { kind: 'placement', name: fillCellName(topName(design)) });
  element.addPoint(0, 0);
  return element;
}

/** Keeps every byte of a GDSII file but those of an earlier fill. */
function splice({ file, gds }: Library, design: Design, fill: Fill): Uint8Array {
  const { cells, end, fillPlacements } = gds as NonNullable<Library['gds']>;
  const top = topName(design);
  const writer = new GdsWriter(new Cursor(file.name), () => {}, end + FILL_BYTES * fillCount(fill) + 4096);
  const edits: { from: number; to: number; write?: () => void }[] = [...fillPlacements];
  const old = cells.get(fillCellName(top));
  if (old) edits.push({ from: old.from, to: old.to + 4 });
  if (fillCount(fill) > 0) {
    const { to } = cells.get(top) as { to: number };
    edits.push({ from: to, to, write: () => writer.element(fillPlacement(design)) });
  }
  let at = 0;
  for (const { from, to, write } of edits.sort((a, b) => a.from - b.from)) {
    writer.out.append(file.bytes.subarray(at, from));
    write?.();
    at = to;
  }
  writer.out.append(file.bytes.subarray(at, end));
  if (fillCount(fill) > 0) writeFillCell(design, fill, writer);
  return writer.finish();
}

/** Passes each element on. OASIS cannot be spliced, as its records depend on those before and on their offsets. */
function rewrite(
  library: Library,
  design: Design,
  fill: Fill,
  format: StreamFormat,
  options: WriteOptions,
): Uint8Array {
  const cursor = new Cursor(library.file.name);
  const writer = writerFor(format, cursor, options);
  const top = topName(design);
  const oldFill = fillCellName(top);
  const filled = fillCount(fill) > 0;
  let current: string | null = null;
  let kept = true;
  const endCell = (): void => {
    if (current === top && filled) writer.element(fillPlacement(design));
  };
  const sink: StreamSink = {
    start: (unit) => writer.start(unit),
    cell(name) {
      endCell();
      current = name;
      kept = name !== oldFill && name !== CONTEXT_CELL;
      if (kept) writer.cell(name);
    },
    element(element) {
      if (kept && !(element.kind === 'placement' && element.name === oldFill)) writer.element(element);
    },
    property: (property) => kept && writer.property?.(property),
    layerName: (record) => writer.layerName?.(record),
  };
  readStream(library.file.bytes, cursor, sink);
  endCell();
  if (filled) writeFillCell(design, fill, writer);
  return writer.finish();
}

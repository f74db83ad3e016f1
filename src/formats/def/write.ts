import type { Design } from '../../design/design.ts';
import { fillCount, type Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import type { InputFile } from '../input-file.ts';
import { Tokens } from '../lef/tokens.ts';
import { LineWriter, MAX_INTEGER_BYTES } from '../line-writer.ts';
import { Warnings } from '../warnings.ts';
import { BEGIN_MARK, END_MARK, walkFills } from './fills.ts';
import { SourceText, type Edit } from './source-text.ts';
import { walkDef, type Span } from './syntax.ts';

/** The sections that the specification puts after `FILLS`. */
const LATER = new Set(['SPECIALNETS', 'NETS', 'SCANCHAINS', 'GROUPS']);

interface Section extends Span {
  readonly count: Span;
  /** Where its `END` starts. */
  readonly close: number;
  readonly ours: readonly Span[];
  /** How many items are someone else's. */
  readonly others: number;
}

/** The DEF with this fill in place of any of ours, and every other byte as it was. `units` are the DEF's to a µm. */
export function writeFilledDef(file: InputFile, units: number, design: Design, fill: Fill): Uint8Array {
  const source = new SourceText(file.bytes);
  const { sections, place } = findFills(new Tokens(file.name, source.ascii));
  const { newline } = source;
  const count = fillCount(fill);
  const items = count > 0 ? fillItems(design, fill, units, newline) : [];
  const insert = (at: number, parts: Edit['parts']): Edit => {
    const start = source.lineStart(at);
    return { start, end: start, parts: source.startsLine(start) ? parts : [newline, ...parts] };
  };

  const edits = sections.flatMap((section, k): Edit[] => {
    const added = k === sections.length - 1 ? count : 0;
    if (section.ours.length === 0 && added === 0) return [];
    if (section.others + added === 0) return [{ ...source.wholeLines(section), parts: [] }];
    return [
      { ...section.count, parts: [String(section.others + added)] },
      ...section.ours.map((span) => ({ ...source.wholeLines(span), parts: [] })),
      ...(added > 0 ? [insert(section.close, items)] : []),
    ];
  });
  if (sections.length === 0 && count > 0) edits.push(insert(place, wholeSection(count, items, newline)));
  return source.edited(edits);
}

/** A DEF of nothing but the fill, for a tool that reads it on top of the design. */
export function writeFillDef(name: string, units: number, design: Design, fill: Fill): Uint8Array {
  const head = `VERSION 5.8 ;\nDESIGN ${name} ;\nUNITS DISTANCE MICRONS ${units} ;\n`;
  const parts = [head, ...wholeSection(fillCount(fill), fillItems(design, fill, units, '\n'), '\n'), 'END DESIGN\n'];
  return new SourceText(new Uint8Array()).edited([{ start: 0, end: 0, parts }]);
}

function wholeSection(count: number, items: Edit['parts'], newline: string): Edit['parts'] {
  return [`FILLS ${count} ;${newline}`, ...items, `END FILLS${newline}`];
}

/** The `FILLS` sections, and the place for one if there is none. */
function findFills(tokens: Tokens): { sections: Section[]; place: number } {
  const sections: Section[] = [];
  // The reader has already given these.
  const warnings = new Warnings();
  let place: number | undefined;
  const end = walkDef(tokens, warnings, (key, start) => {
    if (LATER.has(key)) place ??= start;
    if (key !== 'FILLS') return false;
    const count = { start: tokens.start, end: tokens.end };
    let others = 0;
    const { ours, close } = walkFills(tokens, warnings, (isOurs) => {
      if (!isOurs) others++;
      while (!tokens.is(';')) tokens.skip();
    });
    sections.push({ start, end: close.end, count, close: close.start, ours, others });
    return true;
  });
  return { sections, place: place ?? end };
}

function fillItems({ layout, settings }: Design, fill: Fill, units: number, newline: string): Edit['parts'] {
  const scale = Math.round(1 / (layout.unit * units));
  const layers = fill.flatMap(({ count, x0, y0, x1, y1 }, layer) => {
    if (count === 0) return [];
    const { name } = settings.technology.layers[layer];
    // As one character for each byte of its UTF-8.
    const opening = String.fromCharCode(...new TextEncoder().encode(`    - LAYER ${name} RECT ( `));
    const closing = `) ;${newline}`;
    const writer = new LineWriter(count * (opening.length + 4 * MAX_INTEGER_BYTES + 4 + closing.length));
    for (let i = 0; i < count; i++) {
      if (x0[i] % scale || y0[i] % scale || x1[i] % scale || y1[i] % scale) {
        throw new InputError(`A fill on ${name} is off the DEF's grid of ${1 / units} µm, so it cannot be written.`);
      }
      writer.ascii(opening);
      writer.integer(x0[i] / scale);
      writer.integer(y0[i] / scale);
      writer.ascii(') ( ');
      writer.integer(x1[i] / scale);
      writer.integer(y1[i] / scale);
      writer.ascii(closing);
    }
    return [writer.finish()];
  });
  return [BEGIN_MARK + newline, ...layers, END_MARK + newline];
}

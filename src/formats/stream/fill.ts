import { isActive } from '../../design/active.ts';
import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { everywhere, type Hierarchy } from '../../design/hierarchy.ts';
import { pieceCount } from '../../design/hierarchy-shapes.ts';
import { InputError } from '../../design/input-error.ts';
import { pairPiecesIn } from '../../design/layout.ts';
import { gdsPair, type GdsPair } from '../../design/process.ts';
import { rectAt, RectList } from '../../geometry/rects.ts';
import { IDENTITY, imageOf, type Transform } from '../../geometry/transform.ts';
import { unpackOne } from '../archive.ts';
import { MAX_COORDINATE } from '../fields.ts';
import { isGds } from '../gds/read.ts';
import type { InputFile } from '../input-file.ts';
import { isOasis } from '../oasis/records.ts';
import type { Warnings } from '../warnings.ts';
import { Cursor } from './element.ts';
import { readLibrary, type Library } from './library.ts';
import { fillTransform } from './own-cells.ts';
import { readStream } from './stream.ts';
import { FILL_PREFIX, isShapeCellName, SeveralTopsError } from './top-cell.ts';

/** True for a file whose only cells are our fill. */
export function isFillAlone({ name, bytes }: InputFile): boolean {
  let cells = 0;
  const cell = (cellName: string): void => {
    if (isShapeCellName(cellName)) return;
    if (cells++ > 0 || !cellName.startsWith(FILL_PREFIX)) throw new InputError(`${name} holds a design.`);
  };
  try {
    readStream(bytes, new Cursor(name), { start() {}, cell, element() {} });
    return cells === 1;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Our fill cell in a filled copy of the design, or else all that the file has on the process's fill layers. */
export function readStreamFill(design: Design, given: InputFile, warnings: Warnings): Fill {
  const file = unpackOne(given);
  if (!isGds(file.bytes) && !isOasis(file.bytes)) {
    throw new InputError(`${file.name}: the fill of ${design.name} must be a GDSII or OASIS file.`);
  }
  let library: Library;
  try {
    library = readLibrary(file, warnings);
  } catch (error) {
    const top = topName(design);
    if (!(error instanceof SeveralTopsError) || !error.tops.includes(top)) throw error;
    library = readLibrary(file, warnings, top);
  }
  const fill = ownFill(design, library, warnings) ?? wholeFill(design, library, warnings);
  if (fill.every(({ count }) => count === 0)) warnings.add(`${file.name} holds no fill.`);
  return fill;
}

/** Another tool's fill of the active layer follows that tool's rules, so it is read only where it is all there is. */
function wholeFill(design: Design, library: Library, warnings: Warnings): Fill {
  const { hierarchy, file } = library;
  const { active, layers } = design.settings.technology;
  const isFilled = (layer: number): boolean =>
    hierarchy.pairs.some(({ gds }, pair) => fillPairs(design, layer).includes(gds) && pieceCount(hierarchy, pair) > 0);
  const isOurs = hierarchy.cellNames[hierarchy.top].startsWith(FILL_PREFIX);
  if (!active || isOurs || [...layers.keys()].filter(isFilled).every((layer) => layer === active.layer)) {
    return fillUnder(design, library, hierarchy, IDENTITY);
  }
  if (isFilled(active.layer)) {
    warnings.add(`${file.name}: another tool's fill of ${layers[active.layer].name} is left out.`);
  }
  return fillUnder(design, library, hierarchy, IDENTITY, active.layer);
}

/** What our fill cell holds, where the top cell places it. */
export function ownFill(design: Design, library: Library, warnings: Warnings): Fill | undefined {
  const { fillCell, pairs, cellNames } = library.hierarchy;
  const transform = fillTransform(library.hierarchy);
  if (!transform) return undefined;
  const hierarchy = { ...library.hierarchy, top: fillCell, fillCell: -1 };
  const known = design.settings.technology.layers.flatMap((_, layer) => fillPairs(design, layer));
  const strays = pairs.filter(({ gds }, pair) => !known.includes(gds) && pieceCount(hierarchy, pair) > 0);
  if (strays.length > 0) {
    warnings.add(
      `${library.file.name}: ${cellNames[fillCell]} has shapes on ${strays.map(({ gds }) => gds).join(', ')}, ` +
        'where this process has no fill. They are left out, also of any output.',
    );
  }
  return fillUnder(design, library, hierarchy, transform);
}

function fillUnder(
  design: Design,
  { file, unit }: Library,
  hierarchy: Hierarchy,
  transform: Transform,
  leftOut?: number,
): Fill {
  const scaled = (value: number): number => {
    const exact = (value * unit) / design.layout.unit;
    if (Math.abs(exact - Math.round(exact)) < 1e-4 && Math.abs(exact) <= MAX_COORDINATE) return Math.round(exact);
    throw new InputError(`${file.name}: a fill has a corner at ${value * unit} µm, which ${design.name} cannot hold.`);
  };
  return design.settings.technology.layers.map(({ name }, layer) => {
    const wanted = layer === leftOut ? [] : fillPairs(design, layer);
    const pairs = hierarchy.pairs.flatMap(({ gds }, pair) => (wanted.includes(gds) ? [pair] : []));
    const { rects, quads } = pairPiecesIn(hierarchy, pairs, everywhere(hierarchy));
    if (quads.count > 0 || transform.a * transform.b !== 0) {
      throw new InputError(`${file.name}: the fill of ${name} has slanted edges. Fill must be rectangles.`);
    }
    const list = new RectList(rects.count);
    for (let i = 0; i < rects.count; i++) {
      const { x0, y0, x1, y1 } = imageOf(transform, rectAt(rects, i));
      list.add(scaled(x0), scaled(y0), scaled(x1), scaled(y1));
    }
    return list.finish();
  });
}

/** The first is written. A benchmark case has no process, and its layers are numbers. */
export function fillPairs({ process: source, settings }: Design, layer: number): GdsPair[] {
  if (!source) return [gdsPair(Number(settings.technology.layers[layer].name), 0)];
  const { fill, otherFill = [] } =
    (isActive(settings.technology, layer) ? source.active : source.metals[layer])?.gds ?? {};
  return fill ? [fill, ...otherFill] : [];
}

export function topName({ layout: { hierarchy }, name }: Design): string {
  return hierarchy ? hierarchy.cellNames[hierarchy.top] : name;
}

import type { Design } from '../../design/design.ts';
import { fillCount, type Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import type { Shapes } from '../../design/layout.ts';
import { concatRects, filterRects, NO_RECTS, type Rects } from '../../geometry/rects.ts';
import { unpackOne } from '../archive.ts';
import { detect } from '../detect.ts';
import { stem, type InputFile } from '../input-file.ts';
import type { Library } from '../lef/library.ts';
import { readLibrary } from '../lef/read.ts';
import { MissingFilesError, type OpenOptions, type Reading } from '../reading.ts';
import { readStreamFill } from '../stream/fill.ts';
import type { Warnings } from '../warnings.ts';
import type { Canvas } from './canvas.ts';
import { assemble } from './assemble.ts';
import { parseDef, type Def } from './parse.ts';
import { writeFillDef, writeFilledDef } from './write.ts';

/** A DEF, with the LEF files among the others. */
export function readDef(
  file: InputFile,
  others: readonly InputFile[],
  warnings: Warnings,
  options: OpenOptions,
): Reading {
  const lefs = others.filter((other) => detect(other) === 'lef');
  if (lefs.length === 0) throw new MissingFilesError(file.name, ['its technology LEF', 'the LEFs of its cells'], false);
  const library = readLibrary(lefs, warnings);
  const def = parseDef(file, library, warnings);
  const { layout, technology, process } = assemble(file.name, def, library, options, warnings);
  const { netNames, netPins, supplies } = def.netlist;
  const settings = { technology, critical: [], ground: [...supplies.keys()] };
  const pins = def.netlist.pins.finish(
    def.catalog.layers.map(({ name }) => technology.layers.findIndex((layer) => layer.name === name)),
  );
  const design: Design = { name: stem(file.name), format: 'def', layout, netNames, netPins, pins, settings, process };

  // The writers outlive the reading, so they hold only what they need of it.
  const { name = 'fill', otherFill, catalog } = def;
  const units = catalog.units / catalog.scale;
  const fixed = byLayer(design, def, otherFill);
  const ours = fillOf(design, def, def.ourFill, file.name);
  return {
    design,
    companions: lefs,
    fill: fillCount(ours) > 0 ? ours : undefined,
    ...outputs(file, name, units, library, fixed),
  };
}

function outputs(
  file: InputFile,
  name: string,
  units: number,
  library: Library,
  fixed: Fill,
): Pick<Reading, 'writers' | 'readFill'> {
  return {
    writers: {
      def: (design, fill, { fillOnly }) =>
        fillOnly ? writeFillDef(name, units, design, fill) : writeFilledDef(file, units, design, fill),
    },
    readFill: (design, given, warnings) => readDefFill(design, unpackOne(given), library, fixed, warnings),
  };
}

/** All the fill of a DEF, whoever wrote it, except what the design already has as `fixed` metal. */
function readDefFill(design: Design, file: InputFile, library: Library, fixed: Fill, warnings: Warnings): Fill {
  if (detect(file) === 'stream') return readStreamFill(design, file, warnings);
  if (!/^def|fill$/.test(detect(file) ?? ''))
    throw new InputError(`${file.name}: the fill of a DEF must be a DEF, GDSII or OASIS file.`);
  const units = Math.round(1 / design.layout.unit);
  const def = parseDef(file, { ...library, units }, warnings, ['VIAS', 'FILLS']);
  if (def.catalog.units !== units) {
    throw new InputError(`${file.name}: its UNITS do not fit the design's ${units} database units to a µm.`);
  }
  const ours = fillOf(design, def, def.ourFill, file.name);
  const fill = byLayer(design, def, def.otherFill).map((rects, layer) => {
    if (!design.settings.technology.layers[layer].fillable) return NO_RECTS;
    const known = new Set(Array.from({ length: fixed[layer].count }, (_, i) => keyOf(fixed[layer], i)));
    return concatRects([filterRects(rects, (i) => !known.has(keyOf(rects, i))), ours[layer]]);
  });
  if (fillCount(fill) === 0) warnings.add(`${file.name} holds no fill that is not in the design.`);
  return fill;
}

function keyOf({ x0, y0, x1, y1 }: Rects, i: number): string {
  return `${x0[i]} ${y0[i]} ${x1[i]} ${y1[i]}`;
}

function byLayer({ settings }: Design, { catalog }: Def, canvas: Canvas): Fill {
  return settings.technology.layers.map(({ name }) =>
    concatRects([canvas.covering(catalog.layers.findIndex((layer) => layer.name === name))]),
  );
}

function fillOf(design: Design, def: Def, canvas: Canvas, fileName: string): Fill {
  const fillable = new Set(design.settings.technology.layers.flatMap(({ name, fillable }) => (fillable ? name : [])));
  const stray = canvas.used.map((layer) => def.catalog.layers[layer].name).find((name) => !fillable.has(name));
  if (stray) {
    throw new InputError(
      `${fileName} has fill from an earlier run on ${stray}, which this process does not fill. Open it with the process that it was filled for.`,
    );
  }
  return byLayer(design, def, canvas);
}

/** What a DEF knows about the nets of a layout that is opened in another format. */
export interface DefNets {
  readonly netNames: readonly string[];
  readonly netPins: readonly string[];
  readonly ground: readonly number[];
  /** Micrometres per unit of the shapes. */
  readonly unit: number;
  /** By LEF layer name: the pins of the design, and its wires as hairlines along their centres. */
  readonly layers: ReadonlyMap<string, Shapes>;
}

/** Needs no LEF. */
export function readDefNets(file: InputFile, warnings: Warnings): DefNets {
  const { catalog, netlist, metal } = parseDef(file, undefined, warnings, [
    'PINS',
    'SPECIALNETS',
    'NETS',
    'COMPONENTS',
    'STYLES',
  ]);
  const layers = new Map(catalog.layers.map(({ name }, layer) => [name, metal.covering(layer)]));
  const { netNames, netPins, supplies } = netlist;
  return { netNames, netPins, ground: [...supplies.keys()], unit: 1 / catalog.units, layers };
}

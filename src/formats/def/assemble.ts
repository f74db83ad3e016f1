import { InputError } from '../../design/input-error.ts';
import { NO_NET, ShapeList, type Layout, type Shapes } from '../../design/layout.ts';
import { suggestProcess } from '../../design/process-choice.ts';
import { plainLayer, technologyOf } from '../../design/process-technology.ts';
import type { Process } from '../../design/process.ts';
import type { Technology } from '../../design/technology.ts';
import { enclose, isEmpty, type Box } from '../../geometry/box.ts';
import { boundsOf, type Rects } from '../../geometry/rects.ts';
import { MAX_COORDINATE } from '../fields.ts';
import type { Library } from '../lef/library.ts';
import { processOfLibrary, withLibraryLimits } from '../lef/process.ts';
import type { OpenOptions } from '../reading.ts';
import type { Warnings } from '../warnings.ts';
import { Canvas, NORTH } from './canvas.ts';
import type { Def } from './parse.ts';

/** Lays out the metals of the process first, then the LEF's other layers, then the areas that are closed to fill. */
export function assemble(
  fileName: string,
  def: Def,
  library: Library,
  options: OpenOptions,
  warnings: Warnings,
): { layout: Layout; technology: Technology; process: Process } {
  const { catalog, metal, blockages } = def;
  metal.place(def.otherFill, NORTH, 0, 0, NO_NET);
  const unit = 1 / catalog.units;
  const drawn = new Map(catalog.layers.map(({ name }, layer) => [name, metal.covering(layer)]));
  const source = chooseProcess(fileName, library, drawn, unit, options.process, warnings);
  const base = technologyOf({ ...source, grid: sharedGrid(source.grid, unit * catalog.scale) }, unit);
  // Fill on a layer that the LEF lacks would make a DEF that no tool reads.
  const rules = base.layers.map((layer) => (drawn.has(layer.name) ? layer : plainLayer(layer.name)));
  const layers = rules.map(({ name }) => drawn.get(name) ?? new ShapeList(0).finish());
  const append = (name: string, shapes: Shapes): number => (rules.push(plainLayer(name)), layers.push(shapes) - 1);
  const keepClear = (from: number, layer: number, space: number): void => {
    rules[from] = { ...rules[from], keepClear: [...(rules[from].keepClear ?? []), { layer, space }] };
  };

  for (const { name, type } of catalog.layers) {
    const shapes = drawn.get(name);
    if (!shapes?.count || type === 'OVERLAP' || source.metals.some((known) => known.name === name)) continue;
    if (type === 'ROUTING') warnings.add(`${fileName}: layer ${name} is not in ${source.name}, so it gets no fill.`);
    append(name, shapes);
  }
  const boundary = dieOf(fileName, def, layers, warnings);
  const outside = def.die && outsideOf(def.die.points, boundary);
  const outsideLayer = outside?.count ? append('outside the die', outside) : undefined;
  if (outsideLayer) {
    warnings.add(
      `${def.die?.place}: the die is a polygon. Fill stays inside it, but density is over the box round it.`,
    );
  }
  base.layers.forEach(({ name, wireSpace }, layer) => {
    const index = catalog.layers.findIndex((known) => known.name === name);
    const [blocked, unknown] = [blockages.covering(index), def.unknownVias.covering(index)];
    if (blocked.count > 0) keepClear(layer, append(`${name} blockage`, blocked), 0);
    if (unknown.count > 0) keepClear(layer, append(`${name} unknown vias`, unknown), wireSpace);
    if (outsideLayer) keepClear(layer, outsideLayer, base.edgeSpace ?? 0);
  });
  const layout = { unit, boundary, netCount: def.netlist.netNames.length, layers };
  return { layout, technology: { ...base, layers: rules }, process: source };
}

function chooseProcess(
  fileName: string,
  library: Library,
  drawn: ReadonlyMap<string, Shapes>,
  unit: number,
  given: Process | undefined,
  warnings: Warnings,
): Process {
  const preset = given ?? suggestProcess({ lef: [...drawn.keys()] });
  if (!preset) {
    const own = processOfLibrary(library, unit, (name) => widest(drawn.get(name)) * unit);
    const limited = own.metals.some(({ windowDensity }) => windowDensity?.min);
    warnings.add(
      `${fileName}: no preset fits these layers, so the rules come from the LEF and capacitance is a rough estimate.` +
        (limited ? '' : ' The LEF sets no minimum density: give one in a technology file.'),
    );
    return own;
  }
  const absent = preset.metals.map(({ name }) => name).filter((name) => !drawn.has(name));
  if (absent.length === preset.metals.length) {
    throw new InputError(`${fileName}: its LEF has none of the metals of ${preset.name}: ${absent.join(', ')}.`);
  }
  if (absent.length > 0)
    warnings.add(`${fileName}: its LEF has no layer ${absent.join(' or ')}, so that gets no fill.`);
  return withLibraryLimits(preset, library);
}

function widest(rects: Rects | undefined): number {
  let most = 0;
  for (let i = 0; rects && i < rects.count; i++) {
    most = Math.max(most, Math.min(rects.x1[i] - rects.x0[i], rects.y1[i] - rects.y0[i]));
  }
  return most;
}

/** The least multiple of the grid that the DEF can write, as its unit may be coarser than the layout's. */
function sharedGrid(grid: number, defUnit: number): number {
  for (let steps = 1; steps <= 1000; steps++) {
    const units = (steps * grid) / defUnit;
    if (units > 0.5 && Math.abs(units - Math.round(units)) < 1e-6) return steps * grid;
  }
  return grid;
}

function dieOf(fileName: string, { die }: Def, layers: readonly Shapes[], warnings: Warnings): Box {
  const bounds = layers.filter(({ count }) => count > 0).map(boundsOf);
  if (!die) {
    if (bounds.length === 0) throw new InputError(`${fileName} has no DIEAREA and no shapes.`);
    warnings.add(`${fileName} has no DIEAREA, so the die is taken to be the box round its shapes.`);
    return bounds.reduce(enclose);
  }
  const { points, place } = die;
  let box = { x0: points[0], y0: points[1], x1: points[0], y1: points[1] };
  for (let k = 2; k < points.length; k += 2) {
    box = enclose(box, { x0: points[k], y0: points[k + 1], x1: points[k], y1: points[k + 1] });
  }
  if (isEmpty(box)) throw new InputError(`${place}: the die has no area.`);
  if (Math.max(-box.x0, -box.y0, box.x1, box.y1) > MAX_COORDINATE) {
    throw new InputError(`${place}: the die reaches beyond ${MAX_COORDINATE.toLocaleString('en')} database units.`);
  }
  const all = bounds.reduce(enclose, box);
  const past = Math.max(box.x0 - all.x0, box.y0 - all.y0, all.x1 - box.x1, all.y1 - box.y1);
  if (past > 0)
    warnings.add(`${place}: some shapes reach outside the die. Only what is inside counts towards density.`);
  return box;
}

/** What the box has and a polygonal die has not: the two as one outline, in opposite senses. */
function outsideOf(points: readonly number[], { x0, y0, x1, y1 }: Box): Shapes | undefined {
  if (points.length === 4) return undefined;
  const [x, y] = points;
  const frame = signedArea(points) > 0 ? [x0, y1, x1, y1, x1, y0] : [x1, y0, x1, y1, x0, y1];
  const canvas = new Canvas((message) => new InputError(message));
  canvas.outline(0, [...points, x, y, x, y0, x0, y0, ...frame, x0, y0, x, y0, x, y], NO_NET);
  return canvas.covering(0);
}

function signedArea(points: readonly number[]): number {
  let twice = 0;
  for (let k = 0; k < points.length; k += 2) {
    twice += points[k] * points[(k + 3) % points.length] - points[k + 1] * points[(k + 2) % points.length];
  }
  return twice / 2;
}

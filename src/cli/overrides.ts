import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { MAX_COORDINATE } from '../formats/fields.ts';
import { readNetList, splitNames } from '../formats/net-list.ts';
import { quote } from '../formats/text.ts';
import type { Warnings } from '../formats/warnings.ts';
import { readInput } from './disk.ts';
import type { DesignOptions } from './options.ts';

/** The design as the flags change it. */
export function applyOverrides(design: Design, options: DesignOptions, warnings: Warnings): Design {
  const { technology } = design.settings;
  let { layout } = design;
  if (options.boundary) {
    const [x0, y0, x1, y1] = options.boundary.map((value) => databaseUnits(design, value, '--boundary'));
    layout = { ...layout, boundary: { x0, y0, x1, y1 } };
  }
  const size = options.window ? databaseUnits(design, options.window, '--window') : technology.window.size;
  const window = { size, steps: options.steps ?? technology.window.steps };

  const ground = listedNets(design, options.ground, '--ground', warnings) ?? design.settings.ground;
  const listed = listedNets(design, options.critical, '--critical', warnings)?.map((net) => ({ net, weight: 1 }));
  const critical = (listed ?? design.settings.critical).filter(({ net }) => {
    if (!ground.includes(net)) return true;
    warnings.add(`Critical net ${design.netNames[net]} is power or ground, and is left out.`, 'grounded');
    return false;
  });
  return {
    ...design,
    layout,
    settings: { ...design.settings, technology: { ...technology, window }, critical, ground },
  };
}

/** The files that the flags name. */
export function listFiles({ critical, ground }: DesignOptions): string[] {
  return [critical, ground].flatMap((list) => (list?.startsWith('@') ? [list.slice(1)] : []));
}

/** The layers that `--layers` picks, in the technology's order; all of them without it. */
export function chosenLayers(design: Design, list: string | undefined): number[] {
  const names = design.settings.technology.layers.map(({ name }) => name);
  if (list === undefined) return [...names.keys()];
  const chosen = list.split(',').map((wanted) => {
    const layer = names.findIndex((name) => name.toLowerCase() === wanted.trim().toLowerCase());
    if (layer < 0)
      throw new InputError(`--layers: there is no layer ${quote(wanted)}. Choose from ${names.join(', ')}.`);
    return layer;
  });
  return [...names.keys()].filter((layer) => chosen.includes(layer));
}

function databaseUnits({ layout }: Design, microns: number, flag: string): number {
  const units = Math.round(microns / layout.unit);
  if (Math.abs(units) > MAX_COORDINATE) {
    throw new InputError(`${flag}: ${microns} µm is beyond the limit of ${MAX_COORDINATE * layout.unit} µm.`);
  }
  if (Math.abs(units - microns / layout.unit) > 1e-6) {
    throw new InputError(`${flag}: ${microns} µm is not a multiple of the database unit, ${layout.unit} µm.`);
  }
  return units;
}

function listedNets(design: Design, list: string | undefined, flag: string, warnings: Warnings): number[] | undefined {
  if (list === undefined) return undefined;
  const names = list.startsWith('@') ? readNetList(readInput(list.slice(1))) : splitNames(list, flag);
  if (names.length === 0) warnings.add(`${flag}: the list is empty.`);
  const netsByName = new Map(design.netNames.map((name, net) => [name, net]));
  const nets = new Set<number>();
  for (const { name, place } of names) {
    const net = netsByName.get(name);
    if (net === undefined) warnings.add(`${place}: net ${quote(name)} is not in the layout, and is left out.`, flag);
    else nets.add(net);
  }
  if (names.length > 0 && nets.size === 0) {
    throw new InputError(`${flag}: none of these nets is in the layout. The first is ${quote(names[0].name)}.`);
  }
  return [...nets];
}

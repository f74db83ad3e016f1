import { isActive } from '../design/active.ts';
import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { suggestion } from '../design/suggest.ts';
import { databaseUnits } from '../formats/boundary.ts';
import { splitNames } from '../formats/net-list.ts';
import { quote } from '../formats/text.ts';
import { netsInFile, netsNamed } from '../formats/timing-files.ts';
import type { Warnings } from '../formats/warnings.ts';
import { readInput } from './disk.ts';
import type { DesignOptions } from './options.ts';

/** A list is a flag's text, or the names themselves. */
type List = string | readonly string[];
export type LoadOptions = Omit<DesignOptions, 'critical' | 'ground'> & {
  readonly critical?: List;
  readonly ground?: List;
};

/** The design as the flags change it. */
export function applyOverrides(design: Design, options: LoadOptions, warnings: Warnings): Design {
  const { technology } = design.settings;
  const size = options.window ? databaseUnits(design, options.window, '--window') : technology.window.size;
  const window = { ...technology.window, size, steps: options.steps ?? technology.window.steps };

  const ground = listedNets(design, options.ground, '--ground', warnings) ?? design.settings.ground;
  const listed = listedNets(design, options.critical, '--critical', warnings)?.map((net) => ({ net, weight: 1 }));
  const critical = (listed ?? design.settings.critical).filter(({ net }) => {
    if (!ground.includes(net)) return true;
    warnings.add(`Critical net ${design.netNames[net]} is power or ground, and is left out.`, 'grounded');
    return false;
  });
  return {
    ...design,
    settings: { ...design.settings, technology: { ...technology, window }, critical, ground },
  };
}

/** The files that the flags name. */
export function listFiles({ critical, ground }: LoadOptions): string[] {
  return [critical, ground].flatMap((list) =>
    typeof list === 'string' && list.startsWith('@') ? [list.slice(1)] : [],
  );
}

/** The layers that `--layers` picks, in the technology's order; without it all of them, or a chip's metals. */
export function chosenLayers(design: Design, list: string | undefined): number[] {
  const names = design.settings.technology.layers.map(({ name }) => name);
  if (list === undefined) return [...names.keys()].slice(0, design.process?.metals.length || undefined);
  const drawingOf = (layer: number): string | undefined =>
    (isActive(design.settings.technology, layer) ? design.process?.active : design.process?.metals[layer])?.gds
      ?.drawing;
  const chosen = list.split(',').map((wanted) => {
    const key = wanted.trim().toLowerCase();
    const layer = names.findIndex((name, k) => name.toLowerCase() === key || drawingOf(k) === key);
    if (layer < 0)
      throw new InputError(
        `--layers: there is no layer ${quote(wanted)}.${suggestion(wanted, names)} Choose from ${names.join(', ')}.`,
      );
    return layer;
  });
  return [...names.keys()].filter((layer) => chosen.includes(layer));
}

function listedNets(design: Design, list: List | undefined, flag: string, warnings: Warnings): number[] | undefined {
  if (list === undefined) return undefined;
  if (typeof list !== 'string')
    return netsNamed(
      design,
      list.map((name) => ({ name, place: flag })),
      flag,
      warnings,
    );
  if (list.startsWith('@')) return netsInFile(design, readInput(list.slice(1)), warnings);
  return netsNamed(design, splitNames(list, flag), flag, warnings);
}

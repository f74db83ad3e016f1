import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shapesIn } from '../src/design/layout.ts';
import { openDesign } from '../src/formats/open.ts';
import { fillwright, SCRATCH } from './measure.ts';

/** The folders of the designs that have a DEF and a SPEF, and of their libraries. */
const EXTRACTED = {
  'sky130-gcd-rcx': 'lef-sky130hs',
  'sky130-mgmt-protect': 'lef-sky130hd',
  'gf180-mgmt-protect': 'lef-gf180',
};

export type RoutedChip = keyof typeof EXTRACTED;
export const ROUTED_CHIPS = Object.keys(EXTRACTED) as RoutedChip[];

export const pathOf = (data: string, name: string): string => join(data, 'open-pdk', name);

export function scratch(name: string): string {
  mkdirSync(SCRATCH, { recursive: true });
  return join(SCRATCH, name);
}

export function filesOf(data: string, design: RoutedChip): string[] {
  const within = (folder: string): string[] =>
    readdirSync(pathOf(data, folder)).map((name) => pathOf(data, `${folder}/${name}`));
  return [...within(design).filter((path) => /\.(def|spef|lef)(\.gz)?$/.test(path)), ...within(EXTRACTED[design])];
}

function longestNets(paths: readonly string[], count: number): string[] {
  const {
    layout,
    settings,
    netNames,
    process: source,
  } = openDesign(paths.map((name) => ({ name, bytes: readFileSync(name) }))).design;
  const lengths = new Float64Array(layout.netCount);
  for (const layer of source?.metals.keys() ?? []) {
    const { count: shapes, x0, y0, x1, y1, net } = shapesIn(layout, layer, layout.boundary);
    for (let i = 0; i < shapes; i++) if (net[i] >= 0) lengths[net[i]] += Math.abs(x1[i] - x0[i] - (y1[i] - y0[i]));
  }
  const signals = [...lengths.keys()].filter((net) => !settings.ground.includes(net));
  return signals
    .sort((a, b) => lengths[b] - lengths[a])
    .slice(0, count)
    .map((net) => netNames[net]);
}

export interface Filled {
  /** To the critical nets by the tables, in farads. */
  readonly added: number;
  readonly densities: number[];
  /** What opens the filled design on the command line. */
  readonly opening: string[];
}

/** A chip with its 20 longest nets critical, filled by `pattern` without keep-off, and a way to fill it as densely. */
export function againstPattern(
  data: string,
  design: RoutedChip,
): { lowered: number; pattern: Filled; fillBy(...method: string[]): Filled } {
  const files = filesOf(data, design);
  const list = scratch('critical.txt');
  writeFileSync(list, longestNets(files, 20).join('\n'));
  // Where a target is out of reach every method places all that fits, so such a layer gets half of that.
  const { shortfalls } = fillwright('fill', ...files, '-o', scratch('filled.def')).json;
  const unfilled: { name: string; die: number }[] = fillwright('density', ...files).json.layers;
  const metals = shortfalls.flatMap(({ layer, of, reached }: { layer: string; of: string; reached: number }) => {
    const wires = unfilled.find(({ name }) => name === layer)?.die ?? 0;
    return of === 'die' ? [{ name: layer, dieDensity: { min: (wires + reached) / 2 } }] : [];
  });
  const technology = scratch('targets.json');
  const preset = fillwright('info', ...files).json.process;
  const setTargets = (changed: object[]): void => {
    writeFileSync(
      technology,
      JSON.stringify({ format: 'fillwright-technology', version: 1, extends: preset, metals: changed }),
    );
  };
  const run = (filled: string, method: string[]): Filled => {
    const marked = [...files, technology, '--critical', `@${list}`];
    const { added } = fillwright('fill', ...marked, '--score', '-o', filled, ...method).json;
    const layers: { die: number }[] = fillwright('density', ...files, '--fill', filled).json.layers;
    return { added: added.critical, densities: layers.map(({ die }) => die), opening: [...marked, '--fill', filled] };
  };
  setTargets(metals);
  const pattern = run(scratch('pattern.def'), ['--method', 'pattern', '--set', 'keepOff=0']);
  // Another method must then reach the densities that `pattern` did, overshoot and all.
  setTargets(
    pattern.densities.flatMap((min, k) =>
      min > unfilled[k].die ? [{ name: unfilled[k].name, dieDensity: { min } }] : [],
    ),
  );
  return { lowered: metals.length, pattern, fillBy: (...method) => run(scratch('filled.def'), method) };
}

/** On the layer where it is most so, in points of density. */
export function lessDense(filled: Filled, than: Filled): number {
  return 100 * Math.max(...than.densities.map((density, layer) => density - filled.densities[layer]));
}

import { writeFileSync } from 'node:fs';
import { SIGMAS } from '../src/capacitance/estimate.ts';
import { fieldOf } from '../src/capacitance/walk/field.ts';
import { Probe } from '../src/capacitance/walk/probe.ts';
import { meanOf } from '../src/capacitance/walk/tally.ts';
import { ANALYTIC, byGrid, FILLED, STRIP_COUPLING, TWO_STRIPS, walk } from '../test/capacitance/walk-scenes.ts';
import { fillwright, record, type Cases } from './measure.ts';
import { againstPattern, filesOf, lessDense, scratch, type RoutedChip } from './routed-chips.ts';

const offBy = (value: number, reference: number): number => 100 * Math.abs(value / reference - 1);

/** Against formulas and finite differences. */
export async function walkAccuracy(): Promise<void> {
  for (const [name, [structure, exact]] of Object.entries(ANALYTIC)) {
    record(`${name}: % off the formula`, offBy((await walk(structure, 0.007)).after.value, exact), { most: 1 });
  }
  const coupling = new Probe(fieldOf(TWO_STRIPS), 1).couplings(1, 8_000_000).get(2);
  record('two strips, coupling: % off the formula', offBy(meanOf(coupling!).value, STRIP_COUPLING), { most: 1 });

  for (const [name, structure] of Object.entries(FILLED)) {
    const { value, sigma } = (await walk(structure, 0.01)).after;
    const most = Number((2 + (100 * SIGMAS * sigma) / value).toFixed(2));
    record(`${name}: % off finite differences`, offBy(value, byGrid(structure, 0.01)), { most });
  }

  for (const name of ['a square coax', 'plates with a floating slab']) {
    const [structure, exact] = ANALYTIC[name];
    let held = 0;
    for (let seed = 1; seed <= 100; seed++) {
      const { value, sigma } = (await walk(structure, 0.02, seed)).after;
      if (Math.abs(value - exact) <= SIGMAS * sigma) held++;
    }
    record(`${name}: seeds of 100 whose 3σ holds the formula`, held, { least: 97 });
  }
}

/** One wire on an empty die is the slow case: a walk crosses fill after fill before it finds ground. */
const LONE_NET = `VERSION 5.8 ;
DESIGN lone ;
UNITS DISTANCE MICRONS 1000 ;
DIEAREA ( 0 0 ) ( 250000 250000 ) ;
NETS 1 ;
- lone + ROUTED met3 ( 5000 60000 ) ( 150000 * ) NEW met4 ( 150000 60000 ) ( * 195000 ) ;
END NETS
END DESIGN
`;

/** The whole command, from reading the files on. */
export function walkSpeed({ data }: Cases): void {
  const chip = filesOf(data, 'sky130-gcd-rcx');
  const [lone, filled] = [scratch('lone.def'), scratch('filled.def')];
  writeFileSync(lone, LONE_NET);
  for (const [name, files, net] of [
    ['a lone net', [lone, ...chip.filter((path) => path.endsWith('.tlef'))], 'lone'],
    ["sky130-gcd-rcx's largest net", chip, '_268_'],
  ] as const) {
    const marked = [...files, '--critical', net];
    const { fills } = fillwright('fill', ...marked, '--method', 'pattern', '--set', 'keepOff=0', '-o', filled).json;
    const { seconds, json } = fillwright('cap', ...marked, '--fill', filled, '--solver', 'walk', '--threads', '2');
    record(`${name}: fills`, fills, { least: 25_000 });
    record(`${name}: 3σ error, %`, (100 * json.error.critical) / json.critical, { most: 2 });
    record(`${name}: time on two threads, s`, seconds, { most: 20 });
  }
}

/** What `timing` and `pattern` add by the field solver, and the tables against it. */
export function walkOnChip({ data }: Cases, design: RoutedChip = 'sky130-gcd-rcx', tolerance = 3): void {
  const { pattern, fillBy } = againstPattern(data, design);
  const timing = fillBy('--method', 'timing');
  record(`${design}: timing is less dense than pattern by, points`, lessDense(timing, pattern), { most: 0.5 });
  const [byPattern, byTiming] = [pattern, timing].map(
    ({ opening }) => fillwright('cap', ...opening, '--solver', 'walk', '--tolerance', `${tolerance}`).json,
  );
  for (const [name, { added, error, tables }] of Object.entries({ pattern: byPattern, timing: byTiming })) {
    record(`${name} adds by the solver, fF`, added.critical * 1e15);
    record('  its 3σ error, fF', error.added.critical * 1e15);
    record('  by the tables, fF', tables.added.critical * 1e15);
  }
  const worst =
    (byTiming.added.critical + byTiming.error.added.critical) /
    (byPattern.added.critical - byPattern.error.added.critical);
  record('timing / pattern by the solver', byTiming.added.critical / byPattern.added.critical, { most: 0.5 });
  record('  at the worse ends of both error bars', worst, { most: 0.5 });
  record('unfilled: tables / solver', byTiming.tables.before.critical / byTiming.before.critical);
  record('unfilled: SPEF / solver', total(byTiming.spef) / byTiming.before.critical);

  const femtofarads = (value: number): string => (value * 1e15).toFixed(2);
  console.log(
    '  | Net, fF | SPEF | Unfilled: tables | solver | `pattern` adds: tables | solver | `timing` adds: tables | solver |',
  );
  for (const net of Object.keys(byTiming.nets)) {
    const cells = (
      [
        [byTiming, 'before'],
        [byPattern, 'added'],
        [byTiming, 'added'],
      ] as const
    ).flatMap(([json, key]) => [
      femtofarads(json.tables[key].nets[net]),
      `${femtofarads(json[key].nets[net])} ± ${femtofarads(json.error[key].nets[net])}`,
    ]);
    console.log(`  | ${[`\`${net}\``, femtofarads(byTiming.spef[net]), ...cells].join(' | ')} |`);
  }
}

function total(values: Record<string, number>): number {
  return Object.values(values).reduce((sum, value) => sum + value, 0);
}

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { windowGrid, type Spans } from '../src/density/windows.ts';
import { OXIDE_SHRINK } from '../src/design/active.ts';
import { findPreset } from '../src/design/presets/index.ts';
import { activeDie } from '../test/fill/active-die.ts';
import { fillwright, record, SCRATCH, type Cases } from './measure.ts';

/** The paper's windows are 160 µm and step by 40. A block too small for that has them halved. The last two are all cells. */
const CHIPS = [
  ['sky130-analog-vref/tt_um_cw_vref.gds', 80],
  ['sky130-mgmt-protect/mgmt_protect.gds.gz', 80],
  ['ihp-rotfpga2/tt_um_htfab_rotfpga2.gds.gz', 80],
  ['gf180-housekeeping/housekeeping.gds.gz', 160],
] as const;
const STEPS = 4;
const NANOMETRES = 1000;

interface Measured {
  readonly faults: Record<string, number>;
  readonly oxide: number[];
  readonly nitride: number[];
  readonly mostOxide: number[];
  readonly mostNitride: number[];
}

/** The oxide plan against tiled squares, both measured by KLayout on the files that are written. */
export function stiFill(cases: Pick<Cases, 'data'>, only = ''): void {
  const generated = join(SCRATCH, 'active-die.gds');
  writeFileSync(generated, activeDie(320).bytes);
  const chips = CHIPS.map(([chip, size]) => [chip.split('/')[0], join(cases.data, 'open-pdk', chip), size] as const);
  for (const [label, path, size] of [['generated die', generated, 80] as const, ...chips]) {
    if (label.includes(only)) compare(label, path, size);
  }
}

function compare(label: string, path: string, size: number): void {
  const { process: name, boundary: die } = fillwright('info', path).json;
  const [x0, y0, x1, y1] = die.map((at: number) => Math.round(at * NANOMETRES));
  const windows = windowGrid({ x0, y0, x1, y1 }, { size: size * NANOMETRES, steps: STEPS, flush: true });
  const spans = ({ from, to }: Spans): number[][] => Array.from(from, (at, k) => [at / NANOMETRES, to[k] / NANOMETRES]);
  const job = { process: findPreset(name), die, x: spans(windows.x), y: spans(windows.y), shrink: OXIDE_SHRINK };
  const measure = (filled: string, bound = false): Measured => {
    const script = join(import.meta.dirname, 'klayout', 'sti.py');
    const values = ['-rd', `filled=${filled}`, '-rd', `job=${JSON.stringify({ ...job, bound })}`];
    const output = execFileSync('klayout', ['-b', '-r', script, ...values], { encoding: 'utf8' });
    return JSON.parse(output.slice(output.indexOf('{')));
  };

  const none = measure(path, true);
  const [tiled, holes] = ['squares', 'oxide'].map((plan) => {
    const output = join(SCRATCH, `sti-${label}-${plan}.oas`);
    const flags = ['--method', 'sti', '--set', `plan=${plan}`, '--set', `window=${size}`];
    const { violations } = fillwright('fill', path, ...flags, '-o', output).json;
    const measured = measure(output);
    const faults = Object.values(measured.faults).reduce((sum, count) => sum + count);
    record(`${label} ${plan}: faults by KLayout`, faults, { most: 0 });
    record(`${label} ${plan}: faults by the check`, violations.boundary + violations.width + violations.spacing, {
      most: 0,
    });
    record(`${label} ${plan}: windows outside the limits`, violations.density);
    return measured;
  });
  const range = ({ oxide }: Measured): number => 100 * (Math.max(...oxide) - Math.min(...oxide));
  const least = (densities: number[]): number => 100 * Math.min(...densities);
  for (const [plan, measured] of Object.entries({ unfilled: none, squares: tiled, oxide: holes })) {
    record(`${label} ${plan}: oxide range, %`, range(measured));
    record(`${label} ${plan}: least nitride, %`, least(measured.nitride));
  }
  // Fill cannot lower the highest window, nor raise the lowest past its free space.
  const bound = Math.max(0, 100 * Math.max(...none.oxide) - least(none.mostOxide));
  const hasRoom = bound <= range(tiled) / 2;
  record(`${label}: oxide range over that of squares`, range(holes) / range(tiled), hasRoom ? { most: 0.5 } : {});
  record(`${label}: the least that the free space allows`, bound / range(tiled));
  record(
    `${label}: least nitride above that of squares, points`,
    least(holes.nitride) - least(tiled.nitride),
    hasRoom ? { least: 0.001 } : {},
  );
  record(`${label}: the most that the free space allows`, least(none.mostNitride) - least(tiled.nitride));
}

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findPreset } from '../src/design/presets/index.ts';
import { fillwright, LONG_RUNS, median, record, type Run } from './measure.ts';
import { againstPattern, filesOf, lessDense, pathOf, ROUTED_CHIPS, scratch } from './routed-chips.ts';

/** Each function takes the folder that holds `open-pdk`. */
const STREAMS = [
  'gf180-mgmt-protect/mgmt_protect.gds.gz',
  'sky130-analog-vref/tt_um_cw_vref.gds',
  'sky130-analog-vref/tt_um_cw_vref.oas',
  'ihp-rotfpga2/tt_um_htfab_rotfpga2.gds.gz',
  'sky130-mgmt-protect/mgmt_protect.gds.gz',
];
/** Over a million shapes. */
const LARGE = [
  'gf180-housekeeping/housekeeping.gds.gz',
  'sky130-ram128/RAM128.gds.gz',
  'gf180-kianv/tt_um_kianV_rv32ima_uLinux_SoC.oas',
  'sky130-tinygpu/tt_um_pongsagon_tinygpu_v2.oas',
  'ihp-tinyqv/tt_um_tt_tinyQV.oas',
];

const labelOf = (chip: string): string => `${chip.split('/')[0]}${chip.endsWith('.oas') ? ' (OASIS)' : ''}`;

function klayout(script: string, values: Record<string, string | object>): Omit<Run, 'megabytes'> {
  const given = Object.entries(values).flatMap(([key, value]) => [
    '-rd',
    `${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`,
  ]);
  const start = performance.now();
  const output = execFileSync('klayout', ['-b', '-r', join(import.meta.dirname, 'klayout', script), ...given], {
    encoding: 'utf8',
  });
  return { seconds: (performance.now() - start) / 1000, json: JSON.parse(output.slice(output.indexOf('{'))) };
}

/** What the KLayout scripts need to do the same job. */
function jobOf(path: string): object {
  const { process: name, boundary } = fillwright('info', path).json;
  return { process: findPreset(name), die: boundary };
}

export function chipAreas(data: string, chips = [...STREAMS, ...LARGE]): void {
  for (const chip of chips) {
    const path = pathOf(data, chip);
    const layers: { gds: string; area: number }[] = fillwright('info', path).json.layers;
    const ours = Object.fromEntries(layers.map(({ gds, area }) => [gds, area]));
    const theirs: Record<string, number> = klayout('areas.py', { path }).json;
    const errors = Object.keys({ ...ours, ...theirs }).map((pair) => {
      const [a = 0, b = 0] = [ours[pair], theirs[pair]];
      return a === b ? 0 : Math.abs(a - b) / Math.max(a, b);
    });
    record(`${labelOf(chip)}: worst layer area against KLayout, %`, 100 * Math.max(...errors), { most: 0.01 });
  }
}

export function chipFills(data: string, chips = [...STREAMS, ...LARGE]): void {
  for (const chip of chips) {
    const original = pathOf(data, chip);
    const [filled, csv] = [scratch(`filled-${basename(chip, '.gz')}`), scratch('windows.csv')];
    const { fills, shortfalls } = fillwright('fill', original, '-o', filled).json;
    fillwright('density', filled, '--csv', csv);
    const rows = readFileSync(csv, 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
    const windows = rows.filter(([layer]) => layer === rows[0][0]).map((row) => row.slice(1, 5).map(Number));
    const { json } = klayout('verify.py', { original, filled, job: { ...jobOf(original), windows } });
    const errors = rows.map((row, k) => Math.abs(Number(row[5]) - json.densities[row[0]][k % windows.length]));
    const label = labelOf(chip);
    record(`${label}: fills`, fills, { least: 1 });
    record(`${label}: layers short of their target`, shortfalls.length);
    record(`${label}: shapes in the XOR of the original layers`, json.changed, { most: 0 });
    record(`${label}: faults that KLayout finds in the fill`, json.faults, { most: 0 });
    record(`${label}: worst window against KLayout, points`, 100 * Math.max(...errors), { most: 0.001 });
  }
}

/** Each cell is named after the rule that it should pass or fail. */
export function ihpDensityCases(data: string): void {
  const thin = [1, 2, 3, 4, 5].flatMap((n) => [
    { top: `M${n}.j`, layer: `Metal${n}`, die: true, low: true },
    { top: `M${n}.k`, layer: `Metal${n}`, die: true, low: false },
    { top: `M${n}Fil.h`, layer: `Metal${n}`, die: false, low: true },
    { top: `M${n}Fil.k`, layer: `Metal${n}`, die: false, low: false },
  ]);
  const thick = [1, 2].flatMap((n) => [
    { top: `TM${n}.c`, layer: `TopMetal${n}`, die: true, low: true },
    { top: `TM${n}.d`, layer: `TopMetal${n}`, die: true, low: false },
  ]);
  for (const verdict of ['pass', 'fail']) {
    const path = pathOf(data, `ihp-density-testcases/density_${verdict}.gds.gz`);
    const agreed = [...thin, ...thick].filter(({ top, layer, die, low }) => {
      const details: { rule?: string; value: number; limit: number }[] = fillwright(
        ...['check', path, '--tech', 'sg13g2', '--top', top, '--layers', layer, '--threads', '1'],
      ).json.details;
      const broken = details.some(({ rule, value, limit }) => (rule === 'die') === die && value < limit === low);
      return broken === (verdict === 'fail');
    });
    record(`IHP's metal density cases that should ${verdict}, and do`, agreed.length, {
      least: thin.length + thick.length,
    });
  }
}

export function spefRatios(data: string): void {
  for (const design of ROUTED_CHIPS) {
    const { nets, spef } = fillwright('cap', ...filesOf(data, design), '--critical', '*').json;
    const ratios = Object.keys(nets)
      .flatMap((net) => (spef[net] > 0 ? nets[net] / spef[net] : []))
      .sort((a, b) => a - b);
    record(`${design}: nets in the SPEF`, ratios.length);
    for (const percentile of [5, 25, 50, 75, 95]) {
      const ratio = ratios[Math.floor((percentile / 100) * ratios.length)];
      record(
        `${design}: ours / SPEF, percentile ${percentile}`,
        ratio,
        percentile === 50 ? { least: 0.75, most: 1.25 } : {},
      );
    }
  }
}

export function timingAgainstPattern(data: string): void {
  for (const design of ROUTED_CHIPS) {
    const { lowered, pattern, fillBy } = againstPattern(data, design);
    record(`${design}: layers whose target was lowered into reach`, lowered);
    record(`${design}: pattern adds, fF`, pattern.added * 1e15);
    for (const effort of ['fast', 'normal', 'best']) {
      const timing = fillBy('--method', 'timing', '--effort', effort);
      record(`${design}, ${effort}: timing / pattern`, timing.added / pattern.added, { most: 0.3333 });
      record(`${design}, ${effort}: most less dense than pattern, points`, lessDense(timing, pattern), { most: 0.5 });
    }
  }
}

/** KLayout's script has one thread, so ours is timed with one as well as with its default. */
export function chipSpeed(data: string, runs = LONG_RUNS, chips = LARGE): void {
  for (const chip of chips) {
    const path = pathOf(data, chip);
    const [job, output] = [jobOf(path), scratch(`filled-${basename(chip, '.gz')}`)];
    const rounds = Array.from({ length: runs }, () => ({
      theirs: klayout('fill.py', { path, output, job }),
      ours: fillwright('fill', path, '-o', output),
      single: fillwright('fill', path, '-o', output, '--threads', '1'),
    }));
    const seconds = (key: keyof (typeof rounds)[0]): number => median(rounds.map((round) => round[key].seconds));
    const label = labelOf(chip);
    record(`${label}: our time, s`, seconds('ours'));
    record(`${label}: KLayout's time / ours`, seconds('theirs') / seconds('ours'), { least: 2 });
    record(`${label}: the same with one thread`, seconds('theirs') / seconds('single'));
    record(`${label}: our peak memory, MB`, Math.max(...rounds.map(({ ours }) => ours.megabytes)), { most: 2048 });
    record(`${label}: KLayout's peak memory, MB`, rounds[0].theirs.json.megabytes);
  }
}

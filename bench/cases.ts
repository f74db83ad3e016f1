import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDesign } from '../src/formats/open.ts';
import { seededRandom } from '../src/geometry/random.ts';
import { qualityChart, type Point } from './chart.ts';
import { leastAddition } from './lower-bound.ts';
import { fillwright, LONG_RUNS, median, record, SCRATCH, type Cases, type Run } from './measure.ts';

const TARGETS = {
  fast: { picofarads: 23.5, score: 287_000, units: 1, megabytes: 300, edges: undefined },
  normal: { picofarads: 22.3, score: 284_000, units: 4, megabytes: 500, edges: 6.85 },
  best: { picofarads: 21.9, score: 281_400, units: 40, megabytes: 1500, edges: 6.85 },
};
const RUNS = 5;
const OUT = join(SCRATCH, 'out.fill');

export const violationsOf = ({ json }: Run): number =>
  Object.values<number>(json.violations).reduce((sum, n) => sum + n);
export const scoreOf = ({ json }: Run): number => json.weightedLateral ?? json.critical * 1e12;

function worstRatio(ours: Run, theirs: Run, measure: (ratio: number) => number): number {
  return Math.max(...Object.keys(theirs.json.nets).map((net) => measure(ours.json.nets[net] / theirs.json.nets[net])));
}

/** Quality, time and memory of each effort on both cases, by the referee. */
export function efforts(cases: Cases): void {
  const unfilled = cases.referee(cases.circuit3);
  record('unit, s', unfilled.seconds);
  record('circuit3 unfilled, pF', scoreOf(unfilled));
  const bare = scoreOf(cases.referee(cases.course));
  record('3.txt unfilled, score', bare);
  const points: Point[] = [];
  for (const [effort, target] of Object.entries(TARGETS)) {
    for (const input of [cases.circuit3, cases.course]) {
      const name = `${input === cases.course ? '3.txt' : 'circuit3'} ${effort}`;
      const run = cases.inUnits(RUNS, () => fillwright('fill', input, '-o', OUT, '--effort', effort));
      const judged = cases.referee(input, OUT);
      record(`${name}: violations`, violationsOf(judged), { most: 0 });
      record(`${name}: time, units`, run.units, { most: target.units });
      record(`${name}: memory, MB`, run.megabytes, { most: target.megabytes });
      record(`${name}: fills`, judged.json.fills, { most: 250_000 });
      if (input === cases.course) {
        record(`${name}: score`, scoreOf(judged), { most: target.score });
        points.push({ name: effort, units: run.units, added: scoreOf(judged) - bare });
        continue;
      }
      record(`${name}: critical, pF`, scoreOf(judged), { most: target.picofarads });
      record(`${name}: edges only, pF`, scoreOf(cases.referee(input, OUT, '--no-area')), { most: target.edges });
      record(`${name}: all signals, pF`, judged.json.signalDirect * 1e12, { most: 502 });
      record(
        `${name}: worst net's increase, %`,
        worstRatio(judged, unfilled, (ratio) => 100 * (ratio - 1)),
      );
    }
  }
  writeFileSync(join(SCRATCH, 'quality-time.svg'), qualityChart(points));
}

/** What the baseline gives, what the model's quirk gives, and how much is left to win. */
export function baselines(cases: Cases): void {
  for (const [name, input, ...options] of [
    ['circuit3 pattern, pF', cases.circuit3, '--method', 'pattern'],
    ['3.txt pattern, score', cases.course, '--method', 'pattern'],
    ['circuit3 normal without credit for hiding, pF', cases.circuit3, '--set', 'countHiding=false'],
  ]) {
    fillwright('fill', input, '-o', OUT, ...options);
    const judged = cases.referee(input, OUT);
    record(name, scoreOf(judged));
    record('  violations', violationsOf(judged), { most: 0 });
  }
  const { design } = openDesign([{ name: '3.txt', bytes: readFileSync(cases.course) }]);
  record('3.txt lower bound, score', scoreOf(cases.referee(cases.course)) + leastAddition(design));
}

/** `cap` and `check` against the referee. */
export function agreement(cases: Cases): void {
  const error = (ratio: number): number => 100 * Math.abs(ratio - 1);
  const { circuit3, course } = cases;
  record('cap, unfilled: worst net, % off', worstRatio(fillwright('cap', circuit3), cases.referee(circuit3), error), {
    most: 0.1,
  });
  fillwright('fill', circuit3, '-o', OUT);
  const pairs = Array.from({ length: RUNS }, () => [
    fillwright('cap', circuit3, '--fill', OUT),
    cases.referee(circuit3, OUT),
  ]);
  record('cap, filled: worst net, % off', worstRatio(pairs[0][0], pairs[0][1], error), { most: 0.1 });
  const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)));
  record("cap, filled: time over the referee's", ours / theirs, { most: 0.25 });

  fillwright('fill', course, '-o', OUT);
  const ratio = scoreOf(fillwright('cap', course, '--fill', OUT)) / scoreOf(cases.referee(course, OUT));
  record('cap, course score, % off', error(ratio), { most: 0.1 });

  const random = seededRandom(1);
  const damage = (line: string): string[] => {
    if (random() > 0.02) return [line];
    const [x0, y0, x1, y1, layer] = line.split(' ').map(Number);
    const [shift, stretch] = [Math.floor(400 * random()) - 200, Math.floor(200 * random())];
    return random() < 0.3 ? [] : [`${x0 + shift} ${y0} ${x1 + shift} ${y1 + stretch} ${layer}`];
  };
  writeFileSync(OUT, readFileSync(OUT, 'utf8').trim().split('\n').flatMap(damage).join('\n'));
  const found = fillwright('check', course, '--fill', OUT).json.violations;
  for (const [kind, count] of Object.entries<number>(cases.referee(course, OUT, '--rules-only').json.violations)) {
    record(`check, damaged fill: ${kind} count off the referee's ${count}`, Math.abs(found[kind] - count), { most: 0 });
  }
}

/** The cases tiled 4 × 3. */
export function scaling(cases: Cases): void {
  const timeOf = (...args: string[]): Run =>
    Array.from({ length: LONG_RUNS }, () => fillwright(...args)).sort((a, b) => a.seconds - b.seconds)[LONG_RUNS >> 1];
  for (const input of [cases.circuit3, cases.course]) {
    const tiled = cases.tiled(input, 4, 3);
    for (const effort of ['fast', 'normal']) {
      const name = `${input === cases.course ? '3.txt' : 'circuit3'} ${effort}`;
      const one = timeOf('fill', input, '-o', OUT, '--effort', effort);
      const oneCap = fillwright('cap', input, '--fill', OUT);
      const many = timeOf('fill', tiled, '-o', OUT, '--effort', effort);
      // The referee would take hours over 660 nets; `agreement` shows that `cap` may stand in.
      const manyCap = fillwright('cap', tiled, '--fill', OUT);
      record(`${name}: violations`, violationsOf(cases.referee(tiled, OUT, '--rules-only')), { most: 0 });
      record(`${name}: time over untiled`, many.seconds / one.seconds, { most: 13 });
      record(`${name}: memory, MB`, many.megabytes, { most: 2000 });
      record(`${name}: score per copy, % off`, 100 * Math.abs(scoreOf(manyCap) / 12 / scoreOf(oneCap) - 1), {
        most: 1,
      });
      record(`${name}: cap's time over untiled`, manyCap.seconds / oneCap.seconds);
      const single = timeOf('fill', tiled, '-o', `${OUT}1`, '--effort', effort, '--threads', '1');
      record(`${name}: one thread's time over two's`, single.seconds / many.seconds, { least: 1.6 });
      record(`${name}: outputs that differ`, Number(!readFileSync(OUT).equals(readFileSync(`${OUT}1`))), { most: 0 });
    }
  }
}

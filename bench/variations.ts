import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../src/geometry/random.ts';
import { scoreOf, violationsOf } from './cases.ts';
import { fillwright, record, SCRATCH, type Cases } from './measure.ts';

/** A course case as rows of numbers. */
interface Course {
  die: number[];
  critical: number[];
  /** layer, minWidth, minSpace, maxWidth, minDensity, maxDensity, weight */
  rules: number[][];
  /** id, x0, y0, x1, y1, net, layer */
  wires: number[][];
}

const withRules = (course: Course, change: (rule: number[]) => number[]): Course => ({
  ...course,
  rules: course.rules.map(change),
});

/** The power stripes on the top layers rule out wider spacing, a low maximum and a high minimum there. */
const VARIATIONS: Record<string, (course: Course) => Course> = {
  'turned a quarter': ({ die: [x0, y0, x1, y1, size], wires, ...rest }) => ({
    ...rest,
    die: [-y1, x0, -y0, x1, size],
    wires: wires.map(([id, left, bottom, right, top, ...more]) => [id, -top, left, -bottom, right, ...more]),
  }),
  '300 other critical nets': (course) => {
    const random = seededRandom(1);
    const nets = new Set<number>();
    while (nets.size < 300) nets.add(course.wires[Math.floor(random() * course.wires.length)][5] || course.critical[0]);
    return { ...course, critical: [...nets] };
  },
  'weights reversed': (course) => withRules(course, (rule) => rule.with(6, rule[0])),
  'wider spacing, smaller fill': (course) =>
    withRules(course, (rule) => (rule[0] < 9 ? rule.with(2, Math.round(1.2 * rule[2])).with(3, 0.7 * rule[3]) : rule)),

  '40 to 45% on layers 2 to 6': (course) =>
    withRules(course, (rule) => (rule[0] > 1 && rule[0] < 7 ? rule.with(5, 0.45) : rule)),
  '65% on layers 4 to 6': (course) =>
    withRules(course, (rule) => (rule[0] > 3 && rule[0] < 7 ? rule.with(4, 0.65) : rule)),
};

/** The course case changed in ways that the methods were not developed on. */
export function variations(cases: Cases): void {
  const rows = readFileSync(cases.course, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const [die, [netCount, layerCount]] = rows.splice(0, 2);
  const original = { die, critical: rows.splice(0, netCount).flat(), rules: rows.splice(0, layerCount), wires: rows };
  const [input, output] = [join(SCRATCH, 'variation.txt'), join(SCRATCH, 'variation.fill')];
  for (const [name, vary] of Object.entries(VARIATIONS)) {
    const { die, critical, rules, wires } = vary(original);
    const table = [
      die,
      [critical.length, rules.length, wires.length],
      ...critical.map((net) => [net]),
      ...rules,
      ...wires,
    ];
    writeFileSync(input, table.map((row) => row.map((value) => +value.toFixed(6)).join(' ')).join('\n'));
    const unfilled = scoreOf(cases.referee(input));
    for (const options of [
      ['--method', 'pattern'],
      ['--effort', 'fast'],
      ['--effort', 'normal'],
    ]) {
      const { units } = cases.inUnits(1, () => fillwright('fill', input, '-o', output, ...options));
      const judged = cases.referee(input, output);
      record(`${name}, ${options[1]}: added score`, scoreOf(judged) - unfilled);
      record('  violations', violationsOf(judged), { most: 0 });
      record('  time, units', units);
    }
  }
}

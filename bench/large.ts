import { appendFileSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { violationsOf } from './cases.ts';
import { fillwright, record, SCRATCH, type Cases } from './measure.ts';

const SHAPES = 30_000_000;

/** circuit3 over and over, each copy with nets of its own. The referee's tiler holds its output in one string. */
export function writeLargeDie(config: string, folder: string): { path: string; shapes: number } {
  const beside = (name: string): string => join(dirname(config), name);
  const [die, ...wires] = readFileSync(beside('circuit3.cut'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(';')[0].trim().split(/\s+/));
  const [left, bottom, right, top] = die.map(Number);
  const side = Math.ceil(Math.sqrt(SHAPES / wires.length));
  const copies = [...Array(side * side).keys()];
  const netCount = 1 + wires.reduce((most, wire) => Math.max(most, Number(wire[5])), 0);
  const netIn = (copy: number, net: string): number => Number(net) && Number(net) + copy * netCount;

  mkdirSync(folder, { recursive: true });
  const layout = join(folder, 'circuit3.cut');
  writeFileSync(layout, `${left} ${bottom} ${left + side * (right - left)} ${bottom + side * (top - bottom)}\n`);
  for (const copy of copies) {
    const [dx, dy] = [(copy % side) * (right - left), Math.floor(copy / side) * (top - bottom)];
    const rows = wires.map(([, x0, y0, x1, y1, net, layer, type], k) =>
      [copy * wires.length + k + 1, +x0 + dx, +y0 + dy, +x1 + dx, +y1 + dy, netIn(copy, net), layer, type].join(' '),
    );
    appendFileSync(layout, `${rows.join('\n')}\n`);
  }
  for (const name of ['rule.dat', 'process.dat']) copyFileSync(beside(name), join(folder, name));
  const inAll = (nets: string): string =>
    copies.flatMap((copy) => (nets.match(/\d+/g) ?? []).map((net) => netIn(copy, net))).join(' ');
  const path = join(folder, 'large.config');
  writeFileSync(path, readFileSync(config, 'utf8').replace(/(?<=critical_nets: ).*/, inAll));
  return { path, shapes: copies.length * wires.length };
}

/** A flat die of the size of the largest published case. It needs 5 GB of disk. */
export function largeDie(cases: Cases): void {
  const folder = join(SCRATCH, 'large');
  try {
    const { path, shapes } = writeLargeDie(cases.circuit3, folder);
    const run = cases.inUnits(1, () => fillwright('fill', path, '-o', join(folder, 'out.fill'), '--effort', 'fast'));
    record('shapes', shapes, { least: SHAPES });
    record('fills', run.json.fills);
    record('violations', violationsOf(run), { most: 0 });
    record('time, s', run.seconds);
    record('time, units', run.units);
    record('memory, MB', run.megabytes, { most: 8000 });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

import { expect, test } from 'vitest';
import { workspace } from '../cli/run.ts';
import { WALK_CHIP } from './walk-chip.ts';

test('cap --solver walk gives the keys of cap with error bars and the tables, on any number of threads', () => {
  const { write, json, run } = workspace();
  for (const [name, text] of Object.entries(WALK_CHIP)) write(name, text);
  const design = 'top.def tech.lef --critical clk';
  run(`fill ${design} --method pattern --layers met2 --threads 1 -o filled.def`);
  const cap = `cap ${design} --fill filled.def`;
  const { solver, error, tables, ...walked } = json(`${cap} --solver walk --tolerance 6 --seed 4 --threads 1`);
  const plain = json(`${cap} --threads 1`);
  expect({ ...tables, delay: walked.delay }).toEqual(plain);
  expect(Object.keys(walked)).toEqual(Object.keys(plain));
  expect(error.nets.clk / walked.nets.clk).toBeLessThanOrEqual(0.06);
  expect(Math.abs(walked.before.critical / tables.before.critical - 1)).toBeLessThan(0.25);
  expect(walked.added.critical).toBeGreaterThan(0);
  expect(json(`${cap} --solver walk --tolerance 6 --seed 4 --threads 2`)).toEqual({ ...walked, solver, error, tables });
});

test('cap --solver walk on a benchmark case says what to supply', () => {
  const { status, stderr } = workspace().run('cap small.config --solver walk --threads 1');
  expect([status, stderr]).toEqual([2, expect.stringContaining('a technology file that has a "stack"')]);
});

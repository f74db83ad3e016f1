import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fileOf, rect, text } from '../formats/stream/build.ts';
import { workspace } from './run.ts';

/** A sky130 block of 60 × 40 µm, with 2% of met1 and 1% of met2. */
const BLOCK = [
  rect('235/4', 0, 0, 60_000, 40_000),
  rect('68/20', 6000, 10_000, 54_000, 11_000),
  rect('69/20', 20_000, 8000, 21_000, 32_000),
  rect('68/98', 40_000, 30_000, 50_000, 35_000),
  text('68/5', 'clk', 7000, 10_500),
];

function chip(cells = { block: BLOCK }) {
  const space = workspace();
  space.write('chip.gds', fileOf(cells).bytes);
  return space;
}

test('info lists each pair of a GDSII file, under the name that the suggested process gives it', () => {
  const { format, process, boundary, layers } = chip().json('info chip.gds');
  expect([format, process, boundary]).toEqual(['gds', 'sky130', [0, 0, 60, 40]]);
  expect(layers.map(({ name, gds, area }) => [name, gds, area])).toEqual([
    ['68/5', '68/5', 0],
    ['met1', '68/20', 48],
    ['68/98', '68/98', 50],
    ['met2', '69/20', 24],
    ['235/4', '235/4', 2400],
  ]);
});

test('density measures the chosen layers within the boundary given, and adds a finer map for a small block', () => {
  const { windows, layers, finer } = chip().json('density chip.gds --layers met2 --boundary 0,0,30,40');
  expect([windows, layers]).toMatchObject([1, [{ name: 'met2', min: 0.02, die: 0.02, below: 1 }]]);
  expect(finer).toMatchObject({ window: 1, layers: [{ min: 0, max: 1 }] });
});

test('a small block fails unfilled, passes filled, and gets the same fill when it is filled again', () => {
  const { run, json, path } = chip();
  expect(json('check chip.gds').violations.density).toBe(6);
  const { output, fills, violations } = json('fill chip.gds');
  expect([output, violations]).toEqual(['chip.filled.gds', { boundary: 0, width: 0, spacing: 0, density: 0 }]);
  expect(run('check chip.filled.gds').status).toBe(0);
  expect(json('fill chip.filled.gds -o again.oas.gz').fills).toBe(fills);
  expect([...readFileSync(path('again.oas.gz')).subarray(0, 2)]).toEqual([0x1f, 0x8b]);
  expect(json('check again.oas.gz').fills).toBe(fills);
});

test('the fill alone is written in the numbering chosen, and convert joins it to the design', () => {
  const { json } = chip();
  const { output, fills } = json('fill chip.gds --tech sky130-28 --layers met1 --fill-only');
  expect(json(`info ${output}`).layers.map(({ gds, shapes }) => [gds, shapes])).toEqual([['36/28', fills]]);
  expect(json('convert chip.gds --tech sky130-28 --fill chip.fill.gds -o both.oas').fills).toBe(fills);
  expect(json('info both.oas --layers met1,36/28').layers.map(({ shapes }) => shapes)).toEqual([fills, 1]);
});

test('a target out of reach exits 1, with the fill written and the most that fitted', () => {
  const { run, json, write, path } = chip();
  const metals = [{ name: 'met1', rules: { minWidth: 1, maxWidth: 1, fillSpace: 2 } }];
  write('t.json', JSON.stringify({ format: 'fillwright-technology', version: 1, extends: 'sky130', metals }));
  const { status, stdout } = run('fill chip.gds --tech t.json --layers met1');
  expect([status, existsSync(path('chip.filled.gds'))]).toEqual([1, true]);
  expect(stdout).toContain('Layer met1 cannot reach 35%');
  const [{ reached }] = json('fill t.json chip.gds --layers met1').shortfalls;
  expect(reached).toBe(json('density chip.filled.gds --layers met1').layers[0].die);
  expect(reached).toBeGreaterThan(0.1);
});

test('cap reports what a net has before and after the fill', () => {
  const { json } = chip();
  json('fill chip.gds --critical clk');
  const { nets, before, added } = json('cap chip.filled.gds --critical clk');
  expect(before.nets.clk).toBe(json('cap chip.gds --critical clk').nets.clk);
  expect(added.nets.clk).toBe(nets.clk - before.nets.clk);
  expect(added.nets.clk).toBeGreaterThan(0);
});

test('an unknown process has a density, and the other commands say what to supply', () => {
  const { run, json } = chip({ block: [rect('1/0', 0, 0, 10_000, 10_000), rect('2/0', 0, 0, 5000, 5000)] });
  expect(json('density chip.gds').layers).toMatchObject([
    { name: '1/0', mean: 1 },
    { name: '2/0', mean: 0.25 },
  ]);
  for (const command of ['fill', 'check', 'cap']) {
    expect(run(`${command} chip.gds`)).toMatchObject({ status: 2, stderr: expect.stringContaining('--tech') });
  }
});

test.each([
  ['info chip.gds', 'Pick one with --top'],
  ['info chip.gds --top a --tech sky131', 'The presets are sky130'],
  ['info chip.gds --top a --tech chip.gds', 'neither a technology file'],
  ['fill chip.gds --top a -o out.def', 'end the name in .gds or .oas'],
  ['convert chip.gds --top a -o chip.gds', 'would replace the input'],
])('%s is refused', (line, message) => {
  expect(chip({ a: BLOCK, b: BLOCK }).run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

import { spawnSync } from 'node:child_process';
import { linkSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { interpolateViridis } from 'd3-scale-chromatic';
import { expect, test } from 'vitest';
import { CLI, workspace } from './run.ts';

const LEGAL = { boundary: 0, width: 0, spacing: 0, density: 0 };
/** Two overlapping wires that cover 30 of a die of 20 × 10 µm, all in its left half. */
const TWO_WIRES =
  '0 0 20000 10000 10000\n1 1 2\n5\n1 100 100 2000 0.2 1 2\n1 0 0 10000 2000 5 1\n2 0 1000 10000 3000 5 1\n';

test('info gives the die and the union area in µm', () => {
  const { json, write } = workspace();
  write('two.txt', TWO_WIRES);
  const layers = [{ name: '1', shapes: 2, area: 30 }];
  expect(json('info two.txt')).toMatchObject({ format: 'course', boundary: [0, 0, 20, 10], nets: 1, layers });
});

test('density follows the window and boundary flags, and writes a table and a picture', () => {
  const { json, write, read, path } = workspace();
  write('two.txt', TWO_WIRES);
  const { layers } = json('density two.txt --steps 1 --csv d.csv --png d.png');
  expect(layers).toEqual([
    {
      name: '1',
      min: 0,
      max: 0.3,
      mean: 0.15,
      sigma: 0.15,
      below: 1,
      above: 0,
      bounds: { min: 0, max: 1 },
      smoothness: { step: 0.3, lip1: 0, lip2: 0, lip3: 0 },
      uniformity: { sigma: 0.15, lineHotspots: 0, outliers: 0 },
    },
  ]);
  expect(read('d.csv')).toBe('layer,x0_um,y0_um,x1_um,y1_um,density\n1,0,0,10,10,0.3\n1,10,0,20,10,0\n');
  const png = readFileSync(path('d.png'));
  const rows = inflateSync(png.subarray(41, 41 + png.readUInt32BE(33)));
  const pixel = (x, y) => rows.readUIntBE(y * (1 + 3 * png.readUInt32BE(16)) + 1 + 3 * x, 3);
  const colour = (share) => parseInt(interpolateViridis(share).slice(1), 16);
  expect([pixel(100, 101), pixel(400, 101)]).toEqual([colour(0.749), colour(0)]);
  expect(json('density two.txt --window 5 --boundary 0,0,5,5').layers[0].mean).toBe(0.6);
});

test.each(['small', 'block'])('the %s example is filled legally in both its forms', (name) => {
  const { run, json } = workspace(name);
  for (const [input, output] of [
    [`${name}.config`, `${name}.fill`],
    [`${name}.txt`, `${name}.filled.txt`],
  ]) {
    const { status, stdout, stderr } = run(`fill ${input} --json`);
    expect([status, stderr]).toEqual([0, '']);
    expect(json(`check ${input} --fill ${output}`)).toMatchObject({
      fills: JSON.parse(stdout).fills,
      violations: LEGAL,
    });
  }
});

test('the fill is the same on any number of threads, and its score is that of cap', () => {
  const { run, json, read } = workspace();
  const { critical, nets } = json('fill small.config --threads 3 --score -o three.fill');
  run('fill small.config --threads 1 -o one.fill');
  expect(read('one.fill')).toBe(read('three.fill'));
  expect(json('cap one.fill small.config')).toMatchObject({ critical, nets });
  expect(Object.keys(nets)).toEqual(['2', '3']);
});

test('cap gives a course case its weighted score', () => {
  // The clock's one neighbour runs beside it for 7,600 nm at 600 nm, on a layer of weight 1.
  expect(workspace().json('cap small.txt').weightedLateral).toBeCloseTo(7600 / 600, 3);
});

test('critical nets come from a flag or a list, with a warning for one that is not there', () => {
  const { run, json, write } = workspace();
  write('nets.lst', '\ufeff# clocks\r\n3, 5\r\n999\r\n');
  const { stdout, stderr } = run('cap small.config --critical @nets.lst --json');
  expect(JSON.parse(stdout)).toEqual(json('cap small.config --critical 3,5'));
  expect(Object.keys(JSON.parse(stdout).nets)).toEqual(['3', '5']);
  expect(stderr).toContain('nets.lst, line 3: net "999" is not in the layout');
});

test('--layers fills and judges those layers alone', () => {
  const { run, read } = workspace();
  expect(run('fill small.config --layers 2').status).toBe(0);
  expect(new Set(read('small.fill').match(/\d+ Fill/g))).toEqual(new Set(['2 Fill']));
  expect(run('check small.config small.fill').status).toBe(1);
});

test("a config's files and its output are found beside it, and a folder can be filled twice", () => {
  const { run, path, read } = workspace();
  mkdirSync(path('elsewhere'));
  expect(run('fill ../small.config', path('elsewhere')).status).toBe(0);
  const first = read('small.fill');
  rmSync(path('small.txt'));
  expect(run('fill .').status).toBe(0);
  expect(read('small.fill')).toBe(first);
});

test('an unreachable target gives a legal fill, the short windows and exit 1', () => {
  const { run, json, read, write } = workspace();
  write('rule.dat', read('rule.dat').replace('0.3 0.8', '0.99 1'));
  const { status, stdout } = run('fill small.config');
  expect(status).toBe(1);
  expect(stdout).toMatch(/layer 1, \(\d+, \d+\) to .* is below the minimum of 99%/);
  expect(json('check small.config small.fill').violations).toEqual({ ...LEGAL, density: 35 });
});

test('an output never replaces an input, even through a link', () => {
  const { run, read, path } = workspace();
  const before = read('small.cut');
  symlinkSync('small.cut', path('soft'));
  linkSync(path('small.cut'), path('hard'));
  for (const line of [
    'fill small.config -o ./small.cut',
    'fill small.config -o soft',
    'density small.config --csv hard',
  ]) {
    expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining('would replace the input') });
  }
  expect(read('small.cut')).toBe(before);
});

test('an output that is a link is written through', () => {
  const { run, read, write, path } = workspace();
  write('real', 'old');
  symlinkSync('real', path('link'));
  run('fill small.config -o link');
  expect(lstatSync(path('link')).isSymbolicLink()).toBe(true);
  expect(read('real')).toMatch(/Fill\n$/);
});

test('a write that fails half way leaves the old output and no scrap', () => {
  const { folder, read, write } = workspace();
  write('small.fill', 'old');
  const before = readdirSync(folder);
  const limited = ['-c', 'ulimit -f 1; exec "$0" "$1" fill small.config', process.execPath, CLI];
  const { status, stderr } = spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, 'error: Cannot write small.fill: the file would be too large.\n']);
  expect([read('small.fill'), readdirSync(folder)]).toEqual(['old', before]);
});

test.each([
  ['info nothing.txt', 'Cannot read nothing.txt'],
  ['info broken.txt', 'broken.txt, line 5: expected a whole number for y1, but found "2k"'],
  ['info lost.config', 'needs files that are not there: lost.cut'],
  ['fil small.config', 'Did you mean fill?'],
  ['fill small.config --method nope', 'nope'],
  ['fill small.config --set nope=1', 'nope'],
  ['fill small.config -o no/such.fill', 'Cannot write no/such.fill'],
  ['check small.config --layers 7', 'Choose from 1, 2, 3'],
  ['check small.config --threads 0', 'Give a whole number'],
  ['cap small.config --critical clk', 'none of these nets is in the layout'],
  ['density small.config --window 0.002', 'Use a larger window or fewer steps'],
])('"%s" exits 2 with a plain message', (line, message) => {
  const { run, read, write } = workspace();
  write('broken.txt', TWO_WIRES.replace('10000 2000', '10000 2k'));
  write('lost.config', read('small.config').replace('small.cut', 'lost.cut'));
  const { status, stdout, stderr } = run(line);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('methods lists each method with its summary', () => {
  const named = (name) => expect.objectContaining({ name, summary: expect.stringMatching(/\w/) });
  expect(workspace().json('methods')).toEqual(expect.arrayContaining([named('timing'), named('pattern')]));
});

test.each(['view', 'info', 'density', 'fill', 'check', 'cap', 'methods'])('the help of %s has an example', (name) => {
  const stdout = expect.stringContaining(`Example:\n  fillwright ${name} `);
  expect(workspace().run(`${name} --help`)).toMatchObject({ status: 0, stdout });
});

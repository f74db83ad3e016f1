import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { extractScene } from '../../src/capacitance/extract.ts';
import { exportSpef } from '../../src/engine/spef/export.ts';
import { openDesign } from '../../src/formats/open.ts';
import { NameTable, spefName } from '../../src/formats/spef/names.ts';
import { readSpef } from '../../src/formats/spef/read.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { workspace } from '../cli/run.ts';
import { blockFile } from '../engine/chips.ts';
import { TECH } from '../formats/def/cases.ts';
import { annotate, openStaTest } from '../opensta.ts';
import { asInput, rowsFiles } from './buffering-design.ts';

const FILES = rowsFiles(70);

async function exported(files) {
  const { design, fill } = openDesign(files);
  const { bytes, warnings } = await exportSpef(design, fill, inlineJob(design.layout));
  return { design, fill, bytes, warnings, nets: netsIn(new TextDecoder().decode(bytes)) };
}

/** Each net's sections as rows of words, with the name map applied. */
function netsIn(text: string) {
  const names = new Map([...text.matchAll(/^(\*\d+) (\S+)$/gm)].map(([, index, name]) => [index, name]));
  return text
    .split('*D_NET ')
    .slice(1)
    .map((part) => {
      const plain = part.replace(/\*\d+/g, (index) => names.get(index));
      const rows = (key) =>
        (
          plain
            .split(`\n${key}\n`)[1]
            ?.split(/\n\*[A-Z]{3}/)[0]
            .split('\n') ?? []
        ).map((row) => row.split(' '));
      const [name, total] = plain.split(/\s/);
      return { name, total: Number(total), pins: rows('*CONN'), capacitors: rows('*CAP'), resistors: rows('*RES') };
    });
}

const sumOf = (rows) => rows.reduce((sum, row) => sum + Number(row.at(-1)), 0);

test('convert writes a SPEF whose totals are those of cap, and that opens with the design', () => {
  const { write, json, path, run } = workspace();
  for (const [name, text] of Object.entries(FILES)) write(name, text);
  expect(json('convert top.def tech.lef cells.lef -o top.spef.gz')).toMatchObject({ nets: 6, fills: 60 });
  expect(gunzipSync(readFileSync(path('top.spef.gz'))).toString()).toMatch(/^\*SPEF "IEEE 1481-1999"/);
  const { nets, spef, added } = json('cap top.def tech.lef cells.lef top.spef.gz --critical *');
  expect(Object.keys(nets)).toHaveLength(6);
  for (const name of Object.keys(nets)) expect(spef[name] / nets[name]).toBeCloseTo(1, 5);
  expect(added.nets['line[1]'] / nets['line[1]']).toBeGreaterThan(0.02);
  expect(run('convert small.config -o small.spef')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Only a chip/),
  });
});

test('the capacitors of a net add up to its total, and each coupling stands in both of its nets', async () => {
  const { nets, warnings } = await exported(asInput(FILES));
  expect(warnings).toEqual([]);
  const all = nets.flatMap(({ capacitors }) => capacitors.filter((row) => row.length === 4).map((row) => row.slice(1)));
  expect(all.length).toBeGreaterThan(10);
  for (const [a, b, farads] of all) expect(all).toContainEqual([b, a, farads]);
  for (const { total, capacitors } of nets) expect(sumOf(capacitors) / total).toBeCloseTo(1, 5);
});

test('the coupling through fill is what eliminating the fills one by one gives', async () => {
  const { design, fill, nets } = await exported(asInput(FILES));
  const { network, scene } = await extractScene(design, fill, inlineJob(design.layout));
  const matrix = Array.from(network.totals, (total, node) => {
    const row = new Float64Array(network.nodeCount);
    for (let k = network.starts[node]; k < network.ends[node]; k++) row[network.links[k] >> 2] -= network.values[k];
    row[node] = total;
    return row;
  });
  const [a, b] = ['line[0]', 'line[1]'].map((name) => design.netNames.indexOf(name) + 1);
  const direct = -matrix[a][b];
  for (let v = matrix.length - 1; v >= scene.firstFillNode; v--) {
    for (let u = 1; u < v; u++)
      for (let w = 1; w < v; w++) matrix[u][w] -= (matrix[u][v] * matrix[v][w]) / matrix[v][v];
  }
  expect(-matrix[a][b]).toBeGreaterThan(2 * direct);
  const { capacitors } = nets.find(({ name }) => name === 'line[0]');
  const written = sumOf(capacitors.filter((row) => row[2].startsWith('line[1]:'))) * 1e-15;
  expect(Math.abs(written / -matrix[a][b] - 1)).toBeLessThan(0.01);
});

test('the resistors of a net are a tree from its driver that has the resistance of its wire', async () => {
  const { pins, resistors, capacitors } = (await exported(asInput(FILES))).nets.find(({ name }) => name === 'line[0]');
  expect(pins).toEqual([
    ['*I', 'top\\.u\\[0\\]:Y', 'O'],
    ['*I', 's0:A', 'I'],
  ]);
  const ohms = new Map([[pins[0][1], 0]]);
  for (const [, from, to, value] of resistors) {
    expect([ohms.has(from), ohms.has(to)]).toEqual([true, false]);
    ohms.set(to, ohms.get(from) + Number(value));
  }
  for (const [, node] of capacitors) expect(ohms.has(node)).toBe(true);
  // 71.85 µm of a wire 0.2 µm wide, at 0.5 Ω a square, and one or two vias.
  expect(Math.abs(ohms.get('s0:A') - (179.6 + 6))).toBeLessThan(5);
});

test('without resistances the nets are lumped, and the user is told', async () => {
  const { nets, warnings } = await exported(asInput({ ...FILES, 'tech.lef': TECH }));
  expect(warnings).toEqual([expect.stringMatching(/^The SPEF has no resistances\. .*M1, M2, M3/)]);
  for (const { total, capacitors, resistors } of nets) {
    expect(sumOf(capacitors) / total).toBeCloseTo(1, 5);
    expect(sumOf(resistors)).toBeLessThan(0.01);
  }
});

test('a layout without a DEF gives its ports, and says that it connects no cells', async () => {
  const { bytes, warnings } = await exported([blockFile()]);
  expect(readSpef({ name: 'block.spef', bytes }).find(({ name }) => name === 'clk').pins).toBe(' clk');
  expect(warnings.join()).toMatch(/connects no cells/);
});

test('beside a netlist, the nets of a layout that it does not list are left out', async () => {
  const { bytes } = await exported([blockFile()]);
  expect(readSpef({ name: 'block.spef', bytes }).length).toBeGreaterThan(1);
  const spef = '*SPEF "IEEE 1481-1999"\n*C_UNIT 1 FF\n*D_NET clk 1\n*CONN\n*P clk I\n*END\n';
  const { nets } = await exported([blockFile(), ...asInput({ 'block.spef': spef })]);
  expect(nets.map(({ name }) => name)).toEqual(['clk']);
  expect(
    nets[0].total / (1e15 * readSpef({ name: 'all', bytes }).find(({ name }) => name === 'clk').farads),
  ).toBeCloseTo(1, 5);
});

test('names are escaped as the standard requires, and stay apart', () => {
  const spelt = {
    'data[3]': 'data[3]',
    'data\\[3\\]': 'data\\[3\\]',
    'm[1].q[2][0]': 'm\\[1\\]\\.q[2][0]',
    'a/b$c:d': 'a/b\\$c\\:d',
    'a\\/b': 'a\\/b',
    '/*a//b/': '\\/\\*a/\\/b\\/',
    'q"<1>\\': 'q\\"\\<1\\>\\\\',
    'µ s\n*END': '__s_\\*END',
    '12': '_12',
  };
  for (const [name, wanted] of Object.entries(spelt)) expect(spefName(name)).toBe(wanted);
  const table = new NameTable();
  expect(['a_b', 'a b', 'a_b', 'c.d'].map((name) => table.spell(name))).toEqual(['a_b', 'a_b_2', 'a_b', 'c\\.d']);
  expect(table.renamed).toEqual(['a b']);
});

openStaTest('OpenSTA annotates every net without a warning, and finds the same capacitance', async () => {
  const { bytes } = await exported(asInput(FILES));
  const { complaints, farads } = annotate(FILES['top.def'], FILES['cells.lef'], bytes);
  expect(complaints).toEqual([]);
  const nets = readSpef({ name: 'top.spef', bytes });
  expect(nets).toHaveLength(6);
  for (const net of nets) expect(farads.get(net.name.replaceAll('\\', '')) / net.farads).toBeCloseTo(1, 4);
  const misnamed = new TextEncoder().encode(new TextDecoder().decode(bytes).replace(' s0\n', ' s9\n'));
  expect(annotate(FILES['top.def'], FILES['cells.lef'], misnamed).complaints.join()).toMatch(/s9 not found/);
});

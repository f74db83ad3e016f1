import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findPreset, PRESETS } from '../../../src/design/presets/index.ts';
import { suggestProcess } from '../../../src/design/process-choice.ts';
import { technologyOf } from '../../../src/design/process-technology.ts';
import { isTechnologyFile, writeTechnology } from '../../../src/formats/technology/file.ts';
import { readTechnology } from '../../../src/formats/technology/read.ts';

const file = (value) => ({
  name: 't.json',
  bytes: new TextEncoder().encode(typeof value === 'string' ? value : JSON.stringify(value)),
});
const extending = (changes) => file({ format: 'fillwright-technology', version: 1, extends: 'sky130', ...changes });
const versionOne = file(readFileSync(new URL('version-1.json', import.meta.url), 'utf8'));

test('a version 1 file opens, with each rule moved onto the grid in the safe direction', () => {
  const technology = technologyOf(
    readTechnology(versionOne),
    0.001,
    (pair) => ({ '1/5': 2, '50/0': 3, '98/0': 4 })[pair],
  );
  expect(technology).toMatchObject({ grid: 10, edgeSpace: 2000, window: { size: 50_000, steps: 2, flush: false } });
  expect(technology.layers[0]).toEqual({
    ...{ name: 'M1', fillable: true, minWidth: 510, maxWidth: 3000, fillSpace: 310, wireSpace: 600, minArea: 400_000 },
    ...{ minDensity: 0.2, maxDensity: 0.8, dieDensity: { min: 0.3, max: 1 } },
    keepClear: [
      { layer: 2, space: 0 },
      { layer: 3, space: 1500 },
      { layer: 4, space: 2000 },
    ],
  });
});

test('a grid that is no whole number of database units is widened until it is', () => {
  const { grid, layers } = technologyOf(findPreset('sky130')!, 0.002);
  expect([grid, layers[1].minWidth]).toEqual([5, 70]);
  expect(() => technologyOf(findPreset('gf180')!, 0.003)).toThrow('gf180, Metal1: no fill from 2 to 2 µm');
});

test.each(PRESETS)('the preset $name is a valid technology file', (preset) => {
  const written = { name: 'p.json', bytes: writeTechnology(preset) };
  expect(isTechnologyFile(written)).toBe(true);
  expect(readTechnology(written)).toEqual(preset);
});

test('the two sky130 numberings write on different layers, and each counts the fill of the other', () => {
  expect(findPreset('sky130')!.metals[1].gds).toMatchObject({ fill: '68/99', otherFill: ['36/28'] });
  expect(findPreset('sky130-28')!.metals[1].gds).toMatchObject({ fill: '36/28', otherFill: ['68/99'] });
});

test('a file that extends a preset changes only what it names', () => {
  const metals = [
    { name: 'met2', rules: { wireSpace: 1 } },
    { name: 'li1', rules: null },
  ];
  const [own, preset] = [readTechnology(extending({ window: { size: 50 }, metals })), findPreset('sky130')!];
  expect(own.window).toEqual({ ...preset.window, size: 50 });
  expect(own.metals[0].rules).toBeUndefined();
  expect(own.metals[1]).toEqual(preset.metals[1]);
  expect(own.metals[2].rules).toEqual({ ...preset.metals[2].rules, wireSpace: 1 });
});

test.each([
  [{ version: 2 }, 'version: 2 needs a newer Fillwright'],
  [{ extends: 'sky' }, 'extends: there is no preset "sky"'],
  [{ grid: null }, 'grid: it is missing'],
  [{ gird: 1 }, 't.json: there is no key "gird"'],
  [{ metals: [{ name: 'met1', rules: { minWidth: 9 } }] }, 'metals[met1].rules.minWidth: it is above maxWidth'],
  [{ metals: [{ name: 'met1', dieDensity: { max: 60 } }] }, 'metals[met1].dieDensity.max: expected a fraction'],
  [{ metals: [{ name: 'met1', gds: { fill: '68' } }] }, 'metals[met1].gds.fill: expected a layer and datatype'],
  [{ metals: [{ name: 'met2', gds: { fill: '68/99' } }] }, 'metals[met2].gds.fill: met1 has this layer too'],
  [{ metals: [{ name: 'met2', stack: { bottom: 1 } }] }, 'metals[met2].stack.bottom: it must lie above'],
  [{ metals: [{ name: 'Met2' }] }, 'metals[Met2].stack: give it for every metal or for none'],
  [{ metals: [null] }, 'metals[6]: expected object'],
])('the fault in %j is named by its key', (changes, message) => {
  expect(() => readTechnology(extending(changes))).toThrow(message);
});

test('broken JSON is still taken for a technology file, and its line is named', () => {
  const broken = file('{\n"extends": "sky130"\n"name": "x"}');
  expect(isTechnologyFile(broken)).toBe(true);
  expect(() => readTechnology(broken)).toThrow('t.json, line 3: this is not valid JSON');
  expect(isTechnologyFile(file({ name: 'a package' }))).toBe(false);
});

const shapes = { datatype: 5, width: [2, 0.4], height: [2, 0.4], space_to_fill: 0.3, space_to_non_fill: 3 };

test("OpenROAD's fill rules replace those of the preset with these layers, and other layers get no fill", () => {
  const { metals } = readTechnology(
    file({ layers: { a: { names: ['met1', 'met2'], layers: [36, 41], 'non-opc': shapes } } }),
  );
  expect(metals.map(({ rules }) => rules?.wireSpace)).toEqual([undefined, 3, 3, undefined, undefined, undefined]);
  expect(metals[2]).toMatchObject({ gds: { fill: '41/5' }, rules: { minWidth: 0.4, maxWidth: 2, fillSpace: 0.3 } });
  expect(metals[2].dieDensity).toEqual({ min: 0.35, max: 0.6 });
});

test("OpenROAD's fill rules for layers that two presets have need the preset named", () => {
  const rules = file({ layers: { Metal2: { 'non-opc': shapes } } });
  expect(() => readTechnology(rules)).toThrow('sg13g2 or gf180');
  expect(readTechnology(rules, findPreset('gf180')).metals[1].rules?.wireSpace).toBe(3);
});

test('a preset is suggested from the layers present, and none from layers that fit several or none', () => {
  const suggested = (clues) => suggestProcess(clues)?.name;
  expect(suggested({ gds: ['68/20', '68/44', '69/20', '235/4'] })).toBe('sky130');
  expect(suggested({ gds: ['8/0', '19/0', '10/0', '50/0'] })).toBe('sg13g2');
  expect(suggested({ gds: ['34/0', '35/0', '36/0', '30/0'] })).toBe('gf180');
  expect(suggested({ gds: ['1/0', '2/0', '8/0'] })).toBeUndefined();
  const stack = ['Metal1', 'Via1', 'Metal2', 'Via2', 'Metal3', 'Via3', 'Metal4', 'Via4', 'Metal5'];
  expect(suggested({ lef: stack })).toBe('gf180');
  expect(suggested({ lef: [...stack, 'TopVia1', 'TopMetal1', 'TopVia2', 'TopMetal2'] })).toBe('sg13g2');
  expect(suggested({ lef: stack.slice(0, 5) })).toBeUndefined();
});

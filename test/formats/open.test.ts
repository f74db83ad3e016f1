import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { isInputError } from '../../src/design/input-error.ts';
import { openDesign } from '../../src/formats/open.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { boxesOf } from '../../src/geometry/rects.ts';
import { SEEDED } from '../geometry/arbitraries.ts';
import { contest, CONTEST, COURSE, edited, file } from './cases.ts';

const utf8 = (text) => new TextEncoder().encode(text);

test('a contest case is read from its four files', () => {
  const { design, warnings, fillName } = openDesign(contest().reverse());
  const { technology, critical, ground } = design.settings;
  expect([design.format, fillName, warnings]).toEqual(['contest', 'a.fill', []]);
  expect(design.layout.boundary).toEqual({ x0: 0, y0: 0, x1: 100, y1: 80 });
  expect(boxesOf(design.layout.layers[2])).toEqual([{ x0: 0, y0: 40, x1: 10, y1: 80 }]);
  expect(critical.map(({ net }) => design.netNames[net])).toEqual(['7', '8']);
  expect(ground.map((net) => design.netNames[net])).toEqual(['2']);
  expect(technology.window).toEqual({ size: 20, steps: 2 });
  expect(technology.layers.map(({ fillable }) => fillable)).toEqual([true, false, true]);
  expect(technology.layers[0]).toMatchObject({ minWidth: 10, wireSpace: 12, maxWidth: 30, minDensity: 0.4 });
  const { area, edge } = technology.capacitance;
  expect(area[0][1]).toEqual({ points: [10, 50, 100], slopes: [-0.001, 0], offsets: [0, 2] });
  expect([edge[1][1], area[1][3], edge[1][3], edge[3][1]].map((table) => table.offsets[0])).toEqual([1, 2, 3, 4]);
});

test('a course case is read with its weights and four steps', () => {
  const { design, warnings, fillName } = openDesign([file('dir/3.txt', COURSE)]);
  expect([design.format, fillName, warnings]).toEqual(['course', '3.filled.txt', []]);
  expect(design.settings.technology.window).toEqual({ size: 40, steps: 4 });
  expect(design.settings.technology.capacitance).toEqual({ kind: 'course', reach: 1600, weights: [2.5, 1] });
  expect(design.settings.critical.map(({ net }) => design.netNames[net])).toEqual(['7']);
});

describe('files give the same design when saved with', () => {
  test.each(
    Object.entries({
      'a byte-order mark': (text) => `\ufeff${text}`,
      'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
      'a legacy code page': (text) => Buffer.from(`; café\n${text.replaceAll(' ', '\xa0')}`, 'latin1'),
      CRLF: (text) => text.replaceAll('\n', '\r\n'),
      CR: (text) => text.replaceAll('\n', '\r'),
      'tabs and non-breaking spaces': (text) => text.replaceAll(' ', '\t\u00a0 '),
      'blank lines and no final newline': (text) => text.replaceAll('\n', '\n\n').trimEnd(),
      capitals: (text) => text.toUpperCase(),
      'a title': (text) => `2018 export of case 3\n${text}`,
      exponents: (text) => text.replaceAll('0.4', '4e-1').replaceAll(' 100 ', ' 1e2 '),
      'bare decimals': (text) => text.replaceAll('0.4', '.4'),
      percentages: (text) => text.replaceAll('0.4', '40%'),
      commas: (text) => text.replace(/(\d) (?=\d)/g, '$1, '),
      gzip: (text) => gzipSync(utf8(text)),
      'gzip in two members': (text) =>
        Buffer.concat([text.slice(0, 9), text.slice(9)].map((part) => gzipSync(utf8(part)))),
    }),
  )('%s', (_, save) => {
    const saved = Object.entries(CONTEST).map(([name, text]) => file(name, save(text)));
    expect(openDesign(saved).design).toEqual(openDesign(contest()).design);
    expect(openDesign([file('c', save(COURSE))]).design).toEqual(openDesign([file('c', COURSE)]).design);
  });
});

test("a config may use the statement's spellings, quotes, backslashes and accents", () => {
  const config =
    'Design: "..\\my data\\é.cut"\nrule file: rule.dat\nprocess file = process.dat\ncritical net: 7,\n 8\npower nets:2';
  const files = contest({ 'a.config': config, 'a.cut': null, 'e\u0301.cut': CONTEST['a.cut'] });
  expect(openDesign(files).design).toEqual(openDesign(contest()).design);
});

test('a zip opens with its fill, and strays are named', () => {
  const files = contest({ 'notes.md': 'design: to be decided', '.DS_Store': '\0', 'a.fill': '1 30 0 40 20 0 3 Fill' });
  const zip = zipSync(Object.fromEntries(files.map(({ name, bytes }) => [`case/${name}`, bytes])));
  const { fill, warnings } = openDesign([file('a.zip', zip)]);
  expect(fill.map(({ count }) => count)).toEqual([0, 0, 1]);
  expect(warnings).toEqual(['Not part of a, and left out: a.zip/case/notes.md.']);
});

test('a config without its other files names the missing ones', () => {
  expect(() => openDesign(contest({ 'a.cut': null, 'process.dat': null }))).toThrow(
    expect.objectContaining({ name: 'InputError', missing: ['a.cut', 'process.dat'] }),
  );
});

test.each([
  ['a.config, line 5: critical net 9 is not in the layout', edited('a.config', '7 8', '7 9')],
  ['a.config, line 6: "pwr: 2" is not a known setting', edited('a.config', 'power_nets', 'pwr')],
  ['a.cut, line 4: layer 4 has no rule', edited('a.cut', '8 3', '8 4')],
  ['a.cut, line 2: this wire reaches outside the die', edited('a.cut', '100 10', '101 10')],
  ["a.cut, line 2: this wire's corners are swapped", edited('a.cut', '60 0 100', '100 0 60')],
  ['a.cut, line 2: this wire has no area', edited('a.cut', '60 0 100', '100 0 100')],
  ['a.cut, line 2: fill inside the layout file is kept', edited('a.cut', 'Normal', 'Fill')],
  ['process.dat, line 4: table "gone" is missing', edited('process.dat', 'plate, up', 'plate, gone')],
  ['process.dat, line 1: the die is not a multiple', edited('process.dat', 'window: 20', 'window: 30')],
  ['c, line 2: the header gives 3 conductors, but there are 2', [file('c', COURSE.replace('1 2 2', '1 2 3'))]],
  ['c, line 2: the header gives 9 critical nets, but there are 1', [file('c', COURSE.replace('1 2 2', '9 2 2'))]],
  ['There are 97 more like it', contest({ 'a.cut': CONTEST['a.cut'] + '9 0 0 200 5 0 1 Normal\n'.repeat(100) })],
])('a warning says: %s', (message, files) => {
  expect(openDesign(files).warnings.join('\n')).toContain(message);
});

test.each([
  ['a.cut, line 3: expected a whole number for y0, but found "4o"', edited('a.cut', '2 0 40', '2 0 4o')],
  ['a.cut, line 3: expected y0 to be at most 1,000,000,000', edited('a.cut', '2 0 40', '2 0 4294967336')],
  ['a.cut, line 4: expected 8 fields', edited('a.cut', ' 8 3 Load_Pin\n', '')],
  ['a.cut, line 2: expected Normal, Drv_Pin, Load_Pin or Fill', edited('a.cut', 'Normal', 'Wire')],
  ['rule.dat, line 1: minimum density 40 is above 1', edited('rule.dat', '0.4', '40')],
  ['A comma parts two fields', edited('rule.dat', '0.4', '0,4')],
  ['rule.dat, line 3: layer 1 already has a rule', edited('rule.dat', '3 conductor', '1 conductor')],
  ['process.dat, line 7: expected 2 pairs', edited('process.dat', ' (0, 2)', '')],
  ['a.config: expected a line "rule_file: FILE"', edited('a.config', 'rule_file: rule.dat', '')],
  ['Open its config too', contest({ 'a.config': null })],
  ['several designs here: a.config, c', contest({ c: COURSE })],
  ['c, line 6: expected the rule of a new layer', [file('c', COURSE.replace('1 2 2', '1 3 2'))]],
  ['the file is empty', [file('c', '')]],
  ['c.gz: the archive is damaged', [file('c.gz', gzipSync(utf8(COURSE)).slice(0, 40))]],
  ['wrong checksum', [file('c.gz', gzipSync(utf8(COURSE), { level: 0 }).with(20, 57))]],
  ['c.zip: the archive is damaged', [file('c.zip', zipSync({ c: utf8(COURSE) }, { level: 0 }).with(40, 57))]],
])('an error says: %s', (message, files) => {
  expect(() => openDesign(files)).toThrow(message);
});

test('a small archive that unpacks without end is refused', () => {
  const member = gzipSync(new Uint8Array(2 ** 22));
  expect(() => openDesign([file('b.gz', Buffer.concat(Array(1000).fill(member)))])).toThrow('b.gz unpacks to more');
  const random = seededRandom(1);
  const zip = Buffer.from(zipSync({ c: Uint8Array.from({ length: 200_000 }, () => 256 * random()) }));
  zip.writeUInt32LE(2e8, zip.indexOf('PK\x01\x02') + 24);
  expect(() => openDesign([file('b.zip', zip)])).toThrow('b.zip unpacks to more');
});

test('a damaged file gives a design or an input error, and nothing else', () => {
  const texts = { ...CONTEST, course: COURSE };
  const scrap = fc.constantFrom('', '\n', ' ', ';', '-', '0', '99999999999', 'x', '\0', '.', '1e999', '(');
  const damage = fc.tuple(fc.constantFrom(...Object.keys(texts)), fc.nat(400), fc.nat(30), scrap);
  const opens = ([name, position, length, text]) => {
    const at = position % texts[name].length;
    const damaged = texts[name].slice(0, at) + text + texts[name].slice(at + length);
    try {
      return openDesign(name === 'course' ? [file(name, damaged)] : contest({ [name]: damaged })).design !== undefined;
    } catch (error) {
      return isInputError(error);
    }
  };
  fc.assert(fc.property(damage, opens), { ...SEEDED, numRuns: 1500 });
});

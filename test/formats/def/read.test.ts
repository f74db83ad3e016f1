import { gzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { isInputError } from '../../../src/design/input-error.ts';
import { shapesIn } from '../../../src/design/layout.ts';
import { readDefNets } from '../../../src/formats/def/read.ts';
import { detect } from '../../../src/formats/detect.ts';
import { MissingFilesError, openDesign } from '../../../src/formats/open.ts';
import { Warnings } from '../../../src/formats/warnings.ts';
import { seededRandom } from '../../../src/geometry/random.ts';
import { boxesOf } from '../../../src/geometry/rects.ts';
import { unionArea } from '../../../src/geometry/union.ts';
import { CONTEST, file } from '../cases.ts';
import { CELLS, CHAIN, defOf, LEFS, open, randomDef, reportOf, section, shapesOn, SPEF, TECH } from './cases.ts';

const routed = (text, before = '') => open(defOf(before + section('NETS', [`a ${text}`]))).design;
const special = (text, before = '') => open(defOf(before + section('SPECIALNETS', [`a ${text}`]))).design;
const clearOf = ({ settings: { technology } }, layer) =>
  technology.layers[layer].keepClear.map(({ layer, space }) => [technology.layers[layer].name, space]);

describe('wires', () => {
  test('a virtual point leaves a gap', () => {
    const design = routed('+ ROUTED M1 ( 100 100 ) ( 500 * ) VIRTUAL ( 900 700 ) ( * 1500 0 )');
    expect(shapesOn(design, 'M1')).toEqual(['50 50 550 150 a', '850 650 950 1500 a']);
  });

  test('a rule governs the wires before it, and a taper ends at the first via', () => {
    const design = routed('+ ROUTED M1 TAPER ( 1000 1000 ) ( 2000 * ) v12 ( * 3000 ) + NONDEFAULTRULE fat');
    expect(shapesOn(design, 'M1')).toContain('950 950 2050 1050 a');
    expect(shapesOn(design, 'M2')).toContain('1750 750 2250 3250 a');
  });

  test('subnets and shields are metal, and virtual pins are not', () => {
    const subnets =
      '+ SUBNET s ( VPIN v ) NONDEFAULTRULE fat ROUTED M1 ( 500 500 ) ( 900 * ) FIXED M1 ( 0 0 0 ) ( 10 0 0 )';
    const design = routed(`+ VPIN v LAYER M1 ( 0 0 ) ( 9 9 ) PLACED ( 5 5 ) N ${subnets} + PROPERTY p "a ; + b"`);
    expect(shapesOn(design, 'M1')).toEqual(['350 350 1050 650 a', '0 -150 10 150 a']);
    expect(shapesOn(special('+ SHIELD b M1 100 ( 0 50 ) ( 70 * )'), 'M1')).toEqual(['0 0 70 100 a']);
  });

  test('a special net may place one via at several points', () => {
    const design = special('+ FIXED + SHAPE RING + VIA v12 + MASK 012 ( 100 100 ) ( 900 * )');
    expect(shapesOn(design, 'V1')).toEqual(['50 50 150 150 a', '850 50 950 150 a']);
  });

  test('a special wire ends flush, and its corner is solid whatever the mask', () => {
    const design = special('+ ROUTED M1 100 ( 100 100 ) ( 500 * ) MASK 2 ( * 900 )');
    expect(shapesOn(design, 'M1')).toEqual(['100 50 550 150 a', '450 50 550 900 a']);
  });

  test('a style is swept along the wire', () => {
    const styles = section('STYLES', ['STYLE 1 ( -10 -20 ) ( 30 * ) ( * 40 ) ( -10 * )']);
    const design = special('+ ROUTED M1 60 + STYLE 1 ( 100 100 ) ( 500 * )', styles);
    expect(shapesOn(design, 'M1')).toEqual(['90 80 530 140 a']);
  });

  test('a slanted wire is covered, with little to spare', () => {
    const { layout } = special('+ ROUTED M1 2000 ( 5000 5000 ) ( 15000 15000 )');
    const ratio = unionArea(shapesIn(layout, 0, layout.boundary)) / (2000 * 10000 * Math.SQRT2);
    expect(ratio).toBeGreaterThan(0.9999);
    expect(ratio).toBeLessThan(1.02);
  });
});

describe('nets', () => {
  test("a cell's pins are on their nets, and its obstructions on none", () => {
    const { design } = open(CHAIN);
    expect(design.netNames).toEqual(['in[0]', 'tail', 'vdd', 'mid\\[1\\]']);
    expect(design.settings.ground).toEqual([2]);
    expect(shapesOn(design, 'M1')).toEqual(
      expect.arrayContaining([
        '2100 2600 2300 2900 in[0]',
        '9100 2600 9300 2900 mid\\[1\\]',
        '9000 3800 10200 4000 vdd',
      ]),
    );
    expect(shapesOn(design, 'M3')).toContain('2400 2300 2700 2500 -');
  });

  test("a pin's via and polygon turn with it", () => {
    const { design } = open(
      defOf(
        section('PINS', [
          'p + NET a + VIA v12 ( 100 0 ) + POLYGON M3 ( 0 0 ) ( 30 * ) ( * 10 ) ( 0 * ) + FIXED ( 5000 5000 ) W',
        ]),
      ),
    );
    expect(shapesOn(design, 'M1')).toEqual(['4920 5000 5060 5300 a']);
    expect(shapesOn(design, 'M3')).toEqual(['4990 5000 5000 5030 a']);
  });

  test('a supply pin that the DEF leaves open is ground', () => {
    const { design } = open(defOf(section('COMPONENTS', ['u inv + PLACED ( 100 0 ) N'])));
    expect(shapesOn(design, 'M1')).toContain('100 1800 1300 2000 VDD');
    expect(design.settings.ground).toEqual([0]);
  });

  test('names and centre lines can be read without a LEF', () => {
    const { netNames, ground, layers, unit } = readDefNets(file('top.def', CHAIN), new Warnings());
    expect([netNames.length, ground, unit]).toEqual([4, [2], 0.001]);
    expect(boxesOf(layers.get('M1'))[1]).toEqual({ x0: 2899, y0: 2699, x1: 9201, y1: 2701 });
    expect(layers.get('M1').net[1]).toBe(3);
  });
});

describe('areas closed to fill', () => {
  test('blockages are not metal, and only those for routing or fill count', () => {
    const box = 'RECT ( 1000 1000 ) ( 2000 2000 )';
    const kinds = ['', '+ FILLS', '+ SPACING 500', '+ SLOTS'].map((kind) => `LAYER M1 ${kind} ${box}`);
    const { design } = open(defOf(section('BLOCKAGES', [...kinds, `PLACEMENT + PARTIAL 40 ${box}`])));
    expect(shapesOn(design, 'M1')).toEqual([]);
    expect(shapesOn(design, 'M1 blockage')).toEqual([
      '880 880 2120 2120 -',
      '1000 1000 2000 2000 -',
      '500 500 2500 2500 -',
    ]);
    expect([clearOf(design, 0), clearOf(design, 1)]).toEqual([[['M1 blockage', 0]], []]);
  });

  test.each([false, true])('the notch of a polygonal die is closed (reversed: %s)', (reversed) => {
    const corners = ['( 900 400 )', '( 500 400 )', '( 500 800 )', '( 0 800 )', '( 0 0 )', '( 900 0 )'];
    const { design } = open(defOf('', { die: (reversed ? corners.reverse() : corners).join(' ') }));
    expect(design.layout.boundary).toEqual({ x0: 0, y0: 0, x1: 900, y1: 800 });
    expect(shapesOn(design, 'outside the die')).toEqual(['500 400 900 800 -']);
    expect(clearOf(design, 2)).toEqual([['outside the die', design.settings.technology.edgeSpace]]);
  });

  test('a via that nothing defines gets a warning, and fill keeps clear of it', () => {
    const { design, warnings } = open(defOf(section('NETS', ['a + ROUTED M1 ( 500 500 ) lost'])));
    expect(warnings).toContainEqual(expect.stringContaining('top.def, line 6: via "lost" is not defined.'));
    expect(shapesOn(design, 'M2 unknown vias')).toEqual(['200 200 800 800 a']);
    expect([clearOf(design, 0), clearOf(design, 2)]).toEqual([[['M1 unknown vias', 120]], []]);
  });
});

describe('the technology', () => {
  test('comes from the LEF where no preset fits', () => {
    const { design } = open(CHAIN);
    const { layers, window, grid } = design.settings.technology;
    expect([window.size, window.steps, grid]).toEqual([20000, 4, 5]);
    expect(layers[0]).toMatchObject({
      minWidth: 100,
      fillSpace: 120,
      minArea: 50000,
      minDensity: 0.3,
      maxDensity: 0.7,
    });
    expect(layers[1]).toMatchObject({
      minWidth: 200,
      maxWidth: 2400,
      fillSpace: 300,
      wireSpace: 300,
      minDensity: 0.25,
    });
    expect(design.process.metals[0].stack).toMatchObject({
      thickness: 0.3,
      area: expect.closeTo(25),
      edge: expect.closeTo(40),
    });
    expect(layers.map(({ name, fillable }) => [name, fillable]).at(-1)).toEqual(['V1', false]);
  });

  test('takes from the LEF only the density limits that a given process lacks', () => {
    const own = open(CHAIN).design.process;
    const rules = { minWidth: 1, maxWidth: 2, fillSpace: 1, wireSpace: 1 };
    const metals = [
      { name: 'M1', rules, dieDensity: { min: 0.1, max: 0.2 } },
      { name: 'M2', rules },
    ];
    const { layers } = open(CHAIN, [], { process: { ...own, metals } }).design.settings.technology;
    expect(layers[0]).toMatchObject({ minWidth: 1000, minDensity: 0, maxDensity: 1 });
    expect(layers[1]).toMatchObject({ minWidth: 1000, minDensity: 0.25 });
  });

  test('keeps fill on a grid that a coarse DEF can write', () => {
    const { design } = open(defOf('', { units: 100 }));
    expect([design.layout.unit, design.layout.boundary.x1, design.settings.technology.grid]).toEqual([
      0.001, 400000, 10,
    ]);
  });

  test("does not take a current table's widths for the layer's", () => {
    const table = 'ACCURRENTDENSITY PEAK FREQUENCY 1 2 ; WIDTH 5 9 ; TABLEENTRIES 1 2 3 4 ; AREA 0.05';
    const { design } = openDesign([file('a.def', defOf('')), file('a.lef', TECH.replace('AREA 0.05', table))]);
    expect(design.settings.technology.layers[0]).toMatchObject({ minWidth: 100, minArea: 50000 });
  });
});

describe('files as people save them', () => {
  const texts = {
    'top.def': CHAIN,
    'c.lef': CELLS,
    't.lef': TECH,
    'top.spef': SPEF,
    'top.rpt': reportOf('in[0]', ['u1/Y (inv)']),
  };
  const read = (change) =>
    openDesign(Object.entries(texts).map(([name, text]) => file(name, change(text, name)))).design;
  test.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['a legacy code page', (text, name) => Buffer.from(`${name.endsWith('spef') ? '//' : '#'} é\n${text}`, 'latin1')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['tabs and non-breaking spaces', (text) => text.replaceAll(' ', '\t\u00a0')],
    ['blank lines and no final newline', (text) => text.trim().replaceAll('\n', '\n\n')],
    ['keywords in lower case', (text) => text.replace(/\b(?!VDD)[A-Z_]{2,}\b/g, (word) => word.toLowerCase())],
    ['a title', (text) => `Exported on Monday, for the 2" wafer\n${text}`],
    ['tight brackets and semicolons', (text) => text.replaceAll('( ', '(').replace(/ ([);])/g, '$1')],
    [
      'other spellings of numbers',
      (text) => text.replace('0.12', '12e-2').replace('0.05', '.05').replace('Y 30', 'Y 30%'),
    ],
    ['gzip', (text) => gzipSync(Buffer.from(text))],
  ])('%s makes no difference', (_, change) => expect(read(change)).toEqual(read((text) => text)));
});

test('a benchmark file whose title and comments speak of layers is not taken for a LEF', () => {
  const rules = `Layer rules for a\n${CONTEST['rule.dat'].replaceAll('\n', ' ; via layer next\n')}`;
  expect(detect(file('rule.dat', rules))).toBe('contest-part');
  expect(detect(file('bare.lef', CELLS.replace(/VERSION.*|END LIBRARY/g, '')))).toBe('lef');
});

describe('bad input', () => {
  test.each([
    ['u1 inv', 'u1 nand', 'line 7: macro "nand" is not defined'],
    ['ROUTED M2', 'ROUTED M9', 'line 17: layer "M9" is not defined'],
    ['( 9200 * )', '( 9200000000 * )', 'line 18: a shape lies beyond'],
    ['( 9000 2000 )', '( 9e12 2000 )', 'line 7: component "u1" lies beyond'],
    ['( 9200 * )', '( 92,5 * )', 'line 18: expected a number for x, but found "92,5"'],
    ['v12', 'v12 DO 99999 BY 99999 STEP 1 1', 'line 17: an array of 99999 by 99999 is beyond the limit'],
    ['tail ( u1 Y )', 'tail + NONDEFAULTRULE thin', 'line 19: non-default rule "thin" is not defined'],
    ['( 2000 2000 ) N ;', '( 2000 2000 ) N', 'line 7: expected ";", but found "-"'],
    ['END DESIGN\n', '', 'line 20: expected "END DESIGN", but the file ends'],
  ])('%s changed to %s names the line', (from, to, message) => {
    expect(() => open(CHAIN.replace(from, to))).toThrow(`top.def, ${message}`);
  });

  test('a DEF without LEF asks for it, and a LEF without DEF for that', () => {
    expect(() => openDesign([file('top.def', CHAIN)])).toThrow(MissingFilesError);
    expect(() => openDesign(LEFS)).toThrow('Open its DEF too');
    expect(() => openDesign([file('top.def', CHAIN), LEFS[1]])).toThrow(
      /cells.lef, line 10: layer "M1" is not defined/,
    );
  });

  test('wrong counts and connections get warnings', () => {
    const { warnings } = open(CHAIN.replace('NETS 3', 'NETS 4').replace('u1 Y', 'u1 Z').replace('u1 A', 'u7 A'));
    expect(warnings.slice(0, 3)).toEqual([
      'top.def, line 18: there is no component "u7".',
      'top.def, line 19: component "u1" has no pin "Z".',
      'top.def, line 16: the header gives 4 NETS, but there are 3.',
    ]);
  });

  test('mutated files give a design that can be written, or an input error', { timeout: 60_000 }, () => {
    const random = seededRandom(7);
    const below = (count) => Math.floor(random() * count);
    const odd = [
      '',
      '*',
      ';',
      '(',
      ')',
      '+',
      '-',
      '"',
      '#',
      '0',
      '-1',
      '1e308',
      '99999999999',
      '0.0001',
      'END',
      '\0',
      '\\',
    ];
    const outcomes = { opened: 0, refused: 0 };
    const clean = [randomDef(9), CHAIN, TECH, CELLS, SPEF, reportOf('in[0]', ['u1/Y (inv)'])];
    for (let run = 0; run < 1500; run++) {
      const victim = run % clean.length;
      const words = clean[victim].split(/(?<=\s)(?=\S)/);
      for (let changes = 1 + below(2); changes > 0; changes--) {
        const at = below(words.length);
        if (below(12) === 0) words.length = at + 1;
        else words.splice(at, below(3), below(2) ? `${odd[below(odd.length)]} ` : words[below(words.length)]);
      }
      const files = clean.with(victim, words.join('')).map((text, k) => file(`${k}.txt`, text));
      try {
        const { design, fill, writers } = openDesign(victim === 0 ? [files[0], ...LEFS] : files.slice(1));
        writers.def?.(design, fill, {});
        outcomes.opened++;
      } catch (error) {
        if (!isInputError(error)) throw new Error(`Run ${run} crashed.`, { cause: error });
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.opened, outcomes.refused)).toBeGreaterThan(200);
  });
});

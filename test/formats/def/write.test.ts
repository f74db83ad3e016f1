import { expect, test } from 'vitest';
import { noFill } from '../../../src/design/fill.ts';
import { Warnings } from '../../../src/formats/warnings.ts';
import { boxesOf, rectsOf } from '../../../src/geometry/rects.ts';
import { file, textOf } from '../cases.ts';
import { CHAIN, defOf, open, section, shapesOn } from './cases.ts';

const BOXES = [
  { x0: 10000, y0: 20000, x1: 11000, y1: 21000 },
  { x0: 12000, y0: 20000, x1: 13000, y1: 21000 },
];
const ITEMS = ['( 10000 20000 ) ( 11000 21000 )', '( 12000 20000 ) ( 13000 21000 )'].map(
  (box) => `    - LAYER M2 RECT ${box} ;\n`,
);
const marked = (count) => `# fillwright fill begin\n${ITEMS.slice(0, count).join('')}# fillwright fill end\n`;
const before = (key, text, def = CHAIN) => def.replace(key, text + key);
const FILLED = before('SPECIALNETS', `FILLS 2 ;\n${marked(2)}END FILLS\n`);
const FOREIGN = before(
  'SPECIALNETS',
  section('FILLS', ['LAYER M3 RECT ( 0 0 ) ( 500 500 )', 'VIA v12 + OPC ( 700 700 )']),
);

function write(def, count, options = {}) {
  const { design, writers } = open(def);
  return writers.def(design, noFill(design.settings.technology).with(1, rectsOf(BOXES.slice(0, count))), options);
}

function fillFrom(def, given) {
  const { design, readFill } = open(def);
  return readFill(design, file('fill.def', given), new Warnings()).slice(0, 3).map(boxesOf);
}

test('fill goes before the nets, or last where there are none', () => {
  expect(textOf(write(CHAIN, 2))).toBe(FILLED);
  expect(textOf(write(defOf(''), 1))).toBe(defOf(`FILLS 1 ;\n${marked(1)}END FILLS\n`));
});

test('our fill is read as fill, not metal, and refilling replaces it', () => {
  const { design, fill } = open(FILLED);
  expect(boxesOf(fill[1])).toEqual(BOXES);
  expect(shapesOn(design, 'M2')).toEqual(shapesOn(open(CHAIN).design, 'M2'));
  expect(write(FILLED, 1)).toEqual(write(CHAIN, 1));
  expect(textOf(write(FILLED, 0))).toBe(CHAIN);
});

test("anyone else's fill is fixed metal, and shares one section with ours", () => {
  const merged = textOf(write(FOREIGN, 2));
  expect(merged).toBe(before('END FILLS', marked(2), FOREIGN).replace('FILLS 2', 'FILLS 4'));
  expect(shapesOn(open(merged).design, 'M3')).toContain('0 0 500 500 -');
  expect(shapesOn(open(merged).design, 'V1')).toContain('650 650 750 750 -');
  expect(textOf(write(merged, 0))).toBe(FOREIGN);
});

test.each([
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['a mark and accents', (text) => Buffer.from(`\ufeff${text.replace('DIEAREA ', '# é — FILLS\nDIEAREA\u00a0')}`)],
  ['a legacy code page', (text) => Buffer.from(`# é\n${text.replace('END PINS', 'END\u00a0PINS')}`, 'latin1')],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['a history that looks like DEF', (text) => Buffer.from(before('UNITS', 'HISTORY 2" # \nNETS END DESIGN ;\n', text))],
])('a file with %s keeps every byte', (_, save) => {
  expect(Buffer.from(write(save(CHAIN), 2))).toEqual(save(FILLED));
  expect(Buffer.from(write(save(FILLED), 0))).toEqual(save(CHAIN));
});

test('a DEF written on one line takes fill too', () => {
  const filled = write(`DESIGN top ;\n${FOREIGN.replaceAll('\n', ' ')}`, 2);
  expect(boxesOf(open(filled).fill[1])).toEqual(BOXES);
});

test('a filled DEF, or the fill alone, can be given as the fill', () => {
  const alone = write(FOREIGN, 2, { fillOnly: true });
  expect(textOf(alone)).not.toMatch(/NETS|M3/);
  expect(fillFrom(CHAIN, alone)).toEqual([[], BOXES, []]);
  expect(boxesOf(open(CHAIN, [file('fill.def', alone)]).fill[1])).toEqual(BOXES);
  expect(fillFrom(FOREIGN, write(FOREIGN, 2))).toEqual([[], BOXES, []]);
  expect(fillFrom(CHAIN, FOREIGN)[2]).toEqual([{ x0: 0, y0: 0, x1: 500, y1: 500 }]);
});

test('a comment without its partner is refused, so that no fill is lost', () => {
  expect(() => open(FILLED.replace('# fillwright fill end\n', ''))).toThrow(/line 14: .* must come as a pair/);
});

import { expect, test } from 'vitest';
import { parseJson } from '../../src/formats/json.ts';
import { isTechnologyFile } from '../../src/formats/technology/file.ts';
import { file } from './cases.ts';

const CLEAN = { extends: 'sky130', name: 'a, ] // .5 5% "b"', range: [0.4, 0.355, 10.5] };
const text = (range) => `{"extends": "sky130",\n"name": ${JSON.stringify(CLEAN.name)},\n"range": ${range}}`;

test.each([
  ['a title', `Our process, {draft}\r\n\r\n${text('[0.4, 0.355, 10.5]')}`],
  ['comments', `// "ours"\n${text('[0.4, /* it\'s "so" */ 0.355, // 9\n10.5]')}`],
  ['trailing commas', text('[0.4, 0.355, 10.5, // last\n],')],
  ['short decimals', text('[.4, .355, 1.05e1]')],
  ['percentages', text('[40%, "35.5 %", 10.5]')],
])('JSON with %s reads as its clean form', (_, typed) => {
  expect(parseJson(file('t.json', typed))).toEqual(CLEAN);
  expect(isTechnologyFile(file('t.json', typed))).toBe(true);
});

test('an error names its line in the file as it was typed', () => {
  expect(() => parseJson(file('t.json', 'Title\r/* a\rb */\r{\r"a" 1}'))).toThrow('t.json, line 5:');
});

import { expect, test } from 'vitest';
import { readHeights, writeHeights } from '../../src/formats/heights.ts';

const SIZE = { columns: 3, rows: 2 };
const HEIGHTS = [-0.25, 2, 0.001, 1.5, 1.25, 3];
const read = (text, size = SIZE, encoding = 'utf8') => [
  ...readHeights({ name: 'h.csv', bytes: Buffer.from(text, encoding) }, size),
];

test('heights come back as they were written, with the top of the die first', () => {
  const text = new TextDecoder().decode(writeHeights(HEIGHTS, SIZE, 'layer a,=1+1;"b"\n4'));
  expect(text).toBe('# layer a =1+1 b 4\n1.5,1.25,3\n-0.25,2,0.001\n');
  expect(read(text)).toEqual(HEIGHTS);
});

test.each([
  ['semicolons, decimal commas and a title', 'Wafer 7, Höhe;;\r\n1,5;1,25;3\r\n-0,25;2;1,0E-03\r\n;;\r\n'],
  ['quoted decimal commas', '"1,5","1,25",3\n"-0,25",2,"0,001"\n'],
  ['tabs under headings', 'A\tB\tC\n1,5\t1,25\t3\n\n−0,25\t2\t0,001'],
  ['spaces', '  1.5  1.25 3\n -0.25 2    0.001\n'],
  ['a note on the separator', 'sep=;\n1.5;1.25;3\n-0.25;2;0.001\n'],
  ['nanometres', 'Height (nm) in 100 µm windows\n1500,1250,3000\n-250,2000,1\n'],
  ['ångströms with thousands', 'Height in Å\n15.000,0;12.500,0;30.000,0\n-2.500,0;20.000,0;10\n'],
  ['whole thousands among decimal commas', 'Height [nm];Pitch [µm]\n1.500;1.250;3.000\n-250;2 000;1,0\n'],
  ['an empty first column', ';1,5;1,25;3\n;-0,25;2;0,001\n'],
  ['a process named in nm', '130 nm test chip\n1.5,1.25,3\n-0.25,2,0.001\n'],
])('a file with %s gives the same heights', (_, text) => {
  expect(read(text)).toEqual(HEIGHTS.map((height) => expect.closeTo(height, 12)));
});

test('UTF-16 and a legacy code page give the same heights', () => {
  const text = 'Höhe in µm\n1,5;1,25;3\n-0,25;2;0,001\n';
  expect([read(`\uFEFF${text}`, SIZE, 'utf16le'), read(text, SIZE, 'latin1')]).toEqual([HEIGHTS, HEIGHTS]);
});

test('a row that was left empty is named, though blank lines between whole rows do no harm', () => {
  expect(() => read('title\n1;2;3\n;;\n7;8;9\n', { columns: 3, rows: 3 })).toThrow('row 2 (line 3): it is empty');
});

test.each([
  ['1,2,3\n4,5\n', 'h.csv, row 2: it has 2 values. This die has 2 rows of 3 windows.'],
  ['title\n1,2,3\n4,,6\n', 'h.csv, row 2 (line 3): column 2 is empty.'],
  ['1,2,3\n4,#N/A,6\n', 'h.csv, row 2: column 2 holds "#N/A", which is not a number.'],
  ['1,2,3\n#N/A,5,6\n', 'h.csv, row 2: column 1 holds "#N/A", which is not a number.'],
  ['NaN,NaN,3\n4,5,6\n', 'h.csv, row 1: column 1 holds "NaN", which is not a number.'],
  ['1,2,3\n', 'h.csv, row 2: the file ends before it.'],
  ['1,2,3\n4,5,6\n7,8,9\n', 'h.csv, row 3: it is one row too many.'],
  ['', 'h.csv: there are no heights in it.'],
])('the faulty file %j is refused with its row', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

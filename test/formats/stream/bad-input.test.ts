import { expect, test } from 'vitest';
import { pairSummary } from '../../../src/density/pair-areas.ts';
import { isInputError } from '../../../src/design/input-error.ts';
import { findPreset } from '../../../src/design/presets/index.ts';
import { crc32 } from '../../../src/formats/crc32.ts';
import { openDesign, SeveralTopsError } from '../../../src/formats/open.ts';
import { seededRandom } from '../../../src/geometry/random.ts';
import {
  converted,
  everyOasisRecord,
  fileOf,
  lattice,
  oasisOf,
  open,
  place,
  polygon,
  rareGdsRecords,
  rect,
} from './build.ts';

const BOX = rect('1/0', 0, 0, 100, 100);

for (const format of ['gds', 'oasis']) {
  const opening = (cells, options?) => () => openDesign([fileOf(cells, format)], options);

  test(`in ${format}, a missing cell and a ring of cells are named with their place`, () => {
    expect(opening({ TOP: [BOX, place('GONE', 0, 0)] })).toThrow(/cell "TOP", byte \d+: it places the cell "GONE"/);
    expect(opening({ TOP: [place('A', 0, 0)], A: [place('B', 0, 0)], B: [place('A', 0, 0)] })).toThrow(
      /cell "B", byte \d+: a cell cannot hold itself, but "A" places "B" places "A"/,
    );
  });

  test(`in ${format}, coordinates out of range are refused, also when only a placement takes them there`, () => {
    expect(opening({ TOP: [rect('1/0', 0, 0, 2e9, 5)] })).toThrow(/cell "TOP", byte \d+.*reaches 2,000,000,000/);
    expect(opening({ A: [BOX], TOP: [place('A', 0, 0, { magnification: 1e8 })] })).toThrow(
      /cell "TOP", byte \d+: this placement reaches 10,000,000,000/,
    );
  });

  test(`in ${format}, runaway nesting and flattening are refused`, () => {
    const chain = Array.from({ length: 20_000 }, (_, k) => [`C${k}`, [k < 19_999 ? place(`C${k + 1}`, 0, 0) : BOX]]);
    for (const cells of [chain, chain.toReversed()]) {
      expect(opening(Object.fromEntries(cells))).toThrow('more than 256 levels of cells');
    }
    const array = lattice(30_000, 30_000, 1, 1);
    expect(opening({ A: [BOX], TOP: [place('A', 0, 0, array)] })).toThrow(/cell "TOP".*more than 500,000,000/);
  });

  test(`in ${format}, several top cells are listed, and any cell can be picked`, () => {
    const cells = { LEAF: [BOX], B: [place('LEAF', 50, 0)], A: [rect('1/0', 0, 0, 7, 7)], EMPTY: [] };
    expect(opening(cells)).toThrow(SeveralTopsError);
    expect(opening(cells)).toThrow(expect.objectContaining({ tops: ['A', 'B'] }));
    expect(opening(cells, { top: 'B' })().design.layout.boundary).toEqual({ x0: 50, y0: 0, x1: 150, y1: 100 });
    expect(opening(cells, { top: 'LEAF' })().design.layout.boundary.x0).toBe(0);
    expect(opening(cells, { top: 'b' })).toThrow('has no cell "b". At the top it has "A", "B".');
  });

  test(`a ${format} file that is cut short anywhere says so`, () => {
    const { bytes } = fileOf({ LEAF: [BOX], TOP: Array(30).fill(place('LEAF', 5, 5)) }, format);
    for (let length = 14; length < bytes.length; length++) {
      expect(() => open(bytes.subarray(0, length))).toThrow(/byte \d+: the file is cut short/);
    }
  });
}

test('an OASIS record that leans on nothing, or names a number that is never defined, is refused', () => {
  expect(() => open(oasisOf([14, 1, 65, 20, 0x03, 1, 0]))).toThrow(/cell "A", byte 25: .* leaves out its width/);
  expect(() => open(oasisOf([14, 1, 65, 17, 0xc0, 9], { compressed: true }))).toThrow(
    /cell "A", byte 22 \(3 into the compressed block\): .* name number 9/,
  );
});

test('shapes stacked deep, or crowded into one spot of a vast die, are measured and traced', () => {
  const wire = rect('68/20', 0, 0, 1000, 1000);
  for (const [pitch, side, nets] of [
    [0, 1000, 2],
    [1, 1299, 2],
    [1001, 300_000, 90_001],
  ]) {
    const cells = { TOP: [{ ...wire, ...lattice(300, 300, pitch, pitch) }, rect('68/20', 9e8, 9e8, 9e8 + 1, 9e8 + 1)] };
    const { layout } = open(fileOf(cells, 'oasis').bytes, { process: findPreset('sky130') }).design;
    expect([pairSummary(layout, 0).area, layout.netCount]).toEqual([side ** 2 + 1, nets]);
  }
});

test('slanted shapes stacked without end are refused', () => {
  const stack = { ...polygon('1/0', 0, 0, 900, 0, 0, 900), ...lattice(300, 300, 0, 0) };
  expect(() => pairSummary(open(fileOf({ TOP: [stack] }, 'oasis').bytes).design.layout, 0)).toThrow('Too many slanted');
});

test("an OASIS file's checksum is checked", () => {
  const body = Uint8Array.from([...oasisOf([14, 1, 65, 20, 0x63, 1, 0, 9, 9]).subarray(0, -1), 1]);
  const signed = Uint8Array.from([...body, ...new Uint8Array(Uint32Array.of(crc32(body)).buffer)]);
  expect(open(signed).design.layout.boundary.x1).toBe(9);
  expect(() => open(signed.with(29, 8))).toThrow('the checksum is wrong');
});

test('what is read past or cannot be written is reported', () => {
  expect(open(rareGdsRecords()).warnings.join()).toMatch(/cell "TOP", byte \d+: GDSII nodes are ignored/);
  expect(open(everyOasisRecord()).warnings.join()).toMatch('OASIS extension records are ignored');
  const warnings = [];
  converted(everyOasisRecord(), 'gds', { warn: (message) => warnings.push(message) });
  expect(warnings).toHaveLength(3);
  expect(() => converted(fileOf({ TOP: [rect('70000/0', 0, 0, 5, 5)] }, 'oasis').bytes, 'gds')).toThrow('70000/0');
});

test.each([
  ['OASIS', () => everyOasisRecord()],
  ['compressed OASIS', () => everyOasisRecord({ compressed: true })],
  ['rare GDSII', () => rareGdsRecords().subarray(0, 600)],
  ['GDSII', () => converted(everyOasisRecord({ large: false }), 'gds')],
])('mutations of %s give a result or an input error', (_, make) => {
  const original = make();
  const random = seededRandom(original.length);
  const below = (count) => Math.floor(random() * count);
  const outcomes = { read: 0, refused: 0 };
  for (let round = 0; round < Number(process.env.FILLWRIGHT_FUZZ_ROUNDS ?? 250); round++) {
    const bytes = [...original];
    for (let edits = 1 + below(2); edits > 0; edits--) {
      const at = below(bytes.length);
      const edit = [[1, below(256)], [1, bytes[at] ^ (1 << below(8))], [1, 255], [1, 0], [below(9)], [0, 255, 255, 255]];
      bytes.splice(at, ...edit[below(edit.length)]);
    } // prettier-ignore
    try {
      const { design, fill, writers } = open(Uint8Array.from(bytes));
      design.layout.hierarchy?.pairs.forEach((_, pair) => expect(pairSummary(design.layout, pair).area).not.toBeNaN());
      for (const write of Object.values(writers)) write(design, fill, {});
      outcomes.read++;
    } catch (error) {
      if (!isInputError(error)) throw new Error(`Round ${round} crashed.`, { cause: error });
      outcomes.refused++;
    }
  }
  expect(outcomes.read).toBeGreaterThan(0);
  expect(outcomes.refused).toBeGreaterThan(0);
});

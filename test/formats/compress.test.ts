import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { noFill } from '../../src/design/fill.ts';
import { findPreset } from '../../src/design/presets/index.ts';
import { coverLeftovers } from '../../src/formats/compress/leftovers.ts';
import { orderBy } from '../../src/formats/compress/order.ts';
import { Points } from '../../src/formats/compress/points.ts';
import { exhaustiveSearch, ratioOf, regularitySearch } from '../../src/formats/compress/search.ts';
import { openDesign } from '../../src/formats/open.ts';
import { chooseWriter, COMPRESSIONS } from '../../src/formats/output.ts';
import { eachOffset } from '../../src/formats/stream/element.ts';
import { readStreamFill } from '../../src/formats/stream/fill.ts';
import { Warnings } from '../../src/formats/warnings.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { boxesOf, rectsOf } from '../../src/geometry/rects.ts';
import { example } from '../fill/scenes.ts';
import { klayoutTest, runKlayout } from '../klayout.ts';
import { CHAIN, open as openDef } from './def/cases.ts';
import { fileOf, rect } from './stream/build.ts';

const sorted = (rects) =>
  boxesOf(rects)
    .map((box) => Object.values(box).join())
    .sort();

/** The sets of points that a search makes. */
function setsOf(places, search) {
  const rows = places.toSorted((a, b) => a[1] - b[1] || a[0] - b[0]);
  const points = new Points(...[0, 1].map((axis) => Int32Array.from(rows, (place) => place[axis])));
  const sets = [];
  search(points, (point, repetition) => {
    sets.push([]);
    eachOffset(repetition, (dx, dy) => sets.at(-1).push([points.x[point] + dx, points.y[point] + dy]));
  });
  return sets;
}

test('the cost model gives the published ratios', () => {
  expect(ratioOf(10, 10, 0, 1)).toBeCloseTo(63.64, 2);
  expect(
    [ratioOf(4, 2, 0, 1), ratioOf(3, 2, 0, 1), ratioOf(7, 1, 0, 0), ratioOf(1, 6, 0, 1)].map((r) => r > 5),
  ).toEqual([true, false, true, false]);
});

test('on the paper’s example the exhaustive search takes every other point, and the regularity search the run', () => {
  const line = [1, 3, 4, 5, 6, 7].map((x) => [x, 0]);
  const found = (search) =>
    setsOf(line, (points, emit) => search(points, { threshold: 0, skewed: true }, emit)).map((set) =>
      set.map(([x]) => x),
    );
  expect(found(exhaustiveSearch)).toEqual([
    [1, 3, 5, 7],
    [4, 6],
  ]);
  expect(found(regularitySearch)).toEqual([[3, 4, 5, 6, 7]]);
});

test('a skewed array is one repetition', () => {
  const places = Array.from({ length: 30 }, (_, k) => [10 * (k % 6) + 3 * Math.floor(k / 6), 8 * Math.floor(k / 6)]);
  expect(setsOf(places, (points, emit) => exhaustiveSearch(points, { threshold: 5, skewed: true }, emit))).toEqual([
    places,
  ]);
});

test('a plus needs two lines, and a diagonal one for each point', () => {
  const plus = [[2, 0], [2, 1], [0, 2], [1, 2], [2, 2], [3, 2], [4, 2], [2, 3], [2, 4]]; // prettier-ignore
  expect(setsOf(plus, coverLeftovers)).toHaveLength(2);
  expect(
    setsOf(
      [0, 1, 2, 3, 4].map((k) => [k, k]),
      coverLeftovers,
    ),
  ).toHaveLength(5);
});

test('leftovers take as few lines as trying every set of rows finds', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(35), { minLength: 1, maxLength: 16 }), (cells) => {
      const places = cells.map((cell) => [cell % 6, Math.floor(cell / 6)]);
      const linesWith = (rows) =>
        rows.toString(2).replaceAll('0', '').length +
        new Set(places.flatMap(([x, y]) => ((rows >> y) & 1 ? [] : x))).size;
      const sets = setsOf(places, coverLeftovers);
      expect(sets).toHaveLength(Math.min(...Array.from({ length: 64 }, (_, rows) => linesWith(rows))));
      expect(sets.flat().sort()).toEqual(places.toSorted());
    }),
    { seed: 1 },
  );
});

test('many rows are put in the order that comparing gives', () => {
  const random = seededRandom(1);
  const [a, b] = [5, 2e9].map((range) => Int32Array.from({ length: 2000 }, () => range * (random() - 0.5)));
  expect([...orderBy(2000, a, b)]).toEqual([...a.keys()].sort((i, j) => a[i] - a[j] || b[i] - b[j]));
});

/** Arrays with holes, some skewed, some overlapping or doubled, and strays. */
function mixedFill(seed, shuffled = true) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(limit * random());
  const boxes = [];
  for (let array = 0; array < 12; array++) {
    const [x, y, width, skew] = [
      100 * below(90) - 3000,
      100 * below(90) - 3000,
      50 + 10 * below(3),
      30 * (below(5) === 0),
    ];
    const [columns, rows, holes] = [1 + below(12), 1 + below(12), below(3) / 5];
    for (let k = 0; k < columns * rows; k++) {
      const [x0, y0] = [x + 100 * (k % columns) + skew * Math.floor(k / columns), y + 200 * Math.floor(k / columns)];
      if (random() >= holes) boxes.push({ x0, y0, x1: x0 + width, y1: y0 + 70 });
    }
    boxes.push(
      { x0: x, y0: y, x1: x + 1 + below(500), y1: y + 9 },
      boxes[below(boxes.length)] ?? { x0: 0, y0: 0, x1: 9, y1: 9 },
    );
  }
  return rectsOf(
    shuffled
      ? boxes
          .map((box) => [random(), box])
          .sort(([a], [b]) => a - b)
          .map(([, box]) => box)
      : boxes,
  );
}

describe.each(['gds', 'oasis'])('compressed %s', (format) => {
  const options = { process: findPreset('sky130') };
  const original = fileOf({ TOP: [rect('235/4', -5000, -5000, 20_000, 20_000)] }, format);
  const written = (file, rects, given = {}) => {
    const { design, fill, writers } = openDesign([file], options);
    return { name: 'filled', bytes: writers[format](design, fill.with(1, rects), given) };
  };

  test.each(COMPRESSIONS)('by the search %s reads back as the same fill, and leaves nothing behind', (compression) => {
    for (let seed = 1; seed <= 15; seed++) {
      const filled = written(original, mixedFill(seed), { compression });
      expect(sorted(openDesign([filled], options).fill[1])).toEqual(sorted(mixedFill(seed)));
      expect(written(filled, rectsOf([])).bytes).toEqual(original.bytes);
      const alone = written(original, mixedFill(seed), { compression, fillOnly: true });
      expect(sorted(openDesign([original, alone], options).fill[1])).toEqual(sorted(mixedFill(seed)));
    }
  });

  test('reports the bytes by which it is shorter than the flat file', () => {
    let stored;
    const { bytes } = written(original, mixedFill(1), { onStored: (figures) => (stored = figures) });
    const flat = written(original, mixedFill(1), { compression: 'none' }).bytes;
    expect(bytes.length).toBeLessThan(flat.length);
    expect(stored.flatBytes - stored.bytes).toBe(flat.length - bytes.length);
  });

  test('is never longer than the flat file', () => {
    const lengthBy = (compression) => written(original, mixedFill(1, false), { compression }).bytes.length;
    expect(lengthBy('regularity')).toBeLessThanOrEqual(lengthBy('none'));
  });

  test('holds a benchmark case’s fill alone', () => {
    const design = example('block');
    const fill = noFill(design.settings.technology).with(0, mixedFill(2));
    const name = format === 'gds' ? 'fill.gds' : 'fill.oas';
    const bytes = chooseWriter({}, name)(design, fill, {});
    expect(readStreamFill(design, { name, bytes }, new Warnings()).map(sorted)).toEqual(fill.map(sorted));
  });

  test('holds a DEF’s fill alone, says so, and is taken back', () => {
    const { process: own } = openDef(CHAIN).design;
    const metals = own.metals.map((metal, k) => ({ ...metal, gds: { drawing: `${k + 1}/0`, fill: `${k + 1}/9` } }));
    const { design, fill, writers, readFill } = openDef(CHAIN, [], { process: { ...own, metals } });
    const [name, given, said] = [format === 'gds' ? 'fill.gds' : 'fill.oas', fill.with(1, mixedFill(4)), []];
    const bytes = chooseWriter(writers, name)(design, given, { warn: (message) => said.push(message) });
    expect(readFill(design, { name, bytes }, new Warnings()).map(sorted)).toEqual(given.map(sorted));
    expect(said).toEqual(['Only the fill of a DEF is written as GDSII or OASIS.']);
  });

  klayoutTest('is expanded by KLayout to the same shapes', () => {
    const files = Object.fromEntries(
      COMPRESSIONS.map((compression) => [compression, written(original, mixedFill(3), { compression }).bytes]),
    );
    expect(Math.max(files.regularity.length, files.exhaustive.length)).toBeLessThan(files.none.length);
    const { result } = runKlayout(
      `result = []
for name in ${JSON.stringify(COMPRESSIONS)}:
    layout = pya.Layout()
    layout.read(name)
    boxes = [at.shape().bbox().transformed(at.trans()) for at in layout.top_cell().begin_shapes_rec(layout.layer(68, 99)).each()]
    result.append(sorted(f'{b.left},{b.bottom},{b.right},{b.top}' for b in boxes))`,
      files,
    );
    expect(result).toEqual(COMPRESSIONS.map(() => sorted(mixedFill(3))));
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillParts, readFill, writeFill } from '../../src/formats/fill-file.ts';
import { openDesign } from '../../src/formats/open.ts';
import { boxesOf, NO_RECTS, rectsOf } from '../../src/geometry/rects.ts';
import { SEEDED } from '../geometry/arbitraries.ts';
import { contest, COURSE, file, textOf } from './cases.ts';

const { design } = openDesign(contest());
const { design: course } = openDesign([file('c', COURSE)]);

test('a fill is written as plain rows in the form of its case, and read back the same', () => {
  const coordinate = fc.oneof(
    fc.integer({ min: -1e9, max: 1e9 }),
    fc.integer({ min: -20_000, max: 20_000 }),
    fc.constantFrom(0, 9999, 10_000, 99_999_999, 100_000_000),
  );
  const span = fc.tuple(coordinate, coordinate).map((ends) => ends.toSorted((a, b) => a - b));
  const box = fc.tuple(span, span).map(([[x0, x1], [y0, y1]]) => ({ x0, y0, x1, y1 }));
  const corners = ({ x0, y0, x1, y1 }) => `${x0} ${y0} ${x1} ${y1}`;
  fc.assert(
    fc.property(fc.array(box), (boxes) => {
      for (const [target, fill, row] of [
        [design, [NO_RECTS, NO_RECTS, rectsOf(boxes)], (b, k) => `${k + 1} ${corners(b)} 0 3 Fill\n`],
        [course, [NO_RECTS, rectsOf(boxes)], (b) => `${corners(b)} 2\n`],
      ]) {
        const bytes = writeFill(target, fill);
        expect(textOf(bytes)).toBe(boxes.map(row).join(''));
        expect(readFill(target, file('f', bytes)).map(boxesOf)).toEqual(fill.map(boxesOf));
      }
    }),
    SEEDED,
  );
});

test('a boundary line above the fill is passed, and illegal fills are kept', () => {
  const text = '0 0 100 80\n1 -5 0 5 10 0 1 fill\n2 20 20 20 30 0 1 FILL\n3 50 20 40 30 0 1 Fill\n';
  expect(boxesOf(readFill(design, file('f', text))[0])).toEqual([
    { x0: -5, y0: 0, x1: 5, y1: 10 },
    { x0: 20, y0: 20, x1: 20, y1: 30 },
    { x0: 50, y0: 20, x1: 50, y1: 30 },
  ]);
});

test.each([
  ['f, line 1: this fill is on layer 2, which has no fill rule', '1 0 0 10 10 0 2 Fill'],
  ['f, line 2: expected 8 fields', '1 0 0 10 10 0 1 Fill\n2 0 0 10 1'],
  ['f, line 1: expected the type Fill', '1 0 0 10 10 0 1 Normal'],
  ['expected rows of fill', 'Segmentation fault'],
])('a broken fill is refused: %s', (message, text) => {
  expect(() => readFill(design, file('f', text))).toThrow(message);
});

test.each([1, 2, 3, 5, 6])('a fill in parts of %i rows is the same text', (rows) => {
  const fill = design.settings.technology.layers.map((_, layer) =>
    rectsOf([0, 1, 2].map((k) => ({ x0: k, y0: layer, x1: 10 ** (k + 1), y1: 20 }))),
  );
  const parts = Array.from(fillParts(design, fill, rows), textOf);
  expect(parts[0].split('\n')).toHaveLength(rows + 1);
  expect(parts.join('')).toBe(textOf(writeFill(design, fill)));
});

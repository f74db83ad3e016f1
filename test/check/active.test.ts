import { expect, test } from 'vitest';
import { checkFill } from '../../src/check/check.ts';
import { noFill } from '../../src/design/fill.ts';
import { SKY130 } from '../../src/design/presets/sky130.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { rectsOf } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { fileOf, open, rect } from '../formats/stream/build.ts';
import { klayoutTest, runKlayout } from '../klayout.ts';

const RULES = { minWidth: 0.2, maxWidth: 5, fillSpace: 0.2, wireSpace: 0.5, perforated: true, minEnclosedArea: 0.1 };
const SHAPES = [
  rect('235/4', 0, 0, 40_000, 40_000),
  rect('65/20', 30_000, 30_000, 31_000, 31_000),
  // One well, drawn in two halves.
  rect('64/20', 20_000, 10_000, 25_000, 20_000),
  rect('64/20', 25_000, 10_000, 30_000, 20_000),
];

function checker(rules = {}) {
  const active = { ...SKY130.active, rules: { ...RULES, ...rules } };
  const { design } = open(fileOf({ top: SHAPES }).bytes, { process: { ...SKY130, metals: [{ name: 'm' }], active } });
  return async (boxes) => {
    const rects = rectsOf(boxes.map(([x0, y0, x1, y1]) => ({ x0, y0, x1, y1 })));
    const fill = noFill(design.settings.technology).with(1, rects);
    const { violations } = await checkFill(design, fill, inlineJob(design.layout));
    return violations.filter(({ kind }) => kind !== 'density').map(({ kind, rule }) => rule ?? kind);
  };
}

const at = (boxes, by = 5000) => boxes.map((box) => box.map((value) => value + by));
const ring = (hole, web = 200) =>
  at([
    [0, 0, hole + 2 * web, web],
    [0, web, web, web + hole],
    [web + hole, web, hole + 2 * web, web + hole],
    [0, web + hole, hole + 2 * web, hole + 2 * web],
  ]);

test.each([
  ['a ring', ring(400), []],
  ['a square cut into slivers', at([0, 100, 200].map((x) => [x, 0, x + 100, 300])), []],
  ['a ring with thin sides', ring(400, 195), ['width']],
  ['a hole of too little area', ring(300), ['hole']],
  ['a narrow notch', ring(150, 300).slice(0, 3), ['notch']],
  [
    'two squares that overlap at a corner',
    at([
      [0, 0, 500, 500],
      [400, 400, 900, 900],
    ]),
    ['width'],
  ],
  [
    'two shapes too close',
    at([
      [0, 0, 500, 500],
      [695, 0, 1200, 500],
    ]),
    ['spacing', 'spacing'],
  ],
  [
    'rectangles that add up to too long a shape',
    at([
      [0, 0, 3000, 500],
      [3000, 0, 5005, 500],
    ]),
    ['width'],
  ],
  ['fill across the seam inside a well', [[24_000, 10_430, 26_000, 12_000]], []],
  ['fill too near a well’s edge from inside', [[24_000, 10_425, 26_000, 12_000]], ['well']],
  ['fill too near a well’s edge from outside', [[24_000, 9000, 26_000, 9665]], ['well']],
  ['fill too near the design’s own shapes', [[29_000, 30_000, 29_505, 31_000]], ['spacing']],
])('on the active layer, %s is judged as merged', async (_, boxes, faults) => {
  expect(await checker()(boxes)).toEqual(faults);
});

test('a process that allows no holes takes only shapes that are rectangles once merged', async () => {
  const check = checker({ perforated: false });
  expect(await check(ring(400))).toEqual(['rectangle']);
  expect(
    await check(
      at([
        [0, 0, 500, 500],
        [500, 0, 900, 500],
      ]),
    ),
  ).toEqual([]);
});

klayoutTest(
  'KLayout finds the same faults in random unions of rectangles',
  async () => {
    const random = seededRandom(5);
    const steps = (most) => 100 * Math.floor(most * random());
    const cases = Array.from({ length: 200 }, (_, k) => [
      ...(k % 2 ? ring(300 + steps(4)) : []),
      ...at(
        Array.from({ length: 1 + (k % 5) }, () => {
          const [x, y] = [steps(11), steps(11)];
          return [x, y, x + 200 + steps(6), y + 200 + steps(6)];
        }),
      ),
    ]);
    const { result } = runKlayout(
      `
result = []
for boxes in json.load(open('cases.json')):
    shapes = pya.Region([pya.Polygon(pya.Box(*box)) for box in boxes]).merged()
    narrow = shapes.width_check(200, False, pya.Region.Square).count() + shapes.holes().with_area(None, 100000, False).count()
    result.append([narrow > 0, shapes.space_check(200, False, pya.Region.Square).count() > 0])`,
      { 'cases.json': JSON.stringify(cases) },
    );
    const check = checker();
    const ours = [];
    for (const boxes of cases) {
      const faults = await check(boxes);
      ours.push(
        [
          ['width', 'hole'],
          ['spacing', 'notch'],
        ].map((kind) => faults.some((fault) => kind.includes(fault))),
      );
    }
    expect(ours).toEqual(result);
    expect(new Set(ours.map(String)).size).toBe(4);
  },
  60_000,
);

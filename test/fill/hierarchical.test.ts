import { describe, expect, test } from 'vitest';
import { fillCount, noFill } from '../../src/design/fill.ts';
import { shapesIn } from '../../src/design/layout.ts';
import { findPreset } from '../../src/design/presets/index.ts';
import { openDesign } from '../../src/formats/open.ts';
import { mastersOf } from '../../src/formats/stream/masters.ts';
import { shareFill } from '../../src/formats/stream/share.ts';
import { boxesOf, filterRects, rectsOf } from '../../src/geometry/rects.ts';
import { imageOf } from '../../src/geometry/transform.ts';
import { fileOf, lattice, place, rect } from '../formats/stream/build.ts';
import { klayoutTest, runKlayout } from '../klayout.ts';
import { repeatedBlocks } from './blocks.ts';
import { countsOf, fillOf, LEGAL } from './scenes.ts';

const LAYERS = [1, 2];
const sorted = (rects) =>
  boxesOf(rects)
    .map((box) => Object.values(box).join())
    .sort();

/** With windows of 40 µm, and limits on two layers only. */
function open(file, top?) {
  const opened = openDesign([file], { process: findPreset('sky130'), nets: false, top });
  const { settings } = opened.design;
  const layers = settings.technology.layers.map((rules, layer) => {
    return { ...rules, minDensity: LAYERS.includes(layer) ? 0.35 : 0, maxDensity: 0.5, dieDensity: undefined };
  });
  const technology = { ...settings.technology, layers, window: { size: 40_000, steps: 2 } };
  return { ...opened, design: { ...opened.design, settings: { ...settings, technology } } };
}

function write({ design, writers }, fill, format = 'gds', options = { intoCells: true }) {
  let stored;
  const bytes = writers[format](design, fill, { ...options, onStored: (figures) => (stored = figures) });
  return { name: 'filled', bytes, stored };
}

const filled = ({ design }, options = {}) => fillOf(design, { method: 'hierarchical', layers: LAYERS, options });

test('10 shapes in a master placed 8 times are 10 stored and 80 flattened', () => {
  const opened = open(
    fileOf({ A: [rect('236/0', 0, 0, 9000, 9000)], TOP: [place('A', 0, 0, lattice(4, 2, 9000, 9000))] }),
  );
  const shapes = Array.from({ length: 10 }, (_, k) => ({ x0: 800 * k, y0: 0, x1: 800 * k + 500, y1: 500 + 10 * k }));
  const flat = mastersOf(opened.design)[0].instances.flatMap((at) => shapes.map((shape) => imageOf(at, shape)));
  const file = write(opened, opened.fill.with(1, rectsOf(flat)));
  expect([file.stored.shapes, fillCount(open(file).fill)]).toEqual([10, 80]);
});

test('it stores at most half as many shapes as flat fill, and splitting leaves less to the clean-up', async () => {
  const opened = open(repeatedBlocks());
  const { design } = opened;
  const [fill, unsplit] = [await filled(opened), await filled(opened, { split: 1 })];
  expect(await countsOf(design, fill)).toEqual(LEGAL);
  const flat = await fillOf(design, { method: 'min-fill', layers: LAYERS });
  expect(write(opened, fill).stored.shapes).toBeLessThanOrEqual(fillCount(flat) / 2);
  expect(fillCount(shareFill(design, fill).rest)).toBeLessThan(fillCount(shareFill(design, unsplit).rest));
});

test.each([
  ['overlap', place('BLOCK', 7000, 9000)],
  ['lie off the grid', place('BLOCK', 7001, 9002)],
  ['are magnified', place('BLOCK', 7000, 9000, { magnification: 2 })],
])(
  'the fill is legal and written exactly where instances %s',
  async (_, extra) => {
    const opened = open(repeatedBlocks('gds', 3, [extra]));
    const fill = await filled(opened);
    expect(await countsOf(opened.design, fill)).toEqual(LEGAL);
    expect(open(write(opened, fill)).fill.map(sorted)).toEqual(fill.map(sorted));
  },
  30_000,
);

test('a block that a cell outside the design also places is left alone', () => {
  const twice = [place('A', 0, 0), place('A', 9000, 0)];
  const cells = { A: [rect('236/0', 0, 0, 9000, 9000)], TOP: twice };
  expect(mastersOf(open(fileOf(cells)).design)).toHaveLength(1);
  expect(mastersOf(open(fileOf({ ...cells, OTHER: twice }), 'TOP').design)).toEqual([]);
});

describe.each(['gds', 'oasis'])('in %s', async (format) => {
  const original = repeatedBlocks(format);
  const opened = open(original);
  const fill = await filled(opened);
  const edited = fill.map((rects) => filterRects(rects, (i) => i % 97 !== 0));

  test('the fill in cells comes back as ours, also after edits, and is replaced', () => {
    for (const given of [fill, edited]) {
      const file = write(opened, given, format);
      const again = open(file);
      expect(again.fill.map(sorted)).toEqual(given.map(sorted));
      const wires = ({ design: { layout } }) => sorted(shapesIn(layout, 1, layout.boundary));
      expect(wires(again)).toEqual(wires(opened));
      expect(write(again, again.fill, format, {}).stored.shapes).toBe(file.stored.shapes);
      const none = noFill(opened.design.settings.technology);
      expect(write(again, none, format).bytes).toEqual(write(opened, none, format).bytes);
    }
  });

  klayoutTest('KLayout finds fill in the block, and the flattened fill in the chip', () => {
    const { result } = runKlayout(
      `layout = pya.Layout()
layout.read('filled')
under = lambda name: [at.shape().bbox().transformed(at.trans()) for at in layout.cell(name).begin_shapes_rec(layout.layer(68, 99)).each()]
result = [len(under('BLOCK')), sorted(f'{b.left},{b.bottom},{b.right},{b.top}' for b in under(layout.top_cell().name))]`,
      { filled: write(opened, edited, format).bytes },
    );
    expect(result[0]).toBeGreaterThan(20);
    expect(result[1]).toEqual(sorted(edited[1]));
  });
});

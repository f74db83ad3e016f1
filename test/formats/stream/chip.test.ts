import { describe, expect, test } from 'vitest';
import { checkFill } from '../../../src/check/check.ts';
import { windowAreas } from '../../../src/density/measure.ts';
import { pairSummary } from '../../../src/density/pair-areas.ts';
import { windowGrid } from '../../../src/density/windows.ts';
import { cellTree, labelsIn, outlinesIn } from '../../../src/design/cells.ts';
import { NO_NET, shapesIn } from '../../../src/design/layout.ts';
import { findPreset } from '../../../src/design/presets/index.ts';
import { openDesign } from '../../../src/formats/open.ts';
import { Warnings } from '../../../src/formats/warnings.ts';
import { grow, overlaps } from '../../../src/geometry/box.ts';
import { seededRandom } from '../../../src/geometry/random.ts';
import { boxesOf, NO_RECTS, rectsOf } from '../../../src/geometry/rects.ts';
import { inlineJob } from '../../../src/jobs/job.ts';
import { fileOf, lattice, place, polygon, rect, text } from './build.ts';

const process = findPreset('sky130');
const [MET1, MET2] = [1, 2];
const DIE = rect('235/4', 0, 0, 100_000, 100_000);
const opened = (cells, ...others) => openDesign([fileOf(cells), ...others], { process });
const wholeArea = (layout, layer, fill = NO_RECTS) =>
  windowAreas(layout, layer, fill, windowGrid(layout.boundary, { size: 1e9, steps: 1 }))[0];

describe('the hierarchy', () => {
  const cells = {
    LEAF: [rect('68/20', 0, 0, 300, 100), polygon('68/20', 0, 200, 400, 200, 0, 500), text('68/5', 'pin', 10, 20)],
    ROW: Array.from({ length: 80 }, (_, k) => place('LEAF', 700 * k, 0, { angle: 90 * k, mirrored: k % 3 === 0 })),
    TOP: [
      { ...rect('68/20', 0, 0, 50, 50), ...lattice(40, 40, 900, -800, 30, 70) },
      place('ROW', 0, 9000, { angle: 30, magnification: 1.5 }),
      place('ROW', 0, 3000),
      place('LEAF', -500, 0, { angle: 270, ...lattice(33, 35, -1000, 900, 100, 200) }),
    ],
  };

  test.each(['gds', 'oasis'])('in %s, a small box gives those shapes of the whole layer that overlap it', (format) => {
    const { layout } = openDesign([fileOf(cells, format)], { process }).design;
    const all = boxesOf(shapesIn(layout, MET1, grow(layout.boundary, 10)));
    const random = seededRandom(1);
    for (let round = 0; round < 200; round++) {
      const { x0, y1 } = all[Math.floor(random() * all.length)];
      const box = grow({ x0, y0: y1, x1: x0 + round, y1 }, 1 + Math.floor(random() ** 3 * 9000));
      expect(boxesOf(shapesIn(layout, MET1, box))).toEqual(all.filter((shape) => overlaps(shape, box)));
    }
  });

  test('a repeated query gives the same object, also after smaller ones, and a copy of the layout the same shapes', () => {
    const { layout } = opened(cells).design;
    const whole = shapesIn(layout, MET1, layout.boundary);
    for (const side of [100, 200, 300]) shapesIn(layout, MET1, { x0: 0, y0: 0, x1: side, y1: side });
    expect(shapesIn(layout, MET1, { ...layout.boundary })).toBe(whole);
    expect(boxesOf(shapesIn(structuredClone(layout), MET1, layout.boundary))).toEqual(boxesOf(whole));
  });

  test('a depth leaves out the cells below it, and gives their outlines', () => {
    const { layout } = openDesign([fileOf(cells, 'oasis')], { process }).design;
    const all = grow(layout.boundary, 10);
    expect(shapesIn(layout, MET1, all, 0).count).toBe(1600);
    expect([0, 1, 2].map((depth) => outlinesIn(layout, all, { depth }).length)).toEqual([2 + 33 * 35, 160, 0]);
    expect([0, 1, 2].map((depth) => labelsIn(layout, all, { depth }).length)).toEqual([0, 1155, 1315]);
    expect(labelsIn(layout, all, { limit: 7 })).toHaveLength(7);
    const spot = { x0: 5, y0: 3015 - 40, x1: 15, y1: 3025 - 40 };
    expect(labelsIn(layout, spot)).toEqual([{ text: 'pin', x: 10, y: 2980, gds: '68/5' }]);
    const tree = cellTree(layout);
    const children = tree.cells[tree.top].children.map(({ cell, copies }) => [tree.cells[cell].name, copies]);
    expect([tree.levels, ...children]).toEqual([2, ['LEAF', 1155], ['ROW', 2]]);
  });

  test('an array of millions is measured without being stored', () => {
    const { layout } = openDesign(
      [fileOf({ TOP: [{ ...rect('68/20', 0, 0, 30, 10), ...lattice(1500, 1000, 20, 20) }] }, 'oasis')],
      { process, nets: false },
    ).design;
    expect(layout.hierarchy.pairs[0].rects.count).toBe(1);
    expect(pairSummary(layout, 0)).toEqual({ gds: '68/20', shapes: 1_500_000, area: 30_010 * 10 * 1000 });
  });
});

describe('density and spacing', () => {
  const diamond = polygon('68/20', 20_000, 10_000, 30_000, 20_000, 20_000, 30_000, 10_000, 20_000);

  test('a slanted shape counts once where wires, other fill and our fill overlap it', () => {
    const { layout } = opened({ TOP: [DIE, diamond, diamond, rect('36/28', 20_000, 20_000, 30_000, 30_000)] }).design;
    expect(wholeArea(layout, MET1)).toBeCloseTo(2.5e8, 2);
    expect(wholeArea(layout, MET1, rectsOf([{ x0: 10_000, y0: 10_000, x1: 20_000, y1: 20_000 }]))).toBeCloseTo(3e8, 2);
  });

  test('slits are taken out of a metal', () => {
    const file = fileOf({ TOP: [rect('8/0', 0, 0, 100, 100), rect('8/24', 90, 0, 200, 10)] });
    expect(wholeArea(openDesign([file], { process: findPreset('sg13g2') }).design.layout, 0)).toBe(9900);
  });

  test('the checker goes by a slanted edge itself, not by the staircase round it', async () => {
    const { design, fill } = opened({ TOP: [DIE, diamond] });
    const space = design.settings.technology.layers[MET1].wireSpace;
    const faults = async (gap) => {
      const [x0, y0] = [25_015 + gap, 24_985 + gap];
      const one = fill.with(MET1, rectsOf([{ x0, y0, x1: x0 + 1000, y1: y0 + 1000 }]));
      return (await checkFill(design, one, inlineJob(design.layout))).counts.spacing;
    };
    expect([await faults(space), await faults(space - 5)]).toEqual([0, 1]);
  });
});

describe('nets', () => {
  const cells = {
    VIA: [rect('68/44', -50, -50, 50, 50)],
    WIRE: [rect('68/20', 0, -100, 5000, 100)],
    TOP: [
      DIE,
      place('WIRE', 1000, 1000, lattice(1, 5, 0, 1000)),
      rect('68/20', 6000, 900, 7000, 1100),
      rect('69/20', 1900, 500, 2100, 5500),
      place('VIA', 2000, 1000),
      place('VIA', 2000, 3000),
      text('69/5', 'clk', 2000, 5400),
      text('68/5', 'tied_low', 4000, 5000),
      text('68/5', 'VGND', 3000, 5000),
      rect('68/99', 50_000, 50_000, 51_000, 51_000),
    ],
  };
  const names = ({ layout, netNames }, layer) => {
    const { net, count } = shapesIn(layout, layer, layout.boundary);
    return Array.from(net.subarray(0, count), (index) => (index === NO_NET ? null : netNames[index]));
  };

  test('wires that touch or share a via are one net, named by its label', () => {
    const { design } = opened(cells);
    expect(names(design, MET1)).toEqual(['clk', 'clk', '$1', 'clk', '$2', 'VGND', null]);
    expect(names(design, MET2)).toEqual(['clk']);
    expect(design.settings.ground.map((net) => design.netNames[net])).toEqual(['VGND']);
  });

  test("a via on a capacitor's plate does not join the metals", () => {
    const stack = ['70/20', '70/44', '71/20'].map((gds) => rect(gds, 0, 0, 900, 900));
    const count = (...more) => opened({ TOP: [...stack, ...more] }).design.netNames.length;
    expect([count(), count(rect('89/44', 0, 0, 900, 900))]).toEqual([1, 2]);
  });

  test('a DEF names the other nets, and those that match nothing are reported', () => {
    const def = `VERSION 5.8 ;\nDESIGN top ;\nUNITS DISTANCE MICRONS 2000 ;\nDIEAREA ( 0 0 ) ( 200000 200000 ) ;
      SPECIALNETS 1 ;\n- bias + ROUTED met1 400 ( 2000 8000 ) ( 12000 * ) + USE POWER ;\nEND SPECIALNETS
      NETS 2 ;\n- data[3] + ROUTED met1 ( 2000 4000 ) ( 12000 * ) ;\n- lost + ROUTED met2 ( 9000 4000 ) ( 12000 * ) ;
      END NETS\nEND DESIGN\n`;
    const { design, warnings } = opened(cells, { name: 'top.def', bytes: new TextEncoder().encode(def) });
    expect(names(design, MET1)).toEqual(['clk', 'clk', 'data[3]', 'clk', 'bias', 'VGND', null]);
    expect(design.settings.ground.map((net) => design.netNames[net]).sort()).toEqual(['VGND', 'bias']);
    expect(warnings).toEqual(['top.def: 1 of its 3 nets match no wire: "lost".']);
  });
});

describe.each(['gds', 'oasis'])('fill in %s', (format) => {
  const original = fileOf({ TOP: [DIE, rect('68/20', 0, 0, 500, 500), rect('68/99', 900, 0, 1900, 1000)] }, format);
  const square = (x0) => ({ x0, y0: 5000, x1: x0 + 1000, y1: 6000 });
  const filled = (file, boxes, options = {}) => {
    const { design, fill, writers } = openDesign([file], { process });
    return { name: 'filled', bytes: writers[format](design, fill.with(MET1, rectsOf(boxes)), options) };
  };

  test("ours comes back as fill and is replaced, while anyone else's is metal", () => {
    const once = filled(original, [square(5000)]);
    const { design, fill } = openDesign([once], { process });
    expect(boxesOf(fill[MET1])).toEqual([square(5000)]);
    expect(wholeArea(design.layout, MET1)).toBe(1_250_000);
    const pair = design.layout.hierarchy.pairs.findIndex(({ gds }) => gds === '68/99');
    expect(pairSummary(design.layout, pair)).toEqual({ gds: '68/99', shapes: 2, area: 2e6 });
    expect(filled(once, [square(8000)]).bytes).toEqual(filled(original, [square(8000)]).bytes);
    expect(filled(once, []).bytes).toEqual(original.bytes);
  });

  test('it can be read from a filled copy, from a file of its own, or from another tool in another unit', () => {
    const { design, readFill } = openDesign([original], { process });
    const alone = filled(original, [square(5000)], { fillOnly: true });
    const foreign = fileOf({ DUMMY: [rect('36/28', 500, 500, 600, 600)] }, format, 0.01);
    for (const file of [alone, filled(original, [square(5000)]), foreign]) {
      expect(boxesOf(readFill(design, file, new Warnings())[MET1])).toEqual([square(5000)]);
    }
    expect(boxesOf(openDesign([alone, original], { process }).fill[MET1])).toEqual([square(5000)]);
  });
});

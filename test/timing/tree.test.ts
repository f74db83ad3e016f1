import { expect, test } from 'vitest';
import { openDesign } from '../../src/formats/open.ts';
import { upstreamResistance } from '../../src/timing/elmore.ts';
import { DRIVER_RESISTANCE } from '../../src/timing/tree.ts';
import { whyNoDelay } from '../../src/timing/wiring.ts';
import { example, scene } from '../fill/scenes.ts';
import { CHAIN, open } from '../formats/def/cases.ts';
import { fileOf, place, rect, text } from '../formats/stream/build.ts';
import { port, routed, treesOf } from './routed.ts';

/** In sky130, for wires 0.2 µm wide. */
const [PER_MICRON, MCON, VIA] = [0.125 / 0.2, 9.3, 4.5];

const ohmsToSinks = (tree) =>
  Object.fromEntries(
    tree.sinks.map(({ name, node }) => [name, upstreamResistance(tree, node)[node] - DRIVER_RESISTANCE]),
  );
const IN = port('in', 'a', 'INPUT', 'met1', 1000, 1000);
const OUT = port('out', 'a', 'OUTPUT', 'met1', 101_000, 1000);
const STRAIGHT = 'a + ROUTED met1 ( 1000 1000 ) ( 101000 * )';

test('a DEF net runs from its cell’s output over wires and vias to each input, with two cuts in parallel', async () => {
  const design = routed({
    // The driver is mirrored, which puts its output on the left.
    cells: ['s1 buf + PLACED ( 100900 900 ) N', 'd buf + PLACED ( 900 900 ) FN', 's2 buf + PLACED ( 40900 30900 ) N'],
    nets: [
      `a ( s1 A ) ( d X ) ( s2 A ) + ROUTED met1 ( 1000 1000 ) ( 101000 * ) NEW li1 ( 1000 1000 ) v01
        NEW li1 ( 101000 1000 ) v01 NEW met1 ( 41000 1000 ) double ( * 31000 ) v12 v01`,
    ],
  });
  const [tree] = await treesOf(design);
  expect(tree).toMatchObject({ driver: 'd/X', approximations: [] });
  expect([tree.x[0], tree.y[0], tree.parent[0]]).toEqual([1000, 1000, -1]);
  expect(tree.parent.every((parent, node) => parent < node)).toBe(true);
  expect(tree.length.reduce((sum, length) => sum + length)).toBeCloseTo(130);
  expect(ohmsToSinks(tree)).toEqual({
    's1/A': expect.closeTo(2 * MCON + 100 * PER_MICRON),
    's2/A': expect.closeTo(2 * MCON + 1.5 * VIA + 70 * PER_MICRON),
  });
});

test.each(['gds', 'oasis'])('in %s the labels of cells and ports are the pins', async (format) => {
  const cell = (name) => [rect('67/20', -100, -100, 100, 100), text('67/5', name, 0, 0), text('67/5', name, 50, 0)];
  const top = [
    place('gate', 61_000, 1000),
    place('driver', 1000, 1000),
    ...[1000, 61_000].map((x) => rect('67/44', x - 100, 900, x + 100, 1100)),
    rect('68/20', 900, 900, 101_100, 1100),
    rect('68/44', 100_900, 900, 101_100, 1100),
    rect('69/20', 100_900, 900, 101_100, 21_100),
    text('69/5', 'out', 101_000, 21_000),
  ];
  const { design } = openDesign([fileOf({ driver: cell('X'), gate: cell('A'), top }, format)]);
  const [tree] = await treesOf(design);
  expect(tree).toMatchObject({ driver: 'X', approximations: [] });
  expect(tree.sinks).toHaveLength(2);
  expect(ohmsToSinks(tree)).toEqual({
    A: expect.closeTo(2 * MCON + 60 * PER_MICRON),
    out: expect.closeTo(MCON + VIA + 120 * PER_MICRON),
  });
});

test.each([
  [['loops'], [IN, OUT], `${STRAIGHT} NEW met1 ( 21000 1000 ) ( * 31000 ) ( 41000 * ) ( * 1000 )`],
  [['pieces'], [IN, OUT], 'a + ROUTED met1 ( 1000 1000 ) ( 41000 * ) NEW met1 ( 61000 1000 ) ( 101000 * )'],
  [['no-driver'], [OUT], STRAIGHT],
  [['no-sink'], [IN], STRAIGHT],
  [['no-driver', 'no-sink'], [], STRAIGHT],
  [['drivers'], [IN, OUT.replace('OUTPUT', 'INPUT')], STRAIGHT],
])('a net with %s says so, and still has a tree from end to end', async (approximations, ports, net) => {
  const [tree] = await treesOf(routed({ ports, nets: [net] }));
  expect(tree.approximations).toEqual(approximations);
  // A ring is cut at its most resistive stretch, which may send the current the long way round.
  const lengths = approximations[0] === 'loops' ? [100, 160] : [100];
  expect(lengths).toContain(Math.round(Object.values(ohmsToSinks(tree))[0] / PER_MICRON));
});

test('a net without metal has no tree, and says why', async () => {
  expect(await treesOf(routed({ nets: ['b', STRAIGHT] }))).toMatchObject([{ problem: 'It has no wires.' }, { net: 1 }]);
});

test('a benchmark case has trees of relative resistance, and no delays', async () => {
  const [tree] = await treesOf(scene({ wires: [[0, 0, 2000, 10, 0]] }));
  expect(Object.values(ohmsToSinks(tree))).toEqual([expect.closeTo(0.1 * 200)]);
  expect(whyNoDelay(example('small'))).toBe('A benchmark case has no resistances, so it has no delays.');
});

test('a process without resistances names the metals that lack them', () => {
  expect(whyNoDelay(open(CHAIN).design)).toBe('Delay needs a "resistance" in the technology file for M1, M2, M3.');
});

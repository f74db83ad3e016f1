import { expect, test } from 'vitest';
import { product, reciprocal, sum } from '../../src/capacitance/estimate.ts';
import { reduceNetwork } from '../../src/capacitance/reduction.ts';
import { directCouplings } from '../../src/capacitance/walk/matrix.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { FILLED, walk } from './walk-scenes.ts';

const link = (a, b, value, sigma = 0) => ({ a, b, value, sigma });
const between = (couplings, a, b) => couplings.find((coupling) => coupling.a === a && coupling.b === b);

test('a fill between two nets adds its series capacitance, and less when it also couples to ground', () => {
  const network = [link(1, 2, 1), link(1, 3, 2), link(2, 3, 3)];
  expect(reduceNetwork(network, [3])).toEqual([link(1, 2, expect.closeTo(2.2))]);
  const grounded = reduceNetwork([...network, link(3, 0, 5)], [3]);
  expect([between(grounded, 1, 2).value, between(grounded, 0, 1).value]).toEqual([expect.closeTo(1.6), 1]);
});

test('errors are carried through sums, products and reciprocals', () => {
  const [x, y] = [
    { value: 2, sigma: 0.3 },
    { value: 5, sigma: 0.4 },
  ];
  expect([sum([x, y]).sigma, product(x, y).sigma ** 2, reciprocal(x).sigma]).toEqual(
    [0.5, 0.64 + 2.25 + 0.0144, 0.075].map((value) => expect.closeTo(value, 10)),
  );
  const [{ sigma }] = reduceNetwork([link(1, 2, 1, 0.03), link(1, 3, 2, 0.002), link(2, 3, 3)], [3]);
  expect(sigma).toBeCloseTo(Math.hypot(0.03, (0.002 * 3) / 5, (0.002 * 6) / 25), 7);
});

test('the order of elimination does not matter, and dropping small couplings changes little', () => {
  const random = seededRandom(3);
  const network = Array.from({ length: 120 }, (_, k) => link(k % 30, Math.floor(30 * random()), random() ** 3));
  const fills = Array.from({ length: 26 }, (_, k) => 29 - k);
  const atOnce = reduceNetwork(network, fills);
  const inTurn = fills.reduce((left, fill) => reduceNetwork(left, [fill]), network);
  const pruned = reduceNetwork(network, fills, 1e-5);
  expect(atOnce).toHaveLength(6);
  for (const { a, b, value } of atOnce) {
    expect(between(inTurn, a, b).value).toBeCloseTo(value, 10);
    expect(between(pruned, a, b).value).not.toBe(value);
    expect(between(pruned, a, b).value / value).toBeCloseTo(1, 2);
  }
});

test('reducing the direct couplings gives what the walk over floating fill gives', async () => {
  const structure = FILLED['fill between two wires'];
  const reduced = reduceNetwork(directCouplings(structure, 1, 10_000), [3, 4]);
  const total = sum(reduced.filter(({ a, b }) => a === 1 || b === 1));
  const { after } = await walk(structure, 0.05);
  expect(total.sigma).toBeLessThan(0.04 * total.value);
  expect(Math.abs(total.value - after.value)).toBeLessThan(3 * Math.hypot(total.sigma, after.sigma));
});

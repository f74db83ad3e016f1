import { expect, test } from 'vitest';
import { SURFACE_DEFAULTS } from '../../src/design/surface-constants.ts';
import { checkConstants } from '../../src/design/surface-limits.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { copperModel, polishCopper } from '../../src/surface/copper.ts';

const CONSTANTS = SURFACE_DEFAULTS.copper;
const PITCH = { x: 100, y: 100 };
const ANGSTROM = 1e-4;

const uniform = (density, perimeter) => ({
  columns: 4,
  rows: 3,
  density: new Float64Array(12).fill(density),
  perimeter: new Float64Array(12).fill(perimeter),
});

function randomPattern(columns, rows, seed) {
  const random = seededRandom(seed);
  const values = (low, high) => Float64Array.from({ length: columns * rows }, () => low + (high - low) * random());
  return { columns, rows, density: values(0.05, 0.9), perimeter: values(0.1, 2) };
}

test.each([0.25, 0.125])(
  'equal densities of different line width polish to different heights, at a step of %s s',
  (timeStep) => {
    const near = (values, expected) => expect(Math.abs(values[0] / ANGSTROM - expected)).toBeLessThan(0.2);
    const wide = polishCopper(uniform(0.5, 1), PITCH, { ...CONSTANTS, timeStep });
    near(wide.dishing, 408.5);
    near(wide.erosion, 508.3);
    near(wide.height, -712.6);
    expect(new Set(wide.height).size).toBe(1);
    const narrow = polishCopper(uniform(0.5, 2), PITCH, { ...CONSTANTS, timeStep });
    near(narrow.dishing, 332.2);
    near(narrow.height, -681.4);
  },
);

test('dishing settles by the closed form, from a flat start or a plated step', () => {
  const { copperRate, oxideRate, criticalStep } = CONSTANTS;
  const tau = (criticalStep * 0.7) / (copperRate * 0.7 + oxideRate * 0.3);
  const settled = (copperRate - oxideRate) * tau;
  for (const step of [0, 0.048]) {
    const start = { level: new Float64Array(12).fill(0.3), dishing: new Float64Array(12).fill(step) };
    const { dishing, erosion } = polishCopper(
      uniform(0.3, 0.6),
      PITCH,
      { ...CONSTANTS, time: 8, timeStep: 0.005 },
      start,
    );
    expect(dishing[5] / (settled + (step - settled) * Math.exp(-8 / tau))).toBeCloseTo(1, 3);
    // The two materials share one load, whatever the dishing is.
    const load = (0.7 * erosion[5]) / oxideRate + (0.3 * (erosion[5] + dishing[5] - step)) / copperRate;
    expect(load).toBeCloseTo(8, 9);
  }
});

test.each([100, 10])('shifting the die round shifts its heights, with windows of %s µm', (side) => {
  const pattern = randomPattern(9, 6, 1);
  const shift = (values) => values.map((_, w) => values[((Math.floor(w / 9) + 2) % 6) * 9 + ((w + 4) % 9)]);
  const heightOf = (given) => polishCopper(given, { x: side, y: side }, CONSTANTS).height;
  const shifted = heightOf({ ...pattern, density: shift(pattern.density), perimeter: shift(pattern.perimeter) });
  shift(heightOf(pattern)).forEach((height, w) => expect(shifted[w]).toBeCloseTo(height, 12));
});

test('a window that starts high wears faster, by the Gaussian weights of its surroundings', () => {
  const start = { level: new Float64Array(12), dishing: new Float64Array(12) };
  start.level[0] = 0.02;
  const { erosion } = polishCopper(uniform(0.5, 1), { x: 100, y: 50 }, { ...CONSTANTS, time: 0.25 }, start);
  const ownWeight = (sigma, length) => {
    const offsets = Array.from({ length: 6 * sigma + 1 }, (_, k) => k - 3 * sigma);
    const sum = (some) => some.reduce((total, offset) => total + Math.exp(-(offset ** 2) / (2 * sigma ** 2)), 0);
    return sum(offsets.filter((offset) => offset % length === 0)) / sum(offsets);
  };
  const pressure = 1 + (0.02 * (1 - ownWeight(1, 4) * ownWeight(2, 3))) / CONSTANTS.padCompression;
  expect(erosion[0] / (0.25 * CONSTANTS.oxideRate)).toBeCloseTo(pressure, 9);
});

test('empty and solid layers give finite heights and gradients', async () => {
  for (const density of [0, 1]) {
    const { height, pullBack } = await copperModel(PITCH, CONSTANTS).predict(uniform(density, 0));
    const gradient = await pullBack(height);
    expect([...height, ...gradient.density, ...gradient.perimeter].every(Number.isFinite)).toBe(true);
  }
});

test.each([
  ['a flat start', undefined],
  ['a start so rough that the pad leaves some windows', 0.4],
])('the reverse pass agrees with central differences, from %s', async (_, roughness) => {
  const pattern = randomPattern(5, 4, 2);
  const { density: weights, perimeter: depths } = randomPattern(5, 4, 3);
  const start = roughness && { level: weights.map((it) => roughness * it), dishing: depths.map((it) => 0.05 * it) };
  const pitch = { x: 100, y: 40 };
  const gradient = await (await copperModel(pitch, CONSTANTS, start).predict(pattern)).pullBack(weights);
  for (const key of ['density', 'perimeter']) {
    for (let w = 0; w < 20; w++) {
      const at = (change) => {
        const changed = { ...pattern, [key]: pattern[key].with(w, pattern[key][w] + change) };
        return polishCopper(changed, pitch, CONSTANTS, start).height.reduce((sum, it, k) => sum + it * weights[k], 0);
      };
      const difference = (at(1e-6) - at(-1e-6)) / 2e-6;
      expect(Math.abs(gradient[key][w] - difference)).toBeLessThan(1e-4 * Math.abs(difference) + 1e-9);
    }
  }
});

test.each([
  [{ timeStep: 2 }, /copper\.timeStep: 2 s is unstable.*1\.4 s/],
  [{ padCompression: 0.001 }, /copper\.timeStep: .* is unstable/],
  [{ copperRate: -1 }, /copper\.copperRate: -1 is not physical/],
  [{ planarisation: NaN }, /copper\.planarisation: NaN is not physical/],
  [{ timeStep: 0.002 }, /copper\.timeStep: .*20,000 steps/],
])('the constants %o are refused by name', (change, message) => {
  expect(() => checkConstants({ copper: { ...CONSTANTS, ...change } })).toThrow(message);
});

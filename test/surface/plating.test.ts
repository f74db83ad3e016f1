import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SURFACE_DEFAULTS } from '../../src/design/surface-constants.ts';
import { plate } from '../../src/surface/plating.ts';

const { plating } = SURFACE_DEFAULTS;

const lines = (width, pitch) => ({
  density: width / pitch,
  edgeDensity: 2 / pitch,
  shrunk: Math.max(0, width - 2 * plating.shrink) / pitch,
  grown: Math.min(1, (width + 2 * plating.grow) / pitch),
});

test.each([
  [2, 4, 'conformal', 0.9091, 0.2424],
  [0.2, 2, 'super-fill', 1, -0.0833],
  [0.2, 0.4, 'over-fill', 1.25, 0],
])('lines %f µm wide at a pitch of %f µm plate as %s', (width, pitch, regime, height, step) => {
  const plated = plate(lines(width, pitch), plating);
  expect(plated.regime).toBe(regime);
  expect(plated.height).toBeCloseTo(height, 4);
  expect(plated.step).toBeCloseTo(step, 4);
});

test('an empty window is open field, and a solid one lies a trench lower', () => {
  expect(plate({ density: 0, edgeDensity: 0, shrunk: 0, grown: 0 }, plating)).toMatchObject({ height: 1, step: 0 });
  expect(plate({ density: 1, edgeDensity: 0, shrunk: 1, grown: 1 }, plating)).toMatchObject({ height: 1, step: 0.5 });
});

test('every regime holds the copper that the field and the side walls grow', () => {
  const length = fc.double({ min: 0.02, max: 20, noNaN: true });
  fc.assert(
    fc.property(length, length, (width, space) => {
      const features = lines(width, width + space);
      const { height, step, stepShare } = plate(features, plating);
      expect(height - step * stepShare + 0.5 * features.density).toBeCloseTo(1 + 0.1 * features.edgeDensity, 9);
    }),
    { seed: 1, numRuns: 300 },
  );
});

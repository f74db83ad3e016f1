import { expect, test } from 'vitest';
import { completeConstants } from '../../src/design/surface-constants.ts';
import { checkConstants } from '../../src/design/surface-limits.ts';
import { densityStats } from '../../src/density/measure.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { gridOver } from '../../src/surface/features.ts';
import { fitConstants, withFit } from '../../src/surface/fit.ts';
import { simulate } from '../../src/surface/simulate.ts';

const coarse = (given) => completeConstants({ ...given, copper: { ...given.copper, timeStep: 1 } });

/** Blocks of line arrays, and their heights under `truth` with noise of that share of their spread. */
function trial(model, truth, noise, level = 0) {
  const random = seededRandom(1);
  // The other models cost more a window.
  const rows = model === 'oxide' ? 16 : 8;
  const grid = gridOver({ unit: 1, boundary: { x0: 0, y0: 0, x1: 1600, y1: 100 * rows } }, 100);
  const blocks = Array.from({ length: 16 }, () => ({ share: 0.1 + 0.7 * random(), width: 0.1 * 50 ** random() }));
  const arrays = Array.from({ length: 16 * rows }, (_, k) => blocks[4 * Math.floor(k / (4 * rows)) + ((k & 15) >> 2)]);
  const each = (value) => Float64Array.from(arrays, value);
  const sized = (margin) =>
    each(({ share, width }) => Math.min(1, Math.max(0, (share * (width + 2 * margin)) / width)));
  const perimeter = each(({ share, width }) => (2e4 * share) / width);
  const features = { density: sized(0), perimeter, shrunk: sized(-0.1), grown: sized(0.5) };
  const { height } = simulate({ model, features, grid, constants: coarse({ [model]: truth }) });
  const sigma = noise * densityStats(height).sigma;
  const measured = height.map((own) => own + level + sigma * Math.sqrt(12) * (random() - 0.5));
  return { input: { model, features, grid, constants: coarse({}), measured }, sigma };
}

const named = (fit, finding) => fit.constants.filter((own) => own.finding === finding).map(({ name }) => name);

test.each([
  ['oxide', { stepHeight: 0.8, planarisation: 130, rate: 0.007 }, 0.05, ['stepHeight', 'planarisation']],
  ['oxide', { stepHeight: 0.2, planarisation: 400 }, 0.01, ['stepHeight', 'planarisation']],
  ['sti', { stepHeight: 0.62, planarisation: 130 }, 0.002, ['planarisation']],
  ['copper', { criticalStep: 0.07, widthExponent: 0.4, planarisation: 150 }, 0.002, ['criticalStep', 'planarisation']],
  ['plating', { thickness: 1.3, trenchDepth: 0.4, sidewall: 0.14 }, 0.01, ['thickness', 'sidewall']],
])('noisy %s heights from any level give back what they determine of %j', (model, truth, noise, wanted) => {
  const { input, sigma } = trial(model, truth, noise, -3);
  const fit = fitConstants(input);
  expect(named(fit, 'determined')).toEqual(expect.arrayContaining(wanted));
  const all = completeConstants({ [model]: truth })[model];
  for (const { name, value } of fit.constants.filter(({ finding }) => finding === 'determined')) {
    expect(Math.abs(value / all[name] - 1), name).toBeLessThan(0.05);
  }
  expect(fit.after / sigma).toBeCloseTo(1, 0.7);
  checkConstants(withFit({}, 100, fit));
});

test('a fit says that it cannot separate what only acts together, and gives the measured thickness back', () => {
  const { input } = trial('oxide', { thickness: 2.6, rate: 0.007 }, 0.02);
  const fit = fitConstants(input);
  expect(named(fit, 'inseparable')).toEqual(['thickness', 'rate', 'time']);
  const { height } = simulate({ ...input, constants: completeConstants(withFit({}, 100, fit)) });
  expect(densityStats(height).mean).toBeCloseTo(densityStats(input.measured).mean, 3);
  expect(named(fitConstants(trial('copper', {}, 0.002).input), 'inseparable')).toEqual([
    'oxideRate',
    'copperRate',
    'time',
  ]);
});

test('heights that are flat or of something else calibrate nothing', () => {
  const { input } = trial('oxide', {}, 0);
  expect(() => fitConstants({ ...input, measured: input.measured.map(() => 1) })).toThrow('all the same');
  expect(() => fitConstants({ ...input, measured: input.measured.map(seededRandom(2)) })).toThrow('does not explain');
});

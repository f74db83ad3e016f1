import { expect, test } from 'vitest';
import { workspace } from './run.ts';

test('--exact agrees with a check at every position, and lies within the stepped check’s bounds', () => {
  const { json, run } = workspace();
  const [layer] = json('density small.config --exact --window 0.3 --boundary 2,2,3,3').layers;
  const [every] = json('density small.config --window 0.3 --steps 300 --boundary 2,2,3,3').layers;
  expect(every.max).toBeGreaterThan(every.min);
  expect(layer.sparsest).toMatchObject({ density: every.min, bound: every.min });
  expect(layer.densest).toMatchObject({ density: every.max, bound: every.max });
  expect(layer.bounds.max).toBeGreaterThanOrEqual(every.max);
  expect(layer.densest.box[2] - layer.densest.box[0]).toBeCloseTo(0.3, 9);
  expect(run('density small.config --exact').stdout).toMatch(/Lip1[^]*Sparsest +At \(µm\) +Densest/);
});

test('a longer planarisation length narrows the effective density, and --wrap needs one', () => {
  const { json, run } = workspace();
  const [short, long] = [1, 10].map(
    (um) => json(`density small.config --planarisation ${um} --wrap`).layers[0].effective,
  );
  expect(long.max - long.min).toBeLessThan((short.max - short.min) / 2);
  expect(long.mean).toBeCloseTo(short.mean, 3);
  expect(run('density small.config --wrap')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--planarisation'),
  });
});

test('--score gives the reference method’s own fill half of each term', () => {
  const { json, run, read } = workspace();
  run('fill small.config --method pattern -o p.fill');
  const { score, terms, beta } = json('density small.config --fill p.fill --score').quality;
  expect(terms.bytes).toBe(read('p.fill').length);
  expect(beta.overlay).toBeCloseTo(2 * terms.overlay, 6);
  expect(score).toBeCloseTo(terms.outliers === 0 ? 0.475 : 0.4, 9);
  expect(json('density small.config --score').quality.terms.overlay).toBe(0);
});

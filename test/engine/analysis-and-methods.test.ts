import { expect, test } from 'vitest';
import { fillCount } from '../../src/design/fill.ts';
import { boxesOf, rectOverlaps } from '../../src/geometry/rects.ts';
import { openWorkspace, region } from './workspaces.ts';

const CHOICES = [{ method: 'timing', effort: 'fast' }, { method: 'pattern' }];

test('a compared row is the very fill that running its method gives, and applying it is one step', async () => {
  const { project, insight, state, settled } = await openWorkspace();
  await project.runFill({ effort: 'fast' });
  const keptOut = { x0: 1000, y0: 1000, x1: 3000, y1: 3000 };
  await project.edit(region('keep-out', 'out', Object.values(keptOut)));
  await project.edit(region('locked', 'lock', [8000, 8000, 14000, 14000], { id: 2 }));
  const before = project.work.fill.map(boxesOf);
  const steps = state.history.position;
  await insight.methods.compare(CHOICES);
  expect(project.work.fill.map(boxesOf)).toEqual(before);

  await insight.methods.applyRow('pattern');
  await settled();
  const applied = project.work.fill;
  expect(state.history.position).toBe(steps + 1);
  expect(state.recipe.method).toBe('pattern');
  expect(state.comparison).toMatchObject({ isRunning: false, isOutdated: false });
  expect(state.comparison.rows.map(({ isApplied }) => isApplied)).toEqual([false, true]);
  expect(state.comparison.rows[1].figures).toMatchObject({
    fills: fillCount(applied),
    violations: state.check.value.total,
    bytes: project.exportFill().length,
    lowest: Math.min(...state.density.value.after.map(({ min }) => min)),
  });
  expect(state.comparison.rows[1].figures.capacitance / state.capacitance.value.after.total).toBeCloseTo(1, 3);
  expect(boxesOf(applied[0]).some((_, i) => rectOverlaps(applied[0], i, keptOut))).toBe(false);
  const locked = before[0].filter(({ x0, y0, x1, y1 }) => Math.min(x0, y0) >= 8000 && Math.max(x1, y1) <= 14000);
  expect(locked.length).toBeGreaterThan(0);
  expect(boxesOf(applied[0])).toEqual(expect.arrayContaining(locked));

  await project.undo();
  expect(project.work.fill.map(boxesOf)).toEqual(before);
  await project.runFill(CHOICES[1]);
  expect(project.work.fill.map(boxesOf)).toEqual(applied.map(boxesOf));
});

test('a method that fails leaves the others their rows, and a changed region puts them out of date', async () => {
  const { project, insight, state } = await openWorkspace();
  await insight.methods.compare([{ method: 'pattern', options: { size: -1 } }, CHOICES[0]]);
  expect(state.comparison.rows).toMatchObject([
    { error: expect.stringContaining('size') },
    { figures: { violations: 0 } },
  ]);
  await project.edit(region('keep-out', 'out', [1000, 1000, 3000, 3000]));
  expect(state.comparison.isOutdated).toBe(true);
  expect(() => insight.methods.applyRow('timing')).toThrow('out of date');
});

test('a comparison that is stopped runs no further method', async () => {
  const { insight, state } = await openWorkspace();
  const comparing = insight.methods.compare(CHOICES);
  expect(state.comparison.isRunning).toBe(true);
  insight.methods.stop();
  await comparing;
  expect(state.comparison.isRunning).toBe(false);
  expect(state.comparison.rows.map(({ figures, error }) => figures ?? error)).toEqual([undefined, undefined]);
});

test('the extreme windows enclose the stepped range, without the fill and with it', async () => {
  const { project, insight, state, settled } = await openWorkspace();
  await project.runFill({ effort: 'fast' });
  await settled();
  for (const stage of ['before', 'after']) {
    const { sparsest, densest, bounds } = await insight.density.windows({ layer: 0, stage });
    const { min, max } = state.density.value[stage][0];
    const rising = [bounds.min, sparsest.density, min, max, densest.density, bounds.max];
    expect(rising).toEqual(rising.toSorted((a, b) => a - b));
    expect(densest.density).toBeGreaterThan(max);
  }
});

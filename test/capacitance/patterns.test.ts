import { describe, expect, onTestFinished, test } from 'vitest';
import { layerSpec } from '../../src/capacitance/doe/layer-spec.ts';
import { bestPatterns } from '../../src/capacitance/patterns/best.ts';
import { enumeratePatterns, highestDensity } from '../../src/capacitance/patterns/enumerate.ts';
import { densityOf } from '../../src/capacitance/patterns/pattern.ts';
import { series, weightsOf } from '../../src/capacitance/patterns/series.ts';
import { checkFill } from '../../src/check/check.ts';
import { findPreset, PRESETS } from '../../src/design/presets/index.ts';
import { technologyOf } from '../../src/design/process-technology.ts';
import { completeQuestion, explorePatterns } from '../../src/engine/explore/exploration.ts';
import { openDesign } from '../../src/formats/open.ts';
import { contains, overlaps } from '../../src/geometry/box.ts';
import { outlineOf } from '../../src/geometry/outline.ts';
import { boxesOf } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { workspace } from '../cli/run.ts';
import { channelPool, liveProject } from '../engine/live-project.ts';
import { fileOf, rect } from '../formats/stream/build.ts';

const source = findPreset('sky130');
const technology = technologyOf(source, 0.001);
const sum = (values) => values.reduce((a, b) => a + b, 0);

test('a series shares its budget by weight, and passes on what is clipped', () => {
  expect(series(1200, [200, 200, 200], Infinity, weightsOf('peak', 3))).toEqual([350, 500, 350]);
  expect(series(1200, [200, 200, 200], 450, weightsOf('peak', 3))).toEqual([375, 450, 375]);
  expect(series(1400, [200, 200, 200], 450, weightsOf('peak', 3))).toBeNull();
});

test('every pattern of every preset is legal, spans the gap and has the density', () => {
  for (const preset of PRESETS) {
    for (const [layer, { rules }] of preset.metals.entries()) {
      const spec = layerSpec(technologyOf(preset, 0.001), layer);
      const { gap, density } = completeQuestion(spec, {});
      const patterns = enumeratePatterns(spec, gap, density);
      const microns = (steps) => Number((steps * preset.grid).toFixed(6));
      const isLegal = ({ widths, spaces, length, rowSpace }) =>
        [...widths, length].map(microns).every((side) => side >= rules.minWidth && side <= rules.maxWidth) &&
        widths.every((width) => microns(width) * microns(length) >= (rules.minArea ?? 0) - 1e-9) &&
        [...spaces.slice(1, -1), rowSpace].every((space) => microns(space) >= rules.fillSpace) &&
        [spaces[0], spaces.at(-1)].every((space) => microns(space) >= rules.wireSpace) &&
        microns(sum(widths) + sum(spaces)) === gap;
      expect(patterns.some(({ staggered }) => staggered)).toBe(true);
      expect(patterns.filter((pattern) => !isLegal(pattern) || Math.abs(densityOf(pattern) - density) > 0.005)).toEqual(
        [],
      );
      expect(enumeratePatterns(spec, gap, highestDensity(spec, gap))).not.toEqual([]);
      expect(enumeratePatterns(spec, gap, highestDensity(spec, gap) + 0.001)).toEqual([]);
    }
  }
});

describe('an exploration', () => {
  const explore = (asked) => explorePatterns({ technology, process: source }, 2, asked, inlineJob(null));

  test('prefers many columns and few rows, and the short search finds its best', async () => {
    const { patterns, bare } = await explore({ wireWidth: 0.14, gap: 1.5, density: 0.3 });
    const [best, worst] = [patterns[0], patterns.at(-1)];
    expect(best.pattern.columns).toBeGreaterThan(worst.pattern.columns);
    expect(best.pattern.length).toBeGreaterThan(worst.pattern.length);
    expect(worst.coupling).toBeGreaterThan(2 * best.coupling);
    expect(patterns.every(({ total }) => total > bare.total)).toBe(true);
    const bestOf = bestPatterns(technology, 2);
    expect(bestOf(0.14, 1.5, 0.3).coupling / best.coupling).toBeCloseTo(1, 2);
    expect(bestOf(0.14, 1.5, 0)).toEqual(bare);
    expect(bestOf(0.14, 0.5, 0.3)).toEqual(bestOf(0.14, 0.5, 0));
  });

  test('says what would fit when nothing does', async () => {
    await expect(explore({ gap: 0.5 })).rejects.toThrow('The narrowest that holds one is 0.74 µm');
    await expect(explore({ gap: 1.5, density: 0.9 })).rejects.toThrow('Give 1% to 54.5%');
  });
});

test('a pattern fills the gaps of a region legally, outlasts a refill, and is undone as one step', async () => {
  const tracks = [5000, 8140, 11_280, 13_000, 24_000].map((y) => rect('69/20', 3000, y, 27_000, y + 140));
  const file = fileOf({
    top: [rect('235/4', 0, 0, 30_000, 30_000), rect('69/20', 15_000, 13_000, 15_140, 20_000), ...tracks],
  });
  const pool = channelPool(1);
  const { project } = liveProject(openDesign([file], { process: source }), pool);
  onTestFinished(() => void [project.close(), pool.close()]);
  const area = { x0: 4000, y0: 4000, x1: 26_000, y1: 28_000 };
  const region = { id: 1, name: 'Bus', kind: 'target', enabled: true, layers: [2], outline: outlineOf(area) };
  await project.edit({ kind: 'region', region });
  const refill = () => project.runFill({ method: 'pattern', effort: 'fast', layers: [2] });
  await refill();
  const before = boxesOf(project.work.fill[2]);
  const within = () => boxesOf(project.work.fill[2]).filter((box) => overlaps(box, area));
  const patterns = enumeratePatterns(layerSpec(technology, 2), 3, 0.4);
  for (const pattern of [patterns.at(-1), patterns.findLast(({ staggered, length }) => staggered && length === 400)]) {
    await project.edit({ kind: 'pattern', region: 1, layer: 2, pattern });
    const { violations } = await checkFill(project.design, project.work.fill, inlineJob(project.design.layout));
    expect(violations.filter(({ kind }) => kind !== 'density')).toEqual([]);
    const laid = within();
    expect(laid.every((box) => contains(area, box))).toBe(true);
    const inGap = laid.filter(({ y0 }) => y0 > 5000 && y0 < 8140);
    expect(Math.min(...inGap.map(({ y0 }) => y0))).toBe(5140 + 5 * pattern.spaces[0]);
    expect(sum(inGap.map((b) => (b.x1 - b.x0) * (b.y1 - b.y0))) / (22_000 * 3000)).toBeCloseTo(0.4, 1);
    await refill();
    expect(new Set(within())).toEqual(new Set(laid));
    await project.undo();
    await project.undo();
    expect(new Set(boxesOf(project.work.fill[2]))).toEqual(new Set(before));
  }
});

test('the command ranks and draws the patterns, with the resistance that polishing adds', () => {
  const { json, read, run } = workspace();
  const found = json(
    'patterns --tech sg13g2 --layer metal2 --width 0.2 --gap 3.5 --density 60% --svg p.svg --threads 1',
  );
  expect(found.best.coupling).toBeLessThan(found.worst.coupling);
  expect(found.resistance).toBeCloseTo(0.103 / 0.2);
  const { dishing, erosion, resistance } = found.polish.filled;
  expect(resistance).toBeCloseTo((found.resistance * 0.49) / (0.49 - dishing - erosion));
  expect(read('p.svg')).toMatch(/Best: coupling[^]*Worst: coupling/);
  expect(run('patterns --tech sky130 --layer poly')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('li1'),
  });
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluateCapacitance } from '../../src/capacitance/evaluate.ts';
import { densityStats, measureDensity } from '../../src/density/measure.ts';
import { windowGrid } from '../../src/density/windows.ts';
import { noFill } from '../../src/design/fill.ts';
import { shardPhases } from '../../src/fill/plan/shards.ts';
import { runFill } from '../../src/fill/run.ts';
import { contains, grow, intersect, overlaps } from '../../src/geometry/box.ts';
import { boxesOf, filterRects, rectOverlaps } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { countsOf, example, fillOf, LEGAL, METAL_METHODS, randomWires, scene } from './scenes.ts';

const scoreOf = async (design, fill) => (await evaluateCapacitance(design, fill, inlineJob(design.layout))).total;

describe.each(METAL_METHODS.map((method) => method.name))('%s', (method) => {
  test('breaks no width, spacing or boundary rule, whatever the rules are', async () => {
    const between = (min, max) => fc.integer({ min, max });
    const rules = fc.record({ minWidth: between(5, 40), fillSpace: between(0, 40), wireSpace: between(0, 60) });
    const cases = fc.tuple(fc.nat(), rules, fc.constantFrom(0, 3, 40, 200), between(1, 9), between(1, 4));
    await fc.assert(
      fc.asyncProperty(cases, async ([seed, rule, range, tenths, steps]) => {
        const size = { width: 1500, height: 1100, window: 600, steps };
        const wires = randomWires(seed, 25, size.width, size.height);
        const design = scene({ ...size, ...rule, wires, maxWidth: rule.minWidth + range, minDensity: tenths / 10 });
        const counts = await countsOf(design, await fillOf(design, { method, effort: 'fast' }));
        expect({ ...counts, density: 0 }).toEqual(LEGAL);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  test.each([
    ['ordinary limits', {}],
    ['a narrow range', { minDensity: 0.4, maxDensity: 0.42 }],
    ['a minimum near the most that fits', { minDensity: 0.74 }],
    ['fill of one size', { minWidth: 40, maxWidth: 40, minDensity: 0.3 }],
  ])('meets %s', async (_, rules) => {
    const design = scene({ wires: randomWires(7, 120), ...rules });
    expect(await countsOf(design, await fillOf(design, { method, effort: 'fast' }))).toEqual(LEGAL);
  });

  test('is legal across the seams of many shards, in whatever order they run', async () => {
    const size = { width: 20_000, height: 12_000 };
    const wires = randomWires(3, 900, size.width, size.height);
    const design = scene({ ...size, wires, window: 400, maxWidth: 30, minDensity: 0.15, maxDensity: 0.3 });
    const { boundary } = design.layout;
    const phases = shardPhases(windowGrid(boundary, design.settings.technology.window), boundary, 30);
    expect(phases.map(({ length }) => length)).toEqual([2, 1, 2, 1]);
    const fill = await fillOf(design, { method, effort: 'fast' });
    expect(await countsOf(design, fill)).toEqual(LEGAL);

    const inline = inlineJob(design.layout);
    const map = async (stage, task, inputs) => (await inline.map(stage, task, inputs.toReversed())).toReversed();
    const reversed = await runFill(design, { method, effort: 'fast' }, { threads: 2, map });
    expect(Buffer.from(reversed[0].x1.buffer).equals(Buffer.from(fill[0].x1.buffer))).toBe(true);
  });

  test('gives the most that fits when the minimum is out of reach', async () => {
    const design = scene({ minDensity: 0.95 });
    const fill = await fillOf(design, { method, effort: 'fast' });
    expect(await countsOf(design, fill)).toEqual({ ...LEGAL, density: 49 });
    const { layers } = await measureDensity(design, fill, inlineJob(design.layout));
    expect(densityStats(layers[0]).mean).toBeGreaterThan((130 / 140) ** 2 - 0.01);
  });

  test('refills an area and leaves the kept fill alone', async () => {
    const design = scene({ wires: randomWires(5, 100) });
    const [whole] = await fillOf(design, { method, effort: 'fast' });
    const hole = { x0: 1500, y0: 1500, x1: 2500, y1: 2500 };
    const kept = filterRects(whole, (i) => !rectOverlaps(whole, i, hole));
    const area = grow(hole, 200);
    const fill = await fillOf(design, { method, kept: [kept], area });
    expect(await countsOf(design, fill)).toEqual(LEGAL);
    expect(boxesOf(fill[0]).slice(0, kept.count)).toEqual(boxesOf(kept));
    expect(
      boxesOf(fill[0])
        .slice(kept.count)
        .filter((box) => !contains(area, box)),
    ).toEqual([]);
  });
});

test('timing costs nothing where there is room out of the critical wire’s reach', async () => {
  const design = scene({ wires: [[0, 2000, 4000, 2010, 0]] });
  expect(await scoreOf(design, await fillOf(design, { method: 'timing' }))).toBe(0);
});

test('timing comes within 10% of the analytic least cost between parallel critical wires', async () => {
  // Each channel of 240 must hold 90 of fill on average. Centred fill h high covers 90 / h of its length at a distance
  // of (240 - h) / 2 on both sides, which costs least at h = 120.
  const wires = Array.from({ length: 9 }, (_, k) => [0, 250 * k, 2000, 250 * k + 10, 0]);
  const design = scene({ width: 2000, height: 2010, wires });
  const fill = await fillOf(design, { method: 'timing' });
  const least = (8 * 2000 * 2 * (90 / 120)) / 60;
  expect(await countsOf(design, fill)).toEqual(LEGAL);
  expect(await scoreOf(design, fill)).toBeGreaterThanOrEqual(least);
  expect(await scoreOf(design, fill)).toBeLessThan(1.1 * least);
});

test('each draft is legal and cheaper than the one before', async () => {
  const design = scene({ wires: randomWires(11, 200), minDensity: 0.6 });
  const drafts = [];
  drafts.push(await fillOf(design, { method: 'timing', onDraft: (fill) => drafts.push(fill) }));
  const scores = await Promise.all(drafts.map((fill) => scoreOf(design, fill)));
  expect(scores).toHaveLength(3);
  expect(scores[1]).toBeLessThan(scores[0]);
  expect(scores[2]).toBeLessThan(scores[1]);
  for (const fill of drafts) expect(await countsOf(design, fill)).toEqual(LEGAL);
});

test('timing adds less than a third of what pattern adds on the routed block', async () => {
  const design = example('block');
  const before = await scoreOf(design, noFill(design.settings.technology));
  const added = async (method) => {
    const fill = await fillOf(design, { method });
    expect(await countsOf(design, fill)).toEqual(LEGAL);
    return (await scoreOf(design, fill)) - before;
  };
  expect(await added('timing')).toBeLessThan((await added('pattern')) / 3);
});

test('pattern keeps its distance from critical wires', async () => {
  const design = scene({ wires: [[0, 2000, 4000, 2010, 0]] });
  const [fill] = await fillOf(design, { method: 'pattern', options: { keepOff: '0.8' } });
  expect(boxesOf(fill).filter((box) => overlaps(box, { x0: 0, y0: 1920, x1: 4000, y1: 2090 }))).toEqual([]);
});

test('a bad method or option is refused with what would do', async () => {
  const design = scene({});
  await expect(fillOf(design, { method: 'timming' })).rejects.toThrow('The methods are timing, pattern');
  await expect(fillOf(design, { method: 'pattern', options: { gap: 1 } })).rejects.toThrow('size, keepOff');
  await expect(fillOf(design, { method: 'pattern', options: { size: '-1' } })).rejects.toThrow('from 0 to 1000');
});

describe.each(METAL_METHODS.map((method) => method.name))('%s under a real process’s rules', (method) => {
  const withTechnology = (design, change) => ({
    ...design,
    settings: { ...design.settings, technology: { ...design.settings.technology, ...change } },
  });
  const area = ({ x0, y0, x1, y1 }) => (x1 - x0) * (y1 - y0);
  const densityIn = (boxes, box) => {
    const parts = boxes.filter((fill) => overlaps(fill, box)).map((fill) => intersect(fill, box));
    return parts.reduce((sum, part) => sum + area(part), 0) / area(box);
  };

  test('stays on the grid, off the edge and above the minimum area', async () => {
    const plain = scene({ wires: randomWires(2, 200), minArea: 900, wireSpace: 13, minDensity: 0.55 });
    const [fill] = await fillOf(withTechnology(plain, { grid: 5, edgeSpace: 22 }), { method });
    const inside = { x0: 22, y0: 22, x1: 3978, y1: 3978 };
    const offGrid = (box) => Object.values(box).some((at) => at % 5 !== 0);
    expect(boxesOf(fill).filter((box) => offGrid(box) || area(box) < 900 || !contains(inside, box))).toEqual([]);
    expect(await countsOf(plain, [fill])).toEqual(LEGAL);
  });

  test('spreads a whole-die minimum evenly, and stops at it', async () => {
    const design = scene({ window: 9000, maxWidth: 40, minDensity: 0, dieDensity: { min: 0.3, max: 0.6 } });
    const boxes = boxesOf((await fillOf(design, { method }))[0]);
    expect(densityIn(boxes, design.layout.boundary)).toBeGreaterThanOrEqual(0.3);
    expect(densityIn(boxes, design.layout.boundary)).toBeLessThan(0.301);
    for (let k = 0; k < 16; k++) {
      const [x0, y0] = [1000 * (k % 4), 1000 * (k >> 2)];
      expect(densityIn(boxes, { x0, y0, x1: x0 + 1000, y1: y0 + 1000 })).toBeCloseTo(0.3, 1);
    }
  });

  test('keeps out of keep-outs and locked regions, and gives a target its own density and size', async () => {
    const region = (id, kind, { x0, y0, x1, y1 }, rest = {}) => {
      return { id, name: kind, kind, enabled: true, layers: [0], outline: [x0, y0, x1, y0, x1, y1, x0, y1], ...rest };
    };
    const keepOut = { x0: 200, y0: 200, x1: 700, y1: 700 };
    const locked = { x0: 3000, y0: 200, x1: 3400, y1: 600 };
    const target = { x0: 1000, y0: 2000, x1: 3000, y1: 4000 };
    const plain = scene({ wires: randomWires(4, 40) });
    const regions = [
      region(1, 'keep-out', keepOut),
      region(2, 'locked', locked),
      region(3, 'target', target, { minDensity: 0.55, maxWidth: 60 }),
    ];
    const design = { ...plain, settings: { ...plain.settings, regions } };
    const fill = await fillOf(design, { method });
    const boxes = boxesOf(fill[0]);
    expect(await countsOf(design, fill)).toEqual(LEGAL);
    expect(boxes.filter((box) => overlaps(box, keepOut) || overlaps(box, locked))).toEqual([]);
    expect(boxes.filter((box) => overlaps(box, target) && Math.max(box.x1 - box.x0, box.y1 - box.y0) > 60)).toEqual([]);
    expect(densityIn(boxes, target)).toBeGreaterThan(0.52);
  });
});

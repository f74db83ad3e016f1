import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { checkFill } from '../../src/check/check.ts';
import { fillCount } from '../../src/design/fill.ts';
import { freshWork } from '../../src/design/work.ts';
import { fillWork } from '../../src/engine/editing/fill-work.ts';
import { wiresOf } from '../../src/engine/editing/net-edits.ts';
import { ALL_SIDES } from '../../src/engine/editing/placement.ts';
import { EXAMPLES } from '../../src/examples/index.ts';
import { openDesign } from '../../src/formats/open.ts';
import { contains, grow, overlaps } from '../../src/geometry/box.ts';
import { outlineOf } from '../../src/geometry/outline.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { boxesOf, rectsOf } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { channelPool, liveProject } from './live-project.ts';
import { onLayer } from './random-edits.ts';

const pool = channelPool();
const files = () => EXAMPLES.find(({ name }) => name === 'small').files();
const opened = openDesign(files());
const LAYERS = [0, 1, 2];
const [CLOCK] = opened.design.settings.critical.map(({ net }) => net);
/** No wire comes near it. */
const OPEN_SPACE = { x0: 27_000, y0: 21_000, x1: 33_000, y1: 26_000 };

const fills = {};
let live;
beforeAll(async () => {
  for (const method of ['timing', 'pattern']) {
    const start = freshWork(opened.design, opened.fill);
    fills[method] = (
      await fillWork(opened.design, start, { method, effort: 'fast' }, inlineJob(opened.design.layout))
    ).work;
  }
});
afterEach(() => live?.project.close());
afterAll(() => pool.close());

function open(method: string | null = 'timing') {
  live = liveProject({ ...opened, work: fills[method] }, pool);
  const { project } = live;
  return {
    ...live,
    boxes: (layer) => boxesOf(project.work.fill[layer]),
    violations: async () =>
      (await checkFill(project.design, project.work.fill, inlineJob(project.design.layout))).violations,
    added: async (net) => {
      const { value } = (await live.recomputed()).capacitance.nets.find((entry) => entry.net === net);
      return value - (await project.gauge()).unfilled.nets.find((entry) => entry.net === net).value;
    },
  };
}

function region(kind, box, more = {}) {
  return {
    kind: 'region',
    region: { id: 1, name: 'Here', kind, enabled: true, layers: LAYERS, outline: outlineOf(box), ...more },
  } as const;
}

const within = (boxes, area) => boxes.filter((box) => overlaps(box, area));

describe('regions', () => {
  test.each(['timing', 'pattern'])(
    'a keep-out in a %s fill is emptied, its density made up, and far fill left alone',
    async (method) => {
      const { project, state, boxes, violations } = open(method);
      const far = { x0: 0, y0: 0, x1: 14_000, y1: 30_000 };
      const before = LAYERS.map((layer) => within(boxes(layer), far));
      expect(within(boxes(0), OPEN_SPACE)).not.toEqual([]);
      await project.edit(region('keep-out', OPEN_SPACE));
      expect(LAYERS.flatMap((layer) => within(boxes(layer), OPEN_SPACE))).toEqual([]);
      expect(await violations()).toEqual([]);
      expect(LAYERS.map((layer) => within(boxes(layer), far))).toEqual(before);
      expect(state.history.labels).toEqual(['Add “Here”']);

      await project.edit(region('keep-out', OPEN_SPACE, { enabled: false }));
      expect(within(boxes(0), OPEN_SPACE)).not.toEqual([]);
      expect(await violations()).toEqual([]);
    },
  );

  test('a region on a design that no method has filled makes no fill', async () => {
    const { project } = open(null);
    const added = onLayer(project.work, 0, { x0: 28_000, y0: 22_000, x1: 29_000, y1: 23_000 });
    await project.edit({ kind: 'shapes', verb: 'Draw', added });
    await project.edit(region('target', OPEN_SPACE, { minDensity: 0.6 }));
    expect(project.work.fill).toEqual(added);
  });

  test('a target gets its own density and fill size', async () => {
    const { project, boxes, violations } = open();
    const window = { x0: 25_000, y0: 20_000, x1: 35_000, y1: 30_000 };
    await project.edit(region('target', window, { layers: [0], minDensity: 0.55, maxWidth: 800 }));
    const inside = within(boxes(0), window);
    expect(Math.max(...inside.flatMap(({ x0, y0, x1, y1 }) => [x1 - x0, y1 - y0]))).toBeLessThanOrEqual(800);
    expect(await violations()).toEqual([]);
  });

  test('stopping the refill of a keep-out keeps the region and the old fill, as one step', async () => {
    const { project, state, watchers, settled } = open();
    watchers.add((change) => change.filling && project.stopFill());
    await project.edit(region('keep-out', OPEN_SPACE));
    await settled();
    expect(project.work.fill).toBe(fills.timing.fill);
    expect(state).toMatchObject({ filling: null, history: { labels: ['Add “Here”'] } });
    expect(state.check.value.counts.boundary).toBeGreaterThan(0);
  });

  test('locked fill outlasts a new fill by another method', async () => {
    const { project, boxes } = open();
    const before = within(boxes(1), OPEN_SPACE);
    await project.edit(region('locked', OPEN_SPACE));
    await project.runFill({ method: 'pattern' });
    expect(within(boxes(1), OPEN_SPACE)).toEqual(before);
    expect(project.work.fill).not.toEqual(fills.timing.fill);
  });

  test.each([
    [{ outline: [0, 0, 900, 0, 900, 900, 100, 800] }, /level and upright/],
    [{ outline: [0, 0, 900, 0, 900, 0, 0, 0] }, /no area/],
    [{ minDensity: 0.9 }, /90% and a maximum of 80%/],
    [{ layers: [7] }, /does not have/],
  ])('a region with %j is refused, and leaves no step', async (fault, message) => {
    const { project, state } = open();
    await expect(project.edit(region('target', OPEN_SPACE, fault))).rejects.toThrow(message);
    expect([project.work, state.history.labels]).toEqual([fills.timing, []]);
  });
});

describe('hand edits', () => {
  test('erased places stay free and painted fills stay, until the hand edits are released', async () => {
    const { project, boxes, violations } = open();
    const gone = within(boxes(0), OPEN_SPACE);
    await project.edit({ kind: 'erase', layers: [0], dabs: rectsOf([OPEN_SPACE]) });
    await project.edit({ kind: 'paint', layers: [1], dabs: rectsOf([OPEN_SPACE]) });
    const painted = boxesOf(project.work.handmade[1]);
    expect(painted).not.toEqual([]);
    await project.runFill({ method: 'pattern' });
    expect(gone.flatMap((box) => within(boxes(0), box))).toEqual([]);
    expect(boxes(1)).toEqual(expect.arrayContaining(painted));
    expect(await violations()).toEqual([]);

    await project.edit({ kind: 'release' });
    await project.runFill({ method: 'timing', effort: 'fast' });
    expect(project.work.fill).toEqual(fills.timing.fill);
  });

  test('the brush places only legal shapes, all under its stroke, and leaves no room for a second stroke', async () => {
    const { project, violations } = open();
    await project.edit(region('keep-out', { x0: 9000, y0: 9000, x1: 12_000, y1: 16_000 }));
    const dabs = [grow(project.design.layout.boundary, 500)];
    await project.edit({ kind: 'paint', layers: LAYERS, dabs: rectsOf(dabs) });
    expect(fillCount(project.work.handmade)).toBeGreaterThan(100);
    expect((await violations()).filter(({ kind }) => kind !== 'density')).toEqual([]);
    expect(project.previewPaint(0, rectsOf([OPEN_SPACE])).count).toBe(0);
    await project.undo();
    expect(boxesOf(project.previewPaint(0, rectsOf([OPEN_SPACE]))).every((box) => contains(OPEN_SPACE, box))).toBe(
      true,
    );
  });

  test('a place is called illegal exactly when the checker objects to a fill there', async () => {
    const { project } = open();
    await project.edit(region('keep-out', OPEN_SPACE));
    const random = seededRandom(5);
    const verdicts = [];
    for (let k = 0; k < 150; k++) {
      const [x0, y0, width, height] = [41_000, 31_000, 1600, 700].map((most) => Math.floor(random() * most) + 1);
      const box = { x0: x0 - 600, y0: y0 - 600, x1: x0 - 600 + width, y1: y0 - 600 + height };
      const { objection } = project.judge({ added: onLayer(project.work, 0, box) });
      const fill = onLayer(project.work, 0, ...boxesOf(project.work.fill[0]), box);
      const { counts } = await checkFill(project.design, fill, inlineJob(project.design.layout));
      expect(objection !== null).toBe(counts.boundary + counts.width + counts.spacing > 0);
      verdicts.push(objection);
    }
    expect(new Set(verdicts)).toEqual(new Set([null, 'outside the die', 'too small', 'too large', 'too close']));
  });

  test('a fill that is dragged near a wire snaps to the legal spacing, from either side of it', () => {
    const { project } = open(null);
    // The clock's top edge on this layer is at 9500, and the spacing is 140.
    for (const y0 of [9600, 9700]) {
      const added = onLayer(project.work, 0, { x0: 28_000, y0, x1: 29_000, y1: y0 + 500 });
      const verdict = project.judge({ added, snap: { sides: ALL_SIDES, reach: 80 } });
      expect([boxesOf(verdict.added[0]), verdict.objection]).toEqual([
        [{ x0: 28_000, y0: 9640, x1: 29_000, y1: 10_140 }],
        null,
      ]);
    }
  });

  test('an edit names only its own box for repainting', async () => {
    const { project, state, boxes } = open();
    const box = boxes(2)[5];
    await project.edit({ kind: 'shapes', verb: 'Delete', removed: onLayer(project.work, 2, box) });
    expect(state).toMatchObject({ damage: box, revision: 1, fullRevision: 0 });
    await project.undo();
    expect(state).toMatchObject({ damage: box, revision: 2, fullRevision: 0 });
  });
});

describe('targets and layers', () => {
  test('a live slider refills its layer alone, and its drag is one step', async () => {
    const { project, state, violations } = open();
    for (const minDensity of [0.35, 0.4, 0.45]) {
      await project.edit({ kind: 'limits', layers: [1], limits: { minDensity }, refill: true, gesture: 'drag' });
    }
    expect(await violations()).toEqual([]);
    expect([project.work.fill[0], project.work.fill[2]]).toEqual([fills.timing.fill[0], fills.timing.fill[2]]);
    expect(state.history.labels).toEqual(['Change minimum density on layer 2']);
    await project.undo();
    expect(project.work).toEqual(fills.timing);
  });

  test('chosen layers can be cleared and filled', async () => {
    const { project, state } = open();
    await project.edit({ kind: 'clear', layers: [0, 1] });
    await project.runFill({ layers: [1] });
    expect(state.fillCounts.map(Boolean)).toEqual([false, true, true]);
    expect(project.work.fill[2]).toBe(fills.timing.fill[2]);
  });

  test('watchers hear of each finished step, and replaced work is one that can be undone', async () => {
    const { project } = open();
    const heard = [];
    project.watch((work) => heard.push(work));
    await project.replaceWork('Apply', fills.pattern);
    await project.edit({ kind: 'release' });
    await project.undo();
    expect(heard).toEqual([fills.pattern, fills.timing]);
  });
});

describe('nets', () => {
  test('a keep-off clears the fill beside the net and makes up for it', async () => {
    const { project, boxes, violations } = open('pattern');
    const tooNear = () =>
      wiresOf(project.design, CLOCK).flatMap((wires, layer) =>
        boxesOf(wires).flatMap((wire) => within(boxes(layer), grow(wire, 1500))),
      );
    expect(tooNear()).not.toEqual([]);
    await project.edit({ kind: 'net', net: CLOCK, change: { keepOff: 1500 } });
    expect([tooNear(), await violations()]).toEqual([[], []]);
  });

  test('a pasted list marks the nets that it names, and gives back the rest', async () => {
    const { project, state, settled } = open();
    const { nets, unknown } = project.netsListed(
      `${project.design.netNames[7]},\n ${project.design.netNames[9]} nonsense`,
    );
    expect([nets, unknown]).toEqual([[7, 9], ['nonsense']]);
    await project.edit({ kind: 'critical', nets, critical: true });
    await project.edit({ kind: 'critical', nets: [CLOCK], critical: false });
    await settled();
    expect(state.capacitance.value.after.nets.map(({ net }) => net).slice(1)).toEqual([7, 9]);
    await expect(
      project.edit({ kind: 'critical', nets: project.design.settings.ground, critical: true }),
    ).rejects.toThrow(/power or ground/);
  });

  test('protecting a net lowers what fill adds to it, and the fill stays legal', async () => {
    const { project, added, violations } = open('pattern');
    const before = await added(CLOCK);
    expect(await project.protectNet(CLOCK)).toMatchObject({ succeeded: true });
    expect(await added(CLOCK)).toBeLessThan(before / 2);
    expect(await violations()).toEqual([]);
  });

  test('a net whose fill is locked cannot be protected, and nothing changes', async () => {
    const { project, state } = open('pattern');
    await project.edit(region('locked', project.design.layout.boundary));
    expect(await project.protectNet(CLOCK)).toMatchObject({ succeeded: false });
    expect(state.history.labels).toHaveLength(1);
  });

  test('a budget is met when it is set and by every later fill, and one out of reach is reported', async () => {
    const { project, added, violations } = open('pattern');
    const budget = { added: (await added(CLOCK)) / 2, relative: false };
    await project.edit({ kind: 'net', net: CLOCK, change: { budget } });
    expect(await added(CLOCK)).toBeLessThanOrEqual(budget.added);
    await project.runFill({ method: 'pattern' });
    expect(await added(CLOCK)).toBeLessThanOrEqual(budget.added);
    expect(await violations()).toEqual([]);

    await project.edit({ kind: 'limits', layers: LAYERS, limits: { minDensity: 0.72 } });
    const { missed } = await fillWork(project.design, project.work, {}, inlineJob(project.design.layout));
    expect(missed).toEqual([
      { net: CLOCK, allowed: budget.added, added: expect.toSatisfy((value) => value > budget.added) },
    ]);
  });
});

describe('fixing', () => {
  test('short windows and a misplaced fill are fixed one by one', async () => {
    const { project, violations } = open();
    await project.edit({ kind: 'clear', fills: project.fillsWithin([0], grow(OPEN_SPACE, 1000)) });
    await project.edit({
      kind: 'shapes',
      verb: 'Draw',
      added: onLayer(project.work, 2, { x0: 5000, y0: 17_100, x1: 6000, y1: 17_400 }),
    });
    const kinds = [];
    for (let [next] = await violations(); next && kinds.length < 10; [next] = await violations()) {
      expect(await project.fixViolation(next)).toMatchObject({ succeeded: true });
      kinds.push(next.kind);
    }
    expect([new Set(kinds), await violations()]).toEqual([new Set(['spacing', 'density']), []]);
  });

  test.each([
    ['sparse', 0.2, { min: 0.45, max: 1 }],
    ['dense', 0.5, { min: 0, max: 0.4 }],
  ])('a die that is too %s as a whole is fixed', async (_, minDensity, dieDensity) => {
    const { project, violations } = open();
    await project.edit({ kind: 'limits', layers: [0], limits: { minDensity }, refill: true });
    const { settings } = fills.timing;
    const layers = settings.technology.layers.map((rules, k) =>
      k ? rules : { ...rules, minDensity: 0.1, dieDensity },
    );
    await project.replaceWork('Limit the die', {
      ...project.work,
      settings: { ...settings, technology: { ...settings.technology, layers } },
    });
    const [violation] = await violations();
    expect(violation.rule).toBe('die');
    expect(await project.fixViolation(violation)).toMatchObject({ succeeded: true });
    expect(await violations()).toEqual([]);
  });

  test('a window under a keep-out is said to be beyond a refill', async () => {
    const { project, violations } = open();
    await project.edit(region('keep-out', { x0: 25_000, y0: 20_000, x1: 35_000, y1: 30_000 }, { layers: [0] }));
    expect(await project.fixViolation((await violations())[0])).toMatchObject({
      succeeded: false,
      message: expect.stringMatching(/cannot meet/),
    });
  });
});

test('a revised layout keeps regions, net settings and all fill that is still legal, and can be undone', async () => {
  const { project, state, boxes, violations, settled, recomputed } = open();
  await project.edit(region('keep-out', { x0: 2000, y0: 22_000, x1: 4000, y1: 24_000 }));
  await project.edit({ kind: 'net', net: CLOCK, change: { weight: 3 } });
  await settled();
  const before = { work: project.work, boxes: boxes(0), bytes: project.exportFill() };

  const wire = { x0: 24_000, y0: 24_000, x1: 38_000, y1: 24_400 };
  const revised = files().map((file) => {
    if (!file.name.endsWith('.cut')) return file;
    const line = `9999 ${wire.x0} ${wire.y0} ${wire.x1} ${wire.y1} 999 1 Normal\n`;
    return { ...file, bytes: Buffer.concat([file.bytes, Buffer.from(line)]) };
  });
  await project.revise(openDesign(revised));
  const stillLegal = before.boxes.filter((box) => !overlaps(box, grow(wire, 140)));
  expect(stillLegal.length).toBeLessThan(before.boxes.length);
  expect(boxes(0).slice(0, stillLegal.length)).toEqual(stillLegal);
  expect(project.work.fill.slice(1)).toEqual(before.work.fill.slice(1));
  expect(state.settings).toMatchObject({
    regions: before.work.settings.regions,
    critical: before.work.settings.critical,
  });
  expect(await violations()).toEqual([]);
  await settled();
  expect(project.densityMaps.after).toEqual((await recomputed()).density);

  await project.undo();
  expect([project.exportFill(), project.design.layout]).toEqual([before.bytes, opened.design.layout]);
});

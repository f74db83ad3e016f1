import { expect, test } from 'vitest';
import { checkFill } from '../../src/check/check.ts';
import { finerWindow, windowGrid } from '../../src/density/windows.ts';
import { ShapeList } from '../../src/design/layout.ts';
import { withBoundary } from '../../src/formats/boundary.ts';
import { rectsOf } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';

const box = (x0, y0, x1, y1) => ({ x0, y0, x1, y1 });
const RULES = {
  name: 'm',
  fillable: true,
  minWidth: 10,
  maxWidth: 100,
  fillSpace: 10,
  wireSpace: 20,
  minDensity: 0,
  maxDensity: 1,
};

function designOf({
  rules = {},
  technology = {},
  wires = [],
  markers = [],
  regions = [],
  die = box(0, 0, 1000, 1000),
}) {
  const layers = [wires, markers].map((boxes) => {
    const list = new ShapeList();
    for (const { x0, y0, x1, y1 } of boxes) list.addShape(x0, y0, x1, y1, -1);
    return list.finish();
  });
  const window = { size: 400, steps: 1, flush: true };
  return {
    layout: { unit: 0.001, boundary: die, netCount: 0, layers },
    settings: {
      technology: { window, layers: [{ ...RULES, ...rules }], ...technology },
      critical: [],
      ground: [],
      regions,
    },
  };
}

async function faults(scene, ...fills) {
  const design = designOf(scene);
  const { violations } = await checkFill(design, [rectsOf(fills)], inlineJob(design.layout));
  return violations.map(({ kind, rule }) => (rule ? `${kind} ${rule}` : kind));
}

const region = (kind, more = {}) => ({
  kind,
  enabled: true,
  layers: [0],
  outline: [0, 0, 400, 0, 400, 400, 0, 400],
  ...more,
});

test.each([
  ['width grid', { technology: { grid: 5 } }, box(5, 5, 25, 25), box(5, 5, 25, 26)],
  ['width area', { rules: { minArea: 400 } }, box(0, 0, 10, 40), box(0, 0, 10, 39)],
  ['boundary edge', { technology: { edgeSpace: 30 } }, box(950, 30, 970, 50), box(951, 30, 971, 50)],
  ['boundary keep-out', { regions: [region('keep-out')] }, box(400, 0, 420, 20), box(399, 0, 420, 20)],
  ['spacing', { wires: [box(0, 0, 50, 50)] }, box(70, 0, 90, 20), box(69, 0, 90, 20)],
  [
    'spacing clear',
    { rules: { keepClear: [{ layer: 1, space: 0 }] }, markers: [box(0, 0, 50, 50)] },
    box(50, 0, 70, 20),
    box(49, 0, 70, 20),
  ],
  [
    'spacing clear',
    { rules: { keepClear: [{ layer: 1, space: 90 }] }, markers: [box(-99, 0, -9, 50)] },
    box(81, 0, 99, 20),
    box(80, 0, 99, 20),
  ],
  [
    'density die',
    { rules: { dieDensity: { min: 0.01, max: 1 } } },
    box(900, 900, 1000, 1000),
    box(901, 900, 1000, 1000),
  ],
  ['density', { regions: [region('target', { minDensity: 0.0625 })] }, box(0, 0, 100, 100), box(0, 0, 99, 100)],
])('a fill right on the limit passes, and one unit past it is a %s violation', async (fault, scene, legal, illegal) => {
  expect(await faults(scene, legal)).toEqual([]);
  expect(await faults(scene, illegal)).toEqual([fault]);
});

test('the whole die counts the strip that no window covers', async () => {
  const scene = { technology: { window: { size: 400, steps: 1 } }, rules: { dieDensity: { min: 0.2, max: 0.2 } } };
  expect(await faults({ ...scene, wires: [box(800, 0, 1000, 1000)] })).toEqual([]);
  expect(await faults({ ...scene, wires: [box(801, 0, 1000, 1000)] })).toEqual(['density die']);
});

test('a block smaller than the window is judged as one window, and a miss of both limits counts once', async () => {
  const small = { die: box(0, 0, 300, 200) };
  expect(await faults({ ...small, rules: { minDensity: 0.3 } })).toEqual(['density']);
  expect(await faults({ ...small, rules: { minDensity: 0.3, dieDensity: { min: 0.3, max: 1 } } })).toEqual([
    'density die',
  ]);
});

test('flush windows end on the far edge, and are clipped on an axis where the die is shorter', () => {
  const { x, y } = windowGrid(box(10, 10, 1310, 510), { size: 800, steps: 2, flush: true });
  expect([[...x.from], [...x.to], [...y.from], [...y.to]]).toEqual([[10, 410, 510], [810, 1210, 1310], [10], [510]]);
  expect(windowGrid(box(0, 0, 1200, 1200), { size: 800, steps: 2, flush: true }).columns).toBe(2);
});

test('only a block that is smaller than the window gets a finer map', () => {
  const rule = { size: 800_000, steps: 2 };
  expect(finerWindow(box(0, 0, 800_000, 900_000), rule)).toBeNull();
  expect(finerWindow(box(0, 0, 1_100_000, 75_000), rule)?.size).toBe(20_000);
});

test('fill stays inside a seal ring, and a marker that is no ring changes nothing', () => {
  const ring = [box(50, 50, 950, 70), box(50, 930, 950, 950), box(50, 50, 70, 950), box(930, 50, 950, 950)];
  const edgeSpace = (markers) =>
    withBoundary(designOf({ markers, technology: { sealRing: [1], edgeSpace: 5 } })).settings.technology.edgeSpace;
  expect(edgeSpace(ring)).toBe(75);
  expect(edgeSpace(ring.slice(1))).toBe(5);
});

import { expect, test } from 'vitest';
import { NO_NET, ShapeList } from '../../src/design/layout.ts';
import { completeConstants, SURFACE_DEFAULTS, SURFACE_MODELS } from '../../src/design/surface-constants.ts';
import { checkConstants, withConstant } from '../../src/design/surface-limits.ts';
import { NO_RECTS } from '../../src/geometry/rects.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { gridOver, layerFeatures } from '../../src/surface/features.ts';
import { polishOxide } from '../../src/surface/oxide.ts';
import { Predictor } from '../../src/surface/predictor.ts';
import { crossings } from '../../src/surface/section.ts';
import { simulate, underPad } from '../../src/surface/simulate.ts';
import { nitridePhase, stiEndTime, stiRange, stiSurface } from '../../src/surface/sti.ts';
import { hotspots, surfaceFigures } from '../../src/surface/summary.ts';
import { buff, resistanceFactor, settle, threeStepWear } from '../../src/surface/three-step.ts';

/** In nm, 80 × 20 µm. */
function layoutOf(boxes) {
  const wires = new ShapeList();
  for (const [x0, y0, x1, y1, net = NO_NET] of boxes) wires.addShape(x0, y0, x1, y1, net);
  return { unit: 0.001, boundary: { x0: 0, y0: 0, x1: 80_000, y1: 20_000 }, netCount: 1, layers: [wires.finish()] };
}

/** Upright lines from `from` to `to`, each in the middle of its pitch. */
const lines = (width, pitch, from = 0, to = 80_000) =>
  Array.from({ length: (to - from) / pitch }, (_, k) => from + k * pitch + (pitch - width) / 2).map((x) => [
    x,
    0,
    x + width,
    20_000,
  ]);

function surfaceOf(boxes, choice, given = {}) {
  const layout = layoutOf(boxes);
  const constants = completeConstants({ window: 20, ...given });
  const grid = gridOver(layout, 20);
  const features = layerFeatures(layout, { layer: 0, fill: NO_RECTS, grid, sizing: constants.plating });
  return simulate({ ...choice, features, grid, constants });
}

test('oxide follows both branches of the closed form, which meet as the step goes', () => {
  const at = (time) => polishOxide(0.5, { thickness: 2000, stepHeight: 800, rate: 200, time });
  expect([1, 2, 3].map(at)).toEqual([
    { height: 1600, step: 400 },
    { height: 1200, step: 0 },
    { height: 1000, step: 0 },
  ]);
});

test('once all steps are gone, the oxide range is the step height times the range of effective density', () => {
  const grid = gridOver(layoutOf([]), 20);
  const densities = underPad(Float64Array.of(0.5, 0.5, 0, 0), grid, 10);
  expect(densities.reduce((sum, own) => sum + own) / 4).toBeCloseTo(0.25, 12);
  const maps = surfaceOf(lines(1000, 2000, 0, 40_000), { model: 'oxide' }, { oxide: { planarisation: 10 } });
  expect(surfaceFigures(maps).range).toBeCloseTo(0.6 * (Math.max(...densities) - Math.min(...densities)), 12);
  expect(surfaceFigures(maps).range).toBeGreaterThan(0.2);
});

test('drawn lines polish and plate to the values worked out for their widths', () => {
  const copper = surfaceOf(lines(1000, 2000), { model: 'copper' });
  expect([copper.dishing[0], copper.erosion[0], copper.height[0]].map((own) => Math.round(1e4 * own))).toEqual(
    [409, 508, -713].map((own) => expect.closeTo(own, -0.5)),
  );
  const plated = (width, pitch) => {
    const { height, dishing } = surfaceOf(lines(width, pitch), { model: 'plating' });
    return [height[1], dishing[1]].map((own) => Number(own.toFixed(4)));
  };
  expect([plated(2000, 4000), plated(200, 2000), plated(200, 400)]).toEqual([
    [0.9091, 0.2424],
    [1, -0.0833],
    [1.25, 0],
  ]);
});

test('after plating, copper that was thinner is polished for as much longer as it cleared sooner', () => {
  // The fine lines plate 0.25 µm thicker than the field and the wide ones 0.2 µm thinner: 90 s at the blanket rate.
  const boxes = [...lines(200, 400, 0, 40_000), ...lines(2000, 4000, 40_000, 80_000)];
  const rigid = { padCompression: 100, planarisation: 0.01 };
  const plated = surfaceOf(boxes, { model: 'copper', plated: true }, { copper: rigid });
  const [onTime, longer] = [60, 150].map((time) =>
    surfaceOf(boxes, { model: 'copper' }, { copper: { ...rigid, time } }),
  );
  expect(plated.erosion[1]).toBeCloseTo(onTime.erosion[1], 5);
  expect(plated.erosion[2]).toBeCloseTo(longer.erosion[2], 4);
  expect(plated.height[2]).toBeCloseTo(longer.height[2], 4);
});

test.each([...SURFACE_MODELS.map((model) => ({ model })), { model: 'copper', plated: true }])(
  'empty, solid and half solid layers have finite surfaces in %j',
  (choice) => {
    const [empty, solid, half] = [[], [[0, 0, 80_000, 20_000]], [[0, 0, 40_000, 20_000]]].map((boxes) =>
      surfaceOf(boxes, choice, { oxide: { planarisation: 1 }, sti: { planarisation: 1 } }),
    );
    expect(
      [empty, solid, half].flatMap((maps) => Object.values(maps).flatMap((own) => [...own])).every(Number.isFinite),
    ).toBe(true);
    expect([empty, solid].map((maps) => surfaceFigures(maps).range)).toEqual([
      expect.closeTo(0, 9),
      expect.closeTo(0, 9),
    ]);
  },
);

test('a window without copper has no dishing', () => {
  const { dishing } = surfaceOf(lines(1000, 2000, 0, 40_000), { model: 'copper' });
  expect([...dishing].map(Math.sign)).toEqual([1, 1, 0, 0]);
});

test('nitride and oxide wear together as worked out by hand', () => {
  const constants = {
    oxideRate: 40,
    nitrideRate: 10,
    nitrideThickness: 1500,
    contactHeight: 500,
    sparseContactHeight: 0,
    contactDecay: 1,
  };
  expect(nitridePhase(0.5, 100, 20, constants).height).toBeCloseTo(1214.587, 3);
  expect(nitridePhase(0.5, 100, 1000, constants).step).toBeCloseTo(300, 6);
});

test.each([0.1, 0.4, 0.8])('the STI surface at density %f equals an integration of its removal rates', (density) => {
  const { sti } = SURFACE_DEFAULTS;
  const contact = sti.contactHeight + sti.sparseContactHeight * Math.exp(-density / sti.contactDecay);
  const end = stiEndTime(density, sti);
  let up = sti.nitrideThickness + sti.thickness;
  let down = up - sti.stepHeight;
  for (let step = 1; step <= 20_000; step++) {
    const lifted = Math.min(1, (up - down) / contact);
    const rate = up > sti.nitrideThickness ? sti.oxideRate : sti.nitrideRate;
    up -= (rate * (1 + (lifted * (1 - density)) / density) * end) / 20_000;
    down -= (sti.oxideRate * (1 - lifted) * end) / 20_000;
    if (step % 1000 > 0) continue;
    const surface = stiSurface(density, (step * end) / 20_000, sti);
    expect(Math.hypot(surface.height - up, surface.step - (up - down))).toBeLessThan(3e-4);
  }
  expect(up).toBeCloseTo(0, 3);
  expect(stiRange(density, density, sti)).toBeCloseTo(0, 9);
});

test('the phases of the three-step form give the values worked out by hand', () => {
  const close = (dishing, erosion) => ({ dishing: expect.closeTo(dishing, 3), erosion: expect.closeTo(erosion, 3) });
  expect(settle({ copperRate: 10, upRate: 1, depth: 100 }, 0.5, 0, 20)).toEqual(close(72.752, 29.75));
  const last = (time) => buff({ copperRate: 1, upRate: 2, depth: 40 }, { width: 1, space: 1, density: 0.5 }, 70, time);
  expect(last(65)).toEqual(close(-12.619, 141.746));
  expect([last(7.5 - 1e-6), last(7.5 + 1e-6)]).toEqual([close(40, 30), close(40, 30)]);
});

test('the default three steps add about the 29 to 32% to resistance that was published for 65 nm wires', () => {
  for (const width of [0.2375, 4.75]) {
    for (const space of [0.95, 1.43]) {
      const wear = threeStepWear({ width, space, density: 0.5 }, SURFACE_DEFAULTS.threeStep);
      expect(Math.abs(resistanceFactor(wear, 0.49875) - 1.3)).toBeLessThan(0.03);
    }
  }
});

test('a critical wire in an array has its drawn resistance, and gains what the three steps give for that array', async () => {
  const layout = layoutOf(lines(250, 1000).map((box, k) => (k === 30 ? [...box, 0] : box)));
  const metal = { stack: { thickness: 0.5 }, resistance: { sheet: 0.044 } };
  const settings = { technology: { surface: { window: 20 } }, critical: [{ net: 0 }] };
  const design = { layout, settings, netNames: ['clock'], process: { metals: [metal] } };
  const [net] = await new Predictor(inlineJob(layout)).resistances(design, [NO_RECTS], [0]);
  const wear = threeStepWear({ width: 0.25, space: 0.75, density: 0.25 }, SURFACE_DEFAULTS.threeStep);
  expect(net.drawn / ((0.044 * 20) / 0.25)).toBeCloseTo(1, 1);
  expect(net.filled).toBeCloseTo(0.5 / (0.5 - wear.dishing - wear.erosion) - 1, 3);
});

test('constants that are unphysical or unstable are refused by name', () => {
  const refusal = (name, value) => () => checkConstants(withConstant({}, name, value));
  expect(refusal('oxide.rate', -1)).toThrow('surface.oxide.rate: -1 is not physical');
  expect(refusal('plating.grow', NaN)).toThrow('surface.plating.grow');
  expect(refusal('window', 0)).toThrow('surface.window');
  expect(refusal('oxide.time', 1000)).toThrow(/surface.oxide.thickness.*polished through/);
  expect(refusal('sti.stepHeight', 1)).toThrow('surface.sti.thickness');
  expect(refusal('copper.timeStep', 1.5)).toThrow(/surface.copper.timeStep: 1.5 s is unstable.*at most 1.4 s/);
  expect(refusal('copper.timeStep', 1.4)).not.toThrow();
  expect(refusal('copper.constructor', 1)).toThrow('There is no constant "copper.constructor"');
});

test('a hotspot stands for the windows round it, and a flat map has none', () => {
  expect(hotspots(Float64Array.of(0, 0, 0, -9, 3, 0, 8, 7, 1, 0, 0, 2), 4)).toEqual([3, 4, 11]);
  expect(hotspots(new Float64Array(6), 3)).toEqual([]);
});

test('a cross-section lists the windows along its line, and leaves out what is off the die', () => {
  const grid = gridOver({ unit: 1, boundary: { x0: 0, y0: 0, x1: 80, y1: 40 } }, 20);
  const section = crossings(grid, { x0: 60, y0: 30, x1: -20, y1: -30 });
  expect(section.map(({ window, from, to }) => [window, Math.round(from), Math.round(to)])).toEqual([
    [6, 0, 17],
    [2, 17, 25],
    [1, 25, 50],
  ]);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkFill } from '../../src/check/check.ts';
import { noFill } from '../../src/design/fill.ts';
import { GF180 } from '../../src/design/presets/gf180.ts';
import { SG13G2 } from '../../src/design/presets/sg13g2.ts';
import { SKY130 } from '../../src/design/presets/sky130.ts';
import { surfaceConstants } from '../../src/design/surface-constants.ts';
import { freshWork } from '../../src/design/work.ts';
import { fillWork } from '../../src/engine/editing/fill-work.ts';
import { mend } from '../../src/engine/editing/refill.ts';
import { applyRegionEdit } from '../../src/engine/editing/region-edits.ts';
import { carryOver } from '../../src/engine/editing/revise.ts';
import { runFill } from '../../src/fill/run.ts';
import { addPerforated, circumscribed, hexagonWithin, inscribed } from '../../src/fill/sti/honeycomb.ts';
import { reportTrenches } from '../../src/fill/sti/materials.ts';
import { contains, overlaps } from '../../src/geometry/box.ts';
import { complement, shrunk } from '../../src/geometry/complement.ts';
import { outlineOf } from '../../src/geometry/outline.ts';
import { boundsOf, boxesOf, RectList, rectsOf } from '../../src/geometry/rects.ts';
import { summedArea } from '../../src/geometry/union.ts';
import { inlineJob } from '../../src/jobs/job.ts';
import { layerFeatures, surfaceGrid } from '../../src/surface/features.ts';
import { underPad } from '../../src/surface/simulate.ts';
import { stiRange } from '../../src/surface/sti.ts';
import { workspace } from '../cli/run.ts';
import { fileOf, open, rect } from '../formats/stream/build.ts';
import { klayoutTest, runKlayout } from '../klayout.ts';
import { activeDie } from './active-die.ts';
import { countsOf, fillOf, LEGAL, randomWires, scene } from './scenes.ts';

const box = (x0, y0, x1, y1) => ({ x0, y0, x1, y1 });
const areaOf = ({ columnPitch, rowPitch }) => columnPitch * rowPitch;

describe('the oxide and its holes', () => {
  const oxideOf = (...boxes) => summedArea(shrunk(rectsOf(boxes), box(-99, -99, 99, 99), 10));

  test('a square of 5α leaves oxide of side 3α, also in two halves, and a strip of 2α leaves none', () => {
    expect(oxideOf(box(0, 0, 50, 50))).toBe(900);
    expect(oxideOf(box(0, 0, 20, 50), box(20, 0, 50, 50))).toBe(900);
    expect(oxideOf(box(0, 0, 20, 90))).toBe(0);
  });

  test('shrinking agrees with a count of pixels, and filling a gap never takes oxide away', () => {
    const boxes = fc.array(
      fc.tuple(fc.nat(14), fc.nat(14), fc.nat(8), fc.nat(8)).map(([x, y, w, h]) => box(x, y, x + w + 1, y + h + 1)),
      { minLength: 1, maxLength: 8 },
    );
    const within = box(2, 1, 18, 20);
    const property = fc.property(boxes, fc.nat(2), (all, margin) => {
      const isSet = (x, y) => all.some((own) => contains(own, box(x, y, x + 1, y + 1)));
      const offsets = Array.from({ length: 2 * margin + 1 }, (_, k) => k - margin);
      let pixels = 0;
      for (let x = within.x0; x < within.x1; x++) {
        for (let y = within.y0; y < within.y1; y++) {
          pixels += +offsets.every((dx) => offsets.every((dy) => isSet(x + dx, y + dy)));
        }
      }
      expect(summedArea(shrunk(rectsOf(all), within, margin))).toBe(pixels);
      expect(summedArea(shrunk(rectsOf(all.slice(1)), within, margin))).toBeLessThanOrEqual(pixels);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('the hexagons have their worked areas at α = β = 1', () => {
    const paper = areaOf(hexagonWithin(1, 1, 1));
    expect(paper).toBe(6);
    expect(1 - paper / 8.1416).toBeCloseTo(0.263, 3);
    expect(inscribed(1, 1).columnPitch / 2).toBeCloseTo(1.375, 2);
    expect(areaOf(inscribed(1, 1))).toBeCloseTo(6.831, 3);
    expect(areaOf(circumscribed(1, 1))).toBeCloseTo(8.809, 3);
  });

  test.each([
    ['the paper’s', hexagonWithin(1000, 1000, 1000), 5 / 6],
    ['the best', inscribed(1000, 1000), 1 - 1 / 6.831],
  ])('with %s inscribed hexagon, every inner point of a plate lies within α of a hole', (_, comb, density) => {
    const plate = new RectList();
    const lengthOf = (pitch) => 41 * Math.floor(pitch) - 1000;
    const rules = { minWidth: 100, minArea: 0, down: Math.floor };
    addPerforated(lengthOf(comb.columnPitch), lengthOf(comb.rowPitch), comb, rules, plate);
    const bounds = boundsOf(plate);
    expect(summedArea(plate) / (bounds.x1 * bounds.y1)).toBeCloseTo(density, 2);
    const holes = boxesOf(complement(plate, box(0, 0, 14_000, 14_000)));
    let farthest = 0;
    for (let x = 4000; x < 10_000; x += 53) {
      for (let y = 4000; y < 10_000; y += 53) {
        const gap = ({ x0, y0, x1, y1 }) => Math.hypot(Math.max(0, x0 - x, x - x1), Math.max(0, y0 - y, y - y1));
        farthest = Math.max(farthest, Math.min(...holes.map(gap)));
      }
    }
    expect(farthest).toBeGreaterThan(950);
    expect(farthest).toBeLessThanOrEqual(1001);
  });
});

const DIE = activeDie(64);
const ACTIVE = SKY130.metals.length;
const dieWith = (change = {}) => open(DIE.bytes, { process: { ...SKY130, ...change }, nets: false });
const withActive = (change) => dieWith({ active: { ...SKY130.active, ...change } }).design;
const sti = (design, options = {}, more = {}) => fillOf(design, { method: 'sti', options, ...more });
async function activeCounts(design, fill) {
  const counts = { ...LEGAL };
  const { violations } = await checkFill(design, fill, inlineJob(design.layout));
  for (const { kind, layer } of violations) counts[kind] += +(layer === design.settings.technology.active.layer);
  return counts;
}

klayoutTest(
  'by KLayout, the oxide plan is legal, with half the range of squares and more nitride',
  async () => {
    const { design, writers } = dieWith();
    const fills = [await sti(design, { plan: 'squares' }), await sti(design, { window: 32 })];
    const { result } = runKlayout(
      `
result = []
for name in ['squares.gds', 'oxide.oas']:
    layout = pya.Layout()
    layout.read(name)
    on = lambda *pair: pya.Region(layout.top_cell().begin_shapes_rec(layout.layer(*pair))).merged()
    fill, own, wells = on(23, 28), on(65, 20), on(64, 20)
    barred = (own + on(66, 20)).sized(500) + (wells.sized(340) - wells.sized(-430))
    faults = [fill.width_check(150), fill.space_check(270), fill.with_area(None, 250000, False), fill & barred]
    boxes = [pya.Box(x, y, x + 32000, y + 32000) for x in range(0, 32001, 8000) for y in range(0, 32001, 8000)]
    densities = lambda shapes: [sum(part.area() for part in (shapes & box).each()) / box.area() for box in boxes]
    oxide, nitride = densities((own + fill).sized(-200).merged()), densities((own + fill).merged())
    result.append([sum(found.count() for found in faults), max(oxide) - min(oxide), min(nitride), fill.holes().count()])`,
      { 'squares.gds': writers.gds(design, fills[0], {}), 'oxide.oas': writers.oasis(design, fills[1], {}) },
    );
    const [squares, oxide] = result.map(([faults, range, nitride, holes]) => ({ faults, range, nitride, holes }));
    expect([squares.faults, oxide.faults, squares.holes]).toEqual([0, 0, 0]);
    expect(oxide.holes).toBeGreaterThan(500);
    expect(oxide.range).toBeLessThan(squares.range / 2);
    expect(oxide.nitride).toBeGreaterThan(squares.nitride);
    expect(await activeCounts(design, fills[1])).toEqual(LEGAL);
    const { after } = await reportTrenches(design, ACTIVE, fills[1][ACTIVE], 32, inlineJob(design.layout));
    expect(after.oxideRange).toBeCloseTo(oxide.range, 9);
    expect(after.leastNitride).toBeCloseTo(oxide.nitride, 9);
  },
  60_000,
);

test('no plan breaks a rule of the shapes, whatever the rules are', async () => {
  const length = (min, max) => fc.integer({ min, max }).map((nanometres) => nanometres / 1000);
  const rules = fc.record({
    minWidth: length(150, 900),
    maxWidth: length(1500, 9000),
    fillSpace: length(200, 900),
    wireSpace: length(1, 700),
    minArea: length(1, 2000),
    minEnclosedArea: length(1, 1500),
    perforated: fc.boolean(),
  });
  const options = fc.record({
    plan: fc.constantFrom('oxide', 'oxide', 'oxide', 'squares', 'min-var'),
    corners: fc.constantFrom('round', 'square'),
  });
  const { bytes } = activeDie(32);
  const property = fc.asyncProperty(rules, length(0, 600), options, async (own, oxideShrink, chosen) => {
    const { design } = open(bytes, { process: { ...SKY130, active: { ...SKY130.active, rules: own, oxideShrink } } });
    const fill = await sti(design, chosen, { effort: 'fast' });
    expect(fill[ACTIVE].count).toBeGreaterThan(0);
    expect({ ...(await activeCounts(design, fill)), density: 0 }).toEqual(LEGAL);
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

test.each([SG13G2, GF180])('$name gets separate rectangles within its density limits', async (process) => {
  const shapes = [
    rect(process.boundary[0], 0, 0, 90_000, 90_000),
    rect(process.active.gds.drawing, 0, 0, 20_000, 30_000),
  ];
  const { design } = open(fileOf({ top: shapes }).bytes, { process });
  expect(await activeCounts(design, await sti(design))).toEqual(LEGAL);
});

test('a solid active layer gets no fill, and finite figures', async () => {
  const { design } = open(fileOf({ top: [rect('65/20', 0, 0, 50_000, 50_000)] }).bytes, { process: SKY130 });
  const fill = await sti(design);
  expect(fill[ACTIVE].count).toBe(0);
  const { after } = await reportTrenches(design, ACTIVE, fill[ACTIVE], 0, inlineJob(design.layout));
  expect(after.leastNitride).toBe(1);
  expect(after.oxideRange).toBeCloseTo(1 - (12.3 / 12.5) ** 2, 9);
});

test('the fill is the same in whatever order the tasks run', async () => {
  const design = withActive({ rules: { ...SKY130.active.rules, maxWidth: 1.5, perforated: false } });
  const inline = inlineJob(design.layout);
  const map = async (stage, task, inputs) => (await inline.map(stage, task, inputs.toReversed())).toReversed();
  const reversed = await runFill(design, { method: 'sti' }, { threads: 2, map });
  expect(Buffer.from(reversed[ACTIVE].x1.buffer).equals(Buffer.from((await sti(design))[ACTIVE].x1.buffer))).toBe(true);
});

test('Min-Var lowers the two-material height range, and Min-Fill meets a given one with less fill', async () => {
  const active = { ...SKY130.active, windowDensity: undefined, dieDensity: undefined };
  const { design } = dieWith({ active, surface: { window: 8, sti: { planarisation: 8 } } });
  const [grid, constants] = [surfaceGrid(design), surfaceConstants(design).sti];
  const rangeOf = (fill) => {
    const { density } = layerFeatures(design.layout, { layer: ACTIVE, fill: fill[ACTIVE], grid });
    const effective = underPad(density, grid, constants.planarisation);
    return stiRange(Math.min(...effective), Math.max(...effective), constants);
  };
  const unfilled = rangeOf(noFill(design.settings.technology));
  const flat = await sti(design, { plan: 'min-var' });
  const light = await sti(design, { plan: 'min-fill', range: 0.7 * unfilled });
  expect(rangeOf(flat)).toBeLessThan(unfilled / 2);
  expect(rangeOf(light) / unfilled).toBeCloseTo(0.7, 1);
  expect(summedArea(light[ACTIVE])).toBeLessThan(0.8 * summedArea(flat[ACTIVE]));
});

test('a keep-out takes whole shapes away, a lock keeps them, and the metals keep their fill and method', async () => {
  const { design } = dieWith();
  const job = inlineJob(design.layout);
  const region = (id, kind, area) => ({
    id,
    name: kind,
    kind,
    enabled: true,
    layers: [ACTIVE],
    outline: outlineOf(area),
  });
  const [keepOut, lock] = [box(18_000, 3000, 26_000, 9000), box(40_000, 40_000, 60_000, 60_000)];
  const within = ({ fill }, area) => boxesOf(fill[ACTIVE]).filter((own) => overlaps(own, area));
  const run = async (work, choice) => (await fillWork(design, work, choice, job)).work;
  const metal = { method: 'pattern', effort: 'fast', layers: [5] };

  const first = await run(freshWork(design, noFill(design.settings.technology)), metal);
  const filled = await run(first, { method: 'sti', options: { corners: 'square' } });
  expect(filled.fill[5]).toBe(first.fill[5]);
  expect(filled.recipe).toEqual({ ...first.recipe, sti: { corners: 'square' } });
  expect(within(filled, keepOut)).not.toEqual([]);
  expect(carryOver(design, filled, dieWith().design).work.fill[ACTIVE].count).toBe(filled.fill[ACTIVE].count);

  const edited = applyRegionEdit(design, filled, { kind: 'region', region: region(1, 'keep-out', keepOut) });
  const mended = await mend(design, edited.work, edited.patches[0], job);
  expect(within(mended, keepOut)).toEqual([]);
  expect(await activeCounts({ ...design, settings: mended.settings }, mended.fill)).toEqual(LEGAL);

  const locked = applyRegionEdit(design, mended, { kind: 'region', region: region(2, 'locked', lock) }).work;
  const again = await run(locked, { method: 'sti', options: { plan: 'squares' } });
  expect(within(again, lock)).toEqual(within(mended, lock));
  expect(within(again, lock)).not.toEqual([]);
  expect(within(again, keepOut)).toEqual([]);
  expect({ ...(await activeCounts({ ...design, settings: again.settings }, again.fill)), density: 0 }).toEqual(LEGAL);
  expect((await run(again, { ...metal, layers: undefined })).fill[ACTIVE]).toBe(again.fill[ACTIVE]);
});

test('a design without an active layer is told what to supply, and a layer that is named stands in', async () => {
  const design = scene({ wires: randomWires(7, 120), minDensity: 0.4, maxDensity: 0.6 });
  await expect(sti(design)).rejects.toThrow(
    'scene has none. Open a GDSII or OASIS file that has it, or choose a layer',
  );
  await expect(sti(dieWith({ active: undefined }).design)).rejects.toThrow('technology file with the key "active"');
  expect(await countsOf(design, await sti(design, {}, { layers: [0] }))).toEqual(LEGAL);
});

test('the command line fills, saves and checks the active layer, and passes over it until then', () => {
  const { write, json, run } = workspace();
  write('die.gds', activeDie(32).bytes);
  const layersOf = ({ details }) => new Set(details.map(({ layer }) => layer));
  expect(layersOf(json('check die.gds --threads 1'))).not.toContain('diff');
  const filled = json('fill die.gds --method sti --threads 1 -o die.fillwright');
  expect(filled.violations).toEqual(LEGAL);
  expect(filled.sti[0].after.oxideRange).toBeLessThan(filled.sti[0].before.oxideRange);
  expect(run('convert die.fillwright -o out.oas').status).toBe(0);
  write(
    'strict.json',
    JSON.stringify({
      format: 'fillwright-technology',
      version: 1,
      extends: 'sky130',
      active: { rules: { perforated: null } },
    }),
  );
  const checked = json('check out.oas --tech strict.json --threads 1');
  expect(checked.fills).toBe(filled.fills);
  expect(checked.details).toContainEqual(expect.objectContaining({ layer: 'diff', rule: 'rectangle' }));
});

import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { checkFill } from '../src/check/check.ts';
import { overlayTask } from '../src/density/quality.ts';
import type { Design } from '../src/design/design.ts';
import { noFill, type Fill } from '../src/design/fill.ts';
import { SURFACE_DEFAULTS, surfaceConstants } from '../src/design/surface-constants.ts';
import type { Technology } from '../src/design/technology.ts';
import { contrastsSketch } from '../src/examples/contrasts.ts';
import { contestFiles } from '../src/examples/sketch.ts';
import { cellsOf } from '../src/fill/cmp/cells.ts';
import { findSlots } from '../src/fill/cmp/fill.ts';
import { betaOf, heightTerms, quality, type HeightTerms, type Terms } from '../src/fill/cmp/score.ts';
import { runFill } from '../src/fill/run.ts';
import { openDesign } from '../src/formats/open.ts';
import { boxArea, grow } from '../src/geometry/box.ts';
import { seededRandom } from '../src/geometry/random.ts';
import { NO_RECTS } from '../src/geometry/rects.ts';
import { summedArea } from '../src/geometry/union.ts';
import { inlineJob } from '../src/jobs/job.ts';
import { copperModel, polishCopper } from '../src/surface/copper.ts';
import { layerFeatures, surfaceGrid } from '../src/surface/features.ts';
import type { Pattern } from '../src/surface/height-model.ts';
import { median, record, type Cases } from './measure.ts';

const CHIPS = [
  'ihp-rotfpga2/tt_um_htfab_rotfpga2.gds.gz',
  'sky130-ram128/RAM128.gds.gz',
  'sky130-mgmt-protect/mgmt_protect.gds.gz',
  'sky130-analog-vref/tt_um_cw_vref.gds',
];
const DENSITY_METHODS = ['pattern', 'min-fill', 'min-var', 'multi-layer', 'geometric'];
const ANGSTROM = 1e-4;

export const openChip = (path: string): Design =>
  openDesign([{ name: basename(path), bytes: readFileSync(path) }]).design;
export const generated = (size?: number): Design => openDesign(contestFiles('contrasts', contrastsSketch(size))).design;

const metalsOf = ({ settings: { technology } }: Design): number[] =>
  [...technology.layers.keys()].filter((layer) => technology.layers[layer].fillable);
const shapesOf = (fill: Fill): number => fill.reduce((sum, rects) => sum + rects.count, 0);

function patternOf(design: Design, fill: Fill, layer: number): Pattern {
  const grid = surfaceGrid(design);
  const { density, perimeter } = layerFeatures(design.layout, { layer, fill: fill[layer], grid });
  return { ...grid, density, perimeter: perimeter.map((length) => length / (grid.pitchX * grid.pitchY)) };
}

/** From the merged shapes, at the technology's own time step: nothing of a method's plan enters. */
function heightsOf(design: Design, fill: Fill): HeightTerms[] {
  const { pitchX: x, pitchY: y, columns } = surfaceGrid(design);
  return metalsOf(design).map((layer) => {
    const { height } = polishCopper(patternOf(design, fill, layer), { x, y }, surfaceConstants(design).copper);
    return heightTerms(height, columns);
  });
}

function areasOf(design: Design, fill: Fill): Pick<Terms, 'fill' | 'overlay'> {
  const metals = metalsOf(design);
  const sums = { fill: 0, overlay: 0 };
  metals.forEach((layer, level) => {
    // Fill over fill counts once, for the lower of the two.
    const neighbours = metals
      .filter((_, other) => Math.abs(other - level) === 1)
      .map((other) => ({ layer: other, fill: other > layer ? fill[other] : NO_RECTS }));
    sums.overlay += overlayTask.run(design.layout, { fill: fill[layer], neighbours }) / boxArea(design.layout.boundary);
    sums.fill += summedArea(fill[layer]) / boxArea(design.layout.boundary);
  });
  return sums;
}

export async function judgeOf(design: Design): Promise<(fill: Fill) => Terms & { quality: number; shapes: number }> {
  const { technology } = design.settings;
  const kept = noFill(technology);
  const area = grow(design.layout.boundary, -(technology.edgeSpace ?? 0));
  const request = { design, kept, area, layers: metalsOf(design), effort: 'fast' as const, seed: 1 };
  const full = await findSlots(request, cellsOf(design), inlineJob(design.layout));
  const { columns, rows } = surfaceGrid(design);
  const beta = betaOf(heightsOf(design, kept), areasOf(design, full), columns * rows);
  return (fill) => {
    const layers = heightsOf(design, fill);
    const total = (name: keyof HeightTerms): number => layers.reduce((sum, layer) => sum + layer[name], 0);
    const heights = { sigma: total('sigma'), lineDeviation: total('lineDeviation'), outliers: total('outliers') };
    const terms = { ...heights, ...areasOf(design, fill) };
    return { ...terms, shapes: shapesOf(fill), quality: quality(terms, beta, shapesOf(fill) / shapesOf(full)) };
  };
}

function withTechnology(design: Design, change: Partial<Technology>): Design {
  return { ...design, settings: { ...design.settings, technology: { ...design.settings.technology, ...change } } };
}

const fillOf = (design: Design, method: string): Promise<Fill> => runFill(design, { method }, inlineJob(design.layout));

async function compare(name: string, design: Design): Promise<void> {
  const judge = await judgeOf(design);
  const scored = async (method: string, given = design) => {
    const fill = await fillOf(given, method);
    const { counts } = await checkFill(design, fill, inlineJob(design.layout));
    return { method, ...judge(fill), violations: Object.values(counts).reduce((sum, count) => sum + count) };
  };
  const others = [];
  for (const method of DENSITY_METHODS) others.push(await scored(method));
  const best = others.reduce((a, b) => (b.quality > a.quality ? b : a));
  const [plain, shaped] = [await scored('cmp'), await scored('cmp-perimeter')];
  record(`${name}: quality of ${best.method}, the best by density`, best.quality);
  record(`${name}: cmp's quality above that, %`, 100 * (plain.quality / best.quality - 1), { least: 25 });
  record(`${name}: cmp-perimeter's quality above that, %`, 100 * (shaped.quality / best.quality - 1));
  record(`${name}: least σ by density, Å`, Math.min(...others.map(({ sigma }) => sigma)) / ANGSTROM);
  record(`${name}: σ of cmp, Å`, plain.sigma / ANGSTROM);
  record(`${name}: cmp-perimeter's σ below that, %`, 100 * (1 - shaped.sigma / plain.sigma), { least: 0.01 });
  record(`${name}: cmp-perimeter's shapes over cmp's`, shaped.shapes / plain.shapes);
  record(`${name}: violations of either`, Math.max(plain.violations, shaped.violations), {
    most: Math.min(...others.map(({ violations }) => violations)),
  });

  // The design's density windows are far larger than the model's. This is what a density method makes of the latter.
  const size = Math.round(surfaceConstants(design).window / design.layout.unit);
  const fine = await scored('geometric', withTechnology(design, { window: { size, steps: 1, flush: true } }));
  record(`${name}: cmp's quality above geometric on small windows, %`, 100 * (plain.quality / fine.quality - 1));
  record(`${name}: σ of geometric on small windows, Å`, fine.sigma / ANGSTROM);
}

export async function copperQuality({ data }: Pick<Cases, 'data'>, chips = CHIPS): Promise<void> {
  await compare('contrasts', generated());
  for (const chip of chips) await compare(chip.split('/')[0], openChip(join(data, 'open-pdk', chip)));
}

async function cpuSeconds(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export async function copperSpeed(): Promise<void> {
  const random = seededRandom(1);
  const values = (): Float64Array => new Float64Array(100 * 100).map(() => 0.1 + 0.7 * random());
  const pattern = { columns: 100, rows: 100, density: values(), perimeter: values() };
  const pitch = { x: 100, y: 100 };
  const model = copperModel(pitch, SURFACE_DEFAULTS.copper);
  const ratios = [];
  for (let run = 0; run < 7; run++) {
    const simulation = await cpuSeconds(() => polishCopper(pattern, pitch, SURFACE_DEFAULTS.copper));
    ratios.push((await cpuSeconds(async () => (await model.predict(pattern)).pullBack(pattern.density))) / simulation);
  }
  record('one gradient with its forward pass, in simulations', median(ratios), { most: 5 });

  const design = withTechnology(generated(2000), { surface: { window: 20 } });
  for (const method of ['cmp', 'cmp-perimeter']) {
    const seconds = await cpuSeconds(() => fillOf(design, method));
    record(`${method}: 3 layers of 100 × 100 windows with shapes, CPU s`, seconds, { most: 60 });
  }
}

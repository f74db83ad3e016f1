import { dirname, join } from 'node:path';
import { checkFill, violationCount } from '../src/check/check.ts';
import { effectiveDensity, gaussianKernel } from '../src/density/effective.ts';
import { windowBox } from '../src/density/windows.ts';
import type { Design } from '../src/design/design.ts';
import { fillCount, noFill, type Fill } from '../src/design/fill.ts';
import { surfaceConstants } from '../src/design/surface-constants.ts';
import { PLAIN_PRICING, unpriced } from '../src/fill/price/zones.ts';
import { layersToFill, runFill } from '../src/fill/run.ts';
import { Site } from '../src/fill/site.ts';
import { boxArea, grow } from '../src/geometry/box.ts';
import { FreeSpace } from '../src/geometry/free-space.ts';
import { NO_RECTS, RectList, type Rects } from '../src/geometry/rects.ts';
import { inlineJob } from '../src/jobs/job.ts';
import { layerFeatures, surfaceGrid } from '../src/surface/features.ts';
import { isClosed, plate, type PlatingFeatures } from '../src/surface/plating.ts';
import { generated, openChip } from './cmp.ts';
import { record, type Cases } from './measure.ts';

const CHIPS = ['ihp-rotfpga2/tt_um_htfab_rotfpga2.gds.gz', 'sky130-mgmt-protect/mgmt_protect.gds.gz'];
const TARGET = 0.2;

const rangeOf = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);
const sumOf = (values: readonly number[]): number => values.reduce((sum, own) => sum + own, 0);

/** Every figure comes from the placed shapes, merged and measured again. */
export async function plating(cases: Cases): Promise<void> {
  await measure('generated die', generated());
  for (const chip of CHIPS) await measure(dirname(chip), openChip(join(cases.data, 'open-pdk', chip)));
}

export async function measure(title: string, design: Design): Promise<void> {
  const { technology } = design.settings;
  const job = inlineJob(design.layout);
  const fills = [noFill(technology), await runFill(design, { method: 'pattern' }, job)];
  fills.push(await runFill(design, { method: 'plating' }, job));
  const layers = layersToFill(design, {});
  const [bare, usual, ours] = fills.map((fill) => layers.map((layer) => rangesOf(design, layer, fill)));
  layers.forEach((layer, k) => {
    const least = leastRange(design, layer);
    const [before, bound] = [bare[k].height, least].map((range) => (1000 * range).toFixed(1));
    const name = `${title} ${technology.layers[layer].name}: range, nm (unfilled ${before}, bound ${bound})`;
    // To the tenth of a nm that the name shows.
    const most = Math.ceil(1e4 * Math.max(TARGET * bare[k].height, least) + 1e-3) / 10;
    record(name, 1000 * ours[k].height, { most });
  });
  for (const [kind, name] of [
    ['height', 'height'],
    ['mean', 'mean height'],
    ['effective', 'effective density'],
  ] as const) {
    const [unfilled, patterned, plated] = [bare, usual, ours].map((ranges) => sumOf(ranges.map((own) => own[kind])));
    const share = (range: number): number => (100 * range) / unfilled;
    record(`${title}: ${name} range, % of unfilled (pattern ${share(patterned).toFixed(0)})`, share(plated));
  }
  record(`${title}: fills`, fillCount(fills[2]));
  // Some chips have too little room for their density limits, whatever the method.
  const most = violationCount(await checkFill(design, fills[1], job));
  record(`${title}: violations, against pattern's`, violationCount(await checkFill(design, fills[2], job)), { most });
}

function featuresOf(design: Design, layer: number, fill: Rects): PlatingFeatures[] {
  const grid = surfaceGrid(design);
  const sizing = surfaceConstants(design).plating;
  const { density, perimeter, shrunk, grown } = layerFeatures(design.layout, { layer, fill, grid, sizing });
  return Array.from(density, (own, w) => {
    const edgeDensity = perimeter[w] / (boxArea(windowBox(grid, w)) * design.layout.unit ** 2);
    return { density: own, edgeDensity, shrunk: shrunk[w], grown: grown[w] };
  });
}

function rangesOf(design: Design, layer: number, fill: Fill): Record<'height' | 'mean' | 'effective', number> {
  const constants = surfaceConstants(design);
  const features = featuresOf(design, layer, fill[layer]);
  const plated = features.map((own) => plate(own, constants.plating));
  const pad = gaussianKernel(constants.oxide.planarisation / constants.window);
  const densities = Float64Array.from(features, ({ density }) => density);
  return {
    height: rangeOf(plated.map(({ height }) => height)),
    mean: rangeOf(plated.map(({ height, step, stepShare }) => height - step * stepShare)),
    effective: rangeOf([...effectiveDensity(densities, surfaceGrid(design).columns, pad, true)]),
  };
}

/**
 * No legal fill leaves less range. Each window is bounded by itself, with fill allowed on every point that some legal
 * fill could cover, no spacing between fills, and no density limit.
 */
function leastRange(design: Design, layer: number): number {
  const constants = surfaceConstants(design).plating;
  const { thickness, trenchDepth, sidewall, shrink } = constants;
  const { minWidth, maxWidth } = design.settings.technology.layers[layer];
  const [narrowest, widest] = [minWidth, maxWidth].map((width) => width * design.layout.unit);
  const before = featuresOf(design, layer, NO_RECTS);
  const solid = featuresOf(design, layer, coverable(design, layer));
  // What a unit of density adds to the mean height, as squares of that side.
  const gain = (side: number): number => (4 * thickness * sidewall) / side - trenchDepth;
  const bounds = before.map((own, w) => {
    const room = solid[w].density - own.density;
    const { height, step, stepShare, regime } = plate(own, constants);
    const mean = height - step * stepShare;
    if (room < 1e-9 && isClosed(own.grown) === isClosed(solid[w].grown)) return { lowest: height, highest: height };
    const highestMean = mean + room * Math.max(0, gain(narrowest));
    // A window stays conformal while its height is above its mean, and fill only lowers a conformal height.
    const rim = own.density - own.shrunk + room * (1 - Math.max(0, 1 - (2 * shrink) / narrowest) ** 2);
    const lowestConformal = thickness * (1 - rim / (1 - solid[w].density + rim));
    const staysConformal = regime === 'conformal' && lowestConformal > highestMean;
    const highest = staysConformal ? height : Math.max(thickness, isClosed(solid[w].grown) ? highestMean : 0);
    // A closed window stays closed, and is never lower than its mean.
    return { lowest: isClosed(own.grown) ? mean + room * Math.min(0, gain(widest)) : -Infinity, highest };
  });
  return Math.max(
    0,
    Math.max(...bounds.map(({ lowest }) => lowest)) - Math.min(...bounds.map(({ highest }) => highest)),
  );
}

/** Overlapping rectangles that hold every legal fill. */
function coverable({ layout, settings }: Design, layer: number): Rects {
  const area = grow(layout.boundary, -(settings.technology.edgeSpace ?? 0));
  const shard = { area, owned: area };
  const input = { settings: unpriced(settings), layer, shard, kept: NO_RECTS, draft: NO_RECTS, pricing: PLAIN_PRICING };
  const site = new Site(layout, input);
  const { minWidth, maxWidth, fillSpace } = site.rules;
  const [cell, space, free] = [maxWidth + fillSpace, new FreeSpace(), new RectList()];
  const side = 4 * cell;
  for (let y = area.y0; y < area.y1; y += side) {
    for (let x = area.x0; x < area.x1; x += side) {
      const block = { x0: x, y0: y, x1: x + side + cell, y1: y + side + cell };
      site.excludeTaken(space, block, minWidth, block.x1, block.y1);
      space.subtractExcluded();
      const { sides } = space;
      for (let k = 0; k < space.length; k += 4)
        free.add(sides[k], sides[k + 1], sides[k + 2] - fillSpace, sides[k + 3] - fillSpace);
    }
  }
  return free;
}

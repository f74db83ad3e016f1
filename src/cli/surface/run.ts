import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { surfaceConstants, withSurface, type SurfaceConstants } from '../../design/surface-constants.ts';
import { checkConstants, withConstant } from '../../design/surface-limits.ts';
import { unpackOne } from '../../formats/archive.ts';
import { readHeights, writeHeights } from '../../formats/heights.ts';
import { writeConstants } from '../../formats/technology/constants-file.ts';
import { NO_RECTS } from '../../geometry/rects.ts';
import { surfaceGrid, type SurfaceGrid } from '../../surface/features.ts';
import { fitTask, withFit } from '../../surface/fit.ts';
import { surfaceLayers } from '../../surface/layers.ts';
import { Predictor } from '../../surface/predictor.ts';
import { crossings, type Crossing } from '../../surface/section.ts';
import { isCalibrated, type ModelChoice } from '../../surface/simulate.ts';
import { fromMean, residualOf, roundScale } from '../../surface/summary.ts';
import { checkOutput, filesAt, readInput, writeOutput } from '../disk.ts';
import { load } from '../load.ts';
import type { DesignOptions } from '../options.ts';
import { report, warn } from '../terminal.ts';
import { withThreads } from '../threads.ts';
import { calibration, fitPart, layersPart, resistancePart, type LayerSurface } from './parts.ts';

export interface SurfaceOptions extends DesignOptions, ModelChoice {
  readonly set?: readonly [name: string, value: number][];
  readonly section?: readonly number[];
  readonly csv?: string;
  readonly png?: string;
  readonly map: 'height' | 'dishing' | 'erosion' | 'residual';
  readonly fit?: string;
  readonly output?: string;
}

export function runSurface(paths: string[], options: SurfaceOptions): Promise<void> {
  const { model, plated, fit: heightsPath } = options;
  if (plated && model !== 'copper') throw new InputError('--plated is for --model copper.');
  if (options.map === 'residual' && !heightsPath) throw new InputError('--map residual needs measured heights: --fit.');
  if (options.map === 'erosion' && model === 'plating') throw new InputError('Plating erodes nothing to map.');
  if (options.window) warn('--window is for density. Heights have their own: --set window=UM.');
  return withThreads(options.threads, async (startJob) => {
    // Tracing nets is slow, and a layout alone names no critical ones.
    const loaded = await load(paths, options, model === 'copper' && paths.flatMap(filesAt).length > 1);
    const { fill, inputs } = loaded;
    const layers = options.layers === undefined ? surfaceLayers(loaded.design, model) : loaded.layers;
    for (const output of [options.csv, options.png, options.output]) {
      if (output !== undefined) checkOutput(output, [...inputs, ...(heightsPath ? [heightsPath] : [])]);
    }
    let surface: SurfaceConstants = loaded.design.settings.technology.surface ?? {};
    for (const [name, value] of options.set ?? []) surface = withConstant(surface, name, value);
    checkConstants(surface);
    const designOf = (): Design => ({ ...loaded.design, settings: withSurface(loaded.design.settings, surface) });
    const grid = surfaceGrid(designOf());
    const section = options.section && sectionOf(loaded.design, grid, options.section);
    if (heightsPath && layers.length !== 1) {
      const names = layers.map((layer) => loaded.design.settings.technology.layers[layer].name).join(', ');
      throw new InputError(`--fit needs the one layer that was measured. Give --layers with one of ${names}.`);
    }
    const measured = heightsPath === undefined ? undefined : readHeights(unpackOne(readInput(heightsPath)), grid);

    const job = startJob(loaded.design.layout);
    const predictor = new Predictor(job);
    const choice = { model, plated };
    const trial = measured && {
      ...(await predictor.simulation(designOf(), choice, layers[0], fill[layers[0]])),
      measured,
    };
    const [fit] = trial ? await job.map('fitting the constants', fitTask, [trial]) : [];
    if (fit) surface = withFit(surface, surfaceConstants(designOf()).window, fit);

    const design = designOf();
    const constants = surfaceConstants(design);
    const surfaces = await Promise.all(
      layers.map(async (layer): Promise<LayerSurface> => {
        const [maps, unfilled] = await Promise.all(
          [fill[layer], NO_RECTS].map((rects) => predictor.maps(design, choice, layer, rects)),
        );
        return { name: design.settings.technology.layers[layer].name, maps, unfilled };
      }),
    );
    const label = calibration(isCalibrated(choice, constants));
    await writeMaps(options, grid, surfaces, measured, label);
    if (options.output) await writeOutput(options.output, writeConstants(constants));

    const hasFill = layers.some((layer) => fill[layer].count > 0);
    const resistances = model === 'copper' ? await predictor.resistances(design, fill, layers) : [];
    const parts = [
      layersPart(design.layout, grid, { ...choice, label, hasFill }, surfaces, section),
      ...(resistances.length > 0 ? [resistancePart(resistances, constants, hasFill)] : []),
      ...(fit ? [fitPart(fit)] : []),
    ];
    const lines = parts.flatMap((part, k) => (k > 0 ? ['', ...part.lines] : part.lines));
    report(options.json, Object.assign({}, ...parts.map(({ json }) => json)), lines);
  });
}

function sectionOf({ layout }: Design, grid: SurfaceGrid, ends: readonly number[]): Crossing[] {
  const [x0, y0, x1, y1] = ends.map((at) => at / layout.unit);
  const section = crossings(grid, { x0, y0, x1, y1 });
  if (section.length === 0) throw new InputError(`--section: the line ${ends.join()} does not cross the die.`);
  return section;
}

async function writeMaps(
  { csv, png, map, model }: SurfaceOptions,
  grid: SurfaceGrid,
  surfaces: readonly LayerSurface[],
  measured: Float64Array | undefined,
  label: string,
): Promise<void> {
  const values = surfaces.map(({ maps }) =>
    map === 'residual' ? residualOf(measured as Float64Array, maps.height) : maps[map],
  );
  if (csv) {
    const title = (name: string): string => `${model} ${map} in µm (${label}) of layer ${name}`;
    await writeOutput(csv, Buffer.concat(surfaces.map(({ name }, k) => writeHeights(values[k], grid, title(name)))));
  }
  if (!png) return;
  const { colourOf, mapsPicture } = await import('../density-picture.ts');
  const shown = map === 'height' ? values.map(fromMean) : values;
  const { low, high } = roundScale(shown);
  const share = (value: number): number => Math.max(0, Math.min(1, (value - low) / (high - low)));
  const maps = surfaces.map(({ name }, k) => ({ name, colourAt: (at: number) => colourOf(share(shown[k][at])) }));
  const tickAt = (place: number): string => `${Number((1000 * (low + place * (high - low))).toFixed(1))}`;
  const caption = `${model} ${map}${map === 'height' ? ' from mean' : ''} in nm, ${label}`;
  await writeOutput(png, mapsPicture(grid, maps, tickAt, caption));
}

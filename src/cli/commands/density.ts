import type { Command } from 'commander';
import { densityStats, windowAreasTask } from '../../density/measure.ts';
import { finerWindow, windowBox, windowGrid, type WindowGrid } from '../../density/windows.ts';
import { InputError } from '../../design/input-error.ts';
import type { LayerRules, WindowRule } from '../../design/technology.ts';
import { boxArea } from '../../geometry/box.ts';
import type { Job } from '../../jobs/job.ts';
import { effective, evenness, extremes, quality, type Section } from '../density-analysis.ts';
import type { Panel } from '../density-picture.ts';
import { checkOutput, writeOutput } from '../disk.ts';
import { boxInMicrons, counted, grouped, microns, percent } from '../figures.ts';
import { load, type Loaded } from '../load.ts';
import { designCommand, FILL_OPTION, length, type DesignOptions } from '../options.ts';
import { report, table } from '../terminal.ts';
import { withThreads } from '../threads.ts';

interface DensityOptions extends DesignOptions {
  readonly csv?: string;
  readonly png?: string;
  readonly exact?: boolean;
  readonly planarisation?: number;
  readonly wrap?: boolean;
  readonly score?: boolean;
}

interface Measured {
  /** In µm. */
  readonly size: number;
  readonly windows: WindowGrid;
  readonly panels: readonly Panel[];
}

export function addDensity(program: Command): void {
  designCommand(program, 'density', 'measure the metal density of every window', 'chip.gds --png density.png')
    .option(...FILL_OPTION)
    .option('--exact', 'find the sparsest and the densest window at any position')
    .option('--planarisation <um>', 'also report effective density, for a pad that averages over this length', length)
    .option('--wrap', 'let effective density wrap round the die, as on a wafer')
    .option('--score', 'also report overlay and the ICCAD 2014 quality score')
    .option('--csv <file>', 'write a row for each window')
    .option('--png <file>', 'write a heatmap of each layer')
    .action(density);
}

function density(paths: string[], options: DensityOptions): Promise<void> {
  if (options.wrap && !options.planarisation) {
    throw new InputError('--wrap is for effective density. Give --planarisation with a length in µm as well.');
  }
  return withThreads(options.threads, async (startJob) => {
    const loaded = await load(paths, options);
    const { layout, settings, process: source } = loaded.design;
    for (const output of [options.csv, options.png]) if (output !== undefined) checkOutput(output, loaded.inputs);
    const job = startJob(layout);
    const { window, layers: rules } = settings.technology;
    const map = await measure(loaded, window, job);
    const finer = finerWindow(layout.boundary, window);
    const fine = finer && (await measure(loaded, finer, job));
    const dieSize = Math.max(layout.boundary.x1 - layout.boundary.x0, layout.boundary.y1 - layout.boundary.y0);
    const die = source && (window.size >= dieSize ? map : await measure(loaded, { size: dieSize, steps: 1 }, job));
    if (options.csv) await writeOutput(options.csv, csvRows(loaded, map));
    if (options.png) {
      const { densityPicture } = await import('../density-picture.ts');
      await writeOutput(options.png, densityPicture((fine ?? map).windows, (fine ?? map).panels, !fine));
    }

    const sections: Section[] = [evenness(loaded, map.windows, map.panels)];
    if (options.exact) sections.push(await extremes(loaded, job));
    if (options.planarisation) sections.push(await effective(loaded, options.planarisation, !!options.wrap, job));
    if (options.score) sections.push(await quality(loaded, job));

    const layers = map.panels.map(({ rules, densities }, k) => ({
      name: rules.name,
      ...densityStats(densities),
      below: densities.filter((value) => value < rules.minDensity).length,
      above: densities.filter((value) => value > rules.maxDensity).length,
      die: die?.panels[k].densities[0],
    }));
    const rows = layers.map(({ name, min, max, mean, sigma, below, above, die: whole }, k) => [
      name,
      ...[min, max, mean, sigma].map(percent),
      ...[below, above].map((count) => grouped(count)),
      ...(whole === undefined ? [] : [percent(whole), dieLimits(rules[loaded.layers[k]])]),
    ]);
    const windows = map.windows.columns * map.windows.rows;
    const finerMap = fine && summary(fine);
    const json = {
      windows,
      layers: layers.map((layer, k) => Object.assign(layer, ...sections.map((section) => section.layers?.[k]))),
      ...(finerMap && { finer: finerMap.json }),
    };
    report(options.json, Object.assign(json, ...sections.map((section) => section.json)), [
      ...table([['Layer', ...STATS, 'Too low', 'Too high', ...(die ? ['Whole die', 'Die limits'] : [])], ...rows]),
      '',
      `${counted(windows, 'window')} on each layer${fine ? `, clipped to a block smaller than ${map.size} µm` : ''}`,
      ...(finerMap?.lines ?? []),
      ...sections.flatMap(({ lines }) => (lines.length > 0 ? ['', ...lines] : [])),
    ]);
  });
}

const STATS = ['Min', 'Max', 'Mean', 'Sigma'];

async function measure({ design, fill, layers }: Loaded, rule: WindowRule, job: Job): Promise<Measured> {
  const windows = windowGrid(design.layout.boundary, rule);
  const inputs = layers.map((layer) => ({ layer, fill: fill[layer], windows }));
  const areas = await job.map('measuring density', windowAreasTask, inputs);
  const windowArea = boxArea(windowBox(windows, 0));
  const panels = layers.map((layer, k) => ({
    rules: design.settings.technology.layers[layer],
    densities: areas[k].map((area) => area / windowArea),
  }));
  return { size: microns(design.layout, rule.size), windows, panels };
}

function dieLimits({ dieDensity }: LayerRules): string {
  return dieDensity
    ? `${[dieDensity.min, dieDensity.max].map((limit) => +(100 * limit).toFixed(2)).join('-')}%`
    : 'none';
}

function summary({ size, panels }: Measured): { json: object; lines: string[] } {
  const layers = panels.map(({ rules, densities }) => ({ name: rules.name, ...densityStats(densities) }));
  const rows = layers.map(({ name, min, max, mean, sigma }) => [name, ...[min, max, mean, sigma].map(percent)]);
  const title = `A finer map, in windows of ${size} µm, to which no limit applies:`;
  return { json: { window: size, layers }, lines: ['', title, ...table([['Layer', ...STATS], ...rows])] };
}

/** A row of windows at a time, so that a large map is never one string. */
function* csvRows({ design }: Loaded, { windows, panels }: Measured): Generator<string> {
  yield 'layer,x0_um,y0_um,x1_um,y1_um,density\n';
  const { columns, rows } = windows;
  for (const { rules, densities } of panels) {
    const name = csvText(rules.name);
    const line = (k: number): string =>
      `${name},${boxInMicrons(design.layout, windowBox(windows, k)).join(',')},${densities[k]}\n`;
    for (let row = 0; row < rows; row++)
      yield Array.from({ length: columns }, (_, k) => line(row * columns + k)).join('');
  }
}

/** A name from the user's files must not become a formula, or more than one cell. */
function csvText(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

import type { Command } from 'commander';
import { densityStats, measureDensity, type DensityMap } from '../../density/measure.ts';
import { windowBox } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import { checkOutput, writeOutput } from '../disk.ts';
import { boxInMicrons, counted, grouped, percent } from '../figures.ts';
import { load } from '../load.ts';
import { designCommand, FILL_OPTION, LAYERS_OPTION, type DesignOptions } from '../options.ts';
import { report, table } from '../terminal.ts';
import { withThreads } from '../threads.ts';

interface DensityOptions extends DesignOptions {
  readonly csv?: string;
  readonly png?: string;
}

export function addDensity(program: Command): void {
  designCommand(program, 'density', 'measure the metal density of every window', 'circuit3.config --png density.png')
    .option(...FILL_OPTION)
    .option('--csv <file>', 'write a row for each window')
    .option('--png <file>', 'write a heatmap of each layer')
    .option(...LAYERS_OPTION)
    .action(density);
}

function density(paths: string[], options: DensityOptions): Promise<void> {
  return withThreads(options.threads, async (startJob) => {
    const { design, fill, inputs, layers: chosen } = load(paths, options);
    for (const output of [options.csv, options.png]) if (output !== undefined) checkOutput(output, inputs);
    const map = await measureDensity(design, fill, startJob(design.layout));
    const panels = chosen.map((k) => ({ rules: design.settings.technology.layers[k], densities: map.layers[k] }));
    if (options.csv) await writeOutput(options.csv, csvRows(design, map, chosen));
    if (options.png) {
      const { densityPicture } = await import('../density-picture.ts');
      await writeOutput(options.png, densityPicture(map.windows, panels));
    }

    const layers = panels.map(({ rules, densities }) => ({
      name: rules.name,
      ...densityStats(densities),
      below: densities.filter((value) => value < rules.minDensity).length,
      above: densities.filter((value) => value > rules.maxDensity).length,
    }));
    const windows = map.windows.columns * map.windows.rows;
    const rows = layers.map(({ name, min, max, mean, sigma, below, above }) => [
      name,
      ...[min, max, mean, sigma].map(percent),
      ...[below, above].map((count) => grouped(count)),
    ]);
    report(options.json, { windows, layers }, [
      ...table([['Layer', 'Min', 'Max', 'Mean', 'Sigma', 'Too low', 'Too high'], ...rows]),
      '',
      `${counted(windows, 'window')} on each layer`,
    ]);
  });
}

/** A row of windows at a time, so that a large map is never one string. */
function* csvRows({ layout, settings }: Design, map: DensityMap, layers: readonly number[]): Generator<string> {
  yield 'layer,x0_um,y0_um,x1_um,y1_um,density\n';
  const { columns, rows } = map.windows;
  for (const layer of layers) {
    const { name } = settings.technology.layers[layer];
    const line = (k: number): string =>
      `${name},${boxInMicrons(layout, windowBox(map.windows, k)).join(',')},${map.layers[layer][k]}\n`;
    for (let row = 0; row < rows; row++)
      yield Array.from({ length: columns }, (_, k) => line(row * columns + k)).join('');
  }
}

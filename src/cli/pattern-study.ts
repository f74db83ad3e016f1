import { tableCsv } from '../capacitance/doe/csv.ts';
import { layerSpec, stackOf } from '../capacitance/doe/layer-spec.ts';
import { FillTable } from '../capacitance/doe/table.ts';
import { densityOf } from '../capacitance/patterns/pattern.ts';
import { InputError } from '../design/input-error.ts';
import type { Layout } from '../design/layout.ts';
import { findPreset } from '../design/presets/index.ts';
import { technologyOf } from '../design/process-technology.ts';
import type { Process } from '../design/process.ts';
import { suggestion } from '../design/suggest.ts';
import type { Technology } from '../design/technology.ts';
import { tidy } from '../design/tidy.ts';
import { explorePatterns, type Exploration, type Polish } from '../engine/explore/exploration.ts';
import { attofarads, describePattern } from '../engine/explore/pattern-picture.ts';
import { unpackOne } from '../formats/archive.ts';
import { readTechnology } from '../formats/technology/read.ts';
import { quote } from '../formats/text.ts';
import { checkOutput, writeOutput } from './disk.ts';
import { counted, percent } from './figures.ts';
import { load, readPaths } from './load.ts';
import type { DesignOptions } from './options.ts';
import { patternSvg } from './pattern-svg.ts';
import { calibration } from './surface/parts.ts';
import { tableCache } from './table-cache.ts';
import { report, table } from './terminal.ts';
import { withThreads } from './threads.ts';

export interface PatternOptions extends Pick<DesignOptions, 'json' | 'threads' | 'tech'> {
  readonly layer: string;
  readonly width?: number;
  readonly gap?: number;
  readonly density?: number;
  readonly svg?: string;
  readonly table?: string;
}

interface Subject {
  readonly technology: Technology;
  readonly process?: Process;
  readonly inputs: readonly string[];
}

/** The cells are made from the process alone. */
const NO_LAYOUT: Layout = { unit: 1, boundary: { x0: 0, y0: 0, x1: 0, y1: 0 }, netCount: 0, layers: [] };

export async function studyPatterns(paths: string[], options: PatternOptions): Promise<void> {
  const { width: wireWidth, gap, density, svg, table: csv } = options;
  if (csv !== undefined && (wireWidth ?? gap ?? density ?? svg) !== undefined) {
    throw new InputError('--table covers every size, so it takes no --width, --gap, --density or --svg.');
  }
  const subject = await subjectOf(paths, options);
  const layer = layerNamed(subject.technology, options.layer);
  const { name } = subject.technology.layers[layer];
  for (const path of [svg, csv]) if (path !== undefined) checkOutput(path, subject.inputs);
  await withThreads(options.threads, async (startJob) => {
    const job = startJob(NO_LAYOUT);
    if (csv !== undefined) {
      const fillTable = new FillTable(layerSpec(subject.technology, layer));
      await writeOutput(csv, [await tableCsv(fillTable, `making the table of ${name}`, job, tableCache())]);
      const cells = fillTable.points().length;
      return report(options.json, { layer: name, cells, output: csv }, [
        `Wrote ${counted(cells, 'cell')} of ${name} to ${csv}`,
      ]);
    }
    const found = await explorePatterns(subject, layer, { wireWidth, gap, density }, job);
    if (svg !== undefined) await writeOutput(svg, [patternSvg(found)]);
    report(options.json, jsonOf(name, found), linesOf(name, found));
  });
}

async function subjectOf(paths: string[], options: PatternOptions): Promise<Subject> {
  if (paths.length > 0) {
    const { design, inputs } = await load(paths, options);
    return { technology: design.settings.technology, process: design.process, inputs };
  }
  if (options.tech === undefined)
    throw new InputError('Give --tech with a preset or a technology file, or the files of a design.');
  const files = readPaths([], options.tech);
  const source = findPreset(options.tech) ?? readTechnology(unpackOne(files[0]));
  return { technology: technologyOf(source, source.grid), process: source, inputs: files.map(({ name }) => name) };
}

function layerNamed(technology: Technology, wanted: string): number {
  const names = stackOf(technology).metals.map((_, layer) => technology.layers[layer].name);
  const layer = names.findIndex((name) => name.toLowerCase() === wanted.trim().toLowerCase());
  if (layer < 0)
    throw new InputError(
      `--layer: there is no metal ${quote(wanted)}.${suggestion(wanted, names)} Choose from ${names.join(', ')}.`,
    );
  return layer;
}

function jsonOf(layer: string, { question, grid, bare, patterns, resistance, polish }: Exploration): object {
  const microns = (steps: number): number => tidy(steps * grid);
  const ranked = patterns.map(({ pattern, ...capacitance }) => ({
    ...capacitance,
    density: densityOf(pattern),
    widths: pattern.widths.map(microns),
    spaces: pattern.spaces.map(microns),
    length: microns(pattern.length),
    rowSpace: microns(pattern.rowSpace),
    staggered: pattern.staggered,
  }));
  const { isCalibrated, ...worn } = polish;
  const polishing = { resistance, polish: worn, calibration: calibration(isCalibrated) };
  return { layer, ...question, bare, best: ranked[0], worst: ranked.at(-1), ...polishing, patterns: ranked };
}

function linesOf(name: string, { question, grid, bare, patterns, resistance, polish }: Exploration): string[] {
  const ends = [
    ['Best', patterns[0]],
    ['Worst', patterns[patterns.length - 1]],
  ] as const;
  const ohms = (value?: number): string => (value === undefined ? '-' : `${value.toPrecision(4)} Ω/µm`);
  const worn = (title: string, wear: Polish): string[] => [
    title,
    ...[wear.dishing, wear.erosion].map((depth) => `${(1000 * depth).toFixed(1)} nm`),
    ohms(wear.resistance),
    percent(wear.rise),
  ];
  return [
    `${name}: ${counted(patterns.length, 'pattern')} with ${percent(question.density)} of a ${question.gap} µm gap ` +
      `filled, between wires ${question.wireWidth} µm wide`,
    '',
    ...table([
      ['', 'Coupling', 'Ratio', 'Total of one side'],
      ...[['No fill', bare] as const, ...ends].map(([title, { coupling, total }]) => [
        title,
        attofarads(coupling),
        (coupling / bare.coupling).toPrecision(3),
        attofarads(total),
      ]),
    ]),
    '',
    ...ends.map(([title, { pattern }]) => `${title}: ${describePattern(pattern, grid).join('; ')}`),
    '',
    ...table([
      ['', 'Dishing', 'Erosion', 'Resistance', 'Added'],
      ['As drawn', '-', '-', ohms(resistance), '-'],
      worn('Polished, no fill', polish.bare),
      worn('Polished, filled', polish.filled),
    ]),
    `Polishing follows the three-step copper model, ${calibration(polish.isCalibrated)}.`,
  ];
}

import { densityStats } from '../../density/measure.ts';
import { windowBox } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import { surfaceConstants } from '../../design/surface-constants.ts';
import { readHeights, writeHeights, type GridSize } from '../../formats/heights.ts';
import type { InputFile } from '../../formats/input-file.ts';
import type { Box } from '../../geometry/box.ts';
import { NO_RECTS } from '../../geometry/rects.ts';
import { surfaceGrid, type SurfaceGrid } from '../../surface/features.ts';
import type { Predictor } from '../../surface/predictor.ts';
import { isCalibrated, type ModelChoice, type SurfaceMaps } from '../../surface/simulate.ts';
import {
  fromMean,
  hotspots,
  residualOf,
  roundScale,
  surfaceFigures,
  type SurfaceFigures,
} from '../../surface/summary.ts';
import { paintOnScale, type Heatmap, type SurfaceKind } from '../heatmap.ts';

export type Stage = 'before' | 'after';

export interface SurfaceQuestion extends ModelChoice {
  readonly layer: number;
  readonly stage: Stage;
  /** `residual` needs measured heights of this layer. */
  readonly kind: SurfaceKind;
}

/** A layer's heights from a user's file, in µm. */
export interface Measured extends GridSize {
  readonly name: string;
  readonly layer: number;
  readonly heights: Float64Array;
}

/** One layer in one model. Lengths are µm. */
export interface SurfaceReport {
  readonly question: SurfaceQuestion;
  readonly grid: SurfaceGrid;
  readonly isCalibrated: boolean;
  readonly figures: Record<Stage, SurfaceFigures>;
  /** Of the kind that was asked for. Heights are from the layer's mean, so that the two stages compare. */
  readonly values: Record<Stage, Float64Array>;
  /** Of the stage that was asked for, on a scale that holds both. */
  readonly heatmap: Heatmap;
  readonly hotspots: readonly { readonly box: Box; readonly value: number }[];
  /** The root mean square of measured less predicted height. */
  readonly residual: number | null;
}

export async function surfaceReport(
  design: Design,
  fill: Fill,
  question: SurfaceQuestion,
  measured: Measured | null,
  predictor: Predictor,
): Promise<SurfaceReport> {
  const { layer, stage, kind, model } = question;
  const grid = surfaceGrid(design);
  const heights = measured && heightsFor(measured, grid);
  const [before, after] = await Promise.all(
    [NO_RECTS, fill[layer]].map((rects) => predictor.maps(design, question, layer, rects)),
  );
  const valuesOf = (maps: SurfaceMaps): Float64Array => {
    if (kind !== 'residual') return kind === 'height' ? fromMean(maps.height) : maps[kind];
    if (!heights) throw new InputError('A residual needs measured heights. Load them first.');
    return residualOf(heights, maps.height);
  };
  const values = { before: valuesOf(before), after: valuesOf(after) };
  const calibrated = isCalibrated(question, surfaceConstants(design));
  const filling = fill[layer].count > 0 ? [`${stage} fill`] : [];
  const caveat = [model === 'sti' ? 'STI' : model, ...filling, calibrated ? 'calibrated' : 'uncalibrated'].join(', ');
  // Heights were measured with the fill or without it, so the other stage's residual means nothing.
  const scale = roundScale(kind === 'residual' ? [values[stage]] : [values.before, values.after]);
  const residual = heights && residualOf(heights, { before, after }[stage].height);
  return {
    question,
    grid,
    isCalibrated: calibrated,
    figures: { before: surfaceFigures(before), after: surfaceFigures(after) },
    values,
    heatmap: paintOnScale({ kind, caveat, ...scale }, layer, grid, values[stage]),
    hotspots: hotspots(values[stage], grid.columns).map((k) => ({ box: windowBox(grid, k), value: values[stage][k] })),
    residual: residual && densityStats(residual).sigma,
  };
}

/** Heights are whole here, as the command line writes them. */
export function tableOf({ settings }: Design, report: SurfaceReport): Uint8Array {
  const { question, values, figures, grid, heatmap } = report;
  const { kind, stage, layer } = question;
  const level = kind === 'height' ? figures[stage].mean : 0;
  const title = `${kind} in µm (${heatmap.caveat}) of layer ${settings.technology.layers[layer].name}`;
  return writeHeights(
    values[stage].map((value) => value + level),
    grid,
    title,
  );
}

export function measuredOf(design: Design, file: InputFile, layer: number): Measured {
  const grid = surfaceGrid(design);
  return { name: file.name, layer, columns: grid.columns, rows: grid.rows, heights: readHeights(file, grid) };
}

export function heightsFor({ name, columns, rows, heights }: Measured, grid: GridSize): Float64Array {
  if (columns === grid.columns && rows === grid.rows) return heights;
  throw new InputError(
    `${name} has ${columns} × ${rows} heights, and there are now ${grid.columns} × ${grid.rows} windows. ` +
      'Set the window back, or remove the heights.',
  );
}

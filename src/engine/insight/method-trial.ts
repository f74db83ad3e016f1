import { evaluateCapacitance } from '../../capacitance/evaluate.ts';
import { checkFill, violationCount } from '../../check/check.ts';
import { densityStats, measureDensity } from '../../density/measure.ts';
import type { Design } from '../../design/design.ts';
import { fillCount } from '../../design/fill.ts';
import { withWork, type Work } from '../../design/work.ts';
import type { FillChoice } from '../../fill/run.ts';
import { summedArea } from '../../geometry/union.ts';
import type { Job } from '../../jobs/job.ts';
import { fillWork } from '../editing/fill-work.ts';
import { fillBytes, type Output } from './fill-quality.ts';

export type MethodChoice = Pick<FillChoice, 'options' | 'effort' | 'surrogate'> & { readonly method: string };

/** What a method gives. Densities are over the windows of the layers that get fill. */
export interface MethodFigures {
  readonly violations: number;
  /** The lowest and the highest density on any layer. */
  readonly lowest: number;
  readonly highest: number;
  /** Each layer's highest less its lowest density, and its σ, averaged over the layers. */
  readonly range: number;
  readonly sigma: number;
  /** In µm². */
  readonly area: number;
  readonly fills: number;
  readonly bytes: number;
  /** Of the critical nets, in farads or as a course case's score; null if there are none. */
  readonly capacitance: number | null;
  /** For the fill alone. */
  readonly seconds: number;
}

/** Fills as "Run fill" does, and measures the result. */
export async function tryMethod(
  source: Output & { readonly design: Design },
  given: Work,
  choice: MethodChoice,
  job: Job,
): Promise<{ work: Work; figures: MethodFigures }> {
  const design = withWork(source.design, given);
  const start = Date.now();
  const { work } = await fillWork(design, given, choice, job);
  const seconds = (Date.now() - start) / 1000;
  const { fill, settings } = work;
  const map = await measureDensity(design, fill, job);
  const layers = map.layers.filter((_, layer) => settings.technology.layers[layer].fillable).map(densityStats);
  const figures = {
    violations: violationCount(await checkFill(design, fill, job)),
    lowest: Math.min(...layers.map(({ min }) => min)),
    highest: Math.max(...layers.map(({ max }) => max)),
    range: layers.reduce((sum, { min, max }) => sum + max - min, 0) / layers.length,
    sigma: layers.reduce((sum, { sigma }) => sum + sigma, 0) / layers.length,
    area: fill.reduce((sum, rects) => sum + summedArea(rects), 0) * design.layout.unit ** 2,
    fills: fillCount(fill),
    bytes: fillBytes(source, design, work),
    capacitance: settings.critical.length > 0 ? (await evaluateCapacitance(design, fill, job)).total : null,
    seconds,
  };
  return { work, figures };
}

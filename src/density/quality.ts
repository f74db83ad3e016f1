import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import { NO_RECTS, type Rects } from '../geometry/rects.ts';
import { disjointCover } from '../geometry/union.ts';
import type { Job, Task } from '../jobs/job.ts';
import type { DensityMap } from './measure.ts';
import { Overlay, type Neighbour } from './overlay.ts';
import { uniformityOfStepped, type Uniformity } from './uniformity.ts';

/** What the ICCAD 2014 contest's quality score judges, each summed over the layers that get fill. */
export interface QualityTerms {
  /** The area that fill shares with metal on the next such layer up or down, in square database units. */
  readonly overlay: number;
  readonly sigma: number;
  readonly lineHotspots: number;
  /** The sum of σ times the sum of the outliers. */
  readonly outliers: number;
  /** Of the file that holds the fill alone. */
  readonly bytes: number;
}

/** The contest gave the other 0.2 for time and memory. */
export const QUALITY_WEIGHTS: QualityTerms = {
  overlay: 0.2,
  sigma: 0.2,
  lineHotspots: 0.2,
  outliers: 0.15,
  bytes: 0.05,
};
export const QUALITY_TERMS = Object.keys(QUALITY_WEIGHTS) as (keyof QualityTerms)[];

/** From 0 to 0.8. A term earns its whole weight at 0, and nothing from its `beta` up. */
export function qualityScore(terms: QualityTerms, beta: QualityTerms): number {
  const earned = (key: keyof QualityTerms): number => (terms[key] === 0 ? 1 : Math.max(0, 1 - terms[key] / beta[key]));
  return QUALITY_TERMS.reduce((sum, key) => sum + QUALITY_WEIGHTS[key] * earned(key), 0);
}

/** The contest fixed β for its own designs. For others it is twice a reference run's terms, which then earn half. */
export function betaFrom(reference: QualityTerms): QualityTerms {
  const beta = { ...reference };
  for (const key of QUALITY_TERMS) beta[key] *= 2;
  return beta;
}

export const overlayTask: Task<{ fill: Rects; neighbours: readonly Neighbour[] }, number> = {
  name: 'overlay',
  run(layout, { fill, neighbours }) {
    if (fill.count === 0) return 0;
    const overlay = new Overlay(layout, neighbours, layout.boundary);
    const { count, x0, y0, x1, y1 } = disjointCover(fill);
    let area = 0;
    for (let i = 0; i < count; i++) area += overlay.of(x0[i], y0[i], x1[i], y1[i]);
    return area;
  },
};

/** `map` is the density with this fill, and `bytes` the size of its file. */
export async function qualityTerms(
  { settings: { technology } }: Design,
  fill: Fill,
  map: DensityMap,
  bytes: number,
  job: Job,
): Promise<QualityTerms> {
  const metals = [...technology.layers.keys()].filter((layer) => technology.layers[layer].fillable);
  // Fill over fill counts once, for the lower of the two.
  const inputs = metals.map((layer, level) => ({
    fill: fill[layer],
    neighbours: metals
      .filter((_, other) => Math.abs(other - level) === 1)
      .map((other) => ({ layer: other, fill: other > layer ? fill[other] : NO_RECTS })),
  }));
  const overlay = (await job.map('measuring overlay', overlayTask, inputs)).reduce((sum, area) => sum + area, 0);
  const layers = metals.map((layer) => uniformityOfStepped(map.layers[layer], map.windows, technology.window.steps));
  const total = (key: keyof Uniformity): number => layers.reduce((sum, layer) => sum + layer[key], 0);
  const sigma = total('sigma');
  return { overlay, sigma, lineHotspots: total('lineHotspots'), outliers: sigma * total('outliers'), bytes };
}

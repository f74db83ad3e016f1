import { effectiveTask } from '../density/effective.ts';
import type { Extreme } from '../density/extreme-search.ts';
import { extremesTask } from '../density/extremes.ts';
import { floatingBounds, steppedMargin } from '../density/floating-bounds.ts';
import { densityStats } from '../density/measure.ts';
import { QUALITY_TERMS, QUALITY_WEIGHTS, type QualityTerms } from '../density/quality.ts';
import { smoothness } from '../density/smoothness.ts';
import { uniformityOfStepped } from '../density/uniformity.ts';
import type { WindowGrid } from '../density/windows.ts';
import type { Job } from '../jobs/job.ts';
import type { Panel } from './density-picture.ts';
import { boxInMicrons, grouped, percent, squareMicrons } from './figures.ts';
import type { Loaded } from './load.ts';
import { table } from './terminal.ts';
import { requireRules } from './verdict.ts';

/** A part of the `density` report: its lines, and the keys that it adds to the JSON and to each layer there. */
export interface Section {
  readonly lines: readonly string[];
  readonly json?: object;
  readonly layers?: readonly object[];
}

/** All that follows from the stepped windows alone. */
export function evenness({ design }: Loaded, windows: WindowGrid, panels: readonly Panel[]): Section {
  const { steps } = design.settings.technology.window;
  const layers = panels.map(({ densities }) => ({
    bounds: floatingBounds(densityStats(densities), steps),
    smoothness: smoothness(densities, windows.columns, steps),
    uniformity: uniformityOfStepped(densities, windows, steps),
  }));
  const rows = layers.map(({ smoothness: { step, lip1, lip2, lip3 }, uniformity }, k) => [
    panels[k].rules.name,
    ...[step, lip1, lip2, lip3].map(percent),
    ...[uniformity.lineHotspots, uniformity.outliers].map((value) => grouped(value, 3)),
  ]);
  const lines = [
    ...table([['Layer', 'Step', 'Lip1', 'Lip2', 'Lip3', 'Line hotspots', 'Outliers'], ...rows]),
    '',
    `A window between the steps can lie up to ${percent(steppedMargin(steps))} beyond Min and Max. See --exact.`,
  ];
  return { layers, lines: windows.columns * windows.rows > 1 ? lines : [] };
}

export async function extremes({ design, fill, layers }: Loaded, job: Job): Promise<Section> {
  const { window, layers: rules } = design.settings.technology;
  const inputs = layers.map((layer) => ({ layer, fill: fill[layer], size: window.size }));
  const found = await job.map('finding the extreme windows', extremesTask, inputs);
  const json = (extreme: Extreme): object => ({ ...extreme, box: boxInMicrons(design.layout, extreme.box) });
  const cells = ({ density, bound, box }: Extreme): string[] => [
    bound === density ? percent(density) : [Math.min(density, bound), Math.max(density, bound)].map(percent).join('-'),
    boxInMicrons(design.layout, box).slice(0, 2).join(', '),
  ];
  const rows = found.map(({ sparsest, densest }, k) => [rules[layers[k]].name, ...cells(sparsest), ...cells(densest)]);
  const isCapped = found.flatMap(Object.values).some(({ density, bound }) => bound !== density);
  return {
    layers: found.map(({ sparsest, densest }) => ({ sparsest: json(sparsest), densest: json(densest) })),
    lines: [
      'Windows at any position, with their lower left corners:',
      ...table([['Layer', 'Sparsest', 'At (µm)', 'Densest', 'At (µm)'], ...rows]),
      ...(isCapped ? ['Where a range is given, the search reached its limit and the true value lies within.'] : []),
    ],
  };
}

/** `planarisation` is in µm. */
export async function effective(loaded: Loaded, planarisation: number, wrap: boolean, job: Job): Promise<Section> {
  const { design, fill, layers } = loaded;
  const pad = { planarisation: planarisation / design.layout.unit, wrap };
  const inputs = layers.map((layer) => ({ ...pad, layer, fill: fill[layer] }));
  const maps = await job.map('measuring effective density', effectiveTask, inputs);
  const stats = maps.map(({ densities }) => densityStats(densities));
  const rows = stats.map(({ min, max, mean, sigma }, k) => [
    design.settings.technology.layers[layers[k]].name,
    ...[min, max, mean, sigma].map(percent),
  ]);
  return {
    layers: stats.map((effective) => ({ effective })),
    lines: [
      `Effective density, at a planarisation length of ${planarisation} µm${wrap ? ', wrapped round the die' : ''}:`,
      ...table([['Layer', 'Min', 'Max', 'Mean', 'Sigma'], ...rows]),
    ],
  };
}

const TERM_TITLES: Record<keyof QualityTerms, string> = {
  overlay: 'Overlay (µm²)',
  sigma: 'Sigma',
  lineHotspots: 'Line hotspots',
  outliers: 'Sigma × outliers',
  bytes: 'File size (bytes)',
};

/** Of all layers that get fill. The fill methods load on demand, as only the reference run needs them. */
export async function quality(loaded: Loaded, job: Job): Promise<Section> {
  const { design, work, layers } = loaded;
  requireRules(design, layers, 'fill');
  const { fillQuality, REFERENCE_METHOD } = await import('../engine/insight/fill-quality.ts');
  const { score, ...found } = await fillQuality(loaded, design, work, job);
  const [terms, beta] = [found.terms, found.beta].map((values) => ({
    ...values,
    overlay: squareMicrons(design.layout, values.overlay),
  }));
  const rows = QUALITY_TERMS.map((key) => [
    TERM_TITLES[key],
    ...[terms, beta].map((values) => grouped(values[key], key === 'bytes' ? 0 : key === 'overlay' ? 1 : 4)),
    QUALITY_WEIGHTS[key].toFixed(2),
  ]);
  return {
    json: { quality: { score, reference: REFERENCE_METHOD, terms, beta } },
    lines: [
      ...table([['All layers', 'Value', 'Beta', 'Weight'], ...rows]),
      `ICCAD 2014 quality score: ${score.toFixed(3)} of 0.8. Each beta is twice what the ${REFERENCE_METHOD} method gives.`,
    ],
  };
}

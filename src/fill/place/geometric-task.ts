import type { Rects } from '../../geometry/rects.ts';
import type { Task } from '../../jobs/job.ts';
import type { SiteOutput } from '../draft.ts';
import { Overlay, type Neighbour } from '../../density/overlay.ts';
import { level } from '../refine/level.ts';
import { sizeFills } from '../refine/sizing.ts';
import { Site, type SiteInput } from '../site.ts';
import { dither } from './choose.ts';
import { findCandidates } from './synthesis.ts';

export interface GeometricInput extends SiteInput {
  readonly neighbours: readonly Neighbour[];
  /** How much size counts against overlay in choosing rectangles. */
  readonly sizeWeight: number;
}

/** Meets each tile's quota with few large rectangles that overlay little, and then sizes them. */
export const geometricTask: Task<GeometricInput, SiteOutput> = {
  name: 'place-geometric',
  run(layout, input) {
    const site = new Site(layout, input);
    const { ledger, rules } = site;
    const overlay = new Overlay(layout, input.neighbours, site.area);
    takeBest(site, findCandidates(site, Infinity, rules.minWidth), overlay, input.sizeWeight);
    sizeFills(site, overlay);
    level(site, new Float64Array(ledger.need.length));
    return { fills: site.fills.toRects() };
  },
};

function takeBest(site: Site, { count, x0, y0, x1, y1 }: Rects, overlay: Overlay, sizeWeight: number): void {
  const { ledger, rules } = site;
  // Equals go in one order on every layer, so that the layers above and below a third leave it the same gaps.
  const quality = new Float64Array(count).map((_, i) => {
    const area = (x1[i] - x0[i]) * (y1[i] - y0[i]);
    const order = dither(x0[i], y0[i], rules.maxWidth + rules.fillSpace);
    return (sizeWeight * area) / rules.maxWidth ** 2 - overlay.of(x0[i], y0[i], x1[i], y1[i]) / area - 0.05 * order;
  });
  for (const i of Int32Array.from(quality.keys()).sort((a, b) => quality[b] - quality[a])) {
    ledger.select(x0[i], y0[i], x1[i], y1[i]);
    if (ledger.meanNeed() > 0) site.add(x0[i], y0[i], x1[i], y1[i]);
  }
}

import { judgeDensity } from '../check/check-density.ts';
import { isJudged, shapesReport, type LayerInput } from '../check/check-layer.ts';
import { emptyReport, VIOLATION_KINDS, violationCount, type CheckReport } from '../check/report.ts';
import type { WindowGrid } from '../density/windows.ts';
import { isActive } from '../design/active.ts';
import type { Design, Settings } from '../design/design.ts';
import type { Layout } from '../design/layout.ts';
import { regionRects, regionsOn } from '../design/region.ts';
import { concatRects, rectsOf, type Rects } from '../geometry/rects.ts';
import { difference } from '../geometry/splice.ts';
import type { Job, Task } from '../jobs/job.ts';
import { among, picked, touching } from './editing/fills.ts';
import type { ProjectCheck } from './project-state.ts';
import { SMALL_CHANGE, type LayerAreas } from './tile-areas.ts';

export const checkShapesTask: Task<LayerInput, CheckReport> = { name: 'check-shapes', run: shapesReport };

interface CheckedShapes {
  readonly layout: Layout;
  /** All that the rules for a layer's shapes are made from, apart from regions, as text. */
  readonly rules: string;
  readonly regions: Settings['regions'];
  readonly fill: Rects;
  readonly report: CheckReport;
}

/** Gives what `checkFill` gives, but after an edit shows the checker only the fills whose verdict may have changed. */
export class LiveCheck {
  private readonly shapes: CheckedShapes[] = [];

  async check(design: Design, windows: WindowGrid, areas: readonly LayerAreas[], job: Job): Promise<ProjectCheck> {
    const { layout, settings } = design;
    const parts = await Promise.all(
      areas.map(async (measured, layer) => {
        if (!isJudged(settings.technology, layer, measured.fill)) return emptyReport();
        const input = { layer, settings, fill: measured.fill, windows };
        const { counts, violations } = await this.checkShapes(layout, input, job);
        const report = { counts: { ...counts }, violations: [...violations] };
        judgeDensity(layout.boundary, input, measured, report);
        return report;
      }),
    );
    const report = emptyReport();
    for (const kind of VIOLATION_KINDS) {
      for (const { counts, violations } of parts) {
        report.counts[kind] += counts[kind];
        report.violations.push(...violations.filter((violation) => violation.kind === kind));
      }
    }
    return { ...report, total: violationCount(report), perLayer: parts.map(violationCount) };
  }

  private async checkShapes(layout: Layout, input: LayerInput, job: Job): Promise<CheckReport> {
    const { layer, settings, fill } = input;
    const rules = shapeRules(settings, layer);
    const last = this.shapes[layer];
    const isAlike = last?.layout === layout && last.rules === rules;
    if (isAlike && last.fill === fill && last.regions === settings.regions) return last.report;
    // A merged shape cannot be judged by some of its rectangles.
    const suspects = isAlike && !isActive(settings.technology, layer) ? suspectsIn(last, input) : null;
    const [report] =
      suspects || fill.count === 0
        ? [checkShapesTask.run(layout, { ...input, fill: suspects ?? fill })]
        : await job.map('checking', checkShapesTask, [input]);
    this.shapes[layer] = { layout, rules, regions: settings.regions, fill, report };
    return report;
  }
}

function shapeRules({ technology }: Settings, layer: number): string {
  const rules = { ...technology.layers[layer], minDensity: 0, maxDensity: 0 };
  return JSON.stringify([rules, technology.grid, technology.edgeSpace, technology.active]);
}

/**
 * The old offenders, the fills in keep-outs, the new fills and their neighbours. Two fills that are too close both
 * offend, so no other fill has a part in any violation. Null if the last report left some out, or much has changed.
 */
function suspectsIn(last: CheckedShapes, { layer, settings, fill }: LayerInput): Rects | null {
  if (violationCount(last.report) > last.report.violations.length) return null;
  const { added } = difference(last.fill, fill);
  if (added.count > SMALL_CHANGE) return null;
  const offended = among(rectsOf(last.report.violations.map(({ box }) => box)));
  const isNew = touching(added, settings.technology.layers[layer].fillSpace);
  const isKeptOut = touching(concatRects(regionsOn(settings.regions, layer, 'keep-out').map(regionRects)));
  return picked(fill, (rects, i) => isNew(rects, i) || isKeptOut(rects, i) || offended(rects, i));
}

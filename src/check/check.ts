import { windowGrid } from '../density/windows.ts';
import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import type { Job } from '../jobs/job.ts';
import { checkLayerTask, isJudged } from './check-layer.ts';
import { emptyReport, VIOLATION_KINDS, type CheckReport } from './report.ts';

export { VIOLATION_KINDS, violationCount } from './report.ts';
export type { CheckReport, Violation, ViolationKind } from './report.ts';

/** Judges the fill of every layer that takes any against the die, its rules and its density limits. */
export async function checkFill(design: Design, fill: Fill, job: Job): Promise<CheckReport> {
  const { settings } = design;
  const { layers, window: rule } = settings.technology;
  const { boundary } = design.layout;
  const windows = windowGrid(boundary, rule);
  const inputs = layers.flatMap((_, layer) =>
    isJudged(settings.technology, layer, fill[layer]) ? [{ layer, settings, fill: fill[layer], windows }] : [],
  );
  const parts = await job.map('checking', checkLayerTask, inputs);
  const report = emptyReport();
  for (const kind of VIOLATION_KINDS) {
    for (const { counts, violations } of parts) {
      report.counts[kind] += counts[kind];
      report.violations.push(...violations.filter((violation) => violation.kind === kind));
    }
  }
  return report;
}

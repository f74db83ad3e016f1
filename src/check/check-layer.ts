import type { WindowGrid } from '../density/windows.ts';
import { isActive } from '../design/active.ts';
import type { Settings } from '../design/design.ts';
import type { Layout } from '../design/layout.ts';
import type { Technology } from '../design/technology.ts';
import type { Rects } from '../geometry/rects.ts';
import type { Task } from '../jobs/job.ts';
import { checkActive } from './check-active.ts';
import { checkDensity } from './check-density.ts';
import { checkShapes } from './check-shapes.ts';
import { emptyReport, type CheckReport } from './report.ts';

export interface LayerInput {
  readonly layer: number;
  readonly settings: Settings;
  readonly fill: Rects;
  readonly windows: WindowGrid;
}

export const checkLayerTask: Task<LayerInput, CheckReport> = {
  name: 'check-layer',
  run(layout, input) {
    const report = shapesReport(layout, input);
    checkDensity(layout, input, report);
    return report;
  },
};

/** The active layer is judged only once it has fill, since most flows leave that to the foundry. */
export function isJudged(technology: Technology, layer: number, fill: Rects): boolean {
  return technology.layers[layer].fillable || (isActive(technology, layer) && fill.count > 0);
}

export function shapesReport(layout: Layout, input: LayerInput): CheckReport {
  const report = emptyReport();
  const check = isActive(input.settings.technology, input.layer) ? checkActive : checkShapes;
  if (input.fill.count > 0) check(layout, input, report);
  return report;
}

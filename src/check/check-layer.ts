import type { WindowGrid } from '../density/windows.ts';
import type { Settings } from '../design/design.ts';
import type { Rects } from '../geometry/rects.ts';
import type { Task } from '../jobs/job.ts';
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
    const report = emptyReport();
    if (input.fill.count > 0) checkShapes(layout, input, report);
    checkDensity(layout, input, report);
    return report;
  },
};

import { windowAreasTask } from '../../density/measure.ts';
import { finerWindow, windowBox, windowGrid } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import { boxArea } from '../../geometry/box.ts';
import { NO_RECTS, type Rects } from '../../geometry/rects.ts';
import type { Job } from '../../jobs/job.ts';
import { paintHeatmap, type Heatmap } from '../heatmap.ts';

/** The design with the windows of a finer map; null unless the block is smaller than its own window. */
export function finerDesign(design: Design): Design | null {
  const { settings } = design;
  const window = finerWindow(design.layout.boundary, settings.technology.window);
  return window && { ...design, settings: { ...settings, technology: { ...settings.technology, window } } };
}

/** The limits are not for squares this small, so none is marked as outside them. */
export async function finerMap(
  { layout, settings }: Design,
  fill: Rects,
  kind: 'before' | 'after' | 'added',
  layer: number,
  job: Job,
): Promise<Heatmap> {
  const windows = windowGrid(layout.boundary, settings.technology.window);
  const fills = { before: [NO_RECTS], after: [fill], added: [fill, NO_RECTS] }[kind];
  const inputs = fills.map((rects) => ({ layer, fill: rects, windows }));
  const [areas, less] = await job.map('measuring density', windowAreasTask, inputs);
  const densities = areas.map((area, k) => (area - (less?.[k] ?? 0)) / boxArea(windowBox(windows, k)));
  return paintHeatmap(kind, layer, windows, densities);
}

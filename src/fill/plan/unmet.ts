import { windowLimits } from '../../density/limits.ts';
import { windowAreasTask } from '../../density/measure.ts';
import { windowBox, windowGrid } from '../../density/windows.ts';
import type { Fill } from '../../design/fill.ts';
import { boxArea } from '../../geometry/box.ts';
import type { Job } from '../../jobs/job.ts';
import type { FillRequest } from '../method.ts';
import { windowsOver } from './shards.ts';

/** The layers on which a window over the area misses its limits. Measuring costs far less than opening a site. */
export async function unmetLayers(
  { design, layers, area }: Pick<FillRequest, 'design' | 'layers' | 'area'>,
  fill: Fill,
  job: Job,
): Promise<number[]> {
  const { layout, settings } = design;
  const { windows } = windowsOver(windowGrid(layout.boundary, settings.technology.window), area);
  if (windows.columns * windows.rows === 0) return [];
  const size = boxArea(windowBox(windows, 0));
  const areas = await job.map(
    'measuring density',
    windowAreasTask,
    layers.map((layer) => ({ layer, fill: fill[layer], windows })),
  );
  return layers.filter((layer, k) => {
    const { min, max } = windowLimits(settings, layer, windows);
    return areas[k].some((metal, w) => metal / size < min[w] || metal / size > max[w]);
  });
}

import type { Settings } from '../design/design.ts';
import { regionRects, regionsOn } from '../design/region.ts';
import { boxArea } from '../geometry/box.ts';
import { RectList } from '../geometry/rects.ts';
import { subtractBox } from '../geometry/union.ts';
import { addTileAreas, tileGrid, windowSums } from './tiles.ts';
import { windowBox, type WindowGrid } from './windows.ts';

/** The density that each window must lie within. */
export interface WindowLimits {
  readonly min: Float64Array;
  readonly max: Float64Array;
}

/** The layer's limits, blended with those of target regions by the share of each window that they cover. */
export function windowLimits(settings: Settings, layer: number, windows: WindowGrid): WindowLimits {
  const { minDensity, maxDensity } = settings.technology.layers[layer];
  const min = new Float64Array(windows.columns * windows.rows).fill(minDensity);
  const max = new Float64Array(min.length).fill(maxDensity);
  const targets = regionsOn(settings.regions, layer, 'target');
  targets.forEach((target, position) => {
    const own = new RectList();
    own.addAll(regionRects(target));
    for (const { count, x0, y0, x1, y1 } of targets.slice(position + 1).map(regionRects)) {
      for (let i = 0; i < count; i++) subtractBox(own, x0[i], y0[i], x1[i], y1[i]);
    }
    const tiles = tileGrid(windows);
    const areas = new Float64Array(tiles.columns * tiles.rows);
    addTileAreas(tiles, own, areas);
    const windowArea = boxArea(windowBox(windows, 0));
    const [low, high] = [target.minDensity ?? minDensity, target.maxDensity ?? maxDensity];
    windowSums(windows, tiles, areas).forEach((area, w) => {
      const share = area / windowArea;
      min[w] = share === 1 ? low : min[w] + share * (low - minDensity);
      max[w] = share === 1 ? high : max[w] + share * (high - maxDensity);
    });
  });
  return { min, max };
}

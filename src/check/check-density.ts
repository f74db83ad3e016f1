import { windowLimits } from '../density/limits.ts';
import { windowAreas } from '../density/measure.ts';
import { addTileAreas, asWindows, tilesOfDie, windowSums, type TileGrid } from '../density/tiles.ts';
import { windowBox } from '../density/windows.ts';
import { isActive } from '../design/active.ts';
import type { Layout } from '../design/layout.ts';
import { boxArea, type Box } from '../geometry/box.ts';
import { NO_RECTS, type Rects } from '../geometry/rects.ts';
import type { LayerInput } from './check-layer.ts';
import { LISTED, type CheckReport } from './report.ts';

/** Judges each window, and the whole die. Run it after the shapes, since it goes by whether any of them overlap. */
export function checkDensity(layout: Layout, input: LayerInput, report: CheckReport): void {
  const { layer, fill, windows } = input;
  const die = layout.boundary;
  const tiles = tilesOfDie(windows, die);
  const mayOverlap = report.counts.spacing > 0 || isActive(input.settings.technology, layer);
  const areas = tileAreas(layout, layer, fill, tiles, mayOverlap);
  const windowArea = boxArea(windowBox(windows, 0));
  // One division of exact integers rounds as the limit's own decimals did, so a window right on a limit passes.
  const densities = windowSums(windows, tiles, areas).map((area) => area / windowArea);
  judgeDensity(
    die,
    input,
    { densities, dieDensity: areas.reduce((sum, area) => sum + area, 0) / boxArea(die) },
    report,
  );
}

/** Holds known densities against the limits. */
export function judgeDensity(
  die: Box,
  { layer, settings, windows }: LayerInput,
  { densities, dieDensity: whole }: { densities: Float64Array; dieDensity: number },
  report: CheckReport,
): void {
  const { dieDensity } = settings.technology.layers[layer];
  if (dieDensity && (whole < dieDensity.min || whole > dieDensity.max)) {
    const limit = whole < dieDensity.min ? dieDensity.min : dieDensity.max;
    report.counts.density++;
    report.violations.push({ kind: 'density', rule: 'die', layer, box: die, value: whole, limit });
    // A block within one window has one density, and so one fault.
    if (boxArea(windowBox(windows, 0)) === boxArea(die)) return;
  }

  const { min, max } = windowLimits(settings, layer, windows);
  const excess = (k: number): number => Math.max(min[k] - densities[k], densities[k] - max[k]);
  const outside: number[] = [];
  for (let k = 0; k < densities.length; k++) if (excess(k) > 0) outside.push(k);
  const room = LISTED - report.counts.density;
  report.counts.density += outside.length;
  for (const k of outside.sort((a, b) => excess(b) - excess(a)).slice(0, room)) {
    const value = densities[k];
    const limit = value < min[k] ? min[k] : max[k];
    report.violations.push({ kind: 'density', layer, box: windowBox(windows, k), value, limit });
  }
}

function tileAreas(layout: Layout, layer: number, fill: Rects, tiles: TileGrid, mayOverlap: boolean): Float64Array {
  const areas = windowAreas(layout, layer, mayOverlap ? fill : NO_RECTS, asWindows(tiles));
  if (!mayOverlap) addTileAreas(tiles, fill, areas);
  return areas;
}

import { windowLimits } from '../density/limits.ts';
import { windowAreas } from '../density/measure.ts';
import { addTileAreas, tileGrid, windowSums, type TileGrid } from '../density/tiles.ts';
import { windowBox, type Spans, type WindowGrid } from '../density/windows.ts';
import type { Layout } from '../design/layout.ts';
import { boxArea, type Box } from '../geometry/box.ts';
import { NO_RECTS, type Rects } from '../geometry/rects.ts';
import type { LayerInput } from './check-layer.ts';
import { LISTED, type CheckReport } from './report.ts';

/** Judges each window, and the whole die. Run it after the shapes, since it goes by whether any of them overlap. */
export function checkDensity(
  layout: Layout,
  { layer, settings, fill, windows }: LayerInput,
  report: CheckReport,
): void {
  const die = layout.boundary;
  const tiles = tilesOfDie(windows, die);
  const areas = tileAreas(layout, layer, fill, tiles, report.counts.spacing > 0);
  const { min, max } = windowLimits(settings, layer, windows);
  const windowArea = boxArea(windowBox(windows, 0));

  const { dieDensity } = settings.technology.layers[layer];
  const whole = areas.reduce((sum, area) => sum + area, 0) / boxArea(die);
  if (dieDensity && (whole < dieDensity.min || whole > dieDensity.max)) {
    const limit = whole < dieDensity.min ? dieDensity.min : dieDensity.max;
    report.counts.density++;
    report.violations.push({ kind: 'density', rule: 'die', layer, box: die, value: whole, limit });
    // A block within one window has one density, and so one fault.
    if (windowArea === boxArea(die)) return;
  }

  // One division of exact integers rounds as the limit's own decimals did, so a window right on a limit passes.
  const densities = windowSums(windows, tiles, areas).map((area) => area / windowArea);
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

/** The windows' tiles, and those of any strip that the windows leave. */
function tilesOfDie(windows: WindowGrid, die: Box): TileGrid {
  const upTo = ({ from, to }: Spans, end: number): Spans => ({ from, to: Int32Array.from([...to, end]) });
  return tileGrid({ ...windows, x: upTo(windows.x, die.x1), y: upTo(windows.y, die.y1) });
}

function tileAreas(layout: Layout, layer: number, fill: Rects, tiles: TileGrid, mayOverlap: boolean): Float64Array {
  const spans = (cuts: Int32Array): Spans => ({ from: cuts.slice(0, -1), to: cuts.slice(1) });
  const asWindows = { columns: tiles.columns, rows: tiles.rows, x: spans(tiles.xs), y: spans(tiles.ys) };
  const areas = windowAreas(layout, layer, mayOverlap ? fill : NO_RECTS, asWindows);
  if (!mayOverlap) addTileAreas(tiles, fill, areas);
  return areas;
}

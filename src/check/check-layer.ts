import { windowAreas } from '../density/measure.ts';
import { addTileAreas, tileGrid, windowSums } from '../density/tiles.ts';
import { windowBox, type WindowGrid } from '../density/windows.ts';
import { shapesIn, type Layout } from '../design/layout.ts';
import type { LayerRules } from '../design/technology.ts';
import { boxArea, enclose, grow } from '../geometry/box.ts';
import { indexOf, RectIndex } from '../geometry/rect-index.ts';
import { boundsOf, NO_RECTS, rectAt, type Rects } from '../geometry/rects.ts';
import type { Task } from '../jobs/job.ts';
import { emptyReport, LISTED, type CheckReport, type ViolationKind } from './report.ts';

interface LayerInput {
  readonly layer: number;
  readonly rules: LayerRules;
  readonly fill: Rects;
  readonly windows: WindowGrid;
}

export const checkLayerTask: Task<LayerInput, CheckReport> = {
  name: 'check-layer',
  run(layout, input) {
    const report = emptyReport();
    if (input.fill.count > 0) checkShapes(layout, input, report);
    checkWindows(layout, input, report);
    return report;
  },
};

function checkShapes(layout: Layout, { layer, rules, fill }: LayerInput, report: CheckReport): void {
  const { minWidth, maxWidth, fillSpace, wireSpace } = rules;
  const die = layout.boundary;
  const wires = shapesIn(layout, layer, grow(enclose(die, boundsOf(fill)), wireSpace));
  const wireIndex = indexOf(wires);
  const fillIndex = new RectIndex(fill);
  const found = (kind: ViolationKind, i: number, measure?: () => { value: number; limit: number }): void => {
    if (report.counts[kind]++ < LISTED) report.violations.push({ kind, layer, box: rectAt(fill, i), ...measure?.() });
  };
  const badWidth = (i: number, short: number, long: number): void =>
    found('width', i, () => (short < minWidth ? { value: short, limit: minWidth } : { value: long, limit: maxWidth }));
  const tooClose = (i: number, others: Rects, index: RectIndex, count: number, limit: number): void =>
    found('spacing', i, () => ({ value: leastGap(fill, i, others, index.found.subarray(0, count)), limit }));

  for (let i = 0; i < fill.count; i++) {
    const x0 = fill.x0[i];
    const y0 = fill.y0[i];
    const x1 = fill.x1[i];
    const y1 = fill.y1[i];
    if (x0 < die.x0 || y0 < die.y0 || x1 > die.x1 || y1 > die.y1) found('boundary', i);

    const short = Math.min(x1 - x0, y1 - y0);
    const long = Math.max(x1 - x0, y1 - y0);
    if (short < minWidth || long > maxWidth) badWidth(i, short, long);

    const nearWires = wireIndex.search(x0 - wireSpace, y0 - wireSpace, x1 + wireSpace, y1 + wireSpace);
    if (nearWires > 0) {
      tooClose(i, wires, wireIndex, nearWires, wireSpace);
      continue;
    }
    const nearFills = fillIndex.search(x0 - fillSpace, y0 - fillSpace, x1 + fillSpace, y1 + fillSpace);
    if (nearFills > 1 || (nearFills === 1 && fillIndex.found[0] !== i))
      tooClose(i, fill, fillIndex, nearFills, fillSpace);
  }
}

/** With square corners, as the rule has them; 0 where shapes touch or overlap. */
function leastGap(fill: Rects, i: number, others: Rects, near: Int32Array): number {
  const { x0, y0, x1, y1 } = rectAt(fill, i);
  let least = Infinity;
  for (const j of near) {
    if (others === fill && j === i) continue;
    const gap = Math.max(0, others.x0[j] - x1, x0 - others.x1[j], others.y0[j] - y1, y0 - others.y1[j]);
    least = Math.min(least, gap);
  }
  return least;
}

function checkWindows(layout: Layout, input: LayerInput, report: CheckReport): void {
  const { layer, rules, fill, windows } = input;
  const areas = report.counts.spacing > 0 ? windowAreas(layout, layer, fill, windows) : separateAreas(layout, input);
  const windowArea = boxArea(windowBox(windows, 0));
  // One division of exact integers rounds as the limit's own decimals did, so a window right on a limit passes.
  const densities = areas.map((area) => area / windowArea);
  const excess = (k: number): number => Math.max(rules.minDensity - densities[k], densities[k] - rules.maxDensity);
  const outside: number[] = [];
  for (let k = 0; k < densities.length; k++) if (excess(k) > 0) outside.push(k);
  report.counts.density = outside.length;
  for (const k of outside.sort((a, b) => excess(b) - excess(a)).slice(0, LISTED)) {
    const value = densities[k];
    const limit = value < rules.minDensity ? rules.minDensity : rules.maxDensity;
    report.violations.push({ kind: 'density', layer, box: windowBox(windows, k), value, limit });
  }
}

/** For fill that overlaps nothing, whose area simply adds to the wires'. */
function separateAreas(layout: Layout, { layer, fill, windows }: LayerInput): Float64Array {
  const tiles = tileGrid(windows);
  const tileAreas = new Float64Array(tiles.columns * tiles.rows);
  addTileAreas(tiles, fill, tileAreas);
  const fillAreas = windowSums(windows, tiles, tileAreas);
  return windowAreas(layout, layer, NO_RECTS, windows).map((area, k) => area + fillAreas[k]);
}

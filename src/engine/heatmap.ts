import { densityStats, type DensityMap } from '../density/measure.ts';
import type { Spans, WindowGrid } from '../density/windows.ts';
import type { LayerRules } from '../design/technology.ts';
import type { Box } from '../geometry/box.ts';
import { sharedBuffer } from '../geometry/memory.ts';
import { verdictOf } from './density-report.ts';

/** One layer's windows. As they overlap, each is shown as a cell one step wide round its centre. */
export interface Heatmap {
  readonly layer: number;
  readonly windows: WindowGrid;
  readonly densities: Float32Array;
  /** The densities at the two ends of the colour scale. */
  readonly low: number;
  readonly high: number;
  /** What all windows cover together, and the part of it that the cells cover; the outer cells reach out to the rest. */
  readonly extent: Box;
  readonly cellExtent: Box;
  readonly columns: number;
  readonly rows: number;
  /** RGBA rows from the bottom: the place on the scale, under the minimum, over the maximum, and 255. */
  readonly cells: Uint8Array;
}

/** Beyond this many a side, windows share a cell, which is marked if any of them is outside the limits. */
const MAX_CELLS = 1024;

export function makeHeatmap({ windows, layers }: DensityMap, layer: number, rules: LayerRules): Heatmap {
  const values = layers[layer];
  const { min, max } = densityStats(values);
  const low = Math.min(0.9, Math.floor(min * 10 + 1e-9) / 10);
  const high = Math.max(low + 0.1, Math.ceil(max * 10 - 1e-9) / 10);
  const columns = Math.min(MAX_CELLS, windows.columns);
  const rows = Math.min(MAX_CELLS, windows.rows);
  const cells = new Uint8Array(4 * columns * rows);
  values.forEach((density, k) => {
    const column = Math.floor(((k % windows.columns) * columns) / windows.columns);
    const row = Math.floor((Math.floor(k / windows.columns) * rows) / windows.rows);
    const at = 4 * (row * columns + column);
    const verdict = verdictOf(density, rules);
    cells[at] = Math.round((255 * (density - low)) / (high - low));
    if (verdict !== 'within') cells[at + (verdict === 'under' ? 1 : 2)] = 255;
    cells[at + 3] = 255;
  });
  const densities = new Float32Array(sharedBuffer(4 * values.length));
  densities.set(values);
  const [x0, x1] = cellRange(windows.x);
  const [y0, y1] = cellRange(windows.y);
  const { x, y } = windows;
  const extent = { x0: x.from[0], y0: y.from[0], x1: x.to[windows.columns - 1], y1: y.to[windows.rows - 1] };
  return { layer, windows, densities, low, high, extent, cellExtent: { x0, y0, x1, y1 }, columns, rows, cells };
}

/** The index of the window whose cell holds the point; null outside the map. */
export function windowAt({ windows, extent, cellExtent }: Heatmap, x: number, y: number): number | null {
  if (x < extent.x0 || x > extent.x1 || y < extent.y0 || y > extent.y1) return null;
  const cell = (at: number, from: number, to: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(((at - from) / (to - from)) * count)));
  const row = cell(y, cellExtent.y0, cellExtent.y1, windows.rows);
  return row * windows.columns + cell(x, cellExtent.x0, cellExtent.x1, windows.columns);
}

function cellRange({ from, to }: Spans): [number, number] {
  const inset = from.length > 1 ? (to[0] - from[1]) / 2 : 0;
  return [from[0] + inset, to[to.length - 1] - inset];
}

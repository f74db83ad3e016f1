import { densityStats } from '../density/measure.ts';
import type { Spans, WindowGrid } from '../density/windows.ts';
import type { Box } from '../geometry/box.ts';
import { sharedBuffer } from '../geometry/memory.ts';
import type { Verdict } from './density-report.ts';

/**
 * Density without the fill, with it and of it alone; as a polishing pad averages it; its largest difference from a
 * window one step away; the density that could still be added; and what fill costs.
 */
export type HeatmapKind = 'before' | 'after' | 'added' | 'effective' | 'step' | 'room' | 'cost' | SurfaceKind;

/** In µm: a window's height above the layer's mean, its dishing and erosion, and measured less predicted height. */
const SURFACE_KINDS = ['height', 'dishing', 'erosion', 'residual'] as const;
export type SurfaceKind = (typeof SURFACE_KINDS)[number];

export function isSurfaceKind(kind: HeatmapKind | null): kind is SurfaceKind {
  return SURFACE_KINDS.some((other) => other === kind);
}

/** One layer's windows. As they overlap, each is shown as a cell one step wide round its centre. */
export interface Heatmap {
  readonly kind: HeatmapKind;
  readonly layer: number;
  readonly windows: WindowGrid;
  /** What a reader must know beside the title, wherever the map is shown. */
  readonly caveat?: string;
  /** Fractions of a window, µm for a surface, or the cost of a square micrometre of fill. NaN where there is none. */
  readonly values: Float32Array;
  /** The values at the two ends of the colour scale. */
  readonly low: number;
  readonly high: number;
  /** What all windows cover together, and the part of it that the cells cover; the outer cells reach out to the rest. */
  readonly extent: Box;
  readonly cellExtent: Box;
  readonly columns: number;
  readonly rows: number;
  /** RGBA rows from the bottom: the place on the scale, under the minimum, over the maximum, and has a value. */
  readonly cells: Uint8Array;
}

/** Beyond this many a side, windows share a cell, which is marked if any of them is outside the limits. */
const MAX_CELLS = 1024;
/** Cost falls off so fast with distance that its scale is logarithmic, over this ratio. */
const COST_RANGE = 100;
/** These vary by a few per cent, so their scales end at multiples of 2%, not 10%. */
const SUBTLE: ReadonlySet<HeatmapKind> = new Set(['effective', 'step']);

export function paintHeatmap(
  kind: HeatmapKind,
  layer: number,
  windows: WindowGrid,
  exact: Float64Array,
  verdictAt?: (window: number) => Verdict,
): Heatmap {
  const range = kind === 'cost' ? costRange(exact) : densityRange(exact, SUBTLE.has(kind) ? 50 : 10);
  return paintOnScale({ kind, ...range }, layer, windows, exact, verdictAt);
}

export function paintOnScale(
  scale: Pick<Heatmap, 'kind' | 'low' | 'high' | 'caveat'>,
  layer: number,
  windows: WindowGrid,
  exact: Float64Array,
  verdictAt?: (window: number) => Verdict,
): Heatmap {
  const columns = Math.min(MAX_CELLS, windows.columns);
  const rows = Math.min(MAX_CELLS, windows.rows);
  const cells = new Uint8Array(4 * columns * rows);
  exact.forEach((value, k) => {
    if (Number.isNaN(value)) return;
    const column = Math.floor(((k % windows.columns) * columns) / windows.columns);
    const row = Math.floor((Math.floor(k / windows.columns) * rows) / windows.rows);
    const at = 4 * (row * columns + column);
    const verdict = verdictAt?.(k) ?? 'within';
    cells[at] = Math.round(255 * placeOnScale(scale, value));
    if (verdict !== 'within') cells[at + (verdict === 'under' ? 1 : 2)] = 255;
    cells[at + 3] = 255;
  });
  const values = new Float32Array(sharedBuffer(4 * exact.length));
  values.set(exact);
  const [x0, x1] = cellRange(windows.x);
  const [y0, y1] = cellRange(windows.y);
  const { x, y } = windows;
  const extent = { x0: x.from[0], y0: y.from[0], x1: x.to[windows.columns - 1], y1: y.to[windows.rows - 1] };
  return { ...scale, layer, windows, values, extent, cellExtent: { x0, y0, x1, y1 }, columns, rows, cells };
}

/** From 0 to 1. */
export function placeOnScale({ kind, low, high }: Pick<Heatmap, 'kind' | 'low' | 'high'>, value: number): number {
  if (value <= low) return 0;
  return Math.min(1, kind === 'cost' ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
}

export function costRange(costs: Float64Array): { low: number; high: number } {
  const high = costs.reduce((most, cost) => (cost > most ? cost : most), 0);
  return { low: high / COST_RANGE, high };
}

function densityRange(densities: Float64Array, parts: number): { low: number; high: number } {
  const { min, max } = densityStats(densities);
  const low = Math.max(0, Math.min(parts - 1, Math.floor(min * parts + 1e-6)) / parts);
  return { low, high: Math.max(low + 1 / parts, Math.ceil(max * parts - 1e-6) / parts) };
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

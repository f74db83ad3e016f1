import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import { InputError } from '../design/input-error.ts';
import { layerPieceCount, MAX_KEPT, pairPiecesIn, shapesIn, type Layout } from '../design/layout.ts';
import { surfaceConstants } from '../design/surface-constants.ts';
import { asWindows, type TileGrid } from '../density/tiles.ts';
import { windowBox, type WindowGrid } from '../density/windows.ts';
import { boxArea, grow, intersect, type Box } from '../geometry/box.ts';
import { indexOf, type RectIndex } from '../geometry/rect-index.ts';
import { RectList, type Rects } from '../geometry/rects.ts';
import type { Job, Task } from '../jobs/job.ts';
import { Scanline } from './scanline.ts';

/** Equal windows that tile the die, so that it can repeat as on a wafer. They are their own tiles. */
export interface SurfaceGrid extends WindowGrid, TileGrid {
  /** A window's sides in µm: as near to the constants' `window` as the die allows. */
  readonly pitchX: number;
  readonly pitchY: number;
}

/** By window, for one layer's wires and fill together. */
export interface Features {
  readonly density: Float64Array;
  /** In µm, of the merged shapes. The borders of windows and of the die are cuts, and do not count. */
  readonly perimeter: Float64Array;
  /** The density after shrinking and after growing the merged shapes. Empty unless a `Sizing` is given. */
  readonly shrunk: Float64Array;
  readonly grown: Float64Array;
}

/** In µm on each side. Corners stay square. */
export interface Sizing {
  readonly shrink: number;
  readonly grow: number;
}

export interface FeaturesInput {
  readonly layer: number;
  readonly fill: Rects;
  readonly grid: WindowGrid;
  readonly sizing?: Sizing;
}

const MAX_WINDOWS = 1_000_000;
/** Shapes that are merged at once. */
const BLOCK_SHAPES = 200;

export function surfaceGrid(design: Pick<Design, 'layout' | 'settings'>): SurfaceGrid {
  return gridOver(design.layout, surfaceConstants(design).window);
}

/** `window` is in µm. */
export function gridOver({ boundary, unit }: Pick<Layout, 'boundary' | 'unit'>, window: number): SurfaceGrid {
  const [width, height] = [boundary.x1 - boundary.x0, boundary.y1 - boundary.y0];
  const [columns, rows] = [width, height].map((side) => Math.max(1, Math.round(side / Math.max(1, window / unit))));
  if (columns * rows > MAX_WINDOWS) {
    throw new InputError(
      `surface.window: ${window} µm cuts this die into ${(columns * rows).toLocaleString('en')} windows, and the ` +
        `limit is ${MAX_WINDOWS.toLocaleString('en')}. Use a larger one.`,
    );
  }
  const cuts = (low: number, length: number, count: number): Int32Array =>
    new Int32Array(count + 1).map((_, k) => low + Math.round((k * length) / count));
  const tiles = { columns, rows, xs: cuts(boundary.x0, width, columns), ys: cuts(boundary.y0, height, rows) };
  return { ...tiles, ...asWindows(tiles), pitchX: (width * unit) / columns, pitchY: (height * unit) / rows };
}

export function layerFeatures(layout: Layout, { layer, fill, grid, sizing }: FeaturesInput): Features {
  const { boundary, unit, hierarchy } = layout;
  const { columns, rows } = grid;
  const [density, perimeter] = [0, 1].map(() => new Float64Array(columns * rows));
  const [shrunk, grown] = [0, 1].map(() => new Float64Array(sizing ? columns * rows : 0));
  const slitPairs = hierarchy?.layers[layer].slits ?? [];
  const slits = hierarchy && slitPairs.length > 0 ? pairPiecesIn(hierarchy, slitPairs, boundary).rects : undefined;
  const meter = new Meter(layout, sizing, slits && indexOf(slits));
  // A huge layer is flattened a row at a time.
  const pieces = hierarchy ? layerPieceCount(hierarchy, layer) : 0;
  const whole = pieces > MAX_KEPT ? null : shapesIn(layout, layer, boundary);
  for (let row = 0; row < rows; row++) {
    const strip = grow({ ...boundary, y0: grid.y.from[row], y1: grid.y.to[row] }, meter.halo);
    const sources = [indexOf(whole ?? shapesIn(layout, layer, strip)), indexOf(fill)];
    for (let k = row * columns; k < (row + 1) * columns; k++) {
      const box = windowBox(grid, k);
      const sums = { area: 0, outline: 0, shrunk: 0, grown: 0 };
      meter.add(sources, box, sums);
      density[k] = sums.area / boxArea(box);
      perimeter[k] = sums.outline * unit;
      if (sizing) [shrunk[k], grown[k]] = [sums.shrunk / boxArea(box), sums.grown / boxArea(box)];
    }
  }
  return { density, perimeter, shrunk, grown };
}

export const featuresTask: Task<FeaturesInput, Features> = { name: 'surface-features', run: layerFeatures };

/** The features of each of `layers` on the design's surface grid. */
export function measureFeatures(
  design: Design,
  fill: Fill,
  layers: readonly number[],
  job: Job,
  sizing?: Sizing,
): Promise<Features[]> {
  const grid = surfaceGrid(design);
  const inputs = layers.map((layer) => ({ layer, fill: fill[layer], grid, sizing }));
  return job.map('measuring density and perimeter', featuresTask, inputs);
}

type Sums = Record<'area' | 'outline' | 'shrunk' | 'grown', number>;

class Meter {
  /** How far outside a box a shape can matter. */
  readonly halo: number;
  private readonly die: Box;
  private readonly margins?: { shrink: number; grow: number };
  private readonly slits?: RectIndex;
  private readonly scanline = new Scanline();
  private readonly metal = new RectList();
  private readonly gaps = new RectList();

  constructor({ boundary, unit }: Layout, sizing?: Sizing, slits?: RectIndex) {
    this.die = boundary;
    this.margins = sizing && { shrink: Math.round(sizing.shrink / unit), grow: Math.round(sizing.grow / unit) };
    this.halo = Math.max(1, this.margins?.shrink ?? 0, this.margins?.grow ?? 0);
    this.slits = slits;
  }

  add(sources: readonly RectIndex[], box: Box, sums: Sums): void {
    const seen = intersect(grow(box, this.halo), this.die);
    const found = sources.map((index) => index.search(seen.x0, seen.y0, seen.x1, seen.y1));
    const [width, height] = [box.x1 - box.x0, box.y1 - box.y0];
    const wanted = Math.sqrt(found.reduce((sum, count) => sum + count) / BLOCK_SHAPES);
    // Blocks stay well above the halo, and a heap of shapes on one spot is not chased for ever.
    const parts = Math.floor(Math.min(wanted, Math.min(width, height) / Math.max(4 * this.halo, 256)));
    if (parts < 2) {
      this.metal.count = 0;
      sources.forEach((index, k) => addFound(this.metal, index, found[k]));
      return this.addBlock(box, seen, sums);
    }
    const x = (k: number): number => box.x0 + Math.round((k * width) / parts);
    const y = (k: number): number => box.y0 + Math.round((k * height) / parts);
    for (let j = 0; j < parts; j++) {
      for (let i = 0; i < parts; i++) this.add(sources, { x0: x(i), y0: y(j), x1: x(i + 1), y1: y(j + 1) }, sums);
    }
  }

  private addBlock(box: Box, seen: Box, sums: Sums): void {
    const { scanline, metal, gaps, margins, slits } = this;
    const holes = slits?.search(seen.x0, seen.y0, seen.x1, seen.y1) ?? 0;
    if (slits && holes > 0) {
      gaps.count = 0;
      scanline.merge(metal, 0, box, seen, gaps);
      addFound(gaps, slits, holes);
      metal.count = 0;
      scanline.merge(gaps, 0, box, seen, metal);
    }
    gaps.count = 0;
    const { area, outline } = scanline.merge(metal, 0, box, seen, margins && gaps);
    sums.area += area;
    sums.outline += outline;
    if (!margins) return;
    sums.grown += scanline.merge(metal, margins.grow, box, box).area;
    sums.shrunk += boxArea(box) - scanline.merge(gaps, margins.shrink, box, box).area;
  }
}

function addFound(list: RectList, { rects, found }: RectIndex, count: number): void {
  for (let k = 0; k < count; k++) list.addFrom(rects, found[k]);
}

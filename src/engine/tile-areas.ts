import { windowAreasTask, type DensityMap } from '../density/measure.ts';
import { addTileAreas, asWindows, tilesOfDie, windowSums, type TileGrid } from '../density/tiles.ts';
import { windowBox, windowGrid, type WindowGrid } from '../density/windows.ts';
import type { Design } from '../design/design.ts';
import type { Fill } from '../design/fill.ts';
import { piecesIn, shapesIn, type Layout } from '../design/layout.ts';
import type { WindowRule } from '../design/technology.ts';
import { boxArea } from '../geometry/box.ts';
import { boundsOf, concatRects, type Rects } from '../geometry/rects.ts';
import { difference } from '../geometry/splice.ts';
import { disjointCover } from '../geometry/union.ts';
import type { Job } from '../jobs/job.ts';
import { picked, touching } from './editing/fills.ts';

/** A layer's metal with one fill. */
export interface LayerAreas {
  readonly fill: Rects;
  /** Of each tile. They are whole numbers, so adding and taking away loses nothing. */
  readonly tiles: Float64Array;
  /** Of each window, and of the whole die. */
  readonly densities: Float64Array;
  readonly dieDensity: number;
}

/** A layer in which more fills than this changed is measured afresh, on the pool. */
export const SMALL_CHANGE = 4000;

/** Measures density, and after an edit looks only at the fills that changed. */
export class TileAreas {
  readonly layout: Layout;
  readonly rule: WindowRule;
  readonly windows: WindowGrid;
  private readonly grid: TileGrid;
  private readonly layers: LayerAreas[] = [];

  constructor({ layout, settings }: Design) {
    this.layout = layout;
    this.rule = settings.technology.window;
    const windows = (this.windows = windowGrid(layout.boundary, this.rule));
    this.grid = tilesOfDie(windows, layout.boundary);
  }

  /** A layer whose fill is the same as last time gives the very same object. */
  async measure(fill: Fill, job: Job): Promise<LayerAreas[]> {
    const known = fill.map((rects, layer) => this.adjusted(layer, rects));
    const afresh = [...fill.keys()].filter((layer) => !known[layer]);
    if (afresh.length > 0) {
      const windows = asWindows(this.grid);
      const inputs = afresh.map((layer) => ({ layer, fill: fill[layer], windows }));
      const measured = await job.map('measuring density', windowAreasTask, inputs);
      afresh.forEach((layer, k) => (known[layer] = this.remember(layer, fill[layer], measured[k])));
    }
    return known as LayerAreas[];
  }

  mapOf(layers: readonly LayerAreas[]): DensityMap {
    return { windows: this.windows, layers: layers.map(({ densities }) => densities) };
  }

  /** Starts from what another has measured. */
  adopt(layers: readonly LayerAreas[]): void {
    layers.forEach((areas, layer) => (this.layers[layer] ??= areas));
  }

  private adjusted(layer: number, fill: Rects): LayerAreas | null {
    const last = this.layers[layer];
    if (!last || last.fill === fill) return last ?? null;
    if (Math.abs(fill.count - last.fill.count) > SMALL_CHANGE) return null;
    const { removed, added } = difference(last.fill, fill);
    if (removed.count + added.count > SMALL_CHANGE) return null;
    // Metal that overlaps the change is counted on both sides, so that shared area counts once.
    const changed = concatRects([removed, added]);
    const isNear = touching(changed);
    const wires = picked(shapesIn(this.layout, layer, boundsOf(changed)), isNear);
    // Slanted shapes come as staircases here, and only the full measurement has their true area.
    if (wires.count > 0 && piecesIn(this.layout, layer, boundsOf(changed)).quads.count > 0) return null;
    const [before, after] = [last.fill, fill].map((rects) => {
      const areas = new Float64Array(last.tiles.length);
      addTileAreas(this.grid, disjointCover(concatRects([wires, picked(rects, isNear)])), areas);
      return areas;
    });
    return this.remember(
      layer,
      fill,
      last.tiles.map((area, k) => area + after[k] - before[k]),
    );
  }

  private remember(layer: number, fill: Rects, tiles: Float64Array): LayerAreas {
    const windowArea = boxArea(windowBox(this.windows, 0));
    const densities = windowSums(this.windows, this.grid, tiles).map((area) => area / windowArea);
    const dieDensity = tiles.reduce((sum, area) => sum + area, 0) / boxArea(this.layout.boundary);
    return (this.layers[layer] = { fill, tiles, densities, dieDensity });
  }
}

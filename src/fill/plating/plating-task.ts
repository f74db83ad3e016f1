import { gaussianKernel } from '../../density/effective.ts';
import { windowLimits } from '../../density/limits.ts';
import { windowBox, type WindowGrid } from '../../density/windows.ts';
import { shapesIn, type Layout } from '../../design/layout.ts';
import { surfaceConstants, type PlatingConstants } from '../../design/surface-constants.ts';
import { boxArea, grow } from '../../geometry/box.ts';
import { indexOf } from '../../geometry/rect-index.ts';
import { concatRects, RectList } from '../../geometry/rects.ts';
import type { Task } from '../../jobs/job.ts';
import { gridOver, layerFeatures } from '../../surface/features.ts';
import { isClosed } from '../../surface/plating.ts';
import type { SiteOutput } from '../draft.ts';
import { windowsOver } from '../plan/shards.ts';
import { Site, type SiteInput } from '../site.ts';
import { Amounts } from './amounts.ts';
import { setBands } from './bands.ts';
import type { Placing } from './filling.ts';
import { Library } from './increments.ts';
import { placeAmounts } from './place.ts';
import { RoomFinder } from './rooms.ts';
import { Tile } from './tile.ts';

export interface PlatingInput extends SiteInput {
  /** The least side of a fill, in database units. */
  readonly smallest: number;
  readonly evenDensity: boolean;
}

/** Fills one layer for the narrowest range of plated height, then of effective density, on the cheapest tracks. */
export const platingTask: Task<PlatingInput, SiteOutput> = {
  name: 'place-plating',
  run(layout, input) {
    const { settings, layer } = input;
    const { window: side, plating, oxide } = surfaceConstants({ layout, settings });
    const inUnits = (length: number): number => Math.round(length / layout.unit);
    const site = new Site(layout, input);
    // A refill of a part looks a window further, to match the height of what is there.
    const { windows: grid } = windowsOver(gridOver(layout, side), grow(site.area, inUnits(side)));
    const shrink = inUnits(plating.shrink);
    const library = new Library(site.rules, { smallest: input.smallest, shrink, grow: inUnits(plating.grow) });
    const wires = indexOf(shapesIn(layout, layer, grow(site.area, 3 * inUnits(side))));
    const tiles = surveyTiles(layout, input, { site, grid, library, wires }, plating);

    setBands(site, tiles, plating.thickness);
    const amounts = new Amounts(site, tiles);
    const { minDensity, maxDensity } = settings.technology.layers[layer];
    amounts.meetMinimum(windowLimits(settings, layer, grid).min.map((min) => min - minDensity));
    // Past the die's own length a pad weighs all of it alike.
    const sigma = Math.max(0.1, Math.min(oxide.planarisation / side, Math.max(grid.columns, grid.rows)));
    if (input.evenDensity) amounts.evenOut(grid.columns, gaussianKernel(sigma), maxDensity);

    placeAmounts({ site, library, wires, shrink }, tiles, amounts.added, plating.thickness);
    return { fills: site.fills.toRects() };
  },
};

function surveyTiles(
  layout: Layout,
  { layer, kept }: SiteInput,
  { site, grid, library, wires }: Pick<Placing, 'site' | 'library' | 'wires'> & { grid: WindowGrid },
  constants: PlatingConstants,
): Tile[] {
  const finder = new RoomFinder(site);
  const boxes = Array.from({ length: grid.columns * grid.rows }, (_, t) => windowBox(grid, t));
  const rooms = boxes.map((box) => finder.roomsIn(box));
  const before = layerFeatures(layout, { layer, fill: kept, grid, sizing: constants });

  // Every closing lattice grows into the same copper as its rooms would if they were solid.
  const solid = new RectList();
  const gap = site.rules.fillSpace;
  for (const { count, x0, y0, x1, y1 } of rooms)
    for (let i = 0; i < count; i++) solid.add(x0[i], y0[i], x1[i] - gap, y1[i] - gap);
  const { grown } = layerFeatures(layout, { layer, fill: concatRects([kept, solid]), grid, sizing: constants });

  const metal = [wires, indexOf(kept)];
  const reach = Math.round(constants.grow / layout.unit);
  return boxes.map((box, t) => {
    const edgeDensity = before.perimeter[t] / (boxArea(box) * layout.unit ** 2);
    const features = { density: before.density[t], edgeDensity, shrunk: before.shrunk[t], grown: before.grown[t] };
    const tile = new Tile(box, features, constants, layout.unit);
    if (tile.closed || !isClosed(grown[t])) tile.survey(library, rooms[t], null);
    else tile.survey(library, finder.leavingOpening(rooms[t], box, reach, metal), rooms[t]);
    return tile;
  });
}

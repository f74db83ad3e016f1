import { windowAreas } from '../../density/measure.ts';
import { windowBox, type Spans, type WindowGrid } from '../../density/windows.ts';
import type { Layout } from '../../design/layout.ts';
import { boxArea, intersect, isEmpty, type Box } from '../../geometry/box.ts';
import { concatRects, filterRects, NO_RECTS, rectOverlaps } from '../../geometry/rects.ts';
import type { Task } from '../../jobs/job.ts';
import type { SiteOutput } from '../draft.ts';
import { windowsOver } from '../plan/shards.ts';
import { Site, type SiteInput } from '../site.ts';
import type { ArraySearch } from './searches.ts';
import { countBits, SiteGrid } from './site-grid.ts';
import { MAX_SITES } from './site-tile.ts';

export interface GridInput extends SiteInput {
  /** The side of the squares. */
  readonly size: number;
  readonly tiles: WindowGrid;
}

export interface ArraysInput extends GridInput {
  readonly search: ArraySearch;
  /** The area of metal that each tile should end up with, at least and at most. */
  readonly least: Float64Array;
  readonly most: Float64Array;
}

/** The share by which a piece of a tile may pass its amount, to complete an array. */
const LEEWAY = 0.1;
/** One lattice misses most channels between wires, so shifted ones follow it. */
const PHASES = [0, 1 / 2, 1 / 4, 3 / 4];

/** For each tile over the shard, the area of its free sites. */
export const countSitesTask: Task<GridInput, SiteOutput & { areas: Map<number, number> }> = {
  name: 'count-sites',
  run(layout, input) {
    const site = new Site(layout, input);
    const grid = new SiteGrid(site, layout.boundary, input.size);
    const areas = new Map<number, number>();
    eachTile(input.tiles, site.area, (tile, box) => {
      const pieces = cut(box, grid.pitch);
      let count = 0;
      for (let k = 0; k < pieces.columns * pieces.rows; k++) {
        count += countBits(grid.freeIn(grid.centredIn(windowBox(pieces, k))));
      }
      areas.set(tile, count * grid.size ** 2);
    });
    return { fills: NO_RECTS, areas };
  },
};

/** Gives each tile its planned metal as arrays, and then each window that is still short. */
export const placeSiteArraysTask: Task<ArraysInput, SiteOutput> = {
  name: 'place-site-arrays',
  run(layout, input) {
    const site = new Site(layout, input);
    const { ledger, rules } = site;
    placePlanned(layout, input, site);
    const smallest = rules.minLength(Math.sqrt(rules.minArea) || 1);
    const half = Math.max(smallest, rules.down((input.size - rules.fillSpace) / 2));
    // Still smaller squares would take more bytes than the long fills of the top-up.
    for (const size of half < input.size ? [input.size, half] : [input.size]) {
      for (const phase of PHASES) {
        const grid = new SiteGrid(site, layout.boundary, size, phase);
        for (let w = 0; w < ledger.need.length; w++) if (ledger.need[w] > 0) finishWindow(site, grid, w, input.search);
      }
    }
    return { fills: site.fills.toRects() };
  },
};

function placePlanned(layout: Layout, input: ArraysInput, site: Site): void {
  const { layer, tiles, size, search, least, most } = input;
  const grid = new SiteGrid(site, layout.boundary, size);
  const { windows: near, column, row } = windowsOver(tiles, site.area);
  if (near.columns * near.rows === 0) return;
  const [x, y] = [cutSpans(near.x, grid.pitch), cutSpans(near.y, grid.pitch)];
  const pieces = { columns: x.from.length, rows: y.from.length, x, y };
  const extent = { x0: x.from[0], y0: y.from[0], x1: x.to[x.to.length - 1], y1: y.to[y.to.length - 1] };
  const earlier = [input.kept, input.draft].map((rects) => filterRects(rects, (i) => rectOverlaps(rects, i, extent)));
  const metal = windowAreas(layout, layer, concatRects(earlier), pieces);

  const byTile = new Map<number, Piece[]>();
  metal.forEach((area, k) => {
    const box = windowBox(pieces, k);
    const tile =
      (row + y.owners[Math.floor(k / pieces.columns)]) * tiles.columns + column + x.owners[k % x.from.length];
    const range = grid.centredIn(box);
    const piece = { range, metal: area, size: boxArea(box), slack: countBits(grid.freeIn(range)) * size * size };
    if (!byTile.get(tile)?.push(piece)) byTile.set(tile, [piece]);
  });
  for (const [tile, own] of byTile) {
    const present = own.reduce((sum, piece) => sum + piece.metal, 0);
    const [low, high] = [least, most].map((planned) => spread(own, planned[tile] - present));
    // What one piece takes too much or too little, the next ones make up for.
    let owed = 0;
    own.forEach(({ range }, k) => {
      const share = low[k] / size ** 2;
      const count = Math.ceil(Math.min(owed + share, share * (1 + LEEWAY)) - 1e-3);
      const limit = Math.max(high[k] / size ** 2, k < own.length - 1 ? count * (1 + LEEWAY) : count);
      owed += share - grid.fill(range, count, Math.floor(limit), search);
    });
  }
}

/** A part of a tile that is small enough to search. Amounts are areas. */
interface Piece {
  readonly range: Box;
  readonly size: number;
  readonly metal: number;
  readonly slack: number;
}

/** Shares an area out so that the sparsest pieces come to one level. */
function spread(pieces: readonly Piece[], area: number): number[] {
  if (pieces.length === 1 || area <= 0) return pieces.map(({ slack }) => Math.max(0, Math.min(slack, area)));
  const at = (level: number): number[] =>
    pieces.map(({ size, metal, slack }) => Math.min(slack, Math.max(0, level * size - metal)));
  let [low, high] = [0, 2];
  for (let round = 0; round < 24; round++) {
    const level = (low + high) / 2;
    if (at(level).reduce((sum, share) => sum + share) < area) low = level;
    else high = level;
  }
  return at(high);
}

/** The pieces with the most free sites go first, as they hold the largest arrays. */
function finishWindow({ ledger, area }: Site, grid: SiteGrid, w: number, search: ArraySearch): void {
  const box = intersect(windowBox(ledger.windows, w), area);
  if (isEmpty(box)) return;
  const inside = grid.inside(box);
  const pieces = cut(box, grid.pitch);
  const ranges = Array.from({ length: pieces.columns * pieces.rows }, (_, k) => {
    const range = intersect(grid.centredIn(windowBox(pieces, k)), inside);
    return { range, free: countBits(grid.freeIn(range)) };
  });
  for (const { range } of ranges.sort((a, b) => b.free - a.free)) {
    const count = Math.ceil(ledger.need[w] / grid.size ** 2);
    grid.fill(range, count, Math.max(count, Math.min(2 * count, Math.floor(ledger.room[w] / grid.size ** 2))), search);
  }
}

function eachTile(tiles: WindowGrid, area: Box, visit: (tile: number, box: Box) => void): void {
  const { windows, column, row } = windowsOver(tiles, area);
  for (let k = 0; k < windows.columns * windows.rows; k++) {
    visit(
      (row + Math.floor(k / windows.columns)) * tiles.columns + column + (k % windows.columns),
      windowBox(windows, k),
    );
  }
}

function cut({ x0, y0, x1, y1 }: Box, pitch: number): WindowGrid {
  const along = (low: number, high: number): Spans =>
    cutSpans({ from: Int32Array.of(low), to: Int32Array.of(high) }, pitch);
  const [x, y] = [along(x0, x1), along(y0, y1)];
  return { columns: x.from.length, rows: y.from.length, x, y };
}

/** Cuts each span into equal parts of at most `MAX_SITES` sites, and says which span each part is from. */
function cutSpans({ from, to }: Spans, pitch: number): Spans & { owners: number[] } {
  const [starts, ends, owners]: number[][] = [[], [], []];
  from.forEach((low, span) => {
    const length = to[span] - low;
    const parts = Math.ceil(length / (MAX_SITES * pitch));
    for (let k = 0; k < parts; k++) {
      starts.push(low + Math.floor((length * k) / parts));
      ends.push(low + Math.floor((length * (k + 1)) / parts));
      owners.push(span);
    }
  });
  return { from: Int32Array.from(starts), to: Int32Array.from(ends), owners };
}

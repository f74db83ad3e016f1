import { windowAreas } from '../density/measure.ts';
import { windowGrid, type WindowGrid } from '../density/windows.ts';
import type { Settings } from '../design/design.ts';
import { shapesIn, type Layout } from '../design/layout.ts';
import type { LayerRules } from '../design/technology.ts';
import { contains, grow, type Box } from '../geometry/box.ts';
import type { FreeSpace } from '../geometry/free-space.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { rectAt, RectList, rectOverlaps, type Rects } from '../geometry/rects.ts';
import { FillSet } from './place/fill-set.ts';
import { Ledger } from './plan/ledger.ts';
import { spansOver, type Shard } from './plan/shards.ts';
import { Prices } from './price/prices.ts';
import { findZones, priceReach } from './price/zones.ts';

export interface SiteInput {
  readonly settings: Settings;
  readonly layer: number;
  readonly shard: Shard;
  /** The layer's fill that stays as it is. */
  readonly kept: Rects;
  /** The layer's fill from earlier phases and rounds. What lies wholly in the shard may change. */
  readonly draft: Rects;
  readonly countHiding: boolean;
}

/**
 * One shard of one layer while it is being filled.
 *
 * Free space is reckoned in *cells*: a fill with the fill spacing added to its right and top. Fills are legal exactly
 * when their cells overlap neither each other nor an obstacle.
 */
export class Site {
  readonly rules: LayerRules;
  readonly area: Box;
  readonly fills: FillSet;
  readonly ledger: Ledger;
  readonly prices: Prices;
  readonly obstacles: RectList;
  readonly obstacleIndex: RectIndex;

  constructor(layout: Layout, { settings, layer, shard, kept, draft, countHiding }: SiteInput) {
    const { technology } = settings;
    const { area } = shard;
    const own = technology.layers[layer];
    const maxWidth = Math.max(own.minWidth, Math.min(own.maxWidth, Math.max(area.x1 - area.x0, area.y1 - area.y0)));
    const rules = (this.rules = { ...own, maxWidth });
    this.area = area;
    this.fills = new FillSet(area, maxWidth);

    const keepOffs = new Map(settings.critical.flatMap(({ net, keepOff }) => (keepOff ? [[net, keepOff]] : [])));
    const sight = Math.max(
      ...new Set(keepOffs.values()),
      rules.wireSpace,
      rules.fillSpace,
      priceReach(technology, layer),
    );
    const surroundings = grow(area, Math.max(sight, technology.window.size));
    const fixed = new RectList();
    const movable = new RectList();
    for (let i = 0; i < kept.count; i++) if (rectOverlaps(kept, i, surroundings)) fixed.addFrom(kept, i);
    for (let i = 0; i < draft.count; i++) {
      if (rectOverlaps(draft, i, surroundings)) (contains(area, rectAt(draft, i)) ? movable : fixed).addFrom(draft, i);
    }

    const wires = shapesIn(layout, layer, grow(area, sight));
    this.obstacles = new RectList(wires.count + fixed.count);
    for (let i = 0; i < wires.count; i++) {
      this.addObstacle(wires, i, Math.max(rules.wireSpace, (keepOffs.size && keepOffs.get(wires.net[i])) || 0));
    }
    for (let i = 0; i < fixed.count; i++) this.addObstacle(fixed, i, rules.fillSpace);
    this.obstacleIndex = new RectIndex(this.obstacles);

    this.prices = new Prices(findZones(layout, { settings, layer, area, fixed, countHiding }), this.fills, rules);

    const all = windowGrid(layout.boundary, technology.window);
    const [firstColumn, endColumn] = spansOver(all.x, area.x0, area.x1);
    const [firstRow, endRow] = spansOver(all.y, area.y0, area.y1);
    const windows: WindowGrid = {
      columns: endColumn - firstColumn,
      rows: endRow - firstRow,
      x: { from: all.x.from.slice(firstColumn, endColumn), to: all.x.to.slice(firstColumn, endColumn) },
      y: { from: all.y.from.slice(firstRow, endRow), to: all.y.to.slice(firstRow, endRow) },
    };
    this.ledger = openLedger(windows, windowAreas(layout, layer, fixed, windows), rules);
    this.reset(movable);

    // A neighbour's window need not be met here, but must not get worse.
    for (let w = 0; w < this.ledger.need.length; w++) {
      const x0 = firstColumn + (w % windows.columns);
      const y0 = firstRow + Math.floor(w / windows.columns);
      if (!contains(shard.owned, { x0, y0, x1: x0 + 1, y1: y0 + 1 })) this.ledger.settle(w);
    }
  }

  add(x0: number, y0: number, x1: number, y1: number): number {
    this.ledger.select(x0, y0, x1, y1);
    this.ledger.book(1);
    return this.fills.add(x0, y0, x1, y1);
  }

  remove(id: number): void {
    this.select(id);
    this.ledger.book(-1);
    this.fills.remove(id);
  }

  /** Selects a fill in the ledger. */
  select(id: number): void {
    const { edges } = this.fills;
    this.ledger.select(edges[4 * id], edges[4 * id + 1], edges[4 * id + 2], edges[4 * id + 3]);
  }

  priceOf(id: number): number {
    const { edges } = this.fills;
    return this.prices.of(edges[4 * id], edges[4 * id + 1], edges[4 * id + 2], edges[4 * id + 3], id);
  }

  /** What all the fills cost together. Their own prices do not add up to it, because they shield each other. */
  cost(): number {
    const { fills } = this;
    const taken = new RectList();
    let cost = 0;
    for (const id of fills.within()) {
      cost += this.priceOf(id);
      taken.add(fills.edges[4 * id], fills.edges[4 * id + 1], fills.edges[4 * id + 2], fills.edges[4 * id + 3]);
      fills.remove(id);
    }
    for (let i = taken.count - 1; i >= 0; i--) fills.add(taken.x0[i], taken.y0[i], taken.x1[i], taken.y1[i]);
    return cost;
  }

  /** Replaces all the fills. */
  reset(rects: Rects): void {
    for (const id of this.fills.within()) this.remove(id);
    for (let i = 0; i < rects.count; i++) this.add(rects.x0[i], rects.y0[i], rects.x1[i], rects.y1[i]);
  }

  /** Starts `space` on a box of cells, for fills at least `minWidth` wide that start before the limits. */
  excludeTaken(space: FreeSpace, box: Box, minWidth: number, xLimit: number, yLimit: number): void {
    const { area, obstacles, obstacleIndex, fills } = this;
    const gap = this.rules.fillSpace;
    const x0 = Math.max(box.x0, area.x0);
    const y0 = Math.max(box.y0, area.y0);
    const x1 = Math.min(box.x1, area.x1 + gap);
    const y1 = Math.min(box.y1, area.y1 + gap);
    space.reset(x0, y0, x1, y1, minWidth + gap, xLimit, yLimit);
    const fillCount = fills.search(x0 - gap, y0 - gap, x1, y1);
    const { edges, found } = fills;
    for (let k = 0; k < fillCount; k++) {
      const at = 4 * found[k];
      space.exclude(edges[at], edges[at + 1], edges[at + 2] + gap, edges[at + 3] + gap);
    }
    const obstacleCount = obstacleIndex.search(x0, y0, x1, y1);
    for (let k = 0; k < obstacleCount; k++) {
      const i = obstacleIndex.found[k];
      space.exclude(obstacles.x0[i], obstacles.y0[i], obstacles.x1[i], obstacles.y1[i]);
    }
  }

  private addObstacle(rects: Rects, i: number, clearance: number): void {
    const before = clearance - this.rules.fillSpace;
    const x1 = rects.x1[i] + clearance;
    const y1 = rects.y1[i] + clearance;
    this.obstacles.add(Math.min(rects.x0[i] - before, x1 - 1), Math.min(rects.y0[i] - before, y1 - 1), x1, y1);
  }
}

/** Whole areas, rounded so that dividing them by the window's area stays within the limits. */
function openLedger(windows: WindowGrid, metal: Float64Array, rules: LayerRules): Ledger {
  const size = (windows.x.to[0] - windows.x.from[0]) * (windows.y.to[0] - windows.y.from[0]);
  let least = Math.round(rules.minDensity * size);
  if (least / size < rules.minDensity) least++;
  let most = Math.round(rules.maxDensity * size);
  if (most / size > rules.maxDensity) most--;
  // A window that its wires overfill is lost anyway, and must not take its neighbours with it.
  const room = metal.map((area) => (area > most ? Infinity : most - area));
  return new Ledger(
    windows,
    metal.map((area) => least - area),
    room,
  );
}

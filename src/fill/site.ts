import type { Settings } from '../design/design.ts';
import type { Layout } from '../design/layout.ts';
import { contains, grow, type Box } from '../geometry/box.ts';
import type { FreeSpace } from '../geometry/free-space.ts';
import { RectIndex } from '../geometry/rect-index.ts';
import { rectAt, RectList, rectOverlaps, type Rects } from '../geometry/rects.ts';
import { FillSet } from './place/fill-set.ts';
import { findObstacles } from './place/obstacles.ts';
import { ShapeRules } from './place/shape-rules.ts';
import { Evenness } from './plan/evenness.ts';
import type { Ledger } from './plan/ledger.ts';
import { openLedger, type Quota } from './plan/open-ledger.ts';
import type { Shard } from './plan/shards.ts';
import { Prices } from './price/prices.ts';
import { findZones, type Pricing } from './price/zones.ts';

export interface SiteInput {
  readonly settings: Settings;
  readonly layer: number;
  readonly shard: Shard;
  /** The layer's fill that stays as it is. */
  readonly kept: Rects;
  /** The layer's fill from earlier phases and rounds. What lies wholly in the shard may change. */
  readonly draft: Rects;
  readonly pricing: Pricing;
  readonly quota?: Quota;
}

/**
 * One shard of one layer while it is being filled.
 *
 * Free space is reckoned in *cells*: a fill with the fill spacing added to its right and top. Fills are legal exactly
 * when their cells overlap neither each other nor an obstacle.
 */
export class Site {
  readonly rules: ShapeRules;
  readonly area: Box;
  readonly fills: FillSet;
  readonly ledger: Ledger;
  readonly evenness: Evenness | null;
  readonly prices: Prices;
  readonly obstacles: RectIndex;

  constructor(layout: Layout, { settings, layer, shard, kept, draft, pricing, quota }: SiteInput) {
    const rules = (this.rules = new ShapeRules(settings, layer, shard.area));
    const { x0, y0, x1, y1 } = shard.area;
    const inside = { x0: rules.up(x0), y0: rules.up(y0), x1: rules.down(x1), y1: rules.down(y1) };
    const area = (this.area = { ...inside, x1: Math.max(inside.x0, inside.x1), y1: Math.max(inside.y0, inside.y1) });
    this.fills = new FillSet(area, rules.maxWidth);

    const surroundings = grow(area, settings.technology.window.size + rules.fillSpace);
    const fixed = new RectList();
    const movable = new RectList();
    for (let i = 0; i < kept.count; i++) if (rectOverlaps(kept, i, surroundings)) fixed.addFrom(kept, i);
    for (let i = 0; i < draft.count; i++) {
      if (rectOverlaps(draft, i, surroundings)) (contains(area, rectAt(draft, i)) ? movable : fixed).addFrom(draft, i);
    }

    this.obstacles = new RectIndex(findObstacles(layout, settings, layer, area, fixed, rules));
    this.prices = new Prices(findZones(layout, { settings, layer, area, fixed, pricing }), this.fills, rules);
    this.evenness = Evenness.of(layout, settings, layer, area, fixed);
    const { ledger, foreign } = openLedger(layout, settings, layer, shard, fixed, quota);
    this.ledger = ledger;
    this.reset(movable);
    // A neighbour's window need not be met here, but must not get worse.
    for (const w of foreign) ledger.settle(w);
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
    const { area, obstacles, fills, rules } = this;
    const gap = rules.fillSpace;
    const x0 = Math.max(rules.up(box.x0), area.x0);
    const y0 = Math.max(rules.up(box.y0), area.y0);
    const x1 = Math.min(rules.down(box.x1), area.x1 + gap);
    const y1 = Math.min(rules.down(box.y1), area.y1 + gap);
    space.reset(x0, y0, x1, y1, minWidth + gap, xLimit, yLimit);
    const fillCount = fills.search(x0 - gap, y0 - gap, x1, y1);
    const { edges, found } = fills;
    for (let k = 0; k < fillCount; k++) {
      const at = 4 * found[k];
      space.exclude(edges[at], edges[at + 1], edges[at + 2] + gap, edges[at + 3] + gap);
    }
    const obstacleCount = obstacles.search(x0, y0, x1, y1);
    const { rects } = obstacles;
    for (let k = 0; k < obstacleCount; k++) {
      const i = obstacles.found[k];
      space.exclude(rects.x0[i], rects.y0[i], rects.x1[i], rects.y1[i]);
    }
  }
}

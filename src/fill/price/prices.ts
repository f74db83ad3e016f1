import type { LayerRules } from '../../design/technology.ts';
import type { FreeSpace } from '../../geometry/free-space.ts';
import type { Random } from '../../geometry/random.ts';
import { RectIndex } from '../../geometry/rect-index.ts';
import type { Box } from '../../geometry/box.ts';
import { BOTTOM, LEFT, RIGHT, type FillSet } from '../place/fill-set.ts';
import { Skyline } from './skyline.ts';
import { FOOTPRINT, type Zones } from './zones.ts';

/**
 * What fill on one layer costs the critical nets. A *bid* is what a window is willing to pay per area of fill; at a
 * given bid, each zone has a part that is not worth entering.
 */
export class Prices {
  /** Below the lowest bid no zone is worth entering, and at the highest all of every zone is. Both 0 without zones. */
  readonly lowestBid: number;
  readonly highestBid: number;

  private readonly zones: Zones;
  private readonly index: RectIndex;
  private readonly fills: FillSet;
  private readonly rules: LayerRules;
  private readonly skyline = new Skyline();
  /** The corners of the lateral law's lower convex hull: the only distances at which it pays to stop. */
  private readonly stops: Int32Array;

  constructor(zones: Zones, fills: FillSet, rules: LayerRules) {
    this.zones = zones;
    this.index = new RectIndex(zones.boxes);
    this.fills = fills;
    this.rules = rules;
    const { lateral, tariffs } = zones;
    const reach = lateral.length - 1;
    const nearest = Math.max(1, rules.wireSpace);
    this.stops = lowerHull(lateral, nearest, Math.max(nearest, reach - 1));
    let gentlest = Infinity;
    for (const stop of this.stops) gentlest = Math.min(gentlest, (lateral[stop] - lateral[reach]) / (reach - stop));
    const bids = tariffs
      .flatMap(({ side, rate }) =>
        side === FOOTPRINT ? [rate] : [rate * gentlest, (rate * lateral[nearest]) / nearest],
      )
      .filter((bid) => bid > 0);
    this.highestBid = bids.reduce((most, bid) => Math.max(most, bid), 0);
    this.lowestBid = Math.max(
      this.highestBid / 4096,
      bids.reduce((least, bid) => Math.min(least, bid), this.highestBid),
    );
  }

  /** What the rectangle adds to the cost of the other fills; `self` is its id if it is one of them. */
  of(x0: number, y0: number, x1: number, y1: number, self = -1): number {
    const { boxes, tariffs, tariffOf } = this.zones;
    const count = this.index.search(x0, y0, x1, y1);
    let price = 0;
    for (let k = 0; k < count; k++) {
      const zone = this.index.found[k];
      const { side, rate, margin, fringe } = tariffs[tariffOf[zone]];
      const left = Math.max(x0, boxes.x0[zone] + margin);
      const bottom = Math.max(y0, boxes.y0[zone] + margin);
      const width = Math.min(x1, boxes.x1[zone] - margin) - left;
      const height = Math.min(y1, boxes.y1[zone] - margin) - bottom;
      if (side !== FOOTPRINT) {
        const near = side === LEFT ? x1 : side === BOTTOM ? y1 : side === RIGHT ? x0 : y0;
        const low = side & 1 ? left : bottom;
        price += rate * this.inStrip(zone, side, near, low, low + (side & 1 ? width : height), self);
      } else if (width > 0 && height > 0) price += rate * width * height;
      else if (width > 0) price += fringe * width * (1 + height / margin);
      else if (height > 0) price += fringe * height * (1 + width / margin);
    }
    return price;
  }

  /**
   * Takes what is not worth the bid out of the free space, which is in cells (see `Site`). With `random`, each zone
   * sees a bid that is off by a factor of up to `spread` either way.
   */
  bar(space: FreeSpace, box: Box, bid: number, random?: Random, spread = 1): void {
    const { boxes, tariffs, tariffOf } = this.zones;
    const gap = this.rules.fillSpace;
    const count = this.index.search(box.x0, box.y0, box.x1, box.y1);
    for (let k = 0; k < count && space.rects.count > 0; k++) {
      const zone = this.index.found[k];
      const { side, rate, margin } = tariffs[tariffOf[zone]];
      const offer = random ? bid * spread ** (2 * random() - 1) : bid;
      const x0 = boxes.x0[zone];
      const y0 = boxes.y0[zone];
      const x1 = boxes.x1[zone];
      const y1 = boxes.y1[zone];
      if (side === FOOTPRINT) {
        const width = Math.min(x1 - x0, y1 - y0);
        if (rate * (width - 2 * margin) > offer * width) space.subtract(x0 + gap, y0 + gap, x1, y1);
        continue;
      }
      const depth = this.keepOff(side & 1 ? y1 - y0 : x1 - x0, offer / rate);
      if (depth <= this.rules.wireSpace) continue;
      if (side === LEFT) space.subtract(x1 - depth + gap, y0 + gap, x1, y1);
      else if (side === BOTTOM) space.subtract(x0 + gap, y1 - depth + gap, x1, y1);
      else if (side === RIGHT) space.subtract(x0 + gap, y0 + gap, x0 + depth, y1);
      else space.subtract(x0 + gap, y0 + gap, x1, y0 + depth);
    }
  }

  /** The distance at which coupling plus the value of the space given up is least; `depth` if no fill is best. */
  private keepOff(depth: number, bid: number): number {
    const { stops } = this;
    const { lateral } = this.zones;
    let low = 0;
    let high = stops.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      const saving = lateral[stops[middle]] - lateral[stops[middle + 1]];
      if (saving > bid * (stops[middle + 1] - stops[middle])) low = middle + 1;
      else high = middle;
    }
    const stop = stops[low];
    const gained = depth - stop - (depth < lateral.length - 1 ? this.rules.wireSpace : 0);
    return gained > 0 && lateral[stop] - lateral[depth] < bid * gained ? stop : depth;
  }

  /** Only the nearest metal in a strip couples, so a fill pays where it is nearest, less what it hides. */
  private inStrip(zone: number, side: number, near: number, low: number, high: number, self: number): number {
    const { fills, skyline } = this;
    const { boxes, lateral } = this.zones;
    const vertical = (side & 1) === 1;
    const from = vertical ? boxes.y0[zone] : boxes.x0[zone];
    const to = vertical ? boxes.y1[zone] : boxes.x1[zone];
    const distance = side < 2 ? to - near : near - from;
    const count = vertical ? fills.search(low, from, high, to) : fills.search(from, low, to, high);
    const { edges, found } = fills;
    const along = vertical ? 0 : 1;
    skyline.clear();
    for (let k = 0; k < count; k++) {
      if (found[k] === self) continue;
      const at = 4 * found[k];
      const other = edges[at + (side ^ 2)];
      skyline.add(edges[at + along], edges[at + along + 2], side < 2 ? to - other : other - from);
    }
    let price = 0;
    for (let at = low, end; at < high; at = end) {
      end = skyline.advance(at, high, to - from);
      if (skyline.distance > distance) price += (lateral[distance] - lateral[skyline.distance]) * (end - at);
    }
    return price;
  }
}

function lowerHull(values: Float64Array, first: number, last: number): Int32Array {
  const hull: number[] = [];
  for (let x = first; x <= last; x++) {
    while (hull.length > 1) {
      const a = hull[hull.length - 2];
      const b = hull[hull.length - 1];
      if ((values[b] - values[a]) * (x - a) < (values[x] - values[a]) * (b - a)) break;
      hull.pop();
    }
    hull.push(x);
  }
  return Int32Array.from(hull);
}

import type { Box } from '../../geometry/box.ts';
import type { FreeSpace } from '../../geometry/free-space.ts';
import type { Random } from '../../geometry/random.ts';
import { RectIndex } from '../../geometry/rect-index.ts';
import { BOTTOM, LEFT, RIGHT, type FillSet } from '../place/fill-set.ts';
import type { ShapeRules } from '../place/shape-rules.ts';
import { Facing } from './facing.ts';
import { FOOTPRINT, type ZoneList } from './zone-list.ts';

/** Prices below this share of the highest are not told apart. */
const BID_RANGE = 1024;

/**
 * What fill on one layer costs the critical nets. A *bid* is what windows are willing to pay per area of fill; at a
 * given bid, each zone has a part that is not worth entering.
 */
export class Prices {
  /** Below the lowest bid no zone is worth entering, and at the highest nearly all are. Both 0 without zones. */
  readonly lowestBid: number;
  readonly highestBid: number;
  /** The most that fill saves per area anywhere, by hiding something worse; usually 0. */
  readonly saving: number;

  private readonly zones: ZoneList;
  private readonly index: RectIndex;
  private readonly fills: FillSet;
  private readonly rules: ShapeRules;
  private readonly facing = new Facing();

  constructor(zones: ZoneList, fills: FillSet, rules: ShapeRules) {
    this.zones = zones;
    this.index = new RectIndex(zones.boxes);
    this.fills = fills;
    this.rules = rules;
    [this.lowestBid, this.highestBid] = bidRange(zones);
    this.saving = -zones.rates.reduce((least, rate) => Math.min(least, rate), 0);
  }

  /** Whether fill in the box could cost anything. */
  charges(x0: number, y0: number, x1: number, y1: number): boolean {
    return this.index.search(x0, y0, x1, y1) > 0;
  }

  /** What the rectangle adds to the cost of the other fills; `self` is its id if it is one of them. */
  of(x0: number, y0: number, x1: number, y1: number, self: number): number {
    const { boxes, kinds, rates } = this.zones;
    const count = this.index.search(x0, y0, x1, y1);
    let price = 0;
    for (let k = 0; k < count; k++) {
      const zone = this.index.found[k];
      const left = Math.max(x0, boxes.x0[zone]);
      const bottom = Math.max(y0, boxes.y0[zone]);
      const right = Math.min(x1, boxes.x1[zone]);
      const top = Math.min(y1, boxes.y1[zone]);
      if (kinds[zone] === FOOTPRINT) price += rates[zone] * (right - left) * (top - bottom);
      else price += rates[zone] * this.inStrip(zone, left, bottom, right, top, self);
    }
    return price;
  }

  /**
   * Takes what is not worth the bid out of the free space, which is in cells (see `Site`). With `random`, each zone
   * sees a bid that is off by a factor of up to `spread` either way.
   */
  bar(space: FreeSpace, box: Box, bid: number, random: Random | null, spread: number): void {
    const { boxes, kinds, rates } = this.zones;
    const { rules } = this;
    const gap = rules.fillSpace;
    const count = this.index.search(box.x0, box.y0, box.x1, box.y1);
    for (let k = 0; k < count; k++) {
      const zone = this.index.found[k];
      const offer = random ? bid * spread ** (2 * random() - 1) : bid;
      let x0 = boxes.x0[zone];
      let y0 = boxes.y0[zone];
      let x1 = boxes.x1[zone];
      let y1 = boxes.y1[zone];
      if (kinds[zone] !== FOOTPRINT) {
        const side = kinds[zone] & 3;
        const depth = this.keepOff(kinds[zone] >> 2, side & 1 ? y1 - y0 : x1 - x0, offer / rates[zone]);
        if (depth === 0) continue;
        if (side === LEFT) x0 = x1 - depth;
        else if (side === BOTTOM) y0 = y1 - depth;
        else if (side === RIGHT) x1 = x0 + depth;
        else y1 = y0 + depth;
      } else if (rates[zone] <= offer) continue;
      space.exclude(rules.down(x0) + gap, rules.down(y0) + gap, rules.up(x1), rules.up(y1));
    }
  }

  /** How much of a strip's depth to leave empty. */
  private keepOff(lawIndex: number, depth: number, bid: number): number {
    const law = this.zones.laws[lawIndex];
    const distance = law.bestDistance(bid);
    // A strip on the fill's own layer ends at metal, which fill must clear and which it hides.
    const closed = lawIndex === 0 && depth < law.reach;
    const gained = depth - distance - (closed ? this.rules.wireSpace : 0);
    if (gained <= 0 || law.values[distance] - (closed ? law.values[depth] : 0) >= bid * gained) return depth;
    return distance > law.nearest ? distance : 0;
  }

  /** Only the nearest fill in a strip couples, so this part of one pays where it is nearest, less what it hides. */
  private inStrip(zone: number, x0: number, y0: number, x1: number, y1: number, self: number): number {
    const { fills, facing } = this;
    const { boxes, kinds, laws } = this.zones;
    const side = kinds[zone] & 3;
    const { values } = laws[kinds[zone] >> 2];
    const vertical = (side & 1) === 1;
    const from = vertical ? boxes.y0[zone] : boxes.x0[zone];
    const to = vertical ? boxes.y1[zone] : boxes.x1[zone];
    const distance = side < 2 ? to - (vertical ? y1 : x1) : (vertical ? y0 : x0) - from;
    const count = fills.search(vertical ? x0 : from, vertical ? from : y0, vertical ? x1 : to, vertical ? to : y1);
    const { edges, found } = fills;
    const along = vertical ? 0 : 1;
    facing.clear();
    for (let k = 0; k < count; k++) {
      if (found[k] === self) continue;
      const at = 4 * found[k];
      const other = edges[at + (side ^ 2)];
      facing.add(edges[at + along], edges[at + along + 2], side < 2 ? to - other : other - from);
    }
    const farthest = kinds[zone] >> 2 === 0 ? to - from : values.length - 1;
    const high = vertical ? x1 : y1;
    let price = 0;
    for (let at = vertical ? x0 : y0; at < high;) {
      const end = facing.advance(at, high, farthest);
      if (facing.distance > distance) price += (values[distance] - values[facing.distance]) * (end - at);
      at = end;
    }
    return price;
  }
}

function bidRange({ boxes, kinds, rates, laws }: ZoneList): [number, number] {
  const ranges = laws.map((law) => law.bidRange());
  let lowest = Infinity;
  let highest = 0;
  for (let zone = 0; zone < boxes.count; zone++) {
    if (rates[zone] <= 0) continue;
    const range = kinds[zone] === FOOTPRINT ? null : ranges[kinds[zone] >> 2];
    lowest = Math.min(lowest, rates[zone] * (range ? range[0] : 1));
    highest = Math.max(highest, rates[zone] * (range ? range[1] : 1));
  }
  return [Math.min(highest, Math.max(lowest, highest / BID_RANGE)), highest];
}

import type { RectIndex } from '../../geometry/rect-index.ts';
import { RectList } from '../../geometry/rects.ts';
import type { Site } from '../site.ts';
import { addFills, noIncrement, type Library } from './increments.ts';
import { outside, type Offer, type Tile } from './tile.ts';
import { cheapestFirst } from './tracks.ts';

export interface Placing {
  readonly site: Site;
  readonly library: Library;
  readonly wires: RectIndex;
  /** δs, in database units. */
  readonly shrink: number;
}

/** One tile while an offer is placed in it, with the height that the fills so far give it. */
export class Filling {
  readonly tile: Tile;
  private readonly placing: Placing;
  private readonly offer: Offer;
  private readonly sites: RectList;
  private readonly order: Int32Array;
  /** For each site, the id of its fill, or -1. */
  private readonly ids: Int32Array;
  private readonly sum = noIncrement();

  constructor(placing: Placing, tile: Tile, offer: Offer) {
    this.placing = placing;
    this.tile = tile;
    this.offer = offer;
    this.sites = new RectList(offer.increment.count);
    placing.library.addSites(offer.rooms, offer.lattice, this.sites);
    this.order = cheapestFirst(placing.site, placing.wires, this.sites, offer.lattice);
    this.ids = new Int32Array(this.sites.count).fill(-1);
  }

  /** The density that its fills add. */
  get added(): number {
    return this.sum.area / this.tile.area;
  }

  /** How far the tile is out of its band. */
  get miss(): number {
    const { tile, offer, sum } = this;
    return outside(tile.band, tile.plated(sum, offer.closing && sum.count === offer.increment.count).height);
  }

  /** Takes the cheapest sites, up to that density. It goes beyond where only more of them put the tile in its band. */
  place(density: number): void {
    const wanted = this.offer.closing ? Infinity : density;
    let best = { count: 0, miss: this.miss };
    const taken: number[] = [];
    for (const i of this.order) {
      if (this.usefulness(i) < 0) continue;
      const wasInBand = this.miss === 0;
      this.add(i);
      taken.push(i);
      const { miss } = this;
      if (wasInBand && this.added > wanted) break;
      if (miss < best.miss || miss === 0) best = { count: taken.length, miss };
    }
    for (const i of taken.slice(best.count)) this.remove(i);
  }

  /** Adds about that density more where windows are short, going no further than `slack` out of the band. */
  serve(density: number, slack: number): boolean {
    const [before, allowed] = [this.added, Math.max(slack, this.miss)];
    for (const i of this.order) {
      if (this.added >= before + density) break;
      if (this.ids[i] >= 0 || this.usefulness(i) <= 0) continue;
      this.add(i);
      if (this.miss > allowed) this.remove(i);
    }
    return this.added > before;
  }

  /** Takes all its fills out, and returns a function that puts them back. */
  lift(): () => void {
    const placed = this.order.filter((i) => this.ids[i] >= 0);
    for (const i of placed) this.remove(i);
    return () => placed.forEach((i) => this.add(i));
  }

  private usefulness(i: number): number {
    const { x0, y0, x1, y1 } = this.sites;
    const { ledger } = this.placing.site;
    ledger.select(x0[i], y0[i], x1[i], y1[i]);
    return ledger.usefulness();
  }

  private add(i: number): void {
    const { x0, y0, x1, y1 } = this.sites;
    addFills(this.sum, 1, x1[i] - x0[i], y1[i] - y0[i], this.placing.shrink);
    this.ids[i] = this.placing.site.add(x0[i], y0[i], x1[i], y1[i]);
  }

  private remove(i: number): void {
    const { x0, y0, x1, y1 } = this.sites;
    addFills(this.sum, -1, x1[i] - x0[i], y1[i] - y0[i], this.placing.shrink);
    this.placing.site.remove(this.ids[i]);
    this.ids[i] = -1;
  }
}

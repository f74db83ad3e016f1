import type { RectIndex } from '../../geometry/rect-index.ts';
import type { Rects } from '../../geometry/rects.ts';
import { Facing } from './facing.ts';
import type { ZoneList } from './zone-list.ts';

/** Finds the strips that critical wires of one layer look along, for the law added to the zones last. */
export class StripFinder {
  private readonly zones: ZoneList;
  private readonly law: number;
  private readonly reach: number;
  private readonly narrowest: number;
  private readonly blockers: readonly RectIndex[];
  private readonly facing = new Facing();
  /** The wire's sides, and the box that is searched. */
  private readonly wire = new Int32Array(4);
  private readonly view = new Int32Array(4);

  /** The first of the blockers is the wires' own layer. A strip shallower than `narrowest` can hold no fill. */
  constructor(zones: ZoneList, blockers: readonly RectIndex[], narrowest: number) {
    this.zones = zones;
    this.law = zones.laws.length - 1;
    this.reach = zones.laws[this.law].reach;
    this.narrowest = Math.max(1, Math.min(narrowest, this.reach));
    this.blockers = blockers;
  }

  /** Looks out from the k-th of `parts`, which is wire i or a stretch of it. At a cut, the wire blocks its own view. */
  add(i: number, { x0, y0, x1, y1 }: Rects, k: number, weight: number): void {
    const { wire } = this;
    wire[0] = x0[k];
    wire[1] = y0[k];
    wire[2] = x1[k];
    wire[3] = y1[k];
    // A long edge goes in pieces, because `Facing` is quadratic in what it holds.
    const piece = 8 * this.reach;
    for (let side = 0; side < 4; side++) {
      const along = (side & 1) ^ 1;
      for (let low = wire[along]; low < wire[along + 2]; low += piece) {
        this.addStretch(i, side, low, Math.min(wire[along + 2], low + piece), weight);
      }
    }
  }

  private addStretch(i: number, side: number, low: number, high: number, weight: number): void {
    const { facing, view, reach } = this;
    const edge = this.wire[side];
    const along = (side & 1) ^ 1;
    view[along] = low;
    view[along + 2] = high;
    view[side] = side < 2 ? edge - reach : edge + reach;
    view[side ^ 2] = side < 2 ? edge + 1 : edge - 1;
    facing.clear();
    for (let layer = 0; layer < this.blockers.length; layer++)
      this.look(this.blockers[layer], side, layer === 0 ? i : 0);
    for (let at = low; at < high;) {
      view[along] = at;
      view[along + 2] = at = facing.advance(at, high, reach);
      if (facing.distance < this.narrowest) continue;
      // Metal on another layer hides only what starts behind it, not what starts with it.
      const depth = Math.min(reach, facing.distance + (this.law > 0 ? 1 : 0));
      view[side] = side < 2 ? edge - depth : edge + depth;
      view[side ^ 2] = edge;
      this.zones.add(view[0], view[1], view[2], view[3], 4 * this.law + side, weight);
    }
  }

  /** Of wires that share an edge only the first looks out, so those before `self` block it and the others do not. */
  private look(index: RectIndex, side: number, self: number): void {
    const { view, facing } = this;
    const { x0, y0, x1, y1 } = index.rects;
    const lows = side & 1 ? x0 : y0;
    const highs = side & 1 ? x1 : y1;
    const starts = side & 1 ? y0 : x0;
    const ends = side & 1 ? y1 : x1;
    const edge = this.wire[side];
    const count = index.search(view[0], view[1], view[2], view[3]);
    for (let k = 0; k < count; k++) {
      const j = index.found[k];
      if (j >= self && (side < 2 ? starts[j] : ends[j]) === edge) continue;
      facing.add(lows[j], highs[j], side < 2 ? edge - ends[j] : starts[j] - edge);
    }
  }
}

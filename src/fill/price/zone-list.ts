import { doubled } from '../../geometry/memory.ts';
import { RectList } from '../../geometry/rects.ts';
import type { EdgeLaw } from './law.ts';

/** The kind of a zone that is the footprint of a critical wire on another layer. */
export const FOOTPRINT = -1;

/**
 * Where fill on one layer changes the critical nets' capacitance, to first order: the footprints of their wires above
 * and below, and the strips that their edges look along, up to the first metal in the way.
 */
export class ZoneList {
  readonly boxes = new RectList(1024);
  /** `FOOTPRINT`, or for a strip 4 × its index in `laws` + the side of the wire that it looks out from. */
  kinds: Int32Array = new Int32Array(1024);
  /** A strip's factor on its law; a footprint's price per area, negative where fill hides something worse. */
  rates: Float64Array = new Float64Array(1024);
  /** The first is the lateral law, and the others are fringe. */
  readonly laws: EdgeLaw[] = [];

  add(x0: number, y0: number, x1: number, y1: number, kind: number, rate: number): void {
    const zone = this.boxes.add(x0, y0, x1, y1);
    if (zone === this.kinds.length) {
      this.kinds = doubled(this.kinds);
      this.rates = doubled(this.rates);
    }
    this.kinds[zone] = kind;
    this.rates[zone] = rate;
  }
}

import type { RectIndex } from '../../geometry/rect-index.ts';
import type { Rects } from '../../geometry/rects.ts';
import { dither } from '../place/choose.ts';
import type { Site } from '../site.ts';
import type { Lattice } from './increments.ts';

/** Coupling falls off with this power of the distance: between plates' 1 and points' 2. */
const FALL_OFF = 1.5;
/** Wires are looked for this many tracks away. */
const TRACKS_IN_SIGHT = 2;

/**
 * What a fill adds to the coupling across a gap, at these distances from its two wires and in units of C0. `length` is
 * its side along them. It is least on the central track and rises with each track outwards.
 */
export function trackCost(length: number, breadth: number, first: number, second: number): number {
  const coupling = (distance: number): number => length / distance ** FALL_OFF;
  return (coupling(first) + coupling(second)) / 4 - coupling(first + breadth + second);
}

/**
 * The sites by rising cost for their area: to the critical nets first, then to any wire beside them. Equals come in an
 * order that spreads them evenly.
 */
export function cheapestFirst(site: Site, wires: RectIndex, sites: Rects, { side, gap }: Lattice): Int32Array {
  const sight = site.rules.wireSpace + TRACKS_IN_SIGHT * (side + gap);
  const [prices, costs, places] = [0, 1, 2].map(() => new Float64Array(sites.count));
  const { rects } = wires;
  for (let i = 0; i < sites.count; i++) {
    const [x0, y0, x1, y1] = [sites.x0[i], sites.y0[i], sites.x1[i], sites.y1[i]];
    let [left, below, right, above] = [Infinity, Infinity, Infinity, Infinity];
    const count = wires.search(x0 - sight, y0 - sight, x1 + sight, y1 + sight);
    for (let k = 0; k < count; k++) {
      const j = wires.found[k];
      if (rects.y0[j] < y1 && y0 < rects.y1[j]) {
        if (rects.x1[j] <= x0) left = Math.min(left, x0 - rects.x1[j] || 1);
        else right = Math.min(right, rects.x0[j] - x1 || 1);
      } else if (rects.x0[j] < x1 && x0 < rects.x1[j]) {
        if (rects.y1[j] <= y0) below = Math.min(below, y0 - rects.y1[j] || 1);
        else above = Math.min(above, rects.y0[j] - y1 || 1);
      }
    }
    const [width, height] = [x1 - x0, y1 - y0];
    prices[i] = site.prices.of(x0, y0, x1, y1, -1) / (width * height);
    costs[i] = (trackCost(height, width, left, right) + trackCost(width, height, below, above)) / (width * height);
    places[i] = dither(x0, y0, side + gap);
  }
  return new Int32Array(sites.count)
    .map((_, i) => i)
    .sort((a, b) => prices[a] - prices[b] || costs[a] - costs[b] || places[a] - places[b] || a - b);
}

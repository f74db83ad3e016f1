import type { PlatingConstants } from '../../design/surface-constants.ts';
import { boxArea, type Box } from '../../geometry/box.ts';
import type { Rects } from '../../geometry/rects.ts';
import { isClosed, plate, type Plated, type PlatingFeatures } from '../../surface/plating.ts';
import type { Increment, Lattice, Library } from './increments.ts';

/** A lattice in some rooms, and all that it can add. */
export interface Offer {
  readonly rooms: Rects;
  readonly lattice: Lattice;
  readonly increment: Increment;
  /** Whether it is there to close every gap, and so is placed whole. */
  readonly closing: boolean;
}

/** The heights in µm that a layer is to stay within. */
export interface Band {
  readonly low: number;
  readonly high: number;
}

/** A part of an offer is planned in this many steps. */
const SHARES = 16;
/** How much a shortfall of density, and a fill more in each µm², count against a µm of mean height. */
const [DENSITY_WEIGHT, COUNT_WEIGHT] = [10, 0.05];

/** One window of the surface grid, and the heights that fill can give it. */
export class Tile {
  readonly box: Box;
  readonly area: number;
  readonly features: PlatingFeatures;
  /** The heights that it is to stay within. */
  band: Band = { low: -Infinity, high: Infinity };
  /** For each choice: the plated height, and the density that it adds. The first is to add nothing. */
  heights: Float64Array;
  added = new Float64Array(1);
  private readonly offers: Offer[] = [];
  private readonly constants: PlatingConstants;
  private readonly unit: number;

  constructor(box: Box, features: PlatingFeatures, constants: PlatingConstants, unit: number) {
    this.box = box;
    this.area = boxArea(box);
    this.features = features;
    this.constants = constants;
    this.unit = unit;
    this.heights = Float64Array.of(plate(features, constants).height);
  }

  /** Whether copper grows shut over it without any new fill. */
  get closed(): boolean {
    return isClosed(this.features.grown);
  }

  /** `partial` rooms leave the tile as open or closed as it is, and filling all the `closing` ones closes it. */
  survey(library: Library, partial: Rects | null, closing: Rects | null): void {
    const offer = (rooms: Rects, lattice: Lattice, closing: boolean): void => {
      const increment = library.increment(rooms, lattice);
      if (increment.count > 0) this.offers.push({ rooms, lattice, increment, closing });
    };
    if (partial) for (const lattice of library.tight) offer(partial, lattice, false);
    if (closing) for (const lattice of library.closing) offer(closing, lattice, true);
    const [heights, added] = [[this.heights[0]], [0]];
    this.forEachChoice((own, share) => {
      heights.push(this.plated(own.increment, own.closing, share).height);
      added.push((share * own.increment.area) / this.area);
    });
    this.heights = Float64Array.from(heights);
    this.added = Float64Array.from(added);
  }

  plated({ area, perimeter, shrunk }: Increment, closes: boolean, share = 1): Plated {
    const { features } = this;
    const part = share / this.area;
    const density = features.density + part * area;
    const edgeDensity = features.edgeDensity + (part * perimeter) / this.unit;
    // Fill only raises the grown density, and the height depends on nothing but whether that reaches 1.
    const grown = closes || this.closed ? 1 : Math.min(0.999, Math.max(features.grown, density));
    return plate({ density, edgeDensity, shrunk: features.shrunk + part * shrunk, grown }, this.constants);
  }

  /** How near to that height it can come within the band. */
  distance(aim: number, band: Band): number {
    let least = Infinity;
    for (const height of this.heights) if (outside(band, height) === 0) least = Math.min(least, Math.abs(height - aim));
    return least;
  }

  /** The least and the most density that it can gain within the band; null if no choice lies there. */
  reach(band: Band): [number, number] | null {
    const { heights, added } = this;
    let [least, most] = [Infinity, -Infinity];
    for (let k = 0; k < heights.length; k++) {
      if (outside(band, heights[k]) > 0) continue;
      least = Math.min(least, added[k]);
      most = Math.max(most, added[k]);
    }
    return least <= most ? [least, most] : null;
  }

  /**
   * The offer that stays in the band and comes nearest to adding that density. Of several, it is the one that leaves the
   * least step between the copper over metal and over oxide, with few fills.
   */
  choose(wanted: number): Offer | null {
    let best: Offer | null = null;
    let lowest = Infinity;
    this.forEachChoice((offer, share) => {
      const { height, step, stepShare } = this.plated(offer.increment, offer.closing, share);
      if (outside(this.band, height) > 0) return;
      const all = offer.increment.area / this.area;
      const miss = Math.max(0, wanted - share * all, (offer.closing ? 1 : share - 1 / SHARES) * all - wanted);
      const fills = (share * offer.increment.count) / (this.area * this.unit ** 2);
      const cost = DENSITY_WEIGHT * miss + Math.abs(step * stepShare) + COUNT_WEIGHT * fills;
      if (cost < lowest) [best, lowest] = [offer, cost];
    });
    return best;
  }

  private forEachChoice(visit: (offer: Offer, share: number) => void): void {
    for (const offer of this.offers) {
      // With a few large fills, only whole numbers of them can be had.
      const steps = offer.closing ? 1 : Math.min(SHARES, offer.increment.count);
      for (let step = 1; step <= steps; step++) visit(offer, step / steps);
    }
  }
}

/** How far a height is out of the band, beyond rounding. */
export function outside({ low, high }: Band, height: number): number {
  return Math.max(0, low - height - 1e-9, height - high - 1e-9);
}

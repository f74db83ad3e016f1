import type { CouplingLaws } from '../../capacitance/laws.ts';

/** What a length of fill edge costs by its distance from a critical edge. */
export class EdgeLaw {
  /** By distance, less the value at the reach, which is the last entry. */
  readonly values: Float64Array;
  /** The closest that fill can come. */
  readonly nearest: number;
  /** The corners of the law's lower convex hull: the only distances at which it pays to stop. */
  private readonly stops: Int32Array;

  constructor(laws: CouplingLaws, fillLayer: number, wireLayer: number, nearest: number, negligible: number) {
    const reach = Math.max(nearest + 1, fadingDistance(laws, fillLayer, wireLayer, nearest, negligible));
    const last = laws.edge(fillLayer, wireLayer, reach);
    this.values = new Float64Array(reach + 1);
    for (let d = 0; d < reach; d++) this.values[d] = laws.edge(fillLayer, wireLayer, Math.max(d, nearest)) - last;
    this.nearest = nearest;
    this.stops = lowerHull(this.values, nearest, reach);
  }

  get reach(): number {
    return this.values.length - 1;
  }

  /** The least and the most that a step closer costs, per area gained. */
  bidRange(): [number, number] {
    const { values, stops, reach, nearest } = this;
    const outermost = stops[stops.length - 2];
    return [values[outermost] / (reach - outermost), values[nearest] / Math.max(nearest, reach / 32)];
  }

  /** The distance at which the coupling plus the value of the space given up is least. */
  bestDistance(bid: number): number {
    const { stops, values } = this;
    let low = 0;
    let high = stops.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      const saving = values[stops[middle]] - values[stops[middle + 1]];
      if (saving > bid * (stops[middle + 1] - stops[middle])) low = middle + 1;
      else high = middle;
    }
    return stops[low];
  }
}

/** Where the coupling becomes negligible or ends, taking it to fall with distance. */
export function fadingDistance(laws: CouplingLaws, a: number, b: number, nearest: number, negligible: number): number {
  const floor = negligible * laws.edge(a, b, nearest);
  let low = nearest;
  let high = laws.reach(a, b);
  while (low < high) {
    const middle = (low + high) >> 1;
    if (laws.edge(a, b, middle) > floor) low = middle + 1;
    else high = middle;
  }
  return low;
}

function lowerHull(values: Float64Array, first: number, last: number): Int32Array {
  const hull = new Int32Array(values.length);
  let count = 0;
  for (let x = first; x <= last; x++) {
    for (; count > 1; count--) {
      const a = hull[count - 2];
      const b = hull[count - 1];
      if ((values[b] - values[a]) * (x - a) < (values[x] - values[a]) * (b - a)) break;
    }
    hull[count++] = x;
  }
  return hull.subarray(0, count);
}

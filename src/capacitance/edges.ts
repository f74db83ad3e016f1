import type { Box } from '../geometry/box.ts';
import { LAYER, NODE, RECORD, X0, X1, Y0, Y1, type Conductors } from './conductors.ts';
import { FRINGE, GROUND, LATERAL, type CouplingList } from './couplings.ts';
import { halfTurned } from './field.ts';
import type { CouplingLaws, FieldLaws } from './laws.ts';
import { OPEN, Skyline } from './skyline.ts';

/**
 * Adds the lateral and fringe couplings of every edge in the box that faces left or down. A physical model also
 * grounds each edge, whichever way it faces.
 */
export function addEdgeCouplings(
  conductors: Conductors,
  box: Box,
  laws: CouplingLaws,
  layerCount: number,
  couplings: CouplingList,
): void {
  sweepBothWays(new EdgeSweep(conductors, laws, layerCount, couplings, true), box);
  if (!laws.field) return;
  const [turned, turnedBox] = halfTurned(conductors, box);
  sweepBothWays(new EdgeSweep(turned, laws, layerCount, couplings, false), turnedBox);
}

function sweepBothWays(sweep: EdgeSweep, box: Box): void {
  sweep.run(X0, X1, Y0, Y1, box);
  sweep.run(Y0, Y1, X0, X1, { x0: box.y0, y0: box.x0, x1: box.y1, y1: box.x1 });
}

/**
 * A line moves across the region. Each edge that it meets looks back along its own layer, and then along the layers
 * above and below in turn, where it sees only what is at least as near as everything on the layers between.
 */
class EdgeSweep {
  private readonly conductors: Conductors;
  private readonly laws: CouplingLaws;
  private readonly couplings: CouplingList;
  /** False for a sweep that only grounds edges. */
  private readonly mutual: boolean;
  private readonly skylines: Skyline[];
  /** For each layer, the lowest and the highest that its edges couple to. */
  private readonly lowest: Int32Array;
  private readonly highest: Int32Array;
  /** The parts of an edge that still have a view, as triples: from, to, and the nearest front so far. */
  private readonly ownView: Int32Array;
  private readonly views: readonly [Int32Array, Int32Array];
  /** The edge that is looking back. */
  private position = 0;
  private layer = 0;
  private node = 0;

  constructor(
    conductors: Conductors,
    laws: CouplingLaws,
    layerCount: number,
    couplings: CouplingList,
    mutual: boolean,
  ) {
    this.mutual = mutual;
    this.conductors = conductors;
    this.laws = laws;
    this.couplings = couplings;
    const layers = Array.from({ length: layerCount }, (_, layer) => layer);
    const partners = layers.map((a) => layers.filter((b) => a === b || (!laws.field && laws.reach(a, b) > 0)));
    this.skylines = layers.map(() => new Skyline());
    this.lowest = Int32Array.from(partners, (list) => list[0]);
    this.highest = Int32Array.from(partners, (list) => list[list.length - 1]);
    const room = 3 * (2 * (conductors.length / RECORD) + 1);
    this.ownView = new Int32Array(room);
    this.views = [new Int32Array(room), new Int32Array(room)];
  }

  /** The first four arguments name the fields of a record. The sweep runs along the box's x. */
  run(back: number, front: number, lowSide: number, highSide: number, box: Box): void {
    const { conductors, skylines } = this;
    const from = box.x0 | 0;
    const low = box.y0 | 0;
    const high = box.y1 | 0;
    for (const skyline of skylines) skyline.clear(low, high);
    const order = sweepOrder(conductors, back, lowSide, highSide, low, high);
    let raised = 0;
    for (let next = 0; next < order.length; next++) {
      const at = order[next];
      const position = conductors[at + back];
      if (position < from) continue;
      if (position >= box.x1) break;
      // Conductors that start together do not hide each other's edges, so they join the skylines afterwards.
      for (; conductors[order[raised] + back] < position; raised++) {
        const other = order[raised];
        skylines[conductors[other + LAYER]].raise(
          Math.max(low, conductors[other + lowSide]),
          Math.min(high, conductors[other + highSide]),
          conductors[other + front],
          other,
        );
      }
      this.position = position;
      this.layer = conductors[at + LAYER];
      this.node = conductors[at + NODE];
      this.views[0][0] = Math.max(low, conductors[at + lowSide]);
      this.views[0][1] = Math.min(high, conductors[at + highSide]);
      this.lookBack(this.unsharedParts(order, next, raised, lowSide, highSide));
    }
  }

  /** Cuts from the first view, which holds a whole edge, the earlier edges of its layer on the same line. */
  private unsharedParts(order: Int32Array, next: number, first: number, lowSide: number, highSide: number): number {
    const { conductors, layer } = this;
    const view = this.views[0];
    view[2] = OPEN;
    let length = 3;
    for (let k = first; k < next && length > 0; k++) {
      const other = order[k];
      const from = conductors[other + lowSide];
      const to = conductors[other + highSide];
      if (from >= view[length - 2] || to <= view[0] || conductors[other + LAYER] !== layer) continue;
      length = cutOut(view, length, from, to, this.ownView);
    }
    return length;
  }

  private lookBack(length: number): void {
    if (length === 0) return;
    const { layer, ownView, views } = this;
    const ownLength = this.look(layer, views[0], length, ownView);
    if (this.laws.field) return this.ground(this.laws.field, ownLength);
    for (let step = -1; step <= 1; step += 2) {
      const end = step + (step < 0 ? this.lowest[layer] : this.highest[layer]);
      let view = ownView;
      let left = ownLength;
      for (let other = layer + step; other !== end && left > 0; other += step) {
        left = this.look(other, view, left, views[other & 1]);
        view = views[other & 1];
      }
    }
  }

  private ground(field: FieldLaws, length: number): void {
    const { ownView, layer, position } = this;
    let value = 0;
    for (let part = 0; part < length; part += 3) {
      value += field.edgeToGround(layer, position - ownView[part + 2]) * (ownView[part + 1] - ownView[part]);
    }
    this.couplings.add(this.node, GROUND, FRINGE, value);
  }

  /** Couples the edge to what it sees on one layer, and writes the view that is left for the next. */
  private look(layer: number, view: Int32Array, length: number, rest: Int32Array): number {
    const skyline = this.skylines[layer];
    const { starts, fronts, owners } = skyline;
    const { position } = this;
    let written = 0;
    let seen = -1;
    let seenLength = 0;
    let k = skyline.find(view[0]);
    for (let part = 0; part < length; part += 3) {
      const end = view[part + 1];
      const nearest = view[part + 2];
      for (let from = view[part], to: number; from < end; from = to) {
        while (starts[k + 1] <= from) k++;
        to = Math.min(end, starts[k + 1]);
        let front = fronts[k];
        if (front > position) continue;
        if (front < nearest) front = nearest;
        else if (front !== OPEN) {
          if (k !== seen) {
            if (seen >= 0) this.couple(layer, owners[seen], fronts[seen], seenLength);
            seen = k;
            seenLength = 0;
          }
          seenLength += to - from;
        }
        if (written > 0 && rest[written - 2] === from && rest[written - 1] === front) rest[written - 2] = to;
        else {
          rest[written++] = from;
          rest[written++] = to;
          rest[written++] = front;
        }
      }
    }
    if (seen >= 0) this.couple(layer, owners[seen], fronts[seen], seenLength);
    return written;
  }

  private couple(layer: number, owner: number, front: number, length: number): void {
    if (!this.mutual) return;
    const value = this.laws.edge(layer, this.layer, this.position - front) * length;
    this.couplings.add(this.node, this.conductors[owner + NODE], layer === this.layer ? LATERAL : FRINGE, value);
  }
}

/** Removes a stretch from a view in place, and returns the view's new length. */
function cutOut(view: Int32Array, length: number, from: number, to: number, scratch: Int32Array): number {
  let written = 0;
  for (let part = 0; part < length; part += 3) {
    for (let side = 0; side < 2; side++) {
      scratch[written] = side === 0 ? view[part] : Math.max(view[part], to);
      scratch[written + 1] = side === 0 ? Math.min(view[part + 1], from) : view[part + 1];
      scratch[written + 2] = OPEN;
      if (scratch[written] < scratch[written + 1]) written += 3;
    }
  }
  for (let k = 0; k < written; k++) view[k] = scratch[k];
  return written;
}

const DIGIT_BITS = 9;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The records that reach between `low` and `high`, in a stable order of the field `key`, by radix sort. */
function sweepOrder(
  conductors: Conductors,
  key: number,
  lowSide: number,
  highSide: number,
  low: number,
  high: number,
): Int32Array {
  let order = new Int32Array(conductors.length / RECORD);
  let count = 0;
  let least = 2 ** 31 - 1;
  let most = -(2 ** 31);
  for (let at = 0; at < conductors.length; at += RECORD) {
    if (conductors[at + lowSide] >= high || conductors[at + highSide] <= low) continue;
    order[count++] = at;
    least = Math.min(least, conductors[at + key]);
    most = Math.max(most, conductors[at + key]);
  }
  let sorted = new Int32Array(count);
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let shift = 0; 2 ** shift <= most - least; shift += DIGIT_BITS) {
    starts.fill(0);
    for (let k = 0; k < count; k++) starts[(((conductors[order[k] + key] - least) >>> shift) & DIGIT_MASK) + 1]++;
    for (let digit = 1; digit <= DIGIT_MASK; digit++) starts[digit] += starts[digit - 1];
    for (let k = 0; k < count; k++) {
      sorted[starts[((conductors[order[k] + key] - least) >>> shift) & DIGIT_MASK]++] = order[k];
    }
    [order, sorted] = [sorted, order];
  }
  return order.subarray(0, count);
}

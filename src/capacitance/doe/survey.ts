import type { Shapes } from '../../design/layout.ts';
import { RectIndex } from '../../geometry/rect-index.ts';
import { transposed, type Rects } from '../../geometry/rects.ts';
import { COLUMNS, CROSSING_COLUMNS, SHIFTS } from './axes.ts';
import { topOf, type LayerSpec } from './layer-spec.ts';
import type { Queries } from './queries.ts';

/** A layer's shapes, or the same with x and y exchanged. */
export interface View {
  readonly wires: RectIndex;
  readonly fills: RectIndex;
  readonly net: Int32Array;
}

export function viewsOf(wires: Shapes, fills: Rects): View[] {
  return [(rects: Rects) => rects, transposed].map((turn) => ({
    wires: new RectIndex(turn(wires)),
    fills: new RectIndex(turn(fills)),
    net: wires.net,
  }));
}

/** A wire's side is sampled this many times in the width of the largest fill. */
const SAMPLES = 8;

/** Finds the cell that stands for each place where one layer's fill is near a wire. Wires run along y in a view. */
export class Survey {
  private readonly spec: LayerSpec;
  private readonly unit: number;
  private readonly queries: Queries;
  private readonly views: readonly View[];
  /** By fill: the gap to its nearest neighbour in µm, or 0 until it is needed. */
  private readonly spaces: Float32Array;

  constructor(spec: LayerSpec, unit: number, views: readonly View[], queries: Queries) {
    this.spec = spec;
    this.unit = unit;
    this.queries = queries;
    this.views = views;
    this.spaces = new Float32Array(views[0].fills.rects.count);
  }

  /** Looks out from both sides of one of the layer's own wires, for fill that comes before any wire. */
  beside(turn: number, wire: number): void {
    const { spec, unit, queries } = this;
    const { wires, fills, net } = this.views[turn];
    const { x0, y0, x1, y1 } = wires.rects;
    const reach = Math.round(last(queries.axes.keepOff) / unit);
    if (fills.search(x0[wire] - reach, y0[wire], x1[wire] + reach, y1[wire]) === 0) return;
    const length = y1[wire] - y0[wire];
    const wireWidth = unit * Math.min(length, x1[wire] - x0[wire]);
    const samples = Math.ceil((length * unit * SAMPLES) / spec.maxWidth);
    for (let sample = 0; sample < 2 * samples; sample++) {
      const y = y0[wire] + Math.floor((((sample >> 1) + 0.5) * length) / samples);
      const [edge, way] = sample & 1 ? [x1[wire], 1] : [x0[wire], -1];
      const [distance, fill] = nearest(fills, edge, y, way * reach);
      if (fill < 0) continue;
      const [fillWidth, fillSpace] = [unit * (fills.rects.x1[fill] - fills.rects.x0[fill]), this.spaceOf(fill)];
      const [keepOff, pitch] = [unit * distance, fillWidth + fillSpace];
      const [gap] = nearest(wires, edge, y, way * Math.ceil((2 * keepOff + COLUMNS.length * pitch) / unit));
      if (gap <= distance) continue;
      const columns = (unit * gap - 2 * keepOff + fillSpace) / pitch;
      // The cell's figure is a mean over rows and the spaces between them, and only rows are hit.
      const fillLength = unit * (fills.rects.y1[fill] - fills.rects.y0[fill]);
      const share = ((unit * length) / samples) * (1 + fillSpace / fillLength);
      queries.add('total', { wireWidth, fillWidth, fillSpace, keepOff }, columns, undefined, net[wire], share);
    }
  }

  /**
   * Counts the fill over or under a wire of the next layer. `exposure` is the share of the wire's field that its own
   * neighbours leave, for the cell's wire has none.
   */
  across(turn: number, other: number, { wires, net }: View, wire: number, exposure: (y: number) => number): void {
    const { spec, unit, queries } = this;
    const { fills } = this.views[turn];
    const [own, next] = [spec.metals[spec.layer], spec.metals[other]];
    const { x0, y0, x1, y1 } = wires.rects;
    const margin = Math.round((other < spec.layer ? own.bottom - next.bottom : topOf(next) - topOf(own)) / unit);
    const band = { x0: x0[wire] - margin, y0: y0[wire], x1: x1[wire] + margin, y1: y1[wire] };
    const wireWidth = (unit * (x1[wire] - x0[wire]) * own.thickness) / next.thickness;
    const figure = other < spec.layer ? 'totalBelow' : 'totalAbove';
    const shapes = fills.rects;
    for (const fill of fills.within(band)) {
      const [from, to] = [Math.max(band.y0, shapes.y0[fill]), Math.min(band.y1, shapes.y1[fill])];
      const breadth = Math.min(band.x1, shapes.x1[fill]) - Math.max(band.x0, shapes.x0[fill]);
      const fillWidth = unit * Math.sqrt((shapes.x1[fill] - shapes.x0[fill]) * (shapes.y1[fill] - shapes.y0[fill]));
      const fillSpace = this.spaceOf(fill);
      // In lengths of wire that lie wholly under fill, here and in the cell.
      const covered = (unit * (to - from) * breadth) / (band.x1 - band.x0);
      const inCell = (CROSSING_COLUMNS * fillWidth ** 2) / (fillWidth + fillSpace);
      const share = (exposure((from + to) >> 1) * covered) / inCell / SHIFTS.length;
      const sizes = { wireWidth, fillWidth, fillSpace, keepOff: spec.wireSpace };
      for (const shift of SHIFTS) queries.add(figure, sizes, CROSSING_COLUMNS, shift, net[wire], share);
    }
  }

  /** A fill with no neighbour within the table's widest space counts as having one there. */
  private spaceOf(fill: number): number {
    if (this.spaces[fill] > 0) return this.spaces[fill];
    const { fills } = this.views[0];
    const { x0, y0, x1, y1 } = fills.rects;
    const reach = Math.floor(last(this.queries.axes.fillSpace) / this.unit);
    let space = reach;
    for (
      let k = fills.search(x0[fill] - reach, y0[fill] - reach, x1[fill] + reach, y1[fill] + reach) - 1;
      k >= 0;
      k--
    ) {
      const i = fills.found[k];
      if (i === fill) continue;
      space = Math.min(space, Math.max(x0[i] - x1[fill], x0[fill] - x1[i], y0[i] - y1[fill], y0[fill] - y1[i], 1));
    }
    return (this.spaces[fill] = space * this.unit);
  }
}

/** The distance to the first shape along x from an edge, and which it is. With none it is the whole reach, and -1. */
export function nearest(index: RectIndex, edge: number, y: number, reach: number): [distance: number, shape: number] {
  let [distance, shape] = [Math.abs(reach), -1];
  for (let k = index.search(Math.min(edge, edge + reach), y, Math.max(edge, edge + reach), y + 1) - 1; k >= 0; k--) {
    const i = index.found[k];
    const to = Math.max(1, reach > 0 ? index.rects.x0[i] - edge : edge - index.rects.x1[i]);
    if (to < distance) [distance, shape] = [to, i];
  }
  return [distance, shape];
}

function last(axis: readonly number[]): number {
  return axis[axis.length - 1];
}

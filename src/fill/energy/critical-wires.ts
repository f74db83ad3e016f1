import { conductingLayers, couplingLaws } from '../../capacitance/laws.ts';
import type { Settings } from '../../design/design.ts';
import { shapesIn, type Layout } from '../../design/layout.ts';
import { grow, type Box } from '../../geometry/box.ts';
import { RectIndex } from '../../geometry/rect-index.ts';
import { filterRects } from '../../geometry/rects.ts';
import { BOTTOM, LEFT, RIGHT } from '../place/fill-set.ts';

/** A wire on the fill's own layer is looked for as far as this many times the least space. */
const SIGHT = 16;

/** The critical wires on a layer and on the others, and the bonds that they give a site. */
export class CriticalWires {
  private readonly wires: RectIndex;
  private readonly isCritical: Uint8Array;
  private readonly own: RectIndex;
  private readonly others: { index: RectIndex; buffer: number; bond: number }[];
  private readonly nearest: number;

  constructor(layout: Layout, { technology, critical }: Settings, layer: number, area: Box, interlayer: boolean) {
    const { layers, capacitance: model } = technology;
    const nets = new Set(critical.flatMap(({ net, weight }) => (weight > 0 ? net : [])));
    const criticalOn = (other: number, margin: number): RectIndex => {
      const wires = shapesIn(layout, other, grow(area, margin));
      return new RectIndex(filterRects(wires, (i) => nets.has(wires.net[i])));
    };
    this.nearest = Math.max(1, layers[layer].wireSpace);
    const wires = shapesIn(layout, layer, grow(area, SIGHT * this.nearest));
    this.wires = new RectIndex(wires);
    this.isCritical = Uint8Array.from({ length: wires.count }, (_, i) => Number(nets.has(wires.net[i])));
    this.own = criticalOn(layer, SIGHT * this.nearest);

    const metals = model.kind === 'stack' ? model.metals : [];
    const laws = couplingLaws(model);
    const crossing = layers[layer].maxWidth * this.nearest;
    const plates = Array.from({ length: interlayer ? conductingLayers(technology) : 0 }, (_, other) =>
      other === layer || metals[other]?.inCells
        ? 0
        : laws.area(Math.min(layer, other), Math.max(layer, other), crossing),
    );
    this.others = plates.flatMap((plate, other) => {
      if (!(plate > 0)) return [];
      const [lower, upper] = other < layer ? [metals[other], metals[other + 1]] : [metals[other - 1], metals[other]];
      // One dielectric height, for which the least space stands in where there is no stack.
      const height = upper ? (upper.bottom - lower.bottom - lower.thickness) / layout.unit : this.nearest;
      const buffer = Math.max(0, Math.round(height));
      return { index: criticalOn(other, buffer), buffer, bond: plate / Math.max(...plates) };
    });
  }

  get isEmpty(): boolean {
    return this.own.rects.count === 0 && this.others.every(({ index }) => index.rects.count === 0);
  }

  /** 1 for a critical wire as near to this side of the box as the rules allow, and less by its distance; else 0. */
  beside({ x0, y0, x1, y1 }: Box, side: number): number {
    const sight = SIGHT * this.nearest;
    const [left, right] = side & 1 ? [x0, x1] : side === LEFT ? [x0 - sight, x0] : [x1, x1 + sight];
    const [bottom, top] = side & 1 ? (side === BOTTOM ? [y0 - sight, y0] : [y1, y1 + sight]) : [y0, y1];
    if (this.own.search(left, bottom, right, top) === 0) return 0;
    const { rects } = this.wires;
    const count = this.wires.search(left, bottom, right, top);
    const distanceTo = (i: number): number =>
      side === LEFT
        ? x0 - rects.x1[i]
        : side === BOTTOM
          ? y0 - rects.y1[i]
          : side === RIGHT
            ? rects.x0[i] - x1
            : rects.y0[i] - y1;
    let [critical, shield] = [Infinity, Infinity];
    for (const i of this.wires.found.subarray(0, count)) {
      const spans = side & 1 ? rects.x0[i] <= x0 && x1 <= rects.x1[i] : rects.y0[i] <= y0 && y1 <= rects.y1[i];
      if (this.isCritical[i]) critical = Math.min(critical, distanceTo(i));
      else if (spans) shield = Math.min(shield, distanceTo(i));
    }
    return shield < critical ? 0 : this.nearest / Math.max(this.nearest, critical);
  }

  /** 1 for a box that lies wholly over or under the critical wires of the nearest layer, or near them, and less for part. */
  aboveAndBelow({ x0, y0, x1, y1 }: Box): number {
    let sum = 0;
    for (const { index, buffer, bond } of this.others) {
      const count = index.search(x0 - buffer, y0 - buffer, x1 + buffer, y1 + buffer);
      const { rects, found } = index;
      let covered = 0;
      for (let k = 0; k < count; k++) {
        const i = found[k];
        const width = Math.min(x1, rects.x1[i] + buffer) - Math.max(x0, rects.x0[i] - buffer);
        covered += width * (Math.min(y1, rects.y1[i] + buffer) - Math.max(y0, rects.y0[i] - buffer));
      }
      sum += bond * Math.min(1, covered / ((x1 - x0) * (y1 - y0)));
    }
    return sum;
  }
}

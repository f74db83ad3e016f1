import type { Settings } from '../../design/design.ts';
import { regionRects, regionsOn } from '../../design/region.ts';
import type { Box } from '../../geometry/box.ts';
import { boxesOf } from '../../geometry/rects.ts';

/** The sizes and gaps of a layer's fill, all on the manufacturing grid. */
export class ShapeRules {
  readonly grid: number;
  readonly minWidth: number;
  readonly maxWidth: number;
  readonly minArea: number;
  readonly fillSpace: number;
  readonly wireSpace: number;
  /** Parts of target regions that ask for smaller fill. */
  private readonly smaller: readonly (Box & { maxWidth: number })[];

  constructor({ technology, regions }: Settings, layer: number, area: Box) {
    const rules = technology.layers[layer];
    this.grid = technology.grid ?? 1;
    this.minWidth = this.up(Math.max(1, rules.minWidth));
    const bounded = (width: number): number => Math.max(this.minWidth, this.down(width));
    this.maxWidth = bounded(Math.min(rules.maxWidth, Math.max(area.x1 - area.x0, area.y1 - area.y0)));
    this.minArea = rules.minArea ?? 0;
    this.fillSpace = this.up(rules.fillSpace);
    this.wireSpace = rules.wireSpace;
    this.smaller = regionsOn(regions, layer, 'target').flatMap((region) => {
      const maxWidth = bounded(Math.max(region.maxWidth ?? this.maxWidth, this.up(Math.sqrt(this.minArea))));
      return maxWidth < this.maxWidth ? boxesOf(regionRects(region)).map((box) => ({ ...box, maxWidth })) : [];
    });
  }

  down(value: number): number {
    return (Math.floor(value / this.grid) * this.grid) | 0;
  }

  up(value: number): number {
    return (Math.ceil(value / this.grid) * this.grid) | 0;
  }

  /** The shortest that one side may be, given the other. */
  minLength(breadth: number): number {
    return Math.max(this.minWidth, this.up(this.minArea / breadth));
  }

  maxWidthAt(x0: number, y0: number, x1: number, y1: number): number {
    let { maxWidth } = this;
    for (let k = 0; k < this.smaller.length; k++) {
      const part = this.smaller[k];
      if (part.x0 < x1 && x0 < part.x1 && part.y0 < y1 && y0 < part.y1) maxWidth = Math.min(maxWidth, part.maxWidth);
    }
    return maxWidth;
  }

  allows(x0: number, y0: number, x1: number, y1: number): boolean {
    return (x1 - x0) * (y1 - y0) >= this.minArea && Math.max(x1 - x0, y1 - y0) <= this.maxWidthAt(x0, y0, x1, y1);
  }
}

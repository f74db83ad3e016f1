import { contains, type Box } from '../geometry/box.ts';
import { doubled, sharedInts } from '../geometry/memory.ts';
import { indexOf } from '../geometry/rect-index.ts';
import { RectList, rectOverlaps, type Rects } from '../geometry/rects.ts';

/** The net of a shape that belongs to none. */
export const NO_NET = -1;

/** Drawn metal. Shapes may overlap. */
export interface Shapes extends Rects {
  /** An index into the design's `netNames`, or `NO_NET`. */
  readonly net: Int32Array;
}

export class ShapeList extends RectList implements Shapes {
  net: Int32Array = new Int32Array(this.x0.length);

  addShape(x0: number, y0: number, x1: number, y1: number, net: number): number {
    const i = this.add(x0, y0, x1, y1);
    this.net[i] = net;
    return i;
  }

  override removeAt(i: number): void {
    super.removeAt(i);
    this.net[i] = this.net[this.count];
  }

  override finish(): Shapes {
    return { ...super.finish(), net: sharedInts(this.net, this.count) };
  }

  protected override enlarge(): void {
    super.enlarge();
    this.net = doubled(this.net);
  }
}

/** A design's geometry: plain data that never changes, and that each worker is given once. */
export interface Layout {
  /** Micrometres per database unit. */
  readonly unit: number;
  readonly boundary: Box;
  readonly netCount: number;
  /** Read these through `shapesIn` only, so that how they are stored can change. In the technology's order. */
  readonly layers: readonly Shapes[];
}

/** The shapes of a layer that share area with the box: whole, not clipped, and in the order of the file. */
export function shapesIn(layout: Layout, layer: number, box: Box): Shapes {
  const shapes = layout.layers[layer];
  const picked = contains(box, layout.boundary) ? scan(shapes, box) : indexOf(shapes).within(box);
  if (picked.length === shapes.count) return shapes;
  const list = new ShapeList(picked.length);
  for (const i of picked) list.addShape(shapes.x0[i], shapes.y0[i], shapes.x1[i], shapes.y1[i], shapes.net[i]);
  return list;
}

/** For a box that holds nearly everything, where an index would cost more than it saves. */
function scan(shapes: Shapes, box: Box): Int32Array {
  const picked = new Int32Array(shapes.count);
  let count = 0;
  for (let i = 0; i < shapes.count; i++) if (rectOverlaps(shapes, i, box)) picked[count++] = i;
  return picked.subarray(0, count);
}

import type { InputError } from '../../design/input-error.ts';
import { ShapeList, type Shapes } from '../../design/layout.ts';
import { isRectilinear } from '../../geometry/outline.ts';
import { addPolygonRects } from '../../geometry/polygon.ts';
import { coverQuad, PieceList, quadAt } from '../../geometry/quads.ts';
import { RectList } from '../../geometry/rects.ts';
import { addPolygon } from '../../geometry/trapezoids.ts';
import { MAX_COORDINATE } from '../fields.ts';

/** The most shapes that a DEF may stand for once its cells and vias are placed. */
export const MAX_SHAPES = 100_000_000;

/** x' = a·x + b·y and y' = c·x + d·y. */
export type Orientation = readonly [a: number, b: number, c: number, d: number];
export const NORTH: Orientation = [1, 0, 0, 1];
export const ORIENTATIONS = new Map<string, Orientation>([
  ['N', NORTH],
  ['W', [0, -1, 1, 0]],
  ['S', [-1, 0, 0, -1]],
  ['E', [0, 1, -1, 0]],
  ['FN', [-1, 0, 0, 1]],
  ['FW', [0, 1, 1, 0]],
  ['FS', [1, 0, 0, -1]],
  ['FE', [0, -1, -1, 0]],
]);

/** How far, in database units, the rectangles that stand for a slanted edge may reach past it. */
const STAIR = 20;

export interface Slanted {
  readonly layer: number;
  readonly points: readonly number[];
  readonly net: number;
}

/** Shapes by LEF layer, in database units: those of the die, or those of a via, pin or macro that is placed on it. */
export class Canvas {
  /** Sparse: only the layers in `used` are there. */
  readonly layers: ShapeList[] = [];
  readonly used: number[] = [];
  readonly slanted: Slanted[] = [];
  count = 0;

  constructor(private readonly fail: (message: string) => InputError) {}

  /** The corners may be in any order. A rectangle without area is dropped. */
  rect(layer: number, ax: number, ay: number, bx: number, by: number, net: number): void {
    const x0 = Math.round(Math.min(ax, bx));
    const y0 = Math.round(Math.min(ay, by));
    const x1 = Math.round(Math.max(ax, bx));
    const y1 = Math.round(Math.max(ay, by));
    if (!(Math.max(-x0, -y0, x1, y1) <= MAX_COORDINATE)) throw this.outOfRange();
    if (x0 === x1 || y0 === y1) return;
    this.reserve(1);
    this.count++;
    if (!this.layers[layer]) {
      this.layers[layer] = new ShapeList();
      this.used.push(layer);
    }
    this.layers[layer].addShape(x0, y0, x1, y1, net);
  }

  /** Two points are a rectangle, and more a polygon. */
  outline(layer: number, given: readonly number[], net: number): void {
    if (given.length === 4) return this.rect(layer, given[0], given[1], given[2], given[3], net);
    const points = given.map(Math.round);
    if (!points.every((value) => Math.abs(value) <= MAX_COORDINATE)) throw this.outOfRange();
    if (!isRectilinear(points)) {
      this.reserve(points.length);
      this.count += points.length;
      this.slanted.push({ layer, points, net });
      return;
    }
    const rects = new RectList();
    addPolygonRects(points, rects);
    for (let i = 0; i < rects.count; i++) this.rect(layer, rects.x0[i], rects.y0[i], rects.x1[i], rects.y1[i], net);
  }

  /** Draws a part turned about its origin, which lands on x, y. Its shapes take one net, or one for each of its own. */
  place(part: Canvas, turn: Orientation, x: number, y: number, net: number | ((own: number) => number)): void {
    const [a, b, c, d] = turn;
    for (const layer of part.used) {
      const { count, x0, y0, x1, y1, net: own } = part.layers[layer];
      for (let i = 0; i < count; i++) {
        const ax = a * x0[i] + b * y0[i] + x;
        const ay = c * x0[i] + d * y0[i] + y;
        const bx = a * x1[i] + b * y1[i] + x;
        const by = c * x1[i] + d * y1[i] + y;
        this.rect(layer, ax, ay, bx, by, typeof net === 'number' ? net : net(own[i]));
      }
    }
    for (const { layer, points, net: own } of part.slanted) {
      const moved = points.map((v, k) => (k % 2 ? c * points[k - 1] + d * v + y : a * v + b * points[k + 1] + x));
      this.outline(layer, moved, typeof net === 'number' ? net : net(own));
    }
  }

  /** Makes room for so many copies of each part in one go: growing by steps sets off a full collection each time. */
  makeRoom(copies: ReadonlyMap<Canvas, number>): void {
    const wanted = new Map<number, number>();
    for (const [part, times] of copies) {
      for (const layer of part.used) wanted.set(layer, (wanted.get(layer) ?? 0) + times * part.layers[layer].count);
    }
    for (const [layer, count] of wanted) {
      if (!this.layers[layer]) this.used.push(layer);
      this.layers[layer] = copyOf(this.layers[layer] ?? new ShapeList(0), count);
    }
  }

  /** Rectangles that cover all that is drawn on a layer. */
  covering(layer: number): Shapes {
    const plain = this.layers[layer] ?? new ShapeList(0);
    const slanted = this.slanted.filter((shape) => shape.layer === layer);
    if (slanted.length === 0) return plain.finish();
    const all = copyOf(plain, 0);
    for (const { points, net } of slanted) {
      const { rects, quads } = new PieceList();
      addPolygon(points, { rects, quads });
      for (let i = 0; i < quads.count; i++) coverQuad(quadAt(quads, i), STAIR, (...corners) => rects.add(...corners));
      this.reserve(all.count + rects.count - plain.count);
      for (let i = 0; i < rects.count; i++) all.addShape(rects.x0[i], rects.y0[i], rects.x1[i], rects.y1[i], net);
    }
    return all.finish();
  }

  /** Refuses shapes that would pass the limit, before any memory goes to them. */
  reserve(count: number): void {
    if (this.count + count <= MAX_SHAPES) return;
    throw this.fail(`the design has more than ${MAX_SHAPES.toLocaleString('en')} shapes, which is the limit.`);
  }

  private outOfRange(): InputError {
    return this.fail(`a shape lies beyond ${MAX_COORDINATE.toLocaleString('en')} database units from the origin.`);
  }
}

function copyOf({ count, x0, y0, x1, y1, net }: Shapes, spare: number): ShapeList {
  const copy = new ShapeList(count + spare);
  for (let i = 0; i < count; i++) copy.addShape(x0[i], y0[i], x1[i], y1[i], net[i]);
  return copy;
}

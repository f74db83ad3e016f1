import { VERTEX_FLOATS, type TrianglePicture } from '../engine/picture/triangles.ts';
import { grow, intersect, isEmpty, type Box } from '../geometry/box.ts';
import { boxOnScreen, type Camera } from './camera.ts';
import { parseColour } from './colours.ts';

/** A box to be outlined over the layout. */
export interface Mark {
  readonly box: Box;
  readonly colour: string;
  /** In CSS pixels. */
  readonly width: number;
}

/** A mark is never smaller than this many CSS pixels, so that it can be found from afar. */
const LEAST_SIZE = 7;

/** The outlines as solid bars, in CSS pixels. */
export function paintMarks(camera: Camera, marks: readonly Mark[]): TrianglePicture {
  const canvas = { x0: 0, y0: 0, x1: camera.width, y1: camera.height };
  const vertices: number[] = [];
  const indices: number[] = [];
  for (const { box, colour, width } of marks) {
    const exact = boxOnScreen(camera, box);
    const inner = grow(exact, Math.max(0, LEAST_SIZE - Math.max(exact.x1 - exact.x0, exact.y1 - exact.y0)) / 2);
    const outer = grow(inner, width);
    const rest = [0, 0, 0, 0, ...parseColour(colour).map((channel) => channel / 255), 1, 1, 0];
    for (const side of [{ x1: inner.x0 }, { x0: inner.x1 }, { y1: inner.y0 }, { y0: inner.y1 }]) {
      const bar = intersect({ ...outer, ...side }, canvas);
      if (isEmpty(bar)) continue;
      const first = vertices.length / VERTEX_FLOATS;
      for (const y of [bar.y0, bar.y1]) for (const x of [bar.x0, bar.x1]) vertices.push(x, y, ...rest);
      indices.push(first, first + 1, first + 2, first + 2, first + 1, first + 3);
    }
  }
  return { kind: 'triangles', vertices: Float32Array.from(vertices), indices: Uint32Array.from(indices) };
}

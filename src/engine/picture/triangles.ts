import type { Box } from '../../geometry/box.ts';
import { CHUNK_PIXELS, eachInPixels, type Coat, type Colour, type Paint } from './paint.ts';

/** Position (2), distances to the shape's four sides (4), colour (3), then body, outline and hatch. */
export const VERTEX_FLOATS = 12;

/** Indexed triangles in the chunk's own pixels, because float32 cannot hold nanometres across a die. */
export interface TrianglePicture {
  readonly kind: 'triangles';
  readonly vertices: Float32Array;
  readonly indices: Uint32Array;
}

/** Shapes are cut at the chunk's border, but keep the distance to their real sides, so no outline shows there. */
export function paintTriangles(chunk: Box, background: Colour, coats: readonly Coat[]): TrianglePicture {
  const quads = coats.reduce((sum, coat) => sum + coat.rects.count, 1);
  const vertices = new Float32Array(4 * VERTEX_FLOATS * quads);
  const indices = new Uint32Array(6 * quads);
  let quad = 0;

  const add = (paint: Paint, left: number, top: number, right: number, bottom: number): void => {
    const look = [...paint.colour.map((channel) => channel / 255), paint.body, paint.outline, paint.hatch];
    const first = 4 * quad;
    for (let corner = 0; corner < 4; corner++) {
      const x = Math.max(0, Math.min(CHUNK_PIXELS, corner & 1 ? right : left));
      const y = Math.max(0, Math.min(CHUNK_PIXELS, corner & 2 ? bottom : top));
      vertices.set([x, y, x - left, y - top, right - x, bottom - y, ...look], (first + corner) * VERTEX_FLOATS);
    }
    indices.set([first, first + 1, first + 2, first + 2, first + 1, first + 3], 6 * quad++);
  };

  add({ colour: background, body: 1, outline: 1, hatch: 0, leastWidth: 0 }, 0, 0, CHUNK_PIXELS, CHUNK_PIXELS);
  for (const { rects, paint } of coats) {
    // A triangle that misses every pixel's centre is not drawn at all.
    eachInPixels(rects, chunk, Math.max(1.5, paint.leastWidth), (...sides) => add(paint, ...sides));
  }
  return { kind: 'triangles', vertices, indices };
}

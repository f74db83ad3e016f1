import { placeOnScale } from '../engine/heatmap.ts';
import type { NetCosts } from '../engine/insight/net-costs.ts';
import { VERTEX_FLOATS, type TrianglePicture } from '../engine/picture/triangles.ts';
import { grow, intersect } from '../geometry/box.ts';
import { rectAt, rectOverlaps } from '../geometry/rects.ts';
import { boxOnScreen, visibleBox, type Camera } from './camera.ts';
import { heatColour, parseColour } from './colours.ts';

const RAMP = Array.from({ length: 256 }, (_, k) => parseColour(heatColour(k / 255)).map((channel) => channel / 255));

/** The fills in view in the colours of their costs, in CSS pixels. The cheap ones are fainter. */
export function paintCosts(camera: Camera, { rects, costs, low, high }: NetCosts): TrianglePicture {
  const view = visibleBox(camera);
  const canvas = { x0: 0, y0: 0, x1: camera.width, y1: camera.height };
  const vertices = new Float32Array(4 * VERTEX_FLOATS * rects.count);
  const indices = new Uint32Array(6 * rects.count);
  let quads = 0;
  for (let i = 0; i < rects.count; i++) {
    if (!rectOverlaps(rects, i, view)) continue;
    const place = placeOnScale({ kind: 'cost', low, high }, costs[i]);
    const whole = grow(boxOnScreen(camera, rectAt(rects, i)), 0.5);
    const { x0, y0, x1, y1 } = intersect(whole, canvas);
    const look = [...RAMP[Math.round(255 * place)], 0.45 + 0.4 * place, 1, 0];
    const first = 4 * quads;
    for (let corner = 0; corner < 4; corner++) {
      const [x, y] = [corner & 1 ? x1 : x0, corner & 2 ? y1 : y0];
      const sides = [x - whole.x0, y - whole.y0, whole.x1 - x, whole.y1 - y];
      vertices.set([x, y, ...sides, ...look], (first + corner) * VERTEX_FLOATS);
    }
    indices.set([first, first + 1, first + 2, first + 2, first + 1, first + 3], 6 * quads++);
  }
  return {
    kind: 'triangles',
    vertices: vertices.slice(0, 4 * VERTEX_FLOATS * quads),
    indices: indices.slice(0, 6 * quads),
  };
}

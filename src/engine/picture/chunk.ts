import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { shapesIn, type Layout, type Shapes } from '../../design/layout.ts';
import type { Box } from '../../geometry/box.ts';
import { indexOf } from '../../geometry/rect-index.ts';
import { NO_RECTS, RectList, type Rects } from '../../geometry/rects.ts';
import type { Job, Task } from '../../jobs/job.ts';
import { paintCoverage, type CoveragePicture } from './coverage.ts';
import type { Coat, Colour, Paint } from './paint.ts';
import { paintTriangles, type TrianglePicture } from './triangles.ts';

/** What to draw, and in which colours. */
export interface Look {
  readonly background: Colour;
  /** The layers to show, from the bottom up. */
  readonly layers: readonly { readonly layer: number; readonly colour: Colour }[];
  readonly wires: boolean;
  readonly fill: boolean;
  /** The colour of critical nets, or null to draw them like any other. */
  readonly critical: Colour | null;
  readonly selection: { readonly net: number; readonly colour: Colour } | null;
}

export type Picture = CoveragePicture | TrianglePicture;

interface ChunkInput {
  readonly chunk: Box;
  readonly look: Look;
  /** For each of the look's layers. */
  readonly fill: readonly Rects[];
  readonly critical: ReadonlySet<number>;
}

/** A view holds about a dozen chunks, and software WebGL keeps up with some 20,000 quads a frame. */
const MAX_QUADS = 1800;

/** All layers of a square of the layout as one picture, so that a frame's cost follows pixels and not shapes. */
export async function drawChunk(design: Design, fill: Fill, chunk: Box, look: Look, job: Job): Promise<Picture> {
  const input: ChunkInput = {
    chunk,
    look,
    fill: look.layers.map(({ layer }) =>
      look.fill ? pick(fill[layer], indexOf(fill[layer]).within(chunk)) : NO_RECTS,
    ),
    critical: new Set(design.settings.critical.map(({ net }) => net)),
  };
  const [picture] = await job.map('drawing', chunkTask, [input]);
  return picture;
}

export const chunkTask: Task<ChunkInput, Picture> = {
  name: 'chunk',
  run(layout, input) {
    const coats = coatsOf(layout, input);
    const quads = coats.reduce((sum, coat) => sum + coat.rects.count, 0);
    return (quads > MAX_QUADS ? paintCoverage : paintTriangles)(input.chunk, input.look.background, coats);
  },
};

/** Fill lies under all wires and critical nets over them, whatever their layers, so that neither hides the other. */
function coatsOf(layout: Layout, { chunk, look, fill, critical }: ChunkInput): Coat[] {
  // The more layers are stacked, the fainter each must be for the lowest to show through.
  const strength = Math.max(1, look.layers.length) ** -0.35;
  const fills: Coat[] = [];
  const wires: Coat[] = [];
  const marked: Coat[] = [];
  const selected: Coat[] = [];
  look.layers.forEach(({ layer, colour }, k) => {
    const hatch = layer % 2 ? 1 : -1;
    fills.push({
      rects: fill[k],
      paint: { colour, body: 0.15 * strength ** 2.4, outline: 0.55 * strength ** 2, hatch, leastWidth: 0 },
    });
    const shapes = shapesIn(layout, layer, chunk);
    if (look.wires) {
      const paint: Paint = { colour, body: 0.72 * strength ** 1.5, outline: strength ** 0.4, hatch: 0, leastWidth: 0 };
      wires.push({ rects: shapes, paint });
    }
    if (look.critical) {
      const paint = emphasis(look.critical, look.selection ? 0.3 : 0.9, 0.8);
      marked.push({ rects: ofNets(shapes, critical), paint });
    }
    if (look.selection) {
      const paint = emphasis(look.selection.colour, 1, 2.5);
      selected.push({ rects: ofNets(shapes, new Set([look.selection.net])), paint });
    }
  });
  return [...fills, ...wires, ...marked, ...selected];
}

function emphasis(colour: Colour, strength: number, leastWidth: number): Paint {
  return { colour, body: 0.75 * strength, outline: strength, hatch: 0, leastWidth };
}

function ofNets(shapes: Shapes, nets: ReadonlySet<number>): Rects {
  const list = new RectList();
  for (let i = 0; i < shapes.count; i++) if (nets.has(shapes.net[i])) list.addFrom(shapes, i);
  return list;
}

function pick(rects: Rects, indices: Int32Array): Rects {
  const list = new RectList(indices.length);
  for (const i of indices) list.addFrom(rects, i);
  return list;
}

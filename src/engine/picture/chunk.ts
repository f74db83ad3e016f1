import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { shapesIn, type Layout, type Shapes } from '../../design/layout.ts';
import type { GdsPair } from '../../design/process.ts';
import type { Box } from '../../geometry/box.ts';
import { indexOf } from '../../geometry/rect-index.ts';
import { NO_RECTS, RectList, type Rects } from '../../geometry/rects.ts';
import type { Job, Task } from '../../jobs/job.ts';
import { paintChip } from './chip.ts';
import { paintCoverage, type CoveragePicture } from './coverage.ts';
import { criticalPaint, fillPaint, selectionPaint, wirePaint, type Look } from './look.ts';
import type { Coat } from './paint.ts';
import { paintTriangles, type TrianglePicture } from './triangles.ts';

export type { Look };
export type Picture = CoveragePicture | TrianglePicture;

export interface ChunkInput {
  readonly chunk: Box;
  readonly look: Look;
  /** For each of the look's layers. */
  readonly fill: readonly Rects[];
  readonly critical: ReadonlySet<number>;
  /** The pairs that hold the design's own shapes. A layer's other pairs hold fill that is not ours. */
  readonly drawing: readonly (GdsPair | undefined)[];
}

/** A view holds about a dozen chunks, and software WebGL keeps up with some 20,000 quads a frame. */
const MAX_QUADS = 1800;

/** All layers of a square of the layout as one picture, so that a frame's cost follows pixels and not shapes. */
export async function drawChunk(design: Design, fill: Fill, chunk: Box, look: Look, job: Job): Promise<Picture> {
  const { metals = [], active } = design.process ?? {};
  const input: ChunkInput = {
    chunk,
    look,
    fill: look.layers.map(({ layer }) =>
      look.fill ? pick(fill[layer], indexOf(fill[layer]).within(chunk)) : NO_RECTS,
    ),
    critical: new Set(design.settings.critical.map(({ net }) => net)),
    drawing: [...metals.map(({ gds }) => gds?.drawing), active?.gds.drawing, active?.gds.tap],
  };
  const [picture] = await job.map('drawing', chunkTask, [input]);
  return picture;
}

export const chunkTask: Task<ChunkInput, Picture> = {
  name: 'chunk',
  run(layout, input) {
    if (layout.hierarchy) return paintChip(layout, layout.hierarchy, input);
    const coats = coatsOf(layout, input);
    const quads = coats.reduce((sum, coat) => sum + coat.rects.count, 0);
    return (quads > MAX_QUADS ? paintCoverage : paintTriangles)(input.chunk, input.look.background, coats);
  },
};

/** Fill lies under all wires and critical nets over them, whatever their layers, so that neither hides the other. */
function coatsOf(layout: Layout, { chunk, look, fill, critical }: ChunkInput): Coat[] {
  const fills: Coat[] = [];
  const wires: Coat[] = [];
  const marked: Coat[] = [];
  const selected: Coat[] = [];
  look.layers.forEach(({ layer, colour }, k) => {
    fills.push({ rects: fill[k], paint: fillPaint(colour, layer, look.layers.length) });
    const shapes = shapesIn(layout, layer, chunk);
    if (look.wires) wires.push({ rects: shapes, paint: wirePaint(colour, look.layers.length) });
    if (look.critical) marked.push({ rects: ofNets(shapes, critical), paint: criticalPaint(look.critical, look) });
    if (look.selection) {
      const { net, colour } = look.selection;
      selected.push({ rects: ofNets(shapes, new Set([net])), paint: selectionPaint(colour) });
    }
  });
  return [...fills, ...wires, ...marked, ...selected];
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

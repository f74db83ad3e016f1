import { outlinesIn } from '../../design/cells.ts';
import type { Hierarchy } from '../../design/hierarchy.ts';
import { flatten } from '../../design/hierarchy-shapes.ts';
import { NO_NET, type Layout } from '../../design/layout.ts';
import { grow, type Box } from '../../geometry/box.ts';
import { rectsOf } from '../../geometry/rects.ts';
import type { ChunkInput } from './chunk.ts';
import { blankCanvas, paintCoat, pictureOf, type CoveragePicture } from './coverage.ts';
import { criticalPaint, fillPaint, selectionPaint, wirePaint } from './look.ts';
import { Mask } from './mask.ts';
import { CHUNK_PIXELS, type Paint } from './paint.ts';

/** Shapes this many pixels outside a chunk may still show in it, once they are widened. */
const MARGIN = 3;
/** In pixels. Smaller frames would only grey the picture. */
const LEAST_FRAMED = 4;
/** Two to a pixel of the chunk: more would add nothing to see. */
const MAX_FRAMES = 2 * CHUNK_PIXELS ** 2;

/** A chunk of a layout with cells. Shapes go straight from the hierarchy to pixels, so no list of them is made. */
export function paintChip(layout: Layout, hierarchy: Hierarchy, input: ChunkInput): CoveragePicture {
  const { chunk, look, fill, critical, drawing } = input;
  const { layers, others = [], cutOff } = look;
  const pixel = (chunk.x1 - chunk.x0) / CHUNK_PIXELS;
  const near = grow(chunk, Math.ceil(MARGIN * pixel));
  const canvas = blankCanvas(look.background);
  const mask = new Mask(chunk);
  const marks: { mask: Mask; paint: Paint; nets: ReadonlySet<number> }[] = [];
  if (look.critical && critical.size > 0)
    marks.push({ mask: new Mask(chunk), paint: criticalPaint(look.critical, look), nets: critical });
  if (look.selection) {
    const { colour, net } = look.selection;
    marks.push({ mask: new Mask(chunk), paint: selectionPaint(colour), nets: new Set([net]) });
  }

  /** Without a paint, the pairs are searched only for the nets that are marked. */
  const draw = (pairs: readonly number[], paint: Paint | null): void => {
    for (const pair of paint || marks.length > 0 ? pairs : []) {
      const nets = hierarchy.nets?.[pair];
      flatten(hierarchy, pair, near, cutOff?.depth ?? Infinity, {
        rect(x0, y0, x1, y1, piece) {
          if (paint) mask.addRect(x0, y0, x1, y1, 0);
          for (const mark of marks)
            if (mark.nets.has(nets ? nets[piece] : NO_NET)) mark.mask.addRect(x0, y0, x1, y1, mark.paint.leastWidth);
        },
        quad(corners, piece) {
          if (paint) mask.addQuad(corners);
          for (const mark of marks) if (mark.nets.has(nets ? nets[piece] : NO_NET)) mark.mask.addQuad(corners);
        },
      });
    }
    if (paint) mask.paintOn(canvas, paint);
  };
  const pairsOf = (layer: number): readonly number[] => hierarchy.layers[layer]?.pairs ?? [];
  const isWire = (pair: number): boolean => drawing.includes(hierarchy.pairs[pair].gds);

  // Wells and markers cover whole blocks, so they are little more than an outline, under all else.
  const body = 0.4 / (2 + others.length + layers.length);
  for (const { layer, colour, on } of others)
    if (on === undefined) draw(pairsOf(layer), { colour, body, outline: 0.8, hatch: 0, leastWidth: 0 });
  layers.forEach(({ layer, colour }, k) => {
    const paint = fillPaint(colour, layer, layers.length);
    const foreign = pairsOf(layer).filter((pair) => !isWire(pair));
    // Stronger than ours: merged, it has few outlines to be seen by.
    if (look.fill) draw(foreign, fillPaint(colour, layer, 2));
    paintCoat(canvas, chunk, { rects: fill[k], paint });
  });
  for (const { layer, colour } of layers) {
    const wires = pairsOf(layer).filter(isWire);
    draw(wires, look.wires ? wirePaint(colour, layers.length) : null);
  }
  for (const { layer, colour, on } of look.wires ? others : []) {
    if (on === undefined) continue;
    // Cuts are most of a chip's shapes, and from afar they vanish in the metal that they stand on.
    const least = layers.some((metal) => metal.layer === on) ? 2 * pixel : 0;
    const seen = pairsOf(layer).filter((pair) => widest(hierarchy, pair) >= least);
    draw(seen, { colour, body: 0.6, outline: 1, hatch: 0, leastWidth: 0 });
  }
  if (cutOff) {
    const paint: Paint = { colour: cutOff.colour, body: 0, outline: 0.6, hatch: 0, leastWidth: 0 };
    paintCoat(canvas, chunk, { rects: rectsOf(framesIn(layout, near, cutOff.depth, pixel)), paint });
  }
  for (const mark of marks) mark.mask.paintOn(canvas, mark.paint);
  return pictureOf(canvas);
}

function framesIn(layout: Layout, box: Box, depth: number, pixel: number): Box[] {
  const frames = outlinesIn(layout, box, { depth, limit: MAX_FRAMES }).map((outline) => outline.box);
  return frames.filter(({ x0, y0, x1, y1 }) => Math.max(x1 - x0, y1 - y0) >= LEAST_FRAMED * pixel);
}

const widths = new WeakMap<object, number>();

/** The greatest width among a pair's rectangles, each taken the narrow way. */
function widest({ pairs }: Hierarchy, pair: number): number {
  const { count, x0, y0, x1, y1 } = pairs[pair].rects;
  let width = widths.get(pairs[pair]);
  if (width !== undefined) return width;
  width = pairs[pair].quads.count > 0 ? Infinity : 0;
  for (let i = 0; i < count; i++) width = Math.max(width, Math.min(x1[i] - x0[i], y1[i] - y0[i]));
  widths.set(pairs[pair], width);
  return width;
}

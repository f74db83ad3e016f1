import { ShapeList } from '../../src/design/layout.ts';
import { seededRandom } from '../../src/geometry/random.ts';
import { rectsOf } from '../../src/geometry/rects.ts';

export const line = (slope, offset, last) => ({ points: [0, last], slopes: [slope], offsets: [offset] });

export const matrix = (layerCount, cell) =>
  Array.from({ length: layerCount + 1 }, (_, a) => Array.from({ length: layerCount + 1 }, (_, b) => cell(a, b)));

/** Different for each pair of layers, and not linear in the area, so that a pair cut in two shows. */
export const tables = (layerCount, reach) => ({
  kind: 'tables',
  area: matrix(layerCount, (a, b) =>
    a < b ? { points: [2, 10, 40], slopes: [-0.1, -0.01], offsets: [3 + 1 / (b - a), 2.1 + 1 / (b - a)] } : null,
  ),
  edge: matrix(layerCount, (a, b) => (a > 0 && b > 0 ? line(-1 / reach, 1 + a / 4 + b / 7, reach - (a % 2)) : null)),
});

export const course = (layerCount, reach) => ({
  kind: 'course',
  reach,
  weights: Array.from({ length: layerCount }, (_, layer) => 1 + layer / 2),
});

/** Net 0 is ground. Wires are boxes with a `layer` and a `net`. */
export function designOf({ side, layerCount, model, wires, critical }) {
  const layers = Array.from({ length: layerCount }, () => new ShapeList());
  for (const { x0, y0, x1, y1, net, layer } of wires) layers[layer].addShape(x0, y0, x1, y1, net);
  const netCount = 1 + Math.max(...critical, ...wires.map(({ net }) => net));
  return {
    name: 'scene',
    format: 'contest',
    netNames: Array.from({ length: netCount }, (_, net) => String(net)),
    layout: {
      unit: 0.001,
      boundary: { x0: 0, y0: 0, x1: side, y1: side },
      netCount,
      layers: layers.map((shapes) => shapes.finish()),
    },
    settings: {
      technology: { window: { size: side, steps: 1 }, layers: layers.map(() => ({})), capacitance: model },
      critical: critical.map((net) => ({ net, weight: 1 })),
      ground: [0],
    },
  };
}

export const fillOf = (layerCount, fills) =>
  Array.from({ length: layerCount }, (_, layer) => rectsOf(fills.filter((fill) => fill.layer === layer)));

/** Shapes fall anywhere: on each other, edge to edge, and a little outside the die. */
export function randomShapes(seed, side, layerCount) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const shape = (longest) => {
    const x0 = below(side + 2) - 2;
    const y0 = below(side + 2) - 2;
    const [width, height] = below(2) ? [longest, 4] : [4, longest];
    return { x0, y0, x1: x0 + 1 + below(width), y1: y0 + 1 + below(height), layer: below(layerCount) };
  };
  return {
    below,
    wires: (count, nets, longest) =>
      Array.from({ length: count }, () => ({ ...shape(longest), net: below(nets + 1) - 1 })),
    fills: (count) => Array.from({ length: count }, () => shape(4)),
  };
}

import { EVERYWHERE } from '../../capacitance/conductors.ts';
import { conductingLayers } from '../../capacitance/laws.ts';
import type { Design } from '../../design/design.ts';
import { NO_NET, ShapeList, shapesIn, type Shapes } from '../../design/layout.ts';
import { RectList } from '../../geometry/rects.ts';
import { addStretches, markPieces, valueAt } from '../stretches.ts';
import type { NetTree } from '../tree.ts';

/** The nodes of all the nets' trees in one numbering. A net without a tree is one node. */
export interface Nodes {
  /** By net, with the number of nodes at the end. */
  readonly first: Int32Array;
  /** By node. */
  readonly net: Int32Array;
}

/** By net. */
export type Trees = readonly (NetTree | undefined)[];

export function nodesOf(netCount: number, trees: Trees): Nodes {
  const first = new Int32Array(netCount + 1);
  for (let net = 0; net < netCount; net++) first[net + 1] = first[net] + (trees[net]?.parent.length ?? 1);
  const net = new Int32Array(first[netCount]);
  for (let k = 0; k < netCount; k++) net.fill(k, first[k], first[k + 1]);
  return { first, net };
}

/** The same metal in the same order, with each node as a net of its own, so that extraction tells them apart. */
export function nodeDesign(design: Design, trees: Trees, nodes: Nodes): Design {
  const { layout, settings } = design;
  const ground = new Set(settings.ground);
  const routed = trees.filter((tree) => tree !== undefined);
  const pieces = markPieces(
    routed,
    conductingLayers(settings.technology),
    (k, node) => nodes.first[routed[k].net] + node,
  );
  const layers = pieces.map((marked, layer): Shapes => {
    const shapes = shapesIn(layout, layer, EVERYWHERE);
    const list = new ShapeList(shapes.count);
    const stretches = new RectList();
    for (let i = 0; i < shapes.count; i++) {
      const net = ground.has(shapes.net[i]) ? NO_NET : shapes.net[i];
      stretches.count = 0;
      if (trees[net]) addStretches(shapes, i, layout.unit, stretches);
      else stretches.addFrom(shapes, i);
      const { count, x0, y0, x1, y1 } = stretches;
      for (let k = 0; k < count; k++) {
        const node = trees[net] ? valueAt(marked, stretches, k) : undefined;
        list.addShape(x0[k], y0[k], x1[k], y1[k], node ?? (net === NO_NET ? NO_NET : nodes.first[net]));
      }
    }
    return list;
  });
  return {
    ...design,
    layout: { unit: layout.unit, boundary: layout.boundary, netCount: nodes.net.length, layers },
    settings: { ...settings, ground: [] },
  };
}

import type { Design } from '../design/design.ts';
import { fillCount, type Fill } from '../design/fill.ts';
import { NO_NET, ShapeList, shapesIn } from '../design/layout.ts';
import type { Box } from '../geometry/box.ts';
import type { Rects } from '../geometry/rects.ts';
import { GROUND } from './couplings.ts';
import { conductingLayers } from './laws.ts';

/**
 * Wires and fills alike, as records of `RECORD` integers. Where two of one layer overlap or share an edge, the
 * earlier one has it.
 */
export type Conductors = Int32Array;

export const X0 = 0;
export const Y0 = 1;
export const X1 = 2;
export const Y1 = 3;
export const LAYER = 4;
export const NODE = 5;
/** Tells shapes apart in every region: a fill's node, or a negative number for a wire. */
export const ID = 6;
export const RECORD = 7;

/** The substrate's `ID`. */
export const SUBSTRATE_ID = GROUND;

export const EVERYWHERE: Box = { x0: -(2 ** 31), y0: -(2 ** 31), x1: 2 ** 31 - 1, y1: 2 ** 31 - 1 };

export interface Scene {
  readonly conductors: Conductors;
  readonly wireCount: number;
  /** Nodes are the ground, each net, each wire without a net, and from here each fill, layer by layer. */
  readonly firstFillNode: number;
  readonly nodeCount: number;
  /** The nodes below this are held at 0 V while another is measured. */
  readonly firstFloating: number;
}

/** The node of a net. That of a power or ground net stays unconnected, since its wires join `GROUND`. */
export function netNode(net: number): number {
  return net + 1;
}

export function sceneOf({ layout, settings }: Pick<Design, 'layout' | 'settings'>, fill: Fill): Scene {
  const model = settings.technology.capacitance;
  const onlyFillFloats = model.kind === 'stack';
  const layers = fill.map((_, layer) =>
    onlyFillFloats && model.metals[layer].inCells ? new ShapeList(0) : shapesIn(layout, layer, EVERYWHERE),
  );
  const wireCount = layers.reduce((sum, wires) => sum + wires.count, 0);
  const conductors = new Int32Array(RECORD * (wireCount + fillCount(fill)));
  const grounded = new Uint8Array(layout.netCount);
  for (const net of settings.ground) grounded[net] = 1;

  let count = 0;
  let nodeCount = netNode(layout.netCount);
  layers.forEach((wires, layer) => {
    for (let i = 0; i < wires.count; i++) {
      const net = wires.net[i];
      const node = net === NO_NET ? (onlyFillFloats ? GROUND : nodeCount++) : grounded[net] ? GROUND : netNode(net);
      writeConductor(conductors, count, wires, i, layer, node, -++count);
    }
  });
  const firstFillNode = nodeCount;
  fill.forEach((rects, layer) => {
    for (let i = 0; i < rects.count; i++) writeConductor(conductors, count++, rects, i, layer, nodeCount, nodeCount++);
  });
  return {
    conductors,
    wireCount,
    firstFillNode,
    nodeCount,
    firstFloating: onlyFillFloats ? firstFillNode : GROUND + 1,
  };
}

/** The part of a fill that a scene holds. */
export function conductingFill({ settings }: Design, fill: Fill): Fill {
  return fill.slice(0, conductingLayers(settings.technology));
}

export function writeConductor(
  conductors: Conductors,
  index: number,
  rects: Rects,
  i: number,
  layer: number,
  node: number,
  id: number,
): void {
  const at = RECORD * index;
  conductors[at + X0] = rects.x0[i];
  conductors[at + Y0] = rects.y0[i];
  conductors[at + X1] = rects.x1[i];
  conductors[at + Y1] = rects.y1[i];
  conductors[at + LAYER] = layer;
  conductors[at + NODE] = node;
  conductors[at + ID] = id;
}

import type { StackModel } from '../../design/technology.ts';
import { sharedBuffer } from '../../geometry/memory.ts';
import { LAYER, NODE, RECORD, X0, X1, Y0, Y1, type Scene } from '../conductors.ts';
import { BOX, FAR, HIGH, Z, type Structure } from './structure.ts';

/**
 * A chip's metal over its grounded substrate. The dielectric below a metal was laid over the metal before, so it also
 * fills the gaps in that one. The last dielectric goes on upwards for ever.
 */
export function stackStructure({ unit, metals }: StackModel, { conductors, wireCount }: Scene): Structure {
  const most = conductors.length / RECORD;
  const boxes = new Float64Array(sharedBuffer(8 * BOX * most));
  const nodes = new Int32Array(sharedBuffer(4 * most));
  let [count, firstFill] = [0, 0];
  for (let at = 0; at < conductors.length; at += RECORD) {
    if (conductors[at + X0] >= conductors[at + X1] || conductors[at + Y0] >= conductors[at + Y1]) continue;
    const { bottom, thickness } = metals[conductors[at + LAYER]];
    const to = BOX * count;
    boxes[to] = unit * conductors[at + X0];
    boxes[to + 1] = unit * conductors[at + Y0];
    boxes[to + Z] = bottom;
    boxes[to + HIGH] = unit * conductors[at + X1];
    boxes[to + HIGH + 1] = unit * conductors[at + Y1];
    boxes[to + HIGH + Z] = bottom + thickness;
    nodes[count++] = conductors[at + NODE];
    if (at < RECORD * wireCount) firstFill = count;
  }
  const changes = [...metals.keys()].filter((k) => k > 0 && metals[k].permittivity !== metals[k - 1].permittivity);
  return {
    boxes,
    nodes: nodes.subarray(0, count),
    firstFill,
    interfaces: changes.map((k) => metals[k - 1].bottom),
    permittivities: [0, ...changes].map((k) => metals[k].permittivity),
    walls: [-FAR, -FAR, 0, FAR, FAR, FAR],
    mirrors: [false, false, false],
  };
}

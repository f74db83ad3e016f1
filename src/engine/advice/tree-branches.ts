import { InputError } from '../../design/input-error.ts';
import { technologyOf } from '../../design/process-technology.ts';
import type { Process } from '../../design/process.ts';
import { quote } from '../../formats/text.ts';
import type { TreeNode } from '../../formats/tree/read.ts';
import type { Branch } from '../../timing/buffering/problem.ts';
import { sizeWires, type Run, type SizedWire } from '../../timing/buffering/wires.ts';

/** The branches of a tree from a file. `load` is for the sinks that state none, and `place` for errors. */
export function treeBranches(
  nodes: readonly TreeNode[],
  source: Process | undefined,
  load: number,
  place: string,
): Branch<SizedWire>[] {
  const runs = nodes.flatMap(({ name, wire }) => (wire ? [runOf(wire, source, `${place}, nodes[${name}].wire`)] : []));
  const sized = (source && runs.length > 0 ? sizeWires(technologyOf(source, source.grid), runs) : []).values();
  return nodes.map((node) => ({
    parent: node.parent,
    wires: node.wire
      ? (sized.next().value as SizedWire[])
      : [{ resistance: node.resistance ?? 0, capacitance: (node.capacitance ?? 0) * 1e-15 }],
    site: node.buffer,
    load: node.load === undefined ? (node.isSink ? load : 0) : node.load * 1e-15,
    required: node.isSink ? (node.required ?? 0) * 1e-12 : Infinity,
  }));
}

function runOf(wire: NonNullable<TreeNode['wire']>, source: Process | undefined, place: string): Run {
  if (!source)
    throw new InputError(`${place}: a wire needs a process. Give --tech with a preset or a technology file.`);
  const layer = source.metals.findIndex(({ name }) => name === wire.layer);
  if (layer < 0) {
    const names = source.metals.map(({ name }) => name).join(', ');
    throw new InputError(`${place}: there is no layer ${quote(wire.layer)}. Choose from ${names}.`);
  }
  const lacking = (['stack', 'rules', 'resistance'] as const).find((key) => !source.metals[layer][key]);
  if (lacking) throw new InputError(`${place}: ${wire.layer} needs "${lacking}" in the technology file.`);
  const sides = wire.space.map((space, side) => ({ space, density: wire.fill[side] }));
  return { layer, length: wire.length, width: wire.width, sides };
}

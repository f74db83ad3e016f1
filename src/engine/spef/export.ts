import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import { writeSpef, type NetParasitics } from '../../formats/spef/write.ts';
import { quote } from '../../formats/text.ts';
import type { Job } from '../../jobs/job.ts';
import { extractTrees } from '../../timing/extract-trees.ts';
import { chargeNodes } from '../../timing/parasitics/charges.ts';
import { foldFill } from '../../timing/parasitics/fold.ts';
import { APPROXIMATIONS, isTree, type NetTree } from '../../timing/tree.ts';
import { whyNoDelay } from '../../timing/wiring.ts';
import { Connections } from './connections.ts';

export interface SpefExport {
  readonly bytes: Uint8Array;
  readonly nets: number;
  readonly warnings: string[];
}

/** Every net but power and ground, with the floating fill folded into its capacitors. */
export async function exportSpef(given: Design, fill: Fill, job: Job): Promise<SpefExport> {
  const design = withCellNetsGrounded(given);
  const { netNames, settings } = design;
  const ground = new Set(settings.ground);
  const nets = [...netNames.keys()].filter((net) => !ground.has(net));
  requireParasitics(design, nets);
  const noResistance = whyNoDelay(design);
  const found = noResistance ? [] : await extractTrees(design, nets, job);
  const trees = netNames.map((): NetTree | undefined => undefined);
  for (const tree of found.filter(isTree)) trees[tree.net] = tree;
  const charged = await chargeNodes(design, fill, trees, nets, job);

  const connections = new Connections(design);
  const places = new Map(nets.map((net, k) => [net, k]));
  const parasitics = foldFill(charged, trees, nets).map(({ ground, couplings }, k): NetParasitics => {
    const tree = trees[nets[k]];
    return {
      name: netNames[nets[k]],
      total: charged.charges[k].total,
      connections: connections.of(nets[k], tree),
      parent: tree?.parent ?? [],
      resistance: tree?.resistance ?? [],
      ground,
      couplings: couplings.map((value, at) => (at % 4 === 1 ? (places.get(value) as number) : value)),
    };
  });

  const warnings = noResistance ? [`The SPEF has no resistances. ${noResistance}`] : [];
  const tell = (some: readonly number[], sentence: string): void => {
    const others = some.length > 1 ? ` and ${some.length - 1} more` : '';
    if (some.length > 0) warnings.push(`Net ${quote(netNames[some[0]])}${others}: ${sentence}`);
  };
  for (const kind of ['loops', 'pieces'] as const) {
    tell(
      nets.filter((net) => trees[net]?.approximations.includes(kind)),
      APPROXIMATIONS[kind],
    );
  }
  const lumped = nets.filter((net, k) => !noResistance && !trees[net] && parasitics[k].total > 0);
  tell(lumped, 'It is too large for a tree, and is written as one node.');
  tell([...connections.guessed], 'The place of a pin on its wires is a guess.');
  if (!design.netPins) warnings.push('The SPEF connects no cells. Give the DEF too, which names their instances.');
  const bytes = writeSpef(design.name, parasitics, (message) => warnings.push(message));
  return { bytes, nets: nets.length, warnings };
}

/** A GDSII or OASIS layout also has the nets inside its cells, which the netlist beside it knows nothing of. */
function withCellNetsGrounded(design: Design): Design {
  const { layout, netPins, settings } = design;
  if (!layout.hierarchy || !netPins) return design;
  const inner = [...netPins.keys()].filter((net) => netPins[net] === '');
  return { ...design, settings: { ...settings, ground: [...settings.ground, ...inner] } };
}

function requireParasitics({ name, settings: { technology } }: Design, nets: readonly number[]): void {
  const model = technology.capacitance;
  if (model.kind !== 'stack') throw new InputError(`${name} is a benchmark case. Only a chip can be written as SPEF.`);
  if (model.metals.length === 0) {
    throw new InputError(`A SPEF of ${name} needs a preset, or a technology file that has a "stack" for each metal.`);
  }
  if (nets.length === 0) throw new InputError(`${name} has no signal nets to write as SPEF.`);
}

import type { Design } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import type { StackModel } from '../../design/technology.ts';
import type { Job } from '../../jobs/job.ts';
import { conductingFill, netNode } from '../conductors.ts';
import { converge, type Walk, type WalkOptions } from './converge.ts';
import { fieldTask } from './tasks.ts';

/** The design's stack, if the field solver can use it. */
export function solverStack({ name, process, settings: { technology } }: Design): StackModel {
  const stack = technology.capacitance;
  const needs = 'The field solver needs the height, thickness and permittivity of every metal';
  if (stack.kind !== 'stack') {
    throw new InputError(
      `${needs}, and a benchmark case such as ${name} has none. Supply the layout as GDSII, OASIS or DEF, with a ` +
        'preset or a technology file that has a "stack" for each metal.',
    );
  }
  if (stack.metals.length === 0) {
    const missing = process?.metals.flatMap((metal) => (metal.stack ? [] : metal.name)) ?? [];
    throw new InputError(
      `${needs}, and ${name} has none${missing.length > 0 ? ` for ${missing.join(', ')}` : ''}. Supply a preset, or ` +
        'a technology file that gives each metal a "stack" with "bottom", "thickness" and "permittivity".',
    );
  }
  stack.metals.forEach(({ bottom }, k) => {
    const below = stack.metals[k - 1];
    if (bottom > (below ? below.bottom + below.thickness : 0)) return;
    throw new InputError(
      `In the stack, ${technology.layers[k].name} starts at ${bottom} µm, which is not above what lies under it. ` +
        'The field solver needs dielectric between them: raise its "bottom".',
    );
  });
  return stack;
}

/** Each net's total capacitance by floating random walks. Every other wire is ground, and the fill floats. */
export async function walkNets(
  design: Design,
  fill: Fill,
  nets: readonly number[],
  options: WalkOptions,
  job: Job,
  onRound?: (walks: Walk[]) => void,
): Promise<Walk[]> {
  const input = { settings: design.settings, stack: solverStack(design), fill: conductingFill(design, fill) };
  if (nets.length === 0) return [];
  const [field] = await job.map('indexing the metal', fieldTask, [input]);
  return converge(field, nets.map(netNode), options, job, onRound);
}

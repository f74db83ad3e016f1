import type { Coupling } from '../reduction.ts';
import { fieldOf } from './field.ts';
import { Probe } from './probe.ts';
import type { Structure } from './structure.ts';
import { meanOf } from './tally.ts';

/**
 * The direct coupling of every pair of nodes, with each fill held like any other. Its reduction is a check on the walk
 * over floating fill that needs no shells. It costs a solve for each node, so it suits small structures.
 */
export function directCouplings(structure: Structure, seed: number, samples: number): Coupling[] {
  const field = fieldOf({ ...structure, firstFill: structure.nodes.length });
  return [...new Set(structure.nodes)].flatMap((a) => {
    if (a === 0) return [];
    return [...new Probe(field, a).couplings(seed, samples)].map(([b, tally]) => {
      // A pair is measured from both ends, unless one is the ground.
      const share = b === 0 ? 1 : 0.5;
      const { value, sigma } = meanOf(tally);
      return { a, b, value: share * value, sigma: share * sigma };
    });
  });
}

import type { Design } from '../../design/design.ts';
import { sinkDelays, upstreamResistance } from '../../timing/elmore.ts';
import { markPieces, type MarkedPieces } from '../../timing/stretches.ts';
import { DRIVER_RESISTANCE, USUAL_CAPACITANCE, wireLengths, type NetTree } from '../../timing/tree.ts';

/**
 * By layer, what a farad on each stretch of wire delays its net's slowest sink by, over what it would at the driver.
 * Finding that sink needs no extraction.
 */
export function upstreamFactors({ layout, settings }: Design, trees: readonly NetTree[]): MarkedPieces[] {
  const upstream = trees.map((tree) => {
    const farads = wireLengths(tree).map((length) => length * layout.unit * USUAL_CAPACITANCE);
    const delays = sinkDelays(tree, farads);
    const slowest = delays.reduce((best, delay, sink) => (delay > delays[best] ? sink : best), 0);
    return upstreamResistance(tree, tree.sinks[slowest].node);
  });
  return markPieces(trees, settings.technology.layers.length, (tree, node) => upstream[tree][node] / DRIVER_RESISTANCE);
}

import type { Rects } from '../geometry/rects.ts';

/** What every net's driver is taken to be, in Ω: about a standard cell of twice the least strength. */
export const DRIVER_RESISTANCE = 1000;
/** What every sink is taken to be, in farads: about the input of a small gate. */
export const SINK_LOAD = 2e-15;
/** Of a µm of wire, in farads, where an estimate will do. */
export const USUAL_CAPACITANCE = 0.15e-15;
/** Goes wherever a delay is shown. */
export const DELAY_BASIS = `Elmore delay to the slowest sink, with a ${DRIVER_RESISTANCE / 1000} kΩ driver and ${Math.round(SINK_LOAD * 1e15)} fF on each sink.`;

/**
 * A net's routing as a tree, in columns by node. Node 0 is the driver, and a node's parent always comes before it.
 * The edge of a node is the one to its parent: a wire on the node's layer, or a via where the two layers differ.
 * All of a net's metal in a cell's own layer is one node, as in a SPEF.
 */
export interface NetTree {
  readonly net: number;
  /** In database units. */
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly layer: Int32Array;
  /** -1 for the driver. */
  readonly parent: Int32Array;
  /** In µm. Both are 0 for a via and for the driver. */
  readonly length: Float64Array;
  readonly width: Float64Array;
  /** In Ω. */
  readonly resistance: Float64Array;
  /** The name of the driving pin; empty if there is none. */
  readonly driver: string;
  /** At least one. */
  readonly sinks: readonly Sink[];
  readonly pieces: Pieces;
  /** What had to be assumed to make this net a tree. `APPROXIMATIONS` has the words for each. */
  readonly approximations: readonly Approximation[];
}

export interface Sink {
  readonly node: number;
  /** Empty if no pin is known there. */
  readonly name: string;
}

/** The net's metal, with long wires cut into stretches. A piece's capacitance is lumped at the node in its middle. */
export interface Pieces extends Rects {
  readonly layer: Int32Array;
  readonly node: Int32Array;
}

/** A net for which there is no tree, and why, as a sentence. */
export interface NoTree {
  readonly net: number;
  readonly problem: string;
}

export function isTree(found: NetTree | NoTree): found is NetTree {
  return !('problem' in found);
}

/** By node, the length of the metal that is lumped there, in database units. */
export function wireLengths({ parent, pieces: { count, x0, y0, x1, y1, node } }: NetTree): Float64Array {
  const lengths = new Float64Array(parent.length);
  for (let i = 0; i < count; i++) lengths[node[i]] += Math.max(x1[i] - x0[i], y1[i] - y0[i]);
  return lengths;
}

export const APPROXIMATIONS = {
  loops: 'Its wires form a loop, which is cut at its most resistive stretch.',
  pieces: 'Its metal is in separate pieces, which are joined by straight wires.',
  'no-driver': 'No driver is known, so one end of it is taken to be the driver.',
  drivers: 'It has several drivers. The first is taken, and the others count as sinks.',
  'no-sink': 'No sink is known, so its far end is taken to be one.',
} as const;

export type Approximation = keyof typeof APPROXIMATIONS;

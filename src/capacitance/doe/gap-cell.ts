import type { Grading } from '../grid/mesh.ts';
import type { Block, GridScene } from '../grid/scene.ts';
import { solveGrid } from '../grid/solve.ts';
import { topOf, type LayerSpec, type Slab } from './layer-spec.ts';

/** A shape seen from above, in µm. Wires run along y, and x is measured from the left wire's edge. */
export type Footprint = readonly [x0: number, y0: number, x1: number, y1: number];

/** The nets of a gap's two wires. */
export const LEFT = 0;
export const RIGHT = 1;

export interface Gap {
  readonly wireWidth: number;
  readonly gap: number;
  /** Of the stretch between the mirrors, along the wires. */
  readonly length: number;
  /** How many metals away the ground planes are. */
  readonly levels: number;
}

/** Where no metal lies above, the cell ends in a mirror at this many times the height of the last one. */
const HEADROOM = 3;

export function blockOn(metal: Slab, [x0, y0, x1, y1]: Footprint, conductor: number): Block {
  return { low: [x0, y0, metal.bottom], high: [x1, y1, topOf(metal)], conductor };
}

/** Two wires between ground planes, with mirrors on their centre lines. */
export function gapCell({ metals, layer }: LayerSpec, { wireWidth, gap, length, levels }: Gap): GridScene {
  const [below, above] = [metals[layer - levels], metals[layer + levels]];
  const ceiling = above ? above.bottom : HEADROOM * topOf(metals[metals.length - 1]);
  return {
    low: [-wireWidth / 2, 0, below ? topOf(below) : 0],
    high: [gap + wireWidth / 2, length, ceiling],
    lowWalls: ['mirror', 'mirror', 'ground'],
    highWalls: ['mirror', 'mirror', above ? 'ground' : 'mirror'],
    blocks: [
      blockOn(metals[layer], [-wireWidth, 0, 0, length], LEFT),
      blockOn(metals[layer], [gap, 0, gap + wireWidth, length], RIGHT),
    ],
    nets: 2,
    dielectrics: metals.map(({ bottom, permittivity }) => ({ top: bottom, permittivity })),
  };
}

/**
 * A mesh and a tolerance for a gap's coupling, which dies away by e^-π in each height of the channel that it runs along.
 * That is the whole cell, unless the fill is grounded.
 */
export function gapGrading(
  { metals, layer }: LayerSpec,
  cell: GridScene,
  isGrounded = false,
): Grading & { tolerance: number } {
  const { bottom, thickness } = metals[layer];
  const clearance = bottom - cell.low[2];
  const channel = isGrounded ? clearance : cell.high[2] - cell.low[2];
  const gap = cell.blocks[RIGHT].low[0];
  return {
    finest: Math.min(Math.max(thickness, 0.3 * clearance), clearance) / 4,
    growth: 1.6,
    coarsest: clearance / 2,
    tolerance: Math.max(1e-100, 1e-5 * Math.exp((-Math.PI * gap) / channel)),
  };
}

/** In farads per µm of wire. */
export interface GapCapacitance {
  /** Between the two wires. */
  readonly coupling: number;
  /** Of the half of a wire that faces the gap, the coupling included. */
  readonly total: number;
}

/** A gap without its fill and with it, on one mesh so that their difference is accurate. Totals are the mean of `driven`. */
export function solveGap(
  cell: GridScene,
  fills: readonly Block[],
  driven: readonly number[],
  options: ReturnType<typeof gapGrading>,
): [bare: GapCapacitance, filled: GapCapacitance] {
  const length = cell.high[1];
  const solve = (blocks: readonly Block[], meshFor: readonly Block[], along: number): GapCapacitance => {
    const rows = solveGrid({ ...cell, blocks, high: [cell.high[0], along, cell.high[2]] }, driven, {
      ...options,
      meshFor,
    });
    const total = rows.reduce((sum, row) => sum + row.total, 0) / rows.length;
    return { coupling: rows[0].couplings[RIGHT] / along, total: total / along };
  };
  const all = [...cell.blocks, ...fills];
  // Without fill nothing changes along the wires, so the mesh needs only a slice that way.
  const unbroken = all.map(({ low, high, conductor }): Block => ({
    low: [low[0], 0, low[2]],
    high: [high[0], length, high[2]],
    conductor,
  }));
  return [solve(cell.blocks, unbroken, Math.min(length, options.finest)), solve(all, all, length)];
}

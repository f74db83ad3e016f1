import type { Grading } from '../grid/mesh.ts';
import type { Block, GridScene } from '../grid/scene.ts';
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

/** Fine enough for a gap's coupling, which may be a billionth of the total. */
export function gapGrading({ metals, layer }: LayerSpec, cell: GridScene): Grading & { tolerance: number } {
  const { bottom, thickness } = metals[layer];
  const clearance = bottom - cell.low[2];
  return {
    finest: Math.min(Math.max(thickness, 0.3 * clearance), clearance) / 4,
    growth: 1.6,
    coarsest: clearance / 2,
    tolerance: 1e-10,
  };
}

import { solveGrid } from '../../src/capacitance/grid/solve.ts';
import { converge } from '../../src/capacitance/walk/converge.ts';
import { fieldOf } from '../../src/capacitance/walk/field.ts';
import { FAR, VACUUM, type Structure } from '../../src/capacitance/walk/structure.ts';
import { inlineJob } from '../../src/jobs/job.ts';

/** Wire k is node k + 1, and each fill has a node of its own after them. `layers` alternates permittivities and heights. */
export function structureOf({ walls, wires, fills = [] as number[][], layers = [1], mirrors = '' }): Structure {
  const boxes = [...wires, ...fills];
  return {
    boxes: Float64Array.from(boxes.flat()),
    nodes: Int32Array.from(boxes.keys(), (k) => k + 1),
    firstFill: wires.length,
    permittivities: layers.filter((_, k) => k % 2 === 0),
    interfaces: layers.filter((_, k) => k % 2 === 1),
    walls,
    mirrors: [mirrors.includes('x'), mirrors.includes('y'), false],
  };
}

/** Node 1. */
export async function walk(structure: Structure, tolerance: number, seed = 1) {
  return (await converge(fieldOf(structure), [1], { tolerance, seed }, inlineJob(null as never)))[0];
}

/** Node 1 by finite differences. Their error goes as the finest cell to the power 4/3, so two meshes cancel most of it. */
export function byGrid(structure: Structure, finest: number, growth = 1.3): number {
  const { boxes, nodes, walls, mirrors, firstFill, interfaces, permittivities } = structure;
  const kinds = mirrors.map((isMirror) => (isMirror ? 'mirror' : 'ground'));
  const scene = {
    low: walls.slice(0, 3),
    high: walls.slice(3),
    lowWalls: kinds,
    highWalls: kinds,
    nets: firstFill,
    blocks: [...nodes].map((node, k) => ({
      low: [...boxes.subarray(6 * k, 6 * k + 3)],
      high: [...boxes.subarray(6 * k + 3, 6 * k + 6)],
      conductor: node - 1,
    })),
    dielectrics: permittivities.map((permittivity, k) => ({ permittivity, top: interfaces[k] ?? walls[5] })),
  };
  const [coarse, fine] = [2, 1].map((scale) => solveGrid(scene as never, [0], { finest: scale * finest, growth })[0]);
  return fine.total + (fine.total - coarse.total) / (2 ** (4 / 3) - 1);
}

/** 4·K(k)/K(k′), by the arithmetic-geometric mean. */
function strips(k: number): number {
  const mean = (a: number, b: number): number => (a - b < 1e-14 ? a : mean((a + b) / 2, Math.sqrt(a * b)));
  return (4 * mean(1, k)) / mean(1, Math.sqrt(1 - k * k));
}

/** The plate has 1 µm of dielectric on either side, so it is two of the capacitors. */
const plates = { walls: [0, 0, 0, 10, 10, 2.5], wires: [[0, 0, 1, 10, 10, 1.5]], mirrors: 'xy', layers: [3.9] };
const stripline = { walls: [-FAR, 0, 0, FAR, 1, 1], mirrors: 'y' };
const [p, q] = [Math.tanh(Math.PI / 4), Math.tanh(Math.PI / 2)];

export const TWO_STRIPS = structureOf({
  ...stripline,
  wires: [
    [0, 0, 0.5, 0.5, 1, 0.5],
    [1, 0, 0.5, 1.5, 1, 0.5],
  ],
});
export const STRIP_COUPLING = (VACUUM * (strips(p / q) - strips(p * q))) / 2;

/** Structures whose node 1 has a known total, in farads. */
export const ANALYTIC: Record<string, [Structure, number]> = {
  plates: [structureOf(plates), 2 * 3.4531e-15],
  'plates with a floating slab': [
    structureOf({
      ...plates,
      fills: [
        [0, 0, 0.2, 10, 10, 0.6],
        [0, 0, 1.8, 10, 10, 2.2],
      ],
    }),
    2 * 5.7552e-15,
  ],
  'stacked dielectrics': [
    structureOf({ ...plates, layers: [7, 0.3, 2, 0.65, 4, 1.7, 1, 2.1, 7.5] }),
    100 * VACUUM * (1 / (0.3 / 7 + 0.35 / 2 + 0.35 / 4) + 1 / (0.2 / 4 + 0.4 / 1 + 0.4 / 7.5)),
  ],
  'a cube': [structureOf({ walls: [-FAR, -FAR, -FAR, FAR, FAR, FAR], wires: [[0, 0, 0, 1, 1, 1]] }), 73.51e-18],
  'a square coax': [
    structureOf({ walls: [0, 0, 0, 2, 1, 2], wires: [[0.5, 0, 0.5, 1.5, 1, 1.5]], mirrors: 'y' }),
    10.234 * VACUUM,
  ],
  'a strip': [structureOf({ ...stripline, wires: [[0, 0, 0.5, 1, 1, 0.5]] }), 5.7645 * VACUUM],
  'two strips': [TWO_STRIPS, (VACUUM * (strips(p / q) + strips(p * q))) / 2],
  // The field of the coax runs along its middle plane, so an interface there leaves it as it is.
  'a coax in two dielectrics': [
    structureOf({ walls: [0, 0, 0, 2, 1, 2], wires: [[0.5, 0, 0.5, 1.5, 1, 1.5]], mirrors: 'y', layers: [2, 1, 7] }),
    4.5 * 10.234 * VACUUM,
  ],
};

const between = {
  walls: [0, 0, 0, 3, 1.2, 1.8],
  mirrors: 'xy',
  wires: [
    [0, 0, 0.7, 0.15, 1.2, 1.06],
    [2.85, 0, 0.7, 3, 1.2, 1.06],
  ],
  fills: [
    [0.35, 0.1, 0.7, 1.4, 1.1, 1.06],
    [1.6, 0.1, 0.7, 2.65, 1.1, 1.06],
  ],
};

/** Structures to which the fill adds much. */
export const FILLED: Record<string, Structure> = {
  'fill between two wires': structureOf({ ...between, layers: [3.9] }),
  'the same in unlike dielectrics': structureOf({ ...between, layers: [2.5, 0.7, 7, 1.3, 4] }),
  'fill above and below': structureOf({
    walls: [0, 0, 0, 2, 1.5, 2.6],
    mirrors: 'xy',
    layers: [4.05, 0.4, 4.5, 1.03, 4.2, 1.66, 4.1],
    wires: [[0, 0, 1.03, 0.07, 1.5, 1.39]],
    fills: [
      [0, 0.2, 0.4, 1.1, 1.3, 0.76],
      [0.37, 0, 1.03, 1.8, 1, 1.39],
      [0, 0, 1.66, 0.9, 0.9, 2.3],
    ],
  }),
  'small cubes of fill': structureOf({
    walls: [0, 0, 0, 1.8, 0.6, 1.6],
    mirrors: 'xy',
    wires: [[0, 0, 0.65, 0.15, 0.6, 0.95]],
    fills: [0.45, 1.05].flatMap((x) => [0.05, 0.65].map((z) => [x, 0.15, z + 0.15, x + 0.3, 0.45, z + 0.45])),
  }),
};

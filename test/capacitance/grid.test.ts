import { describe, expect, test } from 'vitest';
import { GROUND, VACUUM } from '../../src/capacitance/grid/scene.ts';
import { solveGrid } from '../../src/capacitance/grid/solve.ts';

const MIRRORS = ['mirror', 'mirror', 'mirror'];
const FLOOR = ['mirror', 'mirror', 'ground'];
const block = (conductor, low, high) => ({ conductor, low, high });
const scene = (parts) => ({
  low: [0, 0, 0],
  lowWalls: MIRRORS,
  highWalls: MIRRORS,
  nets: 1,
  dielectrics: [{ top: Infinity, permittivity: 1 }],
  ...parts,
});
const error = (value, exact) => Math.abs(value / exact - 1);
const total = (parts, options?) => solveGrid(scene(parts), [0], options)[0].total;

describe('the finite-difference solver', () => {
  const lid = block(0, [0, 0, 1], [10, 10, 1]);
  const plates = { high: [10, 10, 1], lowWalls: FLOOR, dielectrics: [{ top: 1, permittivity: 3.9 }] };

  test('plates give εA/d, and a floating slab between them takes its thickness off d', () => {
    expect(error(total({ ...plates, blocks: [lid] }), 3.4531e-15)).toBeLessThan(1e-4);
    const slab = block(1, [0, 0, 0.2], [10, 10, 0.6]);
    expect(error(total({ ...plates, blocks: [lid, slab] }), 5.7552e-15)).toBeLessThan(1e-4);
  });

  test('stacked dielectrics add in series', () => {
    const dielectrics = [0.2, 0.7, 1].map((top, k) => ({ top, permittivity: [7.5, 3.9, 2.2][k] }));
    const exact = (VACUUM * 100) / (0.2 / 7.5 + 0.5 / 3.9 + 0.3 / 2.2);
    expect(error(total({ ...plates, dielectrics, blocks: [lid] }), exact)).toBeLessThan(1e-5);
  });

  test('a lone cube has 73.51 aF', () => {
    const highWalls = ['ground', 'ground', 'ground'];
    const eighth = total({ high: [900, 900, 900], highWalls, blocks: [block(0, [0, 0, 0], [0.5, 0.5, 0.5])] });
    expect(error(8 * eighth, 73.51e-18)).toBeLessThan(0.005);
  });

  test('a square coax of side ratio 2 has 10.234 ε, also when its core is two blocks that overlap', () => {
    const walls = ['ground', 'mirror', 'ground'];
    const coax = { low: [-1, 0, -1], high: [1, 1, 1], lowWalls: walls, highWalls: walls };
    const whole = [block(0, [-0.5, 0, -0.5], [0.5, 1, 0.5])];
    const split = [block(0, [-0.5, 0, -0.5], [0.2, 1, 0.5]), block(0, [-0.1, 0, -0.5], [0.5, 1, 0.5])];
    for (const blocks of [whole, split]) expect(error(total({ ...coax, blocks }), 10.234 * VACUUM)).toBeLessThan(0.005);
  });

  const stripline = { low: [-5, 0, 0], high: [5, 1, 1], lowWalls: FLOOR, highWalls: FLOOR };
  const strip = (net, x0, x1) => block(net, [x0, 0, 0.5], [x1, 1, 0.5]);

  test('a thin strip between two grounds has 5.7645 ε', () => {
    expect(error(total({ ...stripline, blocks: [strip(0, -0.5, 0.5)] }), 5.7645 * VACUUM)).toBeLessThan(0.005);
  });

  test("two thin strips have Cohn's total and coupling", () => {
    const blocks = [strip(0, -0.75, -0.25), strip(1, 0.25, 0.75)];
    const [row] = solveGrid(scene({ ...stripline, nets: 2, blocks }), [0], { finest: 0.02, growth: 1.2 });
    expect(error(row.total, 3.7786 * VACUUM)).toBeLessThan(0.005);
    expect(error(row.couplings[1], 0.2628 * VACUUM)).toBeLessThan(0.005);
  });

  test('coupling is symmetric, floating metal raises a total, and grounding it raises it more', () => {
    const wires = [block(0, [0, 0, 1], [0.2, 1, 1.4]), block(1, [1.6, 0, 1], [2, 1, 1.4])];
    const rows = (...fill) =>
      solveGrid(scene({ high: [2, 1, 3], lowWalls: FLOOR, nets: 2, blocks: [...wires, ...fill] }), [0, 1], {
        finest: 0.08,
      });
    const fill = (conductor) => block(conductor, [0.5, 0.2, 1], [1.2, 0.7, 1.4]);
    const [bare, floating, grounded] = [rows(), rows(fill(5)), rows(fill(GROUND))];
    expect(error(floating[0].couplings[1], floating[1].couplings[0])).toBeLessThan(1e-4);
    expect(floating[0].total).toBeGreaterThan(1.03 * bare[0].total);
    expect(grounded[0].total).toBeGreaterThan(1.03 * floating[0].total);
  });
});

import { Lottery, type Dice } from './dice.ts';

/** Cells along half a face of the cube. The other three quarters of a face are mirror images. */
const CELLS = 32;
const QUARTER = CELLS * CELLS;
const TERMS = 20;
/** A roll gives two signs, and two places within a cell of this many steps each. */
const STEPS = 4096;

/** The weight of each cell of a quarter of the face z = 1 of a unit cube, from the face's middle outwards. */
function tabulate(term: (m: number, k: number) => number): Float64Array {
  const weights = new Float64Array(QUARTER);
  const wave = (m: number): Float64Array =>
    Float64Array.from({ length: CELLS }, (_, cell) => Math.sin(m * Math.PI * (0.5 + (cell + 0.5) / (2 * CELLS))));
  for (let n = 1; n <= TERMS; n += 2) {
    const alongY = wave(n);
    for (let m = 1; m <= TERMS; m++) {
      const alongX = wave(m);
      const factor = (2 * Math.sin((n * Math.PI) / 2) * term(m, Math.PI * Math.hypot(m, n))) / (4 * QUARTER);
      for (let cell = 0; cell < QUARTER; cell++) weights[cell] += factor * alongX[cell % CELLS] * alongY[cell >> 5];
    }
  }
  return weights;
}

/** What the potential on a cube's surface gives at its centre, after Le Coz and Iverson (1992). */
const potential = new Lottery(tabulate((m, k) => Math.sin((m * Math.PI) / 2) / Math.cosh(k / 2)));

/** The same for the gradient, over the half of the cube that it points to: the face ahead, then the four beside. */
const gradient = new Lottery([
  ...tabulate((m, k) => (4 * Math.sin((m * Math.PI) / 2) * k) / Math.sinh(k / 2)),
  ...tabulate((m, k) => (8 * m * Math.PI * Math.cos((m * Math.PI) / 2)) / Math.cosh(k / 2)),
]);

/** The share of the potential kernel that one face has. */
export const FACE_SHARE = 4 * potential.total;

/** The gradient is this, over the cube's half side, times the mean potential at a step less that at its image. */
export const GRADIENT_SCALE = gradient.total / 2;

/** Draws where a walk from the centre leaves the cube from -1 to 1. */
export function drawStep(dice: Dice, step: Float64Array): void {
  const cell = potential.draw(dice);
  const face = dice.roll() % 6;
  const axis = face >> 1;
  step[axis] = 2 * (face & 1) - 1;
  placeInCell(dice.roll(), cell, step, axis === 0 ? 1 : 0, axis === 2 ? 1 : 2);
}

/** Draws a point of that cube by the kernel of the gradient along `axis`, in the half where it is positive. */
export function drawGradientStep(dice: Dice, axis: number, step: Float64Array): void {
  const cell = gradient.draw(dice);
  const side = dice.roll();
  const first = (axis + 1 + (side & 1)) % 3;
  const second = 3 - axis - first;
  if (cell < QUARTER) {
    placeInCell(dice.roll(), cell, step, first, second);
    step[axis] = 1;
  } else {
    placeInCell(dice.roll(), cell - QUARTER, step, axis, second);
    step[axis] = Math.abs(step[axis]);
    step[first] = (side & 2) - 1;
  }
}

function placeInCell(roll: number, cell: number, step: Float64Array, u: number, v: number): void {
  step[u] = (((roll & 2) - 1) * ((cell & (CELLS - 1)) + (((roll >> 3) & (STEPS - 1)) + 0.5) / STEPS)) / CELLS;
  step[v] = ((((roll >> 1) & 2) - 1) * ((cell >> 5) + (((roll >> 15) & (STEPS - 1)) + 0.5) / STEPS)) / CELLS;
}

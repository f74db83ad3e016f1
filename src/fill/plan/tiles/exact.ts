import { InputError } from '../../../design/input-error.ts';
import { LinearProgram, rowTerms } from './linear-program.ts';
import { times, type Matrix } from './matrix.ts';
import { windowWeights, type TileProblem } from './problem.ts';

export type Objective = { kind: 'min-var' } | { kind: 'min-fill' } | { kind: 'ranged'; target: number };

export interface Constraints {
  /** The most that two windows one step apart may differ. */
  readonly smoothness?: number;
  /** Whether the limits must hold for a window at any position, not only on the grid. */
  readonly floating?: boolean;
}

/** What missing a limit by a unit of density costs. Missing is allowed, so that there is always a nearest plan. */
const PENALTY = 1000;

/** The exact plan. Null only if `seconds` were not enough. */
export async function exactPlan(
  problem: TileProblem,
  objective: Objective,
  { smoothness, floating }: Constraints = {},
  seconds = Infinity,
): Promise<Float64Array | null> {
  const { weights, metal, slack, sizes, lower, upper } = problem;
  const program = new LinearProgram();
  slack.forEach((room, tile) => program.variable(objective.kind === 'min-fill' ? sizes[tile] : 0, 0, room));
  const atLeast = (matrix: Matrix): void => {
    const unfilled = times(matrix, metal);
    const capacities = times(matrix, slack);
    unfilled.forEach((density, w) => {
      const need = Math.min(lower[w] - density, capacities[w]);
      if (need > 0) program.constrain(need, [...rowTerms(matrix, w), [program.variable(PENALTY), 1]], Infinity);
    });
  };
  const atMost = (matrix: Matrix): void => {
    const capacities = times(matrix, slack);
    times(matrix, metal).forEach((density, w) => {
      if (density + capacities[w] > upper[w])
        program.constrain(-Infinity, rowTerms(matrix, w), Math.max(0, upper[w] - density));
    });
  };
  atMost(floating ? windowWeights(problem.layout, 1) : weights);
  if (floating) atLeast(windowWeights(problem.layout, -1));
  else if (objective.kind !== 'min-var') atLeast(weights);

  const unfilled = times(weights, metal);
  if (objective.kind === 'min-var') {
    const floor = program.variable(-1);
    unfilled.forEach((density, w) => program.constrain(-density, [...rowTerms(weights, w), [floor, -1]], Infinity));
  } else if (objective.kind === 'ranged') {
    const range = program.variable(1);
    unfilled.forEach((density, w) => {
      program.constrain(objective.target - density, [...rowTerms(weights, w), [range, 0.5]], Infinity);
      program.constrain(-Infinity, [...rowTerms(weights, w), [range, -0.5]], objective.target - density);
    });
  }
  const pairs = smoothness === undefined ? [] : neighbours(problem);
  const roughness = program.variable(PENALTY * lower.length, smoothness ?? 0);
  for (const [a, b] of pairs) {
    const terms = new Map(rowTerms(weights, a));
    for (const [tile, weight] of rowTerms(weights, b)) terms.set(tile, (terms.get(tile) ?? 0) - weight);
    const difference = [...terms].filter(([, weight]) => Math.abs(weight) > 1e-9);
    program.constrain(-Infinity, [...difference, [roughness, -1]], unfilled[b] - unfilled[a]);
    program.constrain(unfilled[b] - unfilled[a], [...difference, [roughness, 1]], Infinity);
  }

  const solution = await program.solve(seconds);
  if (!solution) return null;
  const fill = slack.map((room, tile) => Math.min(room, Math.max(0, solution[tile])));
  if (solution[roughness] > (smoothness ?? 1) + 1e-4) {
    const added = times(weights, fill);
    const step = ([a, b]: number[]): number => Math.abs(unfilled[a] + added[a] - unfilled[b] - added[b]);
    const columns = problem.layout.x.windows.length;
    const [a, b] = pairs.reduce((worst, pair) => (step(pair) > step(worst) ? pair : worst));
    const name = (w: number): string => `column ${(w % columns) + 1}, row ${Math.floor(w / columns) + 1}`;
    throw new InputError(
      `a smoothness of ${smoothness} cannot be met between the windows in ${name(a)} and ${name(b)}. ` +
        `The nearest that can is ${Math.ceil(1000 * solution[roughness]) / 1000}.`,
    );
  }
  return fill;
}

function neighbours({ layout, lower }: TileProblem): number[][] {
  const columns = layout.x.windows.length;
  return [...lower.keys()].flatMap((w) => [
    ...((w + 1) % columns > 0 ? [[w, w + 1]] : []),
    ...(w + columns < lower.length ? [[w, w + columns]] : []),
  ]);
}

import { InputError } from '../../../design/input-error.ts';

export const MIN_VAR_SOLVERS = [
  'auto',
  'lp',
  'monte-carlo',
  'greedy',
  'iterated-monte-carlo',
  'iterated-greedy',
] as const;
export const MIN_FILL_SOLVERS = [...MIN_VAR_SOLVERS, 'covering', 'covering-greedy'] as const;
export type Solver = (typeof MIN_FILL_SOLVERS)[number];

/** In weights: windows times the tiles in each. The exact solver is the default up to the first, and ends at the second. */
const QUICK_LP = 12_000;
const LARGEST_LP = 400_000;
const LARGEST = 50_000_000;

/** `needsLp` names an option that only the exact solver honours. */
export function chooseSolver<Chosen extends Solver>(
  asked: Chosen,
  large: Chosen,
  weights: number,
  needsLp?: string,
): Exclude<Solver, 'auto'> {
  const solver = asked !== 'auto' ? asked : needsLp || weights <= QUICK_LP ? 'lp' : large;
  if (needsLp && solver !== 'lp') throw new InputError(`The option ${needsLp} needs the solver lp, not ${solver}.`);
  const limit = solver === 'lp' ? LARGEST_LP : LARGEST;
  if (weights <= limit) return solver as Exclude<Solver, 'auto'>;
  const other =
    solver === 'lp' && weights <= LARGEST ? `the solver ${large}${needsLp ? ` without ${needsLp}` : ''}, or ` : '';
  throw new InputError(
    `These windows and tiles make ${weights.toLocaleString('en')} weights, and the solver ${solver} takes at most ` +
      `${limit.toLocaleString('en')}. Use ${other}a larger window or fewer steps.`,
  );
}

export interface Evaluation {
  readonly cost: number;
  /** Asked for only at a point that is accepted, and before the next is evaluated. */
  gradient(): Promise<Float64Array>;
}

/** Steps whose curvature is remembered. */
const MEMORY = 12;
/** How far the first step may move any variable. */
const FIRST_STEP = 0.02;
const SUFFICIENT_DECREASE = 1e-4;
const MAX_BACKTRACKS = 6;
/** The search ends when this many steps together gain less than this share of the cost. */
const [PATIENCE, LEAST_GAIN] = [6, 1e-4];

interface Step {
  readonly moved: Float64Array;
  readonly gradientChange: Float64Array;
}

/**
 * Limited-memory BFGS between 0 and `upper`: the quasi-Newton step among the variables that no bound holds, projected
 * into the bounds and shortened until it lowers the cost.
 */
export async function minimise(
  evaluate: (point: Float64Array) => Promise<Evaluation>,
  start: Float64Array,
  upper: Float64Array,
  iterations: number,
): Promise<Float64Array> {
  const inBounds = (value: number, k: number): number => Math.max(0, Math.min(upper[k], value));
  let point = start.map(inBounds);
  const first = await evaluate(point);
  let gradient = await first.gradient();
  const costs = [first.cost];
  let steps: Step[] = [];

  for (let iteration = 0; iteration < iterations; iteration++) {
    const cost = costs[costs.length - 1];
    if (costs.length > PATIENCE && costs[costs.length - 1 - PATIENCE] - cost < LEAST_GAIN * Math.abs(cost)) break;
    const free = gradient.map((slope, k) => ((slope > 0 ? point[k] > 0 : point[k] < upper[k]) ? 1 : 0));
    const direction = descent(gradient, free, steps);
    let accepted = false;
    for (let tries = 0, length = 1; tries < MAX_BACKTRACKS && !accepted; tries++, length *= 0.3) {
      const trial = point.map((value, k) => inBounds(value + length * direction[k], k));
      const moved = trial.map((value, k) => value - point[k]);
      const expected = dot(gradient, moved, free);
      if (!(expected < 0)) continue;
      const evaluation = await evaluate(trial);
      if (!(evaluation.cost <= cost + SUFFICIENT_DECREASE * expected)) continue;
      const next = await evaluation.gradient();
      steps = [...steps.slice(1 - MEMORY), { moved, gradientChange: next.map((slope, k) => slope - gradient[k]) }];
      [point, gradient, accepted] = [trial, next, true];
      costs.push(evaluation.cost);
    }
    if (accepted) continue;
    if (steps.length === 0) break;
    steps = [];
  }
  return point;
}

/** The two-loop recursion over the free variables. */
function descent(gradient: Float64Array, free: Float64Array, all: readonly Step[]): Float64Array {
  const direction = gradient.map((slope, k) => -slope * free[k]);
  const add = (factor: number, vector: Float64Array): void => {
    for (let k = 0; k < direction.length; k++) direction[k] += factor * vector[k] * free[k];
  };
  const steps = all
    .map((step) => ({ ...step, curvature: dot(step.moved, step.gradientChange, free), share: 0 }))
    .filter(({ curvature }) => curvature > 0);
  for (const step of steps.toReversed()) {
    step.share = dot(step.moved, direction, free) / step.curvature;
    add(-step.share, step.gradientChange);
  }
  const last = steps.at(-1);
  const scale = last
    ? last.curvature / dot(last.gradientChange, last.gradientChange, free)
    : FIRST_STEP / direction.reduce((most, slope) => Math.max(most, Math.abs(slope)), Number.EPSILON);
  for (let k = 0; k < direction.length; k++) direction[k] *= scale;
  for (const step of steps) add(step.share - dot(step.gradientChange, direction, free) / step.curvature, step.moved);
  return direction;
}

function dot(a: Float64Array, b: Float64Array, mask: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k] * mask[k];
  return sum;
}

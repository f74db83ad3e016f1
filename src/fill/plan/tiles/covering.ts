import type { Random } from '../../../geometry/random.ts';
import { thin } from './heuristics.ts';
import { rowTimes, times } from './matrix.ts';
import { Priorities } from './priorities.ts';
import { most, totalFill, type TileProblem } from './problem.ts';
import { DUST, TilePlan } from './tile-plan.ts';

/** A row overshoots by up to a phase's step when its neighbours are raised, so the scheme ends on so many small ones. */
const FINE_PHASES = 40;

/** So often the fill is held against a lower bound. It is mostly within 1 + ε long before the scheme's own end. */
const PHASES_PER_BOUND = 20;

/**
 * Min-Fill as a covering program, by multiplicative updates (Feng et al., "Provably Good and Practically Efficient
 * Algorithms for CMP Dummy Fill", DAC 2009). The fill is at most about 1 + 4ε times the least. The maximum binds tiles
 * instead of windows. Rows are taken in turn and not sparsest first, which keeps the bound and needs no queue.
 */
export function coveringScheme(problem: TileProblem, epsilon: number): Float64Array {
  const { weights, metal, sizes } = problem;
  const { starts, indices, values } = weights;
  const ceiling = most(problem.upper);
  const slack = problem.slack.map((room, tile) => Math.max(0, Math.min(room, ceiling - metal[tile])));

  // A window that cannot be met, or only just, gets all that fits; the others then count that as metal.
  const given = new Float64Array(metal.length);
  const unfilled = times(weights, metal);
  times(weights, slack).forEach((capacity, row) => {
    if (unfilled[row] + capacity > problem.lower[row] + DUST) return;
    for (let k = starts[row]; k < starts[row + 1]; k++) given[indices[k]] = slack[indices[k]];
  });
  given.forEach((amount, tile) => (slack[tile] -= amount));
  const capacities = times(weights, slack);
  const needs = times(weights, given).map((added, row) => problem.lower[row] - unfilled[row] - added);
  const rows = Int32Array.from(needs.keys()).filter((row) => needs[row] > DUST && capacities[row] > needs[row]);
  if (rows.length === 0) return given;

  const start = ((1 + epsilon) ** (1 - epsilon) * Math.max(2, metal.length)) ** (-1 / epsilon) / most(slack);
  const x = slack.map((room) => start * room);
  const duals = new Float64Array(needs.length);
  /** Raises a row's tiles, the cheapest by a factor of 1 + ε, until the row is covered `alpha` times. */
  const cover = (row: number, alpha: number): void => {
    for (let short; (short = alpha * needs[row] - rowTimes(weights, row, x)) > 1e-10 * alpha * needs[row];) {
      let eta = Infinity;
      let gain = 0;
      for (let k = starts[row]; k < starts[row + 1]; k++) {
        const tile = indices[k];
        const headroom = alpha * slack[tile] * (1 - 1e-13) - x[tile];
        if (headroom <= 0) continue;
        eta = Math.min(eta, sizes[tile] / values[k]);
        gain += (epsilon * x[tile] * values[k] * values[k]) / sizes[tile];
      }
      if (eta === Infinity) return;
      // The last step is cut short, as all that a row gets beyond its need is waste.
      eta = Math.min(eta, short / gain);
      duals[row] += eta;
      for (let k = starts[row]; k < starts[row + 1]; k++) {
        const tile = indices[k];
        x[tile] = Math.min(alpha * slack[tile], x[tile] * (1 + (epsilon * eta * values[k]) / sizes[tile]));
      }
    }
  };

  let alpha = rows.reduce((lowest, row) => Math.min(lowest, rowTimes(weights, row, x) / needs[row]), Infinity);
  let best = { cost: Infinity, fill: given };
  for (let phase = 1, done = false, fine = 0; fine < FINE_PHASES; phase++, fine += Number(done)) {
    alpha *= 1 + (done ? epsilon / 8 : epsilon);
    for (const row of rows) cover(row, alpha);
    const cost = totalFill(problem, x);
    if (cost / alpha < best.cost)
      best = { cost: cost / alpha, fill: x.map((value, tile) => given[tile] + value / alpha) };
    done ||= cost >= 1;
    if (done || phase % PHASES_PER_BOUND > 0) continue;
    done = best.cost <= (1 + epsilon / 2) * dualBound(problem, needs, slack, duals);
    duals.fill(0);
  }
  return best.fill;
}

/** A lower bound on the fill, from the prices that the rows have paid lately, at the best of a range of scales. */
function dualBound(
  { weights, sizes }: TileProblem,
  needs: Float64Array,
  slack: Float64Array,
  duals: Float64Array,
): number {
  const { starts, indices, values } = weights;
  const paid = new Float64Array(sizes.length);
  duals.forEach((dual, row) => {
    for (let k = starts[row]; k < starts[row + 1]; k++) paid[indices[k]] += dual * values[k];
  });
  const worth = duals.reduce((sum, dual, row) => sum + dual * needs[row], 0);
  let bound = 0;
  for (let scale = 0.9 / PHASES_PER_BOUND; scale < 1.3 / PHASES_PER_BOUND; scale *= 1.03) {
    const excess = paid.reduce((sum, price, tile) => sum + slack[tile] * Math.max(0, scale * price - sizes[tile]), 0);
    bound = Math.max(bound, scale * worth - excess);
  }
  return bound;
}

/** The same updates in whole shapes, always for the sparsest window; then what is spare goes. It has no bound. */
export function coveringGreedy(problem: TileProblem, epsilon: number, random: Random): Float64Array {
  const plan = new TilePlan(problem);
  const { lower, shape, sizes } = problem;
  const { starts, indices, values } = problem.weights;
  const retired = new Uint8Array(lower.length);
  const windows = new Priorities(lower.length, (w) => (retired[w] ? 0 : lower[w] - plan.densities[w] - DUST), null);
  for (let w = windows.pick(); w >= 0; w = windows.pick()) {
    const open: number[] = [];
    for (let k = starts[w]; k < starts[w + 1]; k++) if (plan.room(indices[k]) > DUST) open.push(k);
    retired[w] = Number(open.length === 0);
    const eta = open.reduce((lowest, k) => Math.min(lowest, sizes[indices[k]] / values[k]), Infinity);
    const add = (k: number, shapes: number): void => {
      const needed = (lower[w] - plan.densities[w]) / values[k];
      plan.add(indices[k], Math.max(0, Math.min(shapes * shape, plan.room(indices[k]), needed)));
    };
    const before = plan.densities[w];
    for (const k of open)
      add(k, Math.floor((epsilon * plan.fill[indices[k]] * eta * values[k]) / sizes[indices[k]] / shape + random()));
    if (open.length === 0 || plan.densities[w] !== before) continue;
    // Rounding placed nothing, so one shape goes where the windows need it most.
    const uses = open.map((k) => plan.usefulness(indices[k], lower) / sizes[indices[k]]);
    add(open[uses.indexOf(Math.max(...uses))], 1);
  }
  thin(plan, lower, null);
  return plan.fill;
}

import type { Plan, Problem } from '../../src/timing/buffering/problem.ts';
import { optimise } from '../../src/timing/buffering/programme.ts';

export const [FF, PS] = [1e-15, 1e-12];
export const SOURCE = { parent: -1, wires: [], site: false, load: 0, required: Infinity };

/** A few edges, each in up to `widths` widths, with sinks at every leaf and at some other points. */
export function smallProblem(random, edges: number, widths = 2): Problem {
  const between = (low, high) => low + (high - low) * random();
  const parents = Array.from({ length: edges }, (_, k) => (random() < 0.5 ? k : Math.floor((k + 1) * random())));
  const branches = parents.map((parent, k) => {
    const [resistance, capacitance] = [between(50, 600), between(20, 200) * FF];
    const isSink = !parents.includes(k + 1) || random() < 0.2;
    return {
      parent,
      wires: Array.from({ length: widths }, (_, w) => ({
        resistance: resistance / (1 + w),
        capacitance: capacitance * (1 + w * between(0.1, 0.6)),
      })),
      site: random() < 0.9,
      load: isSink ? between(2, 60) * FF : 0,
      required: isSink ? between(0, 80) * PS : Infinity,
    };
  });
  return {
    branches: [SOURCE, ...branches],
    driver: between(30, 600),
    buffers: [1, 3].map((size) => ({ resistance: 400 / size, capacitance: 8 * size * FF, delay: between(5, 30) * PS })),
    slew: random() < 0.3 ? Infinity : between(100, 400) * PS,
  };
}

/** By summing each sink's path, which shares nothing with the programme. `cellOf` gives a branch's buffer. */
export function byPaths(problem: Problem, plan: Plan, cellOf = (branch) => problem.buffers[plan.buffers[branch]]) {
  const { branches, driver } = problem;
  const wireOf = (k) => branches[k].wires[plan.wires[k]];
  const cells = branches.map((_, k) => (plan.buffers[k] < 0 ? null : cellOf(k)));
  const below = branches.map(({ load }) => load);
  for (let k = branches.length - 1; k > 0; k--)
    below[branches[k].parent] += cells[k]?.capacitance ?? below[k] + wireOf(k).capacitance;
  const arrivals = [driver * below[0]];
  const stages = [driver * below[0]];
  let [time, slowest] = [Infinity, 0];
  for (let k = 1; k < branches.length; k++) {
    const { parent, required } = branches[k];
    const { resistance, capacitance } = wireOf(k);
    const flight = resistance * (capacitance / 2 + below[k]);
    const driving = cells[k] ? cells[k].resistance * (capacitance + below[k]) : 0;
    arrivals[k] = arrivals[parent] + (cells[k]?.delay ?? 0) + driving + flight;
    stages[k] = (cells[k] ? driving : stages[parent]) + flight;
    slowest = Math.max(slowest, cells[k] ? stages[parent] : 0, required < Infinity ? stages[k] : 0);
    time = Math.min(time, required - arrivals[k]);
  }
  return { time, slew: Math.log(9) * slowest };
}

/** Calls `visit` with one plan object, set to each plan in turn. */
export function everyPlan({ branches, buffers }: Problem, visit: (plan: Plan) => void): void {
  const plan = { wires: branches.map(() => 0), buffers: branches.map(() => -1) };
  const choose = (k) => {
    if (k === branches.length) return visit(plan);
    for (plan.wires[k] = 0; plan.wires[k] < branches[k].wires.length; plan.wires[k]++) {
      for (plan.buffers[k] = -1; plan.buffers[k] < (branches[k].site ? buffers.length : 0); plan.buffers[k]++)
        choose(k + 1);
    }
  };
  choose(1);
}

/** The best time of all plans that meet the slew bound, or minus infinity. */
export function exhaustiveTime(problem: Problem): number {
  let best = -Infinity;
  everyPlan(problem, (plan) => {
    const { time, slew } = byPaths(problem, plan);
    if (slew <= problem.slew) best = Math.max(best, time);
  });
  return best;
}

/** The share of simulated chips that meet a time, and the share that meet the slew bound in every stage. */
export function monteCarlo(problem: Problem, plan: Plan, time: number, chips: number, random) {
  const { resistance, delay, correlation } = problem.statistics.variation;
  const gauss = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const cellOf = (branch) => {
    const cell = problem.buffers[plan.buffers[branch]];
    const [u, v] = [gauss(), gauss()];
    return {
      capacitance: cell.capacitance,
      resistance: cell.resistance * (1 + resistance * u),
      delay: cell.delay * (1 + delay * (correlation * u + Math.sqrt(1 - correlation ** 2) * v)),
    };
  };
  let [inTime, inSlew] = [0, 0];
  for (let chip = 0; chip < chips; chip++) {
    const made = byPaths(problem, plan, cellOf);
    inTime += Number(made.time >= time - 1e-20);
    inSlew += Number(made.slew <= problem.slew);
  }
  return { time: inTime / chips, slew: inSlew / chips };
}

/**
 * The fill-blind way: plan for the wires without fill or polishing, and fill afterwards. The fill may then break the
 * slew bound, so tighter ones are tried too. Gives the best legal time, or NaN.
 */
export function bufferingFirst(problem: Problem, unfilled: Problem['branches']): number {
  const times = [1, 0.9, 0.83, 0.75, 0.65].flatMap((share) => {
    const found = optimise({ ...problem, branches: unfilled, slew: share * problem.slew });
    const filled = found && byPaths(problem, found.plan);
    return filled && filled.slew <= problem.slew ? [filled.time] : [];
  });
  return times.length > 0 ? Math.max(...times) : NaN;
}

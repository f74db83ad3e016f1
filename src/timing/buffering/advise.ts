import { InputError } from '../../design/input-error.ts';
import type { Task } from '../../jobs/job.ts';
import { percentile, probabilityBelow } from './distribution.ts';
import { asDrawn, NO_BUFFER, type Plan, type Problem } from './problem.ts';
import { optimise, type Solution } from './programme.ts';
import { PlanTiming } from './timing.ts';

export interface Outcome {
  /** When the signal must enter the driver. If every sink needs it at 0, this is minus the longest delay. */
  readonly time: number;
  readonly slew: number;
}

export interface Advice extends Solution {
  readonly before: Outcome;
  readonly after: Outcome;
  readonly statistics?: {
    /** The time that the fraction `yield` of chips meets. */
    readonly time: number;
    readonly yield: number;
    /** The fraction that would meet it with the advice that ignores variation. */
    readonly nominalYield: number;
  };
}

/** Times that differ by less than this are the same but for rounding. */
const ROUNDING = 1e-20;

export const adviceTask: Task<Problem, Advice> = { name: 'advise', run: (_, problem) => advise(problem) };

export function advise(problem: Problem): Advice {
  const nominal = solve({ ...problem, statistics: undefined });
  const figures = (plan: Plan): Pick<Advice, 'before' | 'after'> => ({
    before: outcome(problem, asDrawn(problem)),
    after: outcome(problem, plan),
  });
  if (!problem.statistics) return { ...nominal, ...figures(nominal.plan) };

  // The search takes each time to be normal, so its plan and the simpler ones are judged by their full distributions.
  const { variation, yield: wanted } = problem.statistics;
  const found = optimise(problem) ?? refuse(problem, ' in 99% of chips');
  const judged = [nominal.plan, tidied(problem, found.plan), found.plan].map((plan) => {
    const timing = new PlanTiming(problem, plan);
    const lateness = timing.lateness(variation);
    return { plan, lateness, cutOff: percentile(lateness, wanted), allowed: timing.slew <= problem.slew + ROUNDING };
  });
  const { plan, lateness, cutOff } = judged
    .filter(({ allowed }) => allowed)
    .reduce((best, other) => (other.cutOff < best.cutOff - ROUNDING ? other : best));
  const [reached, nominalYield] = [lateness, judged[0].lateness].map((all) => probabilityBelow(all, cutOff + ROUNDING));
  return { plan, exact: false, ...figures(plan), statistics: { time: -cutOff, yield: reached, nominalYield } };
}

function solve(problem: Problem): Solution {
  const { plan, exact } = optimise(problem) ?? refuse(problem, '');
  return { plan: tidied(problem, plan), exact };
}

function refuse({ slew }: Problem, often: string): never {
  throw new InputError(
    `No choice of buffers and widths keeps the slew within ${Number((slew * 1e12).toPrecision(6))} ps${often}. ` +
      'Raise the slew bound, or allow a stronger driver or larger buffers.',
  );
}

function outcome(problem: Problem, plan: Plan): Outcome {
  const { time, slew } = new PlanTiming({ ...problem, statistics: undefined }, plan);
  return { time, slew };
}

/** Without the changes that gain nothing, which the programme is free to make on branches with time to spare. */
function tidied(problem: Problem, found: Plan): Plan {
  const plan = { wires: [...found.wires], buffers: [...found.buffers] };
  const timing = new PlanTiming(problem, plan);
  const least = timing.time - ROUNDING;
  const attempt = (branch: number, wire: number, buffer: number): void => {
    const [oldWire, oldBuffer] = [plan.wires[branch], plan.buffers[branch]];
    if (wire === oldWire && buffer === oldBuffer) return;
    timing.set(branch, wire, buffer);
    if (timing.time < least || timing.slew > problem.slew) timing.set(branch, oldWire, oldBuffer);
  };
  for (let branch = plan.wires.length - 1; branch > 0; branch--) attempt(branch, plan.wires[branch], NO_BUFFER);
  for (let branch = plan.wires.length - 1; branch > 0; branch--) attempt(branch, 0, plan.buffers[branch]);
  return plan;
}

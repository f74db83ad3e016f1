import { larger, normal, plusNormal, type Distribution } from './distribution.ts';
import { delayVariance, NO_BUFFER, SLEW_PER_DELAY, slowResistance } from './problem.ts';
import type { Plan, Problem, Variation } from './problem.ts';

/** The timing of a plan, which follows changes to it by working out only the way up to the source again. */
export class PlanTiming {
  private readonly problem: Problem;
  private readonly plan: Plan;
  private readonly children: number[][];
  /** What each branch shows its parent, and for the source what it shows its driver. */
  private readonly loads: Float64Array;
  private readonly times: Float64Array;
  private readonly stages: Float64Array;
  /** The slowest of the stages that buffers drive, from each branch down. */
  private readonly slowest: Float64Array;
  /** What each branch's wire drives. */
  private readonly driven: Float64Array;

  constructor(problem: Problem, plan: Plan) {
    const { branches } = problem;
    this.problem = problem;
    this.plan = plan;
    this.children = branches.map(() => []);
    const column = (): Float64Array => new Float64Array(branches.length);
    [this.loads, this.times, this.stages, this.slowest, this.driven] = Array.from({ length: 5 }, column);
    for (let branch = branches.length - 1; branch >= 0; branch--) {
      this.settle(branch);
      if (branch > 0) this.children[branches[branch].parent].push(branch);
    }
  }

  /** When the signal must enter the driver. */
  get time(): number {
    return this.times[0] - this.problem.driver * this.loads[0];
  }

  get slew(): number {
    return SLEW_PER_DELAY * Math.max(this.slowest[0], this.stages[0] + this.problem.driver * this.loads[0]);
  }

  /** Changes the plan. */
  set(branch: number, wire: number, buffer: number): void {
    this.plan.wires[branch] = wire;
    this.plan.buffers[branch] = buffer;
    for (let at = branch; at > 0; at = this.problem.branches[at].parent) this.settle(at);
    this.settle(0);
  }

  /** The distribution of minus `time`. Subtrees share no buffer, so they are independent. */
  lateness(variation: Variation): Distribution {
    const { branches, buffers, driver } = this.problem;
    const all = branches.map(({ required }) => (required < Infinity ? normal(-required, 0) : null));
    for (let branch = branches.length - 1; branch > 0; branch--) {
      const below = all[branch];
      if (!below) continue;
      const { parent, wires } = branches[branch];
      const { resistance, capacitance } = wires[this.plan.wires[branch]];
      const load = this.driven[branch] + capacitance;
      const cell = this.plan.buffers[branch] === NO_BUFFER ? null : buffers[this.plan.buffers[branch]];
      const delay = resistance * (load - capacitance / 2) + (cell ? cell.delay + cell.resistance * load : 0);
      const above = plusNormal(below, delay, cell ? Math.sqrt(delayVariance(cell, load, variation)) : 0);
      const beside = all[parent];
      all[parent] = beside ? larger(beside, above) : above;
    }
    return plusNormal(all[0] as Distribution, driver * this.loads[0], 0);
  }

  private settle(branch: number): void {
    const { problem, plan } = this;
    let { load, required: time } = problem.branches[branch];
    let stage = time < Infinity ? 0 : -Infinity;
    let slowest = 0;
    for (const child of this.children[branch]) {
      load += this.loads[child];
      time = Math.min(time, this.times[child]);
      stage = Math.max(stage, this.stages[child]);
      slowest = Math.max(slowest, this.slowest[child]);
    }
    this.driven[branch] = load;
    if (branch > 0) {
      const { resistance, capacitance } = problem.branches[branch].wires[plan.wires[branch]];
      const delay = resistance * (load + capacitance / 2);
      time -= delay;
      stage += delay;
      load += capacitance;
    }
    if (plan.buffers[branch] !== NO_BUFFER) {
      const cell = problem.buffers[plan.buffers[branch]];
      time -= cell.delay + cell.resistance * load;
      slowest = Math.max(slowest, stage + slowResistance(problem, cell) * load);
      [load, stage] = [cell.capacitance, 0];
    }
    this.loads[branch] = load;
    this.times[branch] = time;
    this.stages[branch] = stage;
    this.slowest[branch] = slowest;
  }
}

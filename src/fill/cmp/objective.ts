import type { HeightModel, Pattern } from '../../surface/height-model.ts';
import { windowsOfCells, type Cells } from './cells.ts';
import type { Limits } from './limits.ts';
import { PATTERNS, SQUARES, WHOLE } from './patterns.ts';
import { excessOf, heightCost, heightTerms, type Prices } from './score.ts';
import { consume, roomOf, type Slack } from './slack.ts';

/** By cell. */
export interface Plan {
  /** The density of new fill. */
  readonly amounts: Float64Array;
  /** From 0, for whole slots, to 1, for the most perimeter that the amount can have in the room that there is. */
  readonly fineness: Float64Array;
}

/** A neighbouring layer whose fill is planned but has no shapes yet. */
export interface Facing {
  /** By type: this layer's room that has no wire on that side. */
  readonly exposed: Float64Array;
  /** By cell: the area that is free on both layers, less what the neighbour means to take of it. */
  readonly clear: Float64Array;
}

export interface LayerProblem {
  readonly cells: Cells;
  /** The wires and the kept fill. */
  readonly base: Pattern;
  readonly slack: Slack;
  readonly facing: readonly Facing[];
  readonly prices: Prices;
  /** In µm: see `heightCost`. */
  readonly softness: number;
}

/** By the terms as they are, with no corner rounded and no penalty. */
export interface Outcome {
  readonly cost: number;
  readonly sigma: number;
}

/** A quantity by cell, and its derivatives by the plan. */
type Varying = Record<'value' | 'byAmount' | 'byFineness', Float64Array>;

/** What one layer takes off the score, as a function of its plan. The terms are not clamped, or they would go flat. */
export class Objective {
  /** The σ that a plan should not exceed, in µm. */
  ceiling = Infinity;
  readonly problem: LayerProblem;
  readonly limits: Limits;
  readonly room: Float64Array;
  readonly windowOf: Int32Array;
  private readonly model: HeightModel;
  /** By cell: the perimeter that placed shapes turned out to have beyond the plan's. */
  private surplus: Float64Array;

  constructor(problem: LayerProblem, model: HeightModel, limits: Limits) {
    this.problem = problem;
    this.model = model;
    this.limits = limits;
    this.room = roomOf(problem.slack);
    this.windowOf = windowsOfCells(problem.cells);
    this.surplus = new Float64Array(this.room.length);
  }

  async evaluate(plan: Plan): Promise<{ cost: number; gradient(): Promise<Plan> }> {
    const { cells, prices, softness, slack } = this.problem;
    const { amounts } = plan;
    const perimeter = this.perimeterOf(plan);
    const { height, pullBack } = await this.predict(amounts, perimeter.value);
    const uneven = heightCost(height, cells.surface.columns, prices, softness, this.ceiling);
    const overlay = overlayOf(this.problem, amounts);
    const cuts = this.gainOf(plan, slack.patternShapes);
    const byAmount = overlay.slope.map(
      (slope, cell) => (prices.fill + prices.overlay * slope) / cells.count + prices.cut * cuts.byAmount[cell],
    );
    const metal = (prices.fill * sum(amounts) + prices.overlay * sum(overlay.value)) / cells.count;
    const cost = uneven.cost + metal + prices.cut * sum(cuts.value) + this.limits.penalty(amounts, byAmount);
    const gradient = async (): Promise<Plan> => {
      const by = await pullBack(uneven.byHeight.map((slope) => slope / cells.split ** 2));
      const { windowOf } = this;
      return {
        amounts: byAmount.map(
          (own, cell) => own + by.density[windowOf[cell]] + by.perimeter[windowOf[cell]] * perimeter.byAmount[cell],
        ),
        fineness: cuts.byFineness.map(
          (own, cell) => prices.cut * own + by.perimeter[windowOf[cell]] * perimeter.byFineness[cell],
        ),
      };
    };
    return { cost, gradient };
  }

  /** Of fill with this density and perimeter in each cell, and this many shapes more than it has slots. */
  async outcomeOf(amounts: Float64Array, perimeters: Float64Array, cuts: number): Promise<Outcome> {
    const { prices, cells } = this.problem;
    const { height } = await this.predict(amounts, perimeters);
    const { sigma, lineDeviation, outliers } = heightTerms(height, cells.surface.columns);
    const uneven = prices.sigma * sigma + prices.lineDeviation * lineDeviation + prices.outliers * outliers;
    const metal = prices.fill * sum(amounts) + prices.overlay * sum(overlayOf(this.problem, amounts).value);
    return { cost: uneven + metal / cells.count + prices.cut * cuts, sigma };
  }

  outcomeOfPlan(plan: Plan): Promise<Outcome> {
    const cuts = sum(this.gainOf(plan, this.problem.slack.patternShapes).value);
    return this.outcomeOf(plan.amounts, this.perimeterOf(plan).value, cuts);
  }

  /** What a σ costs for lying over the ceiling. */
  excessCost(sigma: number): number {
    return this.problem.prices.sigma * excessOf(sigma, this.ceiling, this.problem.softness);
  }

  /** The fill's perimeter. */
  perimeterOf(plan: Plan): Varying {
    const { slack } = this.problem;
    const whole = consume(slack, slack.perimeter, plan.amounts);
    const { value, byAmount, byFineness } = this.gainOf(plan, slack.patternPerimeter);
    return {
      value: value.map((gain, cell) => whole.value[cell] + gain + this.surplus[cell]),
      byAmount: byAmount.map((slope, cell) => whole.slope[cell] + slope),
      byFineness,
    };
  }

  /** From now on this plan has these perimeters, which are those of its shapes. */
  observe(plan: Plan, perimeters: Float64Array): void {
    const expected = this.perimeterOf(plan).value;
    this.surplus = this.surplus.map((old, cell) => old + perimeters[cell] - expected[cell]);
  }

  /** What the plan's fineness adds to a quantity that is given by pattern. */
  private gainOf({ amounts, fineness }: Plan, quantity: Float64Array): Varying {
    const { patternArea } = this.problem.slack;
    const [value, byAmount, byFineness] = [0, 1, 2].map(() => new Float64Array(amounts.length));
    for (let cell = 0; cell < amounts.length; cell++) {
      const whole = PATTERNS * cell + WHOLE;
      const fine = PATTERNS * cell + SQUARES;
      const lost = patternArea[whole] - patternArea[fine];
      if (lost < 1e-9) continue;
      // Cutting a slot loses area, which further slots must make up: the fuller a cell, the less of it can be fine.
      const finePerSpare = patternArea[fine] / lost;
      const most = finePerSpare * (this.room[cell] - amounts[cell]);
      const gain = quantity[fine] / patternArea[fine] - quantity[whole] / patternArea[whole];
      byFineness[cell] = gain * Math.min(amounts[cell], most);
      byAmount[cell] = fineness[cell] * gain * (amounts[cell] < most ? 1 : -finePerSpare);
      value[cell] = fineness[cell] * byFineness[cell];
    }
    return { value, byAmount, byFineness };
  }

  private predict(amounts: Float64Array, perimeters: Float64Array): ReturnType<HeightModel['predict']> {
    const { base, cells } = this.problem;
    const [density, perimeter] = [base.density.slice(), base.perimeter.slice()];
    this.windowOf.forEach((w, cell) => {
      density[w] += amounts[cell] / cells.split ** 2;
      perimeter[w] += perimeters[cell] / cells.split ** 2;
    });
    return this.model.predict({ ...base, density, perimeter: perimeter.map((own) => Math.max(0, own)) });
  }
}

/** With wires by the types that are used, and with a neighbour's fill once the two cannot avoid each other. */
export function overlayOf(
  { slack, facing }: Pick<LayerProblem, 'slack' | 'facing'>,
  amounts: Float64Array,
): { value: Float64Array; slope: Float64Array } {
  const { value, slope } = consume(slack, slack.overlay, amounts);
  for (const { exposed, clear } of facing) {
    const open = consume(slack, exposed, amounts);
    open.value.forEach((area, cell) => {
      if (area <= clear[cell]) return;
      value[cell] += area - clear[cell];
      slope[cell] += open.slope[cell];
    });
  }
  return { value, slope };
}

function sum(values: Float64Array): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

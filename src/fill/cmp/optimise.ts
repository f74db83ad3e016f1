import { minimise } from './minimise.ts';
import type { Objective, Plan } from './objective.ts';

const SCAN_STEP = 0.02;
/** The whole range of fineness moves a window's height about as far as this much density does. */
const FINENESS_SCALE = 0.05;

/** What brings each cell closest to one density. */
export function fillTo(target: number, metal: Float64Array, room: Float64Array): Float64Array {
  return metal.map((own, cell) => Math.max(0, Math.min(room[cell], target - own)));
}

/** Simulates filling to each density in turn, and keeps the best. */
export async function scanTargets(objective: Objective): Promise<Float64Array> {
  const { problem, room, limits, windowOf } = objective;
  const metal = Float64Array.from(windowOf, (w) => problem.base.density[w]);
  const fineness = new Float64Array(room.length);
  const lowest = metal.reduce((least, own) => Math.min(least, own));
  const highest = metal.reduce((most, own, cell) => Math.max(most, own + room[cell]), 0);
  let best = { amounts: fineness as Float64Array, cost: Infinity };
  for (let target = lowest; target < highest + SCAN_STEP; target += SCAN_STEP) {
    const amounts = limits.enforced(fillTo(target, metal, room));
    const { cost } = await objective.evaluate({ amounts, fineness });
    if (cost < best.cost) best = { amounts, cost };
  }
  return best.amounts;
}

/**
 * Fineness has no effect on a cell without fill, so a search would never find that a little fine fill helps there. Such
 * cells start fine wherever more perimeter is wanted.
 */
export async function startingFineness(objective: Objective, amounts: Float64Array): Promise<Float64Array> {
  const probe = { amounts: amounts.map((own) => Math.max(own, 1e-6)), fineness: amounts.map(() => 0) };
  const { fineness: slopes } = await (await objective.evaluate(probe)).gradient();
  return slopes.map((slope, cell) => +(slope < 0 && amounts[cell] < SCAN_STEP / 2));
}

/** One search, in the amounts alone or `withPerimeter`. The multipliers of the limits then move on. */
export async function improve(
  objective: Objective,
  start: Plan,
  withPerimeter: boolean,
  iterations: number,
): Promise<Plan> {
  const { room, limits } = objective;
  const count = room.length;
  const joined = ({ amounts, fineness }: Plan, scale: number): Float64Array => {
    if (!withPerimeter) return amounts;
    const point = new Float64Array(2 * count);
    point.set(amounts);
    fineness.forEach((own, cell) => (point[count + cell] = own * scale));
    return point;
  };
  const planAt = (point: Float64Array): Plan => ({
    amounts: point.subarray(0, count),
    fineness: withPerimeter ? point.subarray(count).map((own) => own / FINENESS_SCALE) : start.fineness,
  });
  const found = await minimise(
    async (point) => {
      const { cost, gradient } = await objective.evaluate(planAt(point));
      return { cost, gradient: async () => joined(await gradient(), 1 / FINENESS_SCALE) };
    },
    joined(start, FINENESS_SCALE),
    joined({ amounts: room, fineness: room.map(() => 1) }, FINENESS_SCALE),
    iterations,
  );
  const plan = planAt(found);
  limits.updateMultipliers(plan.amounts);
  return plan;
}

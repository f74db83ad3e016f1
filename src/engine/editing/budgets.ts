import type { CapacitanceReport } from '../../capacitance/evaluate.ts';
import type { Budget, CriticalNet } from '../../design/design.ts';

/** A net to which fill adds more than its budget allows. Both are farads, or a course case's score. */
export interface MissedBudget {
  readonly net: number;
  readonly added: number;
  readonly allowed: number;
}

export function allowance({ added, relative }: Budget, unfilled: number): number {
  return relative ? added * unfilled : added;
}

/** The two reports list the same nets in the same order. */
export function missedBudgets(
  critical: readonly CriticalNet[],
  unfilled: CapacitanceReport,
  filled: CapacitanceReport,
): MissedBudget[] {
  const budgets = new Map(critical.map(({ net, budget }) => [net, budget]));
  return filled.nets.flatMap(({ net, value }, k) => {
    const budget = budgets.get(net);
    if (!budget) return [];
    const [added, allowed] = [value - unfilled.nets[k].value, allowance(budget, unfilled.nets[k].value)];
    return added > allowed ? [{ net, added, allowed }] : [];
  });
}

import type { CapacitanceReport } from '../../capacitance/evaluate.ts';
import { violationCount, type CheckReport } from '../../check/report.ts';
import type { DensityStats } from '../../density/measure.ts';
import type { Settings } from '../../design/design.ts';

/** The few figures by which two results are compared. Densities are over the windows of all layers that get fill. */
export interface Summary {
  readonly kind: CapacitanceReport['kind'];
  readonly capacitance: number;
  readonly violations: number;
  readonly fills: number;
  readonly lowest: number;
  readonly mean: number;
  readonly highest: number;
}

export function summarise(
  { technology }: Settings,
  fillCounts: readonly number[],
  density: readonly DensityStats[],
  check: CheckReport,
  { kind, total }: CapacitanceReport,
): Summary {
  const filled = density.filter((_, layer) => technology.layers[layer]?.fillable);
  const layers = filled.length > 0 ? filled : density;
  return {
    kind,
    capacitance: total,
    violations: violationCount(check),
    fills: fillCounts.reduce((sum, count) => sum + count, 0),
    lowest: Math.min(...layers.map(({ min }) => min)),
    mean: layers.reduce((sum, { mean }) => sum + mean, 0) / layers.length,
    highest: Math.max(...layers.map(({ max }) => max)),
  };
}

import { blockOn, gapCell, gapGrading, LEFT, RIGHT, solveGap, type GapCapacitance } from '../doe/gap-cell.ts';
import type { LayerSpec } from '../doe/layer-spec.ts';
import { rowOf, type Pattern } from './pattern.ts';

export type { GapCapacitance };

/** Two wires with a pattern between them, or with none, and with the metals above and below as ground planes. */
export function evaluatePattern(
  spec: LayerSpec,
  wireWidth: number,
  gap: number,
  pattern: Pattern | null,
): GapCapacitance {
  // The mirrors run through the middles of a row and of the space after it.
  const length = pattern ? ((pattern.length + pattern.rowSpace) / 2) * spec.grid : 1;
  const cell = gapCell(spec, { wireWidth, gap, length, levels: 1 });
  const fills = (pattern ? rowOf(pattern) : []).map(([x0, y0, x1, y1], column) => {
    const [middle, half] = [y0 > 0 ? length : 0, ((y1 - y0) / 2) * spec.grid];
    return blockOn(
      spec.metals[spec.layer],
      [x0 * spec.grid, middle - half, x1 * spec.grid, middle + half],
      cell.nets + column,
    );
  });
  const isEven = !pattern || [pattern.widths, pattern.spaces].every(isSymmetric);
  const grading = gapGrading(spec, cell);
  const [plain] = solveGap(gapCell(spec, { wireWidth, gap, length: grading.finest, levels: 1 }), [], [LEFT], grading);
  if (!pattern) return plain;
  // Each pattern has its own mesh. Only the change on it is taken, so that the meshes' errors do not rank the patterns.
  const [bare, filled] = solveGap(cell, fills, isEven ? [LEFT] : [LEFT, RIGHT], grading);
  const ratio = bare.coupling > 0 ? Math.max(0, filled.coupling / bare.coupling) : 1;
  return { coupling: plain.coupling * ratio, total: plain.total + filled.total - bare.total };
}

/** To within the rounding to the grid. */
function isSymmetric(values: readonly number[]): boolean {
  return values.every((value, i) => Math.abs(value - values[values.length - 1 - i]) <= 1);
}

import { blockOn, gapCell, gapGrading, LEFT, RIGHT } from '../doe/gap-cell.ts';
import type { LayerSpec } from '../doe/layer-spec.ts';
import { solveGrid } from '../grid/solve.ts';
import { rowOf, type Pattern } from './pattern.ts';

/** In farads per µm of wire. */
export interface GapCapacitance {
  /** Between the two wires. */
  readonly coupling: number;
  /** Of the half of a wire that faces the gap, the coupling included. The mean of the two wires. */
  readonly total: number;
}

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
  const scene = { ...cell, blocks: [...cell.blocks, ...fills] };
  const rows = solveGrid(scene, isEven ? [LEFT] : [LEFT, RIGHT], gapGrading(spec, cell));
  const total = rows.reduce((sum, row) => sum + row.total, 0) / rows.length;
  return { coupling: Math.max(0, rows[0].couplings[RIGHT]) / length, total: total / length };
}

/** To within the rounding to the grid. */
function isSymmetric(values: readonly number[]): boolean {
  return values.every((value, i) => Math.abs(value - values[values.length - 1 - i]) <= 1);
}

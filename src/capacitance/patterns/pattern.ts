import type { Footprint } from '../doe/gap-cell.ts';
import type { LayerSpec } from '../doe/layer-spec.ts';
import { series, weightsOf, type Shape } from './series.ts';

/** Two wires, and the share of the gap between them that is to be filled. In µm. */
export interface Question {
  readonly wireWidth: number;
  readonly gap: number;
  readonly density: number;
}

/** What makes a pattern, whatever the gap. Lengths are steps of the manufacturing grid. */
export interface Plan {
  readonly columns: number;
  /** Along the wires. */
  readonly length: number;
  readonly rowSpace: number;
  readonly widthShape: Shape;
  readonly spaceShape: Shape;
  /** Every other column is moved along by half a row. */
  readonly staggered: boolean;
}

export interface Pattern extends Plan {
  readonly widths: readonly number[];
  /** One more than the columns: the first and last are the keep-offs. */
  readonly spaces: readonly number[];
}

/** A layer's rules in steps of its grid. */
export type StepRules = Record<'minWidth' | 'maxWidth' | 'minArea' | 'fillSpace' | 'wireSpace', number>;

export function stepRules({ grid, minWidth, maxWidth, minArea, fillSpace, wireSpace }: LayerSpec): StepRules {
  const up = (length: number): number => Math.ceil(length / grid - 1e-6);
  return {
    minWidth: up(minWidth),
    maxWidth: Math.floor(maxWidth / grid + 1e-6),
    minArea: up(minArea / grid),
    fillSpace: up(fillSpace),
    wireSpace: up(wireSpace),
  };
}

/** The narrowest that a fill of this length may be. */
export function leastWidth({ minWidth, minArea }: StepRules, length: number): number {
  return Math.max(minWidth, Math.ceil(minArea / length));
}

/** The least and the most that these columns can cover of a gap's width. */
export function widthRange(rules: StepRules, gap: number, columns: number, length: number): [number, number] {
  const room = gap - 2 * rules.wireSpace - (columns - 1) * rules.fillSpace;
  return [columns * leastWidth(rules, length), Math.min(room, columns * rules.maxWidth)];
}

/** The plan in a gap, with columns that together are `covered` wide. Null where that is not legal. */
export function layOut(rules: StepRules, plan: Plan, gap: number, covered: number): Pattern | null {
  const { columns, length } = plan;
  const narrowest = new Array<number>(columns).fill(leastWidth(rules, length));
  const closest = [rules.wireSpace, ...new Array<number>(columns - 1).fill(rules.fillSpace), rules.wireSpace];
  const widths = series(covered, narrowest, rules.maxWidth, weightsOf(plan.widthShape, columns));
  const spaces = series(gap - covered, closest, Infinity, weightsOf(plan.spaceShape, columns + 1));
  return widths && spaces && { ...plan, widths, spaces };
}

export function densityOf({ widths, spaces, length, rowSpace }: Pattern): number {
  const [covered, free] = [widths, spaces].map((parts) => parts.reduce((a, b) => a + b, 0));
  return (covered / (covered + free)) * (length / (length + rowSpace));
}

/** One row, in steps. The fills of the first column start at y = 0. */
export function rowOf({ widths, spaces, length, rowSpace, staggered }: Pattern): Footprint[] {
  let x = 0;
  return widths.map((width, column) => {
    const y = staggered && column % 2 === 1 ? (length + rowSpace) >> 1 : 0;
    x += spaces[column] + width;
    return [x - width, y, x, y + length];
  });
}

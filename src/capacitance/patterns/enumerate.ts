import type { LayerSpec } from '../doe/layer-spec.ts';
import { layOut, leastWidth, stepRules, widthRange, type Pattern, type Plan, type StepRules } from './pattern.ts';

export const MAX_COLUMNS = 24;

const WIDTH_SHAPES = ['even', 'ramp', 'peak'] as const;
const SPACE_SHAPES = ['ends', 'even', 'ramp', 'peak'] as const;

/** A plan's counts and sizes, with the width that its columns cover. */
export type Split = Pick<Plan, 'columns' | 'length' | 'rowSpace'> & { readonly covered: number };

/** The legal patterns of one density: each split of the metal between rows and columns, in each shape. */
export function enumeratePatterns(spec: LayerSpec, gap: number, density: number): Pattern[] {
  const [rules, steps] = [stepRules(spec), Math.round(gap / spec.grid)];
  const patterns = new Map<string, Pattern>();
  for (const { covered, ...split } of splitsOf(rules, steps, density)) {
    for (const staggered of split.columns > 1 ? [false, true] : [false]) {
      for (const widthShape of WIDTH_SHAPES) {
        for (const spaceShape of SPACE_SHAPES) {
          const pattern = layOut(rules, { ...split, widthShape, spaceShape, staggered }, steps, covered);
          const key = pattern && [pattern.widths, pattern.spaces, split.length, split.rowSpace, staggered].join();
          if (key && !patterns.has(key)) patterns.set(key, pattern);
        }
      }
    }
  }
  return [...patterns.values()];
}

/** For short and long fills: the fewest, some and the most columns, each as narrow and as wide as the rows allow. */
export function splitsOf(rules: StepRules, gap: number, density: number): Split[] {
  const shortest = Math.min(rules.maxWidth, Math.max(rules.minWidth, Math.ceil(Math.sqrt(rules.minArea))));
  return [...new Set([rules.maxWidth, shortest])].flatMap((length) => {
    const metal = density * gap * length;
    const ranges = Array.from({ length: MAX_COLUMNS }, (_, k) => {
      const [least, most] = widthRange(rules, gap, k + 1, length);
      const forDensity = Math.ceil((density * gap * (length + rules.fillSpace)) / length - 1e-6);
      return { columns: k + 1, least: Math.max(least, forDensity), most };
    }).filter(({ least, most }) => least <= most);
    const picked = new Set([ranges[0], ranges[ranges.length >> 1], ranges[ranges.length - 1]]);
    return (ranges.length > 0 ? [...picked] : []).flatMap(({ columns, least, most }) =>
      [...new Set([least, most])].map((covered) => {
        const rowSpace = Math.round((covered * length * length) / metal - length);
        return { columns, length, covered, rowSpace: Math.max(rules.fillSpace, rowSpace) };
      }),
    );
  });
}

/** The highest density of any legal pattern in a gap; 0 if no fill fits. */
export function highestDensity(spec: LayerSpec, gap: number): number {
  const [rules, steps] = [stepRules(spec), Math.round(gap / spec.grid)];
  let covered = 0;
  for (let columns = 1; columns <= MAX_COLUMNS; columns++) {
    const [least, most] = widthRange(rules, steps, columns, rules.maxWidth);
    if (least <= most) covered = Math.max(covered, most);
  }
  return covered && (covered / steps) * (rules.maxWidth / (rules.maxWidth + rules.fillSpace));
}

/** The narrowest gap that holds a fill, in µm. */
export function narrowestGap(spec: LayerSpec): number {
  const rules = stepRules(spec);
  return (2 * rules.wireSpace + leastWidth(rules, rules.maxWidth)) * spec.grid;
}

import type { Technology } from '../../design/technology.ts';
import { layerSpec, type LayerSpec } from '../doe/layer-spec.ts';
import { highestDensity, MAX_COLUMNS, splitsOf } from './enumerate.ts';
import { evaluatePattern, type GapCapacitance } from './evaluate.ts';
import { layOut, stepRules } from './pattern.ts';

/**
 * The capacitance beside a wire when the gap holds its best pattern, for widths and spaces in µm and the filled share
 * of the gap. A density that no legal pattern reaches gets the nearest that one does, or no fill. Each new question
 * costs a few small solves, and answers are kept.
 */
export type BestPattern = (wireWidth: number, space: number, density: number) => GapCapacitance;

/** Fill sparser than this counts as none. */
const LEAST_DENSITY = 0.005;

export function bestPatterns(technology: Technology, layer: number): BestPattern {
  const spec = layerSpec(technology, layer);
  const known = new Map<string, GapCapacitance>();
  // Beyond this the wires do not see each other, and each sees the same fill.
  const widest = (MAX_COLUMNS / 4) * (spec.maxWidth + spec.fillSpace) + 2 * spec.wireSpace;
  return (wireWidth, space, density) => {
    const gap = Math.max(1, Math.round(Math.min(space, widest) / spec.grid)) * spec.grid;
    const reached = Math.min(density, highestDensity(spec, gap));
    const key = [wireWidth, gap, reached].map((value) => value.toPrecision(3)).join();
    if (!known.has(key)) known.set(key, solveBest(spec, wireWidth, gap, reached));
    return known.get(key) as GapCapacitance;
  };
}

/** Tries only the kind that wins a full enumeration: the most columns of the longest fills, equal and staggered. */
function solveBest(spec: LayerSpec, wireWidth: number, gap: number, density: number): GapCapacitance {
  const [rules, steps] = [stepRules(spec), Math.round(gap / spec.grid)];
  const splits = density < LEAST_DENSITY ? [] : splitsOf(rules, steps, density);
  const longest = splits.filter(({ length }) => length === rules.maxWidth);
  const results = longest
    .filter(({ columns }) => columns === longest[longest.length - 1].columns)
    .map(({ covered, ...split }) => {
      const plan = { ...split, widthShape: 'even', spaceShape: 'ends', staggered: true } as const;
      return evaluatePattern(spec, wireWidth, gap, layOut(rules, plan, steps, covered));
    });
  return results.sort((a, b) => a.coupling - b.coupling)[0] ?? evaluatePattern(spec, wireWidth, gap, null);
}

import { layerSpec, type LayerSpec } from '../../capacitance/doe/layer-spec.ts';
import { patternsTask } from '../../capacitance/doe/tasks.ts';
import { batches } from '../../capacitance/extract.ts';
import { enumeratePatterns, highestDensity, narrowestGap } from '../../capacitance/patterns/enumerate.ts';
import type { GapCapacitance } from '../../capacitance/patterns/evaluate.ts';
import { stepRules, type Pattern, type Question } from '../../capacitance/patterns/pattern.ts';
import { InputError } from '../../design/input-error.ts';
import type { Process } from '../../design/process.ts';
import { completeConstants } from '../../design/surface-constants.ts';
import type { Technology } from '../../design/technology.ts';
import { tidy } from '../../design/tidy.ts';
import type { Job } from '../../jobs/job.ts';
import { resistanceFactor, threeStepWear, type Wear } from '../../surface/three-step.ts';

export interface RankedPattern extends GapCapacitance {
  readonly pattern: Pattern;
}

export interface Polish extends Wear {
  /** The share by which the wire's resistance rises. */
  readonly rise: number;
  /** In Ω per µm; left out if the process gives no sheet resistance. */
  readonly resistance?: number;
}

export interface Exploration {
  /** With the gap on the manufacturing grid. */
  readonly question: Question;
  /** In µm: the step that patterns are measured in, and a length of wire that shows any of them. */
  readonly grid: number;
  readonly shownLength: number;
  readonly bare: GapCapacitance;
  /** The least coupling first. */
  readonly patterns: readonly RankedPattern[];
  /** Before polishing, in Ω per µm. */
  readonly resistance?: number;
  /** Equivalent patterns have one density, and so wear alike. */
  readonly polish: { readonly bare: Polish; readonly filled: Polish; readonly isCalibrated: boolean };
}

const PATTERNS_PER_TASK = 8;
/** In pitches of the largest fill. Wires further apart do not see each other. */
const WIDEST_GAP = 8;
/** In thicknesses of the metal. */
const WIDEST_WIRE = 100;
const LEAST_DENSITY = 0.01;

/** What is asked, and for the rest a narrow wire, a gap with room for a choice, and a density that it can hold. */
export function completeQuestion(spec: LayerSpec, asked: Partial<Question>): Question {
  const { grid, metals, layer, maxWidth, fillSpace, wireSpace, minWidth } = spec;
  const round = (length: number): number => tidy(grid * Math.max(1, Math.round(length / grid)));
  const roomy = 2 * wireSpace + Math.max(maxWidth, 3 * minWidth + 2 * fillSpace);
  const gap = round(asked.gap ?? roomy);
  const density = asked.density ?? Math.max(0.05, Math.floor(14 * highestDensity(spec, gap)) / 20);
  return { wireWidth: asked.wireWidth ?? round(metals[layer].thickness / 2), gap, density };
}

/** Solves every legal pattern of one density between two wires. */
export async function explorePatterns(
  { technology, process }: { technology: Technology; process?: Process },
  layer: number,
  asked: Partial<Question>,
  job: Job,
): Promise<Exploration> {
  const spec = layerSpec(technology, layer);
  const question = completeQuestion(spec, asked);
  const found = checkedPatterns(spec, technology.layers[layer].name, question);
  const inputs = batches([null, ...found], PATTERNS_PER_TASK).map((patterns) => ({ spec, question, patterns }));
  const [bare, ...solved] = (await job.map('solving patterns', patternsTask, inputs)).flat();
  const patterns = found.map((pattern, k) => ({ pattern, ...solved[k] })).sort((a, b) => a.coupling - b.coupling);

  const { wireWidth: width, gap, density } = question;
  const sheet = process?.metals[layer].resistance?.sheet;
  const resistance = sheet && sheet / width;
  const { threeStep, calibrated } = completeConstants(technology.surface ?? {});
  const polish = (filled: number): Polish => {
    const wear = threeStepWear({ width, space: gap, density: (width + filled * gap) / (width + gap) }, threeStep);
    const factor = resistanceFactor(wear, spec.metals[layer].thickness);
    return { ...wear, rise: factor - 1, resistance: resistance && resistance * factor };
  };
  const { maxWidth, fillSpace } = stepRules(spec);
  const shownLength = Math.max(gap + 2 * width, 1.75 * (maxWidth + fillSpace) * spec.grid);
  return {
    question,
    grid: spec.grid,
    shownLength,
    bare,
    patterns,
    resistance,
    polish: { bare: polish(0), filled: polish(density), isCalibrated: calibrated.includes('threeStep') },
  };
}

function checkedPatterns(spec: LayerSpec, name: string, { wireWidth, gap, density }: Question): Pattern[] {
  const [least, most] = [narrowestGap(spec), WIDEST_GAP * (spec.maxWidth + spec.fillSpace) + 2 * spec.wireSpace].map(
    tidy,
  );
  if (gap < least)
    throw new InputError(`No fill of ${name} fits a gap of ${gap} µm. The narrowest that holds one is ${least} µm.`);
  if (gap > most)
    throw new InputError(`A gap of ${gap} µm is too wide to explore. On ${name}, give at most ${most} µm.`);
  const widest = tidy(WIDEST_WIRE * spec.metals[spec.layer].thickness);
  if (!(wireWidth >= spec.grid && wireWidth <= widest)) {
    throw new InputError(
      `A wire width of ${wireWidth} µm cannot be explored. On ${name}, give ${spec.grid} to ${widest} µm.`,
    );
  }
  const patterns = density >= LEAST_DENSITY ? enumeratePatterns(spec, gap, density) : [];
  if (patterns.length > 0) return patterns;
  const highest = Math.floor(1000 * highestDensity(spec, gap)) / 10;
  throw new InputError(
    `No legal pattern of ${name} fills ${tidy(100 * density)}% of a gap of ${gap} µm. Give ${100 * LEAST_DENSITY}% to ${highest}%.`,
  );
}

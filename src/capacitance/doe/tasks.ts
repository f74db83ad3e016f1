import type { Task } from '../../jobs/job.ts';
import { evaluatePattern, type GapCapacitance } from '../patterns/evaluate.ts';
import type { Pattern, Question } from '../patterns/pattern.ts';
import type { Point } from './axes.ts';
import { solveCell, type Entry } from './cells.ts';
import type { LayerSpec } from './layer-spec.ts';

export const cellsTask: Task<{ spec: LayerSpec; points: readonly Point[] }, Entry[]> = {
  name: 'solve-cells',
  run: (_, { spec, points }) => points.map((point) => solveCell(spec, point)),
};

interface PatternsInput {
  readonly spec: LayerSpec;
  readonly question: Question;
  readonly patterns: readonly (Pattern | null)[];
}

export const patternsTask: Task<PatternsInput, GapCapacitance[]> = {
  name: 'solve-patterns',
  run: (_, { spec, question: { wireWidth, gap }, patterns }) =>
    patterns.map((pattern) => evaluatePattern(spec, wireWidth, gap, pattern)),
};

export const TASKS: readonly Task<never, unknown>[] = [cellsTask, patternsTask];

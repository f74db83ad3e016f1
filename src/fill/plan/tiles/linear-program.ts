import type { Highs } from 'highs';
import { InputError } from '../../../design/input-error.ts';
import type { Matrix } from './matrix.ts';

let solver: Promise<Highs> | undefined;

/** Terms of a row: a variable and its coefficient. */
export type Terms = readonly (readonly [number, number])[];

/** A minimisation, built row by row and solved by HiGHS, which is loaded on first use. */
export class LinearProgram {
  private readonly costs: number[] = [];
  private readonly bounds = {
    colLower: [] as number[],
    colUpper: [] as number[],
    rowLower: [] as number[],
    rowUpper: [] as number[],
  };
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  variable(cost: number, lower = 0, upper = Infinity): number {
    this.bounds.colLower.push(lower);
    this.bounds.colUpper.push(upper);
    return this.costs.push(cost) - 1;
  }

  /** No variable may come twice in the terms. */
  constrain(lower: number, terms: Terms, upper: number): void {
    for (const [variable, coefficient] of terms) {
      this.indices.push(variable);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.bounds.rowLower.push(lower);
    this.bounds.rowUpper.push(upper);
  }

  /** The variables at the optimum; null if `seconds` were not enough. */
  async solve(seconds = Infinity): Promise<Float64Array | null> {
    const highs = await (solver ??= import('highs').then((module) => module.default()));
    try {
      return this.solveWith(highs, seconds);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      // That instance is beyond use.
      solver = undefined;
      throw new InputError(
        'The solver lp gave up, as it does when its memory runs out. Use another solver, or fewer steps.',
      );
    }
  }

  private solveWith(highs: Highs, seconds: number): Float64Array | null {
    const { starts, indices, values } = this;
    const size = { numCols: this.costs.length, numRows: starts.length - 1 };
    const matrix = { format: 'csr' as const, ...size, starts, indices, values };
    return highs.withModel({ ...size, ...this.bounds, colCost: this.costs, matrix }, (model) => {
      // Overlapping windows make these programs so degenerate that the simplex method is many times slower.
      model.options.set({
        output_flag: false,
        solver: 'ipm',
        run_crossover: 'off',
        ...(seconds < Infinity && { time_limit: seconds }),
      });
      model.run();
      const status = model.getModelStatus();
      if (status === highs.constants.modelStatus.timeLimit) return null;
      if (status !== highs.constants.modelStatus.optimal) throw new Error(`HiGHS ended with status ${status}.`);
      return Float64Array.from(model.getSolution().colValue);
    });
  }
}

/** A row of a matrix whose column c is variable `first + c`. */
export function rowTerms({ starts, indices, values }: Matrix, row: number, first = 0, factor = 1): Terms {
  const terms: [number, number][] = [];
  for (let k = starts[row]; k < starts[row + 1]; k++) terms.push([first + indices[k], factor * values[k]]);
  return terms;
}

/** One layer's metal by window, row by row from the lower left. */
export interface Pattern {
  readonly columns: number;
  readonly rows: number;
  /** The share of each window that metal covers. */
  readonly density: Float64Array;
  /** Length of edge per area, in 1/µm. */
  readonly perimeter: Float64Array;
}

/** How some quantity changes with each window's density and perimeter. */
export type PatternGradient = Pick<Pattern, 'density' | 'perimeter'>;

export interface Prediction {
  /** The mean height of each window after polishing, in µm. */
  readonly height: Float64Array;
  /** Turns a gradient by height into one by the pattern. It holds only until the model's next prediction. */
  pullBack(byHeight: Float64Array): PatternGradient | Promise<PatternGradient>;
}

/** All that an optimiser needs of a polishing simulator, or of a network that imitates one. */
export interface HeightModel {
  predict(pattern: Pattern): Prediction | Promise<Prediction>;
}

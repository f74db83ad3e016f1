/** A trained network that imitates one polishing simulator, at one size of window. */
export interface SurrogateModel {
  /** The side of a window, in µm. */
  readonly window: number;
  /** The µm of height for each unit of the network's output. Only differences within a layout mean anything. */
  readonly scale: number;
  /** The RMS error on samples that it was not trained on, as a share of their heights' standard deviation. */
  readonly error: number;
  /** For each of `LAYERS` its filter, by row, column, input and output, and then its biases. */
  readonly weights: readonly number[];
}

export const INPUTS = 4;

/**
 * A U-Net of three levels, as [filter side, inputs, outputs]. Most of a height comes from the window's own metal, so the
 * finest level is mostly pointwise, which is also what makes it quick. Saved models depend on this table and on the encoding of the inputs.
 */
export const LAYERS = [
  [1, INPUTS, 16],
  [1, 16, 16],
  [1, 16, 4],
  [3, 4, 4],
  [3, 4, 8],
  [3, 8, 8],
  [3, 8, 8],
  [3, 16, 4],
  [1, 24, 24],
  [1, 24, 1],
] as const;

export const WEIGHT_COUNT = LAYERS.reduce(
  (sum, [side, inputs, outputs]) => sum + (side ** 2 * inputs + 1) * outputs,
  0,
);

/** The fill methods that can optimise through a surrogate. */
export const SURROGATE_METHODS: readonly string[] = ['cmp', 'cmp-perimeter'];

export const SAMPLE_COUNTS = { least: 10, usual: 200, most: 2000 } as const;
export const TRAINING_STEPS = { least: 10, usual: 8000, most: 100_000 } as const;
/** A model with more error than this is flagged. */
export const TRUSTED_ERROR = 0.1;

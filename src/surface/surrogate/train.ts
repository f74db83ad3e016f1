import { InputError } from '../../design/input-error.ts';
import { TRAINING_STEPS, type SurrogateModel } from '../../design/surrogate.ts';
import type { Samples } from '../../formats/surrogate-samples.ts';
import type { Job, Task } from '../../jobs/job.ts';
import type { Descent, Round, RoundInput } from './descent.ts';
import { aboutMeans, encode, initialWeights } from './network.ts';

/** RMS errors, as shares of the standard deviation of height within a sample. */
export interface LossPoint {
  readonly step: number;
  readonly training: number;
  /** On the samples that are held back. */
  readonly unseen: number;
}

export interface TrainingPlan {
  readonly steps?: number;
  readonly seed?: number;
  readonly onLoss?: (point: LossPoint) => void;
}

/** Each is a task of its own, which gives a point of the curve and a place to stop. */
const ROUNDS = 30;
const HELD_BACK_SHARE = 0.1;

export const roundTask: Task<RoundInput, Promise<Round>> = {
  name: 'train-surrogate',
  run: async (_, input) => (await import('./descent.ts')).descend(input),
};

/** Trains on most of the samples, and measures the error on the last few. */
export async function trainSurrogate(
  samples: Required<Samples>,
  { steps = TRAINING_STEPS.usual, seed = 1, onLoss }: TrainingPlan,
  job: Job,
): Promise<SurrogateModel> {
  const { count, columns, rows, pitch, height } = samples;
  const trained = count - Math.ceil(HELD_BACK_SHARE * count);
  const size = columns * rows;
  const relative = aboutMeans(height, size);
  const [scale, unseenSpread] = [relative.subarray(0, trained * size), relative.subarray(trained * size)].map((part) =>
    Math.sqrt(part.reduce((sum, own) => sum + own * own, 0) / part.length),
  );
  if (!(Math.min(scale, unseenSpread) > 1e-9 * Math.abs(height[0]) && Number.isFinite(scale + unseenSpread))) {
    throw new InputError('The heights do not vary within the samples, so there is nothing to learn from them.');
  }
  const targets = Float32Array.from(relative, (own) => own / scale);
  const data = { columns, rows, trained, inputs: encode(samples), targets };
  const weights = initialWeights(seed);
  let descent: Descent = { step: 0, weights, mean: weights.map(() => 0), meanSquare: weights.map(() => 0) };
  let error = NaN;
  const rounds = Math.min(ROUNDS, steps);
  for (let round = 1; round <= rounds; round++) {
    const until = Math.round((steps * round) / rounds);
    const stage = `training, round ${round} of ${rounds}`;
    const [done] = await job.map(stage, roundTask, [{ data, descent, until, steps, seed }]);
    descent = done.descent;
    error = (done.unseenError * scale) / unseenSpread;
    onLoss?.({ step: until, training: done.trainingError, unseen: error });
  }
  // Nine digits hold a single-precision number exactly.
  const stored = Array.from(descent.weights, (weight) => Number(weight.toPrecision(9)));
  return { window: Math.sqrt(pitch.x * pitch.y), scale, error, weights: stored };
}

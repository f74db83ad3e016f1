import * as tf from '@tensorflow/tfjs-core';
import { INPUTS } from '../../design/surrogate.ts';
import { seededRandom } from '../../geometry/random.ts';
import { startBackend } from './backend.ts';
import type { Maps } from './layers.ts';
import { aboutMeans } from './network.ts';
import { uNet, weightTensors } from './u-net.ts';

/** Adam's state, as plain data, so that any thread can carry on from it. */
export interface Descent {
  readonly step: number;
  readonly weights: Float32Array;
  /** Running means of each weight's gradient, and of its square. */
  readonly mean: Float32Array;
  readonly meanSquare: Float32Array;
}

interface TrainingData {
  readonly columns: number;
  readonly rows: number;
  /** The samples from this one on are held back. */
  readonly trained: number;
  readonly inputs: Float32Array;
  readonly targets: Float32Array;
}

export interface RoundInput {
  readonly data: TrainingData;
  readonly descent: Descent;
  /** The step that this round ends at, and the one that the last will. */
  readonly until: number;
  readonly steps: number;
  readonly seed: number;
}

/** The errors are RMS, in the targets' unit. */
export interface Round {
  readonly descent: Descent;
  readonly trainingError: number;
  readonly unseenError: number;
}

const BATCH_WINDOWS = 1000;
const PEAK_RATE = 0.01;
const WARM_UP_SHARE = 0.03;
const [MEAN_DECAY, SQUARE_DECAY] = [0.9, 0.99];

/** Steps of Adam on the squared error of random batches, at a rate that falls to nothing by the last step. */
export async function descend({ data, descent, until, steps, seed }: RoundInput): Promise<Round> {
  await startBackend();
  const [weights, mean, meanSquare] = [descent.weights.slice(), descent.mean.slice(), descent.meanSquare.slice()];
  const random = seededRandom(seed + 7919 * until);
  const size = data.columns * data.rows;
  const batchSize = Math.max(2, Math.round(BATCH_WINDOWS / size));
  let loss = 0;
  for (let step = descent.step + 1; step <= until; step++) {
    const batch = Array.from({ length: batchSize }, () => Math.floor(random() * data.trained));
    const found = lossGradient(data, batch, weights);
    loss += found.loss / (until - descent.step);
    const rate = PEAK_RATE * Math.min(step / (WARM_UP_SHARE * steps), 1 - (step - 1) / steps);
    const [meanShare, squareShare] = [1 - MEAN_DECAY ** step, 1 - SQUARE_DECAY ** step];
    found.gradient.forEach((slope, k) => {
      mean[k] += (1 - MEAN_DECAY) * (slope - mean[k]);
      meanSquare[k] += (1 - SQUARE_DECAY) * (slope * slope - meanSquare[k]);
      weights[k] -= (rate * mean[k]) / meanShare / (Math.sqrt(meanSquare[k] / squareShare) + 1e-8);
    });
  }
  const heldBack = Array.from({ length: data.targets.length / size - data.trained }, (_, k) => data.trained + k);
  const unseenLoss = tf.tidy(() =>
    meanSquareOf(errorsOf(data, heldBack, predicted(data, heldBack, weightTensors(weights)))),
  );
  const reached = { step: until, weights, mean, meanSquare };
  return { descent: reached, trainingError: Math.sqrt(loss), unseenError: Math.sqrt(unseenLoss) };
}

/** The mean squared error of these samples, and its gradient by the weights. */
export function lossGradient(
  data: TrainingData,
  batch: readonly number[],
  weights: Float32Array,
): { loss: number; gradient: Float32Array } {
  const gradient = new Float32Array(weights.length);
  const loss = tf.tidy(() => {
    const lossOf = tf.customGrad((given) => {
      const heights = given as Maps;
      const errors = errorsOf(data, batch, heights);
      const slopes = Float32Array.from(errors, (error) => (2 * error) / errors.length);
      return { value: tf.scalar(meanSquareOf(errors)), gradFunc: () => tf.tensor(slopes, heights.shape) };
    });
    const { value, grads } = tf.valueAndGrads((...tensors) => lossOf(predicted(data, batch, tensors)))(
      weightTensors(weights),
    );
    let at = 0;
    for (const part of grads) gradient.set(part.dataSync(), (at += part.size) - part.size);
    return value.dataSync()[0];
  });
  return { loss, gradient };
}

function predicted({ columns, rows, inputs }: TrainingData, batch: readonly number[], weights: tf.Tensor[]): Maps {
  const length = columns * rows * INPUTS;
  const chosen = new Float32Array(batch.length * length);
  batch.forEach((sample, k) => chosen.set(inputs.subarray(sample * length, (sample + 1) * length), k * length));
  return uNet(tf.tensor4d(chosen, [batch.length, rows, columns, INPUTS]), weights);
}

function errorsOf({ columns, rows, targets }: TrainingData, batch: readonly number[], heights: Maps): Float64Array {
  const size = columns * rows;
  return aboutMeans(
    heights.dataSync<'float32'>().map((own, i) => own - targets[batch[Math.floor(i / size)] * size + (i % size)]),
    size,
  );
}

function meanSquareOf(errors: Float64Array): number {
  return errors.reduce((sum, error) => sum + error * error, 0) / errors.length;
}

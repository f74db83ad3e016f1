import * as tf from '@tensorflow/tfjs-core';
import { INPUTS, type SurrogateModel } from '../../design/surrogate.ts';
import type { Pattern, Prediction } from '../height-model.ts';
import { startBackend } from './backend.ts';
import type { Maps } from './layers.ts';
import { encode, encodingGradient } from './network.ts';
import { uNet, weightTensors } from './u-net.ts';

export async function predict({ weights, scale }: SurrogateModel, given: Pattern): Promise<Prediction> {
  const { rows, columns } = given;
  // An optimiser reuses its arrays.
  const pattern = { rows, columns, density: given.density.slice(), perimeter: given.perimeter.slice() };
  await startBackend();
  const inputs = (): Maps => tf.tensor4d(encode(pattern), [1, rows, columns, INPUTS]);
  const outputs = tf.tidy(() => uNet(inputs(), weightTensors(Float32Array.from(weights))).dataSync<'float32'>());
  return {
    height: Float64Array.from(outputs, (output) => scale * output),
    pullBack(byHeight) {
      const byInput = tf.tidy(() => {
        const scaled = Float32Array.from(byHeight, (slope) => scale * slope);
        const tensors = weightTensors(Float32Array.from(weights));
        const gradient = tf.grad((maps) => uNet(maps as Maps, tensors));
        return gradient(inputs(), tf.tensor4d(scaled, [1, rows, columns, 1])).dataSync<'float32'>();
      });
      return encodingGradient(pattern, byInput);
    },
  };
}

import * as tf from '@tensorflow/tfjs-core';
import { LAYERS } from '../../design/surrogate.ts';
import { convolve, halve, join, type Maps } from './layers.ts';

/** Each layer's filter and then its biases. */
export function weightTensors(weights: Float32Array): tf.Tensor[] {
  let at = 0;
  const take = (shape: number[]): tf.Tensor =>
    tf.tensor(weights.slice(at, (at += tf.util.sizeFromShape(shape))), shape);
  return LAYERS.flatMap(([side, inputs, outputs]) => [take([side, side, inputs, outputs]), take([outputs])]);
}

/** One channel of heights, for maps of any size. */
export function uNet(inputs: Maps, weights: readonly tf.Tensor[]): Maps {
  let next = 0;
  const layer = (maps: Maps, linear = false): Maps =>
    convolve(maps, weights[next++] as tf.Tensor4D, weights[next++], linear);
  const own = layer(layer(inputs));
  const shared = layer(own);
  const near = layer(shared);
  const middle = layer(halve(shared));
  const far = layer(layer(halve(middle)));
  const around = layer(join(far, middle));
  return layer(layer(join(around, near, own)), true);
}

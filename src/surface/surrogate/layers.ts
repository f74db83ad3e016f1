import * as tf from '@tensorflow/tfjs-core';

// The WebAssembly backend has no gradient for a convolution's filter, and slow ones for the rest. So each layer states
// its own, in terms of the forward operations, which are fast.

/** By sample, row, column and channel. */
export type Maps = tf.Tensor4D;

/** Adds a border from the opposite side, since dies repeat across the wafer. */
function wrapped(maps: Maps, filterSide: number): Maps {
  if (filterSide === 1) return maps;
  const [, rows, columns] = maps.shape;
  const tall = tf.concat([tf.slice(maps, [0, rows - 1], [-1, 1]), maps, tf.slice(maps, [0, 0], [-1, 1])], 1);
  const column = (at: number): Maps => tf.slice(tall, [0, 0, at], [-1, -1, 1]);
  return tf.concat([column(columns - 1), tall, column(0)], 2);
}

/** A convolution with biases, and unless it is `linear` an ELU, whose smooth slope suits an optimiser. */
export function convolve(maps: Maps, filter: tf.Tensor4D, bias: tf.Tensor, linear = false): Maps {
  const side = filter.shape[0];
  return tf.customGrad<Maps>((...inputs) => {
    const padded = wrapped(maps, side);
    const sum = tf.fused.conv2d({ x: padded, filter, bias, strides: 1, pad: 'valid' });
    const value = linear ? sum : tf.elu(sum);
    (inputs.at(-1) as tf.GradSaveFunc)([padded, value]);
    const gradFunc = (byValue: Maps, [input, output]: tf.Tensor[]): tf.Tensor[] => {
      const bySum = linear ? byValue : tf.mul<Maps>(byValue, tf.add(tf.clipByValue(output, -1, 0), 1));
      const mirrored = tf.transpose(side === 1 ? filter : tf.reverse(filter, [0, 1]), [0, 1, 3, 2]);
      // With samples and channels exchanged, the filter's gradient is itself a convolution.
      const asFilter = tf.transpose(bySum, [1, 2, 0, 3]);
      const byFilter = tf.conv2d(tf.transpose(input as Maps, [3, 1, 2, 0]), asFilter, 1, 'valid');
      return [
        tf.conv2d(wrapped(bySum, side), mirrored, 1, 'valid'),
        tf.transpose(byFilter, [1, 2, 0, 3]),
        tf.sum(bySum, [0, 1, 2]),
      ];
    };
    return { value, gradFunc };
  })(maps, filter, bias);
}

/** The sums of blocks of two by two; of fewer at the end of an odd side. */
function blockSums(maps: Maps): Maps {
  return tf.depthwiseConv2d(maps, tf.ones<tf.Rank.R4>([2, 2, maps.shape[3], 1]), 2, 'same');
}

/** Each value for its whole block: the transpose of `blockSums`. */
function repeated(coarse: Maps, [, rows, columns]: readonly number[]): Maps {
  const doubled = tf.image.resizeNearestNeighbor(coarse, [2 * coarse.shape[1], 2 * coarse.shape[2]]);
  return tf.slice(doubled, 0, [-1, rows, columns, -1]);
}

/** Means over blocks of two by two. */
export function halve(maps: Maps): Maps {
  const counts = (): Maps => blockSums(tf.ones<tf.Rank.R4>(maps.shape));
  return tf.customGrad<Maps>(() => ({
    value: tf.div<Maps>(blockSums(maps), counts()),
    gradFunc: (byValue) => repeated(tf.div<Maps>(byValue, counts()), maps.shape),
  }))(maps);
}

/** The channels of the coarse maps, brought to the size of the fine ones, and then theirs. */
export function join(coarse: Maps, ...fine: Maps[]): Maps {
  const channels = [coarse, ...fine].map(({ shape }) => shape[3]);
  return tf.customGrad<Maps>(() => ({
    value: tf.concat([repeated(coarse, fine[0].shape), ...fine], 3),
    gradFunc(byValue) {
      const [first, ...rest] = tf.split<Maps>(byValue, channels, 3);
      return [blockSums(first), ...rest];
    },
  }))(coarse, ...fine);
}

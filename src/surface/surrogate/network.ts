import { INPUTS, LAYERS } from '../../design/surrogate.ts';
import { seededRandom } from '../../geometry/random.ts';
import type { Pattern, PatternGradient } from '../height-model.ts';

export function initialWeights(seed: number): Float32Array {
  const random = seededRandom(seed);
  const layers = LAYERS.flatMap(([side, inputs, outputs]) => {
    const fanIn = side ** 2 * inputs;
    const filter = Array.from({ length: fanIn * outputs }, () => (2 * random() - 1) * Math.sqrt(3 / fanIn));
    return [...filter, ...new Array<number>(outputs).fill(0)];
  });
  return Float32Array.from(layers);
}

/** These keep the logarithms finite in empty and solid windows. */
const [LEAST_DENSITY, LEAST_OXIDE, LEAST_PERIMETER] = [0.01, 0.05, 0.001];

/** The network's inputs by window, each of about unit size. In logarithms, line width is a mere difference. */
export function encode({ density, perimeter }: Pattern): Float32Array {
  const inputs = new Float32Array(INPUTS * density.length);
  for (let w = 0; w < density.length; w++) {
    inputs[INPUTS * w] = 4 * (density[w] - 0.4);
    inputs[INPUTS * w + 1] = Math.log(Math.max(0, density[w]) + LEAST_DENSITY) + 1.3;
    inputs[INPUTS * w + 2] = Math.log(Math.max(0, 1 - density[w]) + LEAST_OXIDE) + 0.5;
    inputs[INPUTS * w + 3] = (Math.log(Math.max(0, perimeter[w]) + LEAST_PERIMETER) + 1) / 1.5;
  }
  return inputs;
}

/** Takes a gradient by the inputs back through `encode`. */
export function encodingGradient({ density, perimeter }: Pattern, byInput: Float32Array): PatternGradient {
  return {
    density: density.map(
      (value, w) =>
        4 * byInput[INPUTS * w] +
        byInput[INPUTS * w + 1] / (Math.max(0, value) + LEAST_DENSITY) -
        byInput[INPUTS * w + 2] / (Math.max(0, 1 - value) + LEAST_OXIDE),
    ),
    perimeter: perimeter.map((value, w) => byInput[INPUTS * w + 3] / 1.5 / (Math.max(0, value) + LEAST_PERIMETER)),
  };
}

/** Each value less the mean of its sample. Flatness does not depend on the level, and simulators differ in their zero. */
export function aboutMeans(values: Float32Array | Float64Array, size: number): Float64Array {
  const relative = Float64Array.from(values);
  for (let from = 0; from < relative.length; from += size) {
    const sample = relative.subarray(from, from + size);
    const mean = sample.reduce((sum, own) => sum + own) / size;
    for (let w = 0; w < size; w++) sample[w] -= mean;
  }
  return relative;
}

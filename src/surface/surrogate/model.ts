import type { SurrogateModel } from '../../design/surrogate.ts';
import type { HeightModel } from '../height-model.ts';

/** The network in place of a simulator. TensorFlow.js is loaded when it first predicts. */
export function surrogateHeights(model: SurrogateModel): HeightModel {
  return { predict: async (pattern) => (await import('./predict.ts')).predict(model, pattern) };
}

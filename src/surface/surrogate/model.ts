import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import type { SurrogateModel } from '../../design/surrogate.ts';
import { surfaceGrid } from '../features.ts';
import type { HeightModel } from '../height-model.ts';

/** The network in place of a simulator. TensorFlow.js is loaded when it first predicts. */
export function surrogateHeights(model: SurrogateModel): HeightModel {
  return { predict: async (pattern) => (await import('./predict.ts')).predict(model, pattern) };
}

/** Windows are stretched a little to tile a die, so they need not match exactly. */
const WINDOW_TOLERANCE = 1.25;

/** A network counts the pad's reach in windows, so it holds only at the size that it was trained at. */
export function checkWindow(model: SurrogateModel, design: Design): void {
  const { pitchX, pitchY } = surfaceGrid(design);
  const sizes = [model.window, Math.sqrt(pitchX * pitchY)];
  if (Math.max(...sizes) <= WINDOW_TOLERANCE * Math.min(...sizes)) return;
  const [trained, own] = sizes.map((size) => Number(size.toPrecision(3)));
  throw new InputError(
    `The surrogate was trained on windows of ${trained} µm, and this design's are ${own} µm. ` +
      `Set the constant surface.window to ${trained}, or train on samples of this design.`,
  );
}

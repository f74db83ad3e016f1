import type { Design } from '../design/design.ts';
import type { SurfaceModel } from '../design/surface-constants.ts';

/** The layers that a model is for: a chip's active layer for STI where it has one, and else the metals. */
export function surfaceLayers(
  { settings: { technology }, process: source }: Pick<Design, 'settings' | 'process'>,
  model: SurfaceModel,
): number[] {
  if (model === 'sti' && technology.active) return [technology.active.layer];
  const all = [...technology.layers.keys()];
  const metals = source ? all.slice(0, source.metals.length) : all.filter((layer) => technology.layers[layer].fillable);
  return metals.length > 0 ? metals : all;
}

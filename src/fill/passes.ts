import type { Design } from '../design/design.ts';
import type { LayerRules } from '../design/technology.ts';
import type { FillMethod } from './method.ts';

/** One run of a method, on a design whose window limits stand for what that run must meet. */
export interface Pass {
  readonly design: Design;
  readonly layers: readonly number[];
  /** True if the shared top-up does this pass, in place of the method. */
  readonly topUp?: boolean;
}

/**
 * Methods know only windows, so a limit on the whole die becomes a pass with one window. It goes first, because it
 * spreads fill evenly and leaves the windows little to ask for. A method that `flattens` is instead given the die's
 * limits on every window, and topped up afterwards.
 */
export function passesOf(design: Design, layers: readonly number[], { flattens, layersOf }: FillMethod): Pass[] {
  if (layersOf) return [{ design, layers }];
  const { settings, layout } = design;
  const { technology } = settings;
  const limited = layers.filter((layer) => technology.layers[layer].dieDensity);
  if (limited.length === 0) return layers.length > 0 ? [{ design, layers }] : [];

  const { x0, y0, x1, y1 } = layout.boundary;
  const size = Math.max(x1 - x0, y1 - y0);
  const oneWindow = size <= technology.window.size;

  const forDie = (rules: LayerRules): LayerRules => {
    const { min, max } = rules.dieDensity ?? { min: 0, max: 1 };
    if (!oneWindow) return { ...rules, minDensity: min, maxDensity: max };
    return { ...rules, minDensity: Math.max(min, rules.minDensity), maxDensity: Math.min(max, rules.maxDensity) };
  };
  const wholeDie = {
    ...settings,
    technology: { ...technology, window: { size, steps: 1 }, layers: technology.layers.map(forDie) },
  };
  const diePass = { design: { ...design, settings: wholeDie }, layers: limited };
  if (flattens) {
    const raised = technology.layers.map((rules) => {
      const { min, max } = rules.dieDensity ?? { min: 0, max: 1 };
      const maxDensity = Math.max(rules.minDensity, Math.min(max, rules.maxDensity));
      return { ...rules, minDensity: Math.min(maxDensity, Math.max(min, rules.minDensity)), maxDensity };
    });
    const perWindow = { ...design, settings: { ...settings, technology: { ...technology, layers: raised } } };
    return [
      { design: perWindow, layers },
      { ...diePass, topUp: true },
    ];
  }
  const stillAsks = (layer: number): boolean => !oneWindow || !limited.includes(layer);
  return [diePass, { design, layers: layers.filter(stillAsks) }].filter((pass) => pass.layers.length > 0);
}

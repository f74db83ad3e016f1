import { InputError } from '../../design/input-error.ts';
import type { StackModel, Technology } from '../../design/technology.ts';
import { tidy } from '../../design/tidy.ts';

export interface Slab {
  readonly bottom: number;
  readonly thickness: number;
  readonly permittivity: number;
}

/** All that the field round a layer's fill depends on, in µm. */
export interface LayerSpec {
  readonly metals: readonly Slab[];
  readonly layer: number;
  readonly grid: number;
  readonly minWidth: number;
  readonly maxWidth: number;
  readonly minArea: number;
  readonly fillSpace: number;
  readonly wireSpace: number;
}

export function stackOf({ capacitance }: Technology): StackModel {
  if (capacitance.kind === 'stack' && capacitance.metals.length > 0) return capacitance;
  throw new InputError(
    'Fill tables and patterns need the height, thickness and permittivity of every metal. Supply the layout as GDSII, ' +
      'OASIS or DEF, with a preset or a technology file that has a "stack" for each metal.',
  );
}

export function layerSpec(technology: Technology, layer: number): LayerSpec {
  const { layers, grid = 1 } = technology;
  const [stack, rules] = [stackOf(technology), layers[layer]];
  if (!rules.fillable || layer >= stack.metals.length) throw new InputError(`Layer ${rules.name} takes no fill.`);
  const metals = stack.metals.map(({ bottom, thickness, permittivity }) => ({ bottom, thickness, permittivity }));
  const sunk = metals.findIndex(({ bottom }, k) => bottom <= (k > 0 ? topOf(metals[k - 1]) : 0));
  if (sunk >= 0) {
    throw new InputError(`The stack has no dielectric below ${layers[sunk].name}. Check "bottom" and "thickness".`);
  }
  // Shapes must not touch, whatever the rules allow.
  const microns = (length: number): number => tidy(Math.max(grid, length) * stack.unit);
  return {
    metals,
    layer,
    grid: microns(grid),
    minWidth: microns(rules.minWidth),
    maxWidth: microns(rules.maxWidth),
    minArea: tidy((rules.minArea ?? 0) * stack.unit ** 2),
    fillSpace: microns(rules.fillSpace),
    wireSpace: microns(rules.wireSpace),
  };
}

export function topOf({ bottom, thickness }: Slab): number {
  return bottom + thickness;
}

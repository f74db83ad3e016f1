import { windowGrid } from '../../density/windows.ts';
import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { withSurface, type SurfaceConstants } from '../../design/surface-constants.ts';
import { checkConstants, withConstant } from '../../design/surface-limits.ts';
import type { LayerRules, WindowRule } from '../../design/technology.ts';
import type { Work } from '../../design/work.ts';
import type { Edited } from '../edits.ts';
import { methodFilledLayers, ripped } from './fills.ts';
import { layersLabel } from './labels.ts';

const TITLES = {
  minDensity: 'minimum density',
  maxDensity: 'maximum density',
  minWidth: 'smallest fill',
  maxWidth: 'largest fill',
  fillSpace: 'fill spacing',
  wireSpace: 'keep-off',
} as const;

export type Limit = keyof typeof TITLES;
export type Limits = Partial<Pick<LayerRules, Limit>>;

export type RuleEdit =
  | { readonly kind: 'window'; readonly window: Partial<WindowRule> }
  /** `name` is `window`, or like `oxide.rate`. */
  | { readonly kind: 'constant'; readonly name: string; readonly value: number }
  | { readonly kind: 'constants'; readonly label: string; readonly constants: SurfaceConstants }
  | {
      readonly kind: 'limits';
      readonly layers: readonly number[];
      readonly limits: Limits;
      /** Makes the fill of those layers again, if they have any. */
      readonly refill?: boolean;
    };

export function applyRuleEdit({ layout }: Design, work: Work, edit: RuleEdit): Edited {
  const { settings } = work;
  const { technology } = settings;
  if (edit.kind === 'constant' || edit.kind === 'constants') {
    const isOne = edit.kind === 'constant';
    const surface = isOne ? withConstant(technology.surface ?? {}, edit.name, edit.value) : edit.constants;
    checkConstants(surface);
    const label = isOne ? `Change surface.${edit.name}` : edit.label;
    return { label, work: { ...work, settings: withSurface(settings, surface) } };
  }
  if (edit.kind === 'window') {
    const rule = { ...technology.window, ...edit.window };
    // Refuses a window rule that cannot be measured.
    windowGrid(layout.boundary, rule);
    const changed = { ...settings, technology: { ...technology, window: rule } };
    return { label: 'Change the density window', work: { ...work, settings: changed } };
  }
  const layers = technology.layers.map((rules, layer) =>
    edit.layers.includes(layer) ? checked({ ...rules, ...edit.limits }, layout.unit) : rules,
  );
  const changed = { ...work, settings: { ...settings, technology: { ...technology, layers } } };
  const titles = (Object.keys(edit.limits) as Limit[]).map((limit) => TITLES[limit]);
  const label = `Change ${titles.join(' and ')} on ${layersLabel(settings, edit.layers)}`;
  const refilled = edit.refill ? methodFilledLayers(work).filter((layer) => edit.layers.includes(layer)) : [];
  const patches = [{ layers: refilled, area: layout.boundary }];
  return { label, work: ripped(changed, refilled, () => () => true), patches };
}

export function checkDensityLimits(subject: string, minDensity: number, maxDensity: number): void {
  if (minDensity >= 0 && minDensity <= maxDensity && maxDensity <= 1) return;
  const [min, max] = [minDensity, maxDensity].map((fraction) => `${+(100 * fraction).toFixed(4)}%`);
  throw new InputError(
    `${subject} would have a minimum density of ${min} and a maximum of ${max}. ` +
      'Keep both from 0 to 100%, with the minimum no higher than the maximum.',
  );
}

function checked(rules: LayerRules, unit: number): LayerRules {
  const { name, minDensity, maxDensity, minWidth, maxWidth, fillSpace, wireSpace } = rules;
  checkDensityLimits(`Layer ${name}`, minDensity, maxDensity);
  if (![minWidth, maxWidth, fillSpace, wireSpace].every((length) => Number.isInteger(length) && length >= 0)) {
    throw new InputError(`Layer ${name} would have a size or a spacing that is negative or between database units.`);
  }
  if (minWidth > maxWidth) {
    const [min, max] = [minWidth, maxWidth].map((length) => +(length * unit).toPrecision(9));
    throw new InputError(`Layer ${name} would have fills from ${min} to ${max} µm wide. Keep the smaller size first.`);
  }
  return rules;
}

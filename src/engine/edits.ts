import { windowGrid } from '../density/windows.ts';
import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import type { LayerRules, Technology, WindowRule } from '../design/technology.ts';

/** A change to a design's settings, as plain data. */
export type Edit =
  | { readonly kind: 'window'; readonly window: Partial<WindowRule> }
  | {
      readonly kind: 'limits';
      readonly layers: readonly number[];
      readonly limits: Partial<Pick<LayerRules, 'minDensity' | 'maxDensity'>>;
    };

/** Whatever the edit leaves alone keeps its identity, which is how figures know that they still hold. */
export function applyEdit(design: Design, edit: Edit): Design {
  const technology = editTechnology(design.settings.technology, edit);
  // Refuses a window rule that cannot be measured.
  windowGrid(design.layout.boundary, technology.window);
  return { ...design, settings: { ...design.settings, technology } };
}

function editTechnology(technology: Technology, edit: Edit): Technology {
  if (edit.kind === 'window') return { ...technology, window: { ...technology.window, ...edit.window } };
  const layers = technology.layers.map((rules, layer) => {
    if (!edit.layers.includes(layer)) return rules;
    const { name, minDensity, maxDensity } = { ...rules, ...edit.limits };
    if (!(minDensity >= 0 && minDensity <= maxDensity && maxDensity <= 1)) {
      const [min, max] = [minDensity, maxDensity].map((fraction) => `${+(100 * fraction).toFixed(4)}%`);
      throw new InputError(
        `Layer ${name} would have a minimum density of ${min} and a maximum of ${max}. ` +
          'Keep both from 0 to 100%, with the minimum no higher than the maximum.',
      );
    }
    return { ...rules, minDensity, maxDensity };
  });
  return { ...technology, layers };
}

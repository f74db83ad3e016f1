import type { ReactElement } from 'react';
import { takesFill } from '../../design/active.ts';
import { useProject } from '../../store/engine.ts';
import { layerTitle } from '../format.ts';
import { Swatch } from './swatch.tsx';

interface Props {
  readonly label: string;
  readonly chosen: readonly number[];
  onChange(chosen: number[]): void;
}

/** Any number of the layers that take fill. */
export function LayerChooser({ label, chosen, onChange }: Props): ReactElement {
  const technology = useProject((state) => state.settings.technology);
  const { layers } = technology;
  const toggle = (toggled: number): void =>
    onChange([...layers.keys()].filter((layer) => chosen.includes(layer) !== (layer === toggled)));
  return (
    <div className="layer-chooser" role="group" aria-label={label}>
      {layers.map(
        ({ name }, layer) =>
          takesFill(technology, layer) && (
            <button
              key={layer}
              className="button"
              aria-label={layerTitle(name)}
              aria-pressed={chosen.includes(layer)}
              onClick={() => toggle(layer)}
            >
              <Swatch layer={layer} />
              {name}
            </button>
          ),
      )}
    </div>
  );
}

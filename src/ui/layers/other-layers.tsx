import { Eye, EyeOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { chooseLayers, isOtherShown, styleOf, useChipView } from '../../store/chip/layers.ts';
import { useProject } from '../../store/engine.ts';
import { useView } from '../../store/view.ts';
import { IconButton } from '../controls/icon-button.tsx';
import { ColourPicker } from './colour-picker.tsx';

/** Each layer and datatype of the file that is no part of a metal. */
export function OtherLayers(): ReactElement | null {
  const design = useProject((state) => state.design);
  const hidden = useView((view) => view.hidden);
  const { chosen } = useChipView();
  const others = design.chip?.others ?? [];
  if (others.length === 0) return null;
  const all = others.map(({ layer }) => layer);
  const shown = others.filter((other) => isOtherShown(other, hidden, chosen));
  return (
    <details className="fold other-layers">
      <summary>
        Vias and other layers
        <span className="muted">
          {shown.length} of {others.length}
        </span>
      </summary>
      <p className="buttons">
        <button className="link" onClick={() => chooseLayers(all, true)}>
          All on
        </button>
        <button className="link" onClick={() => chooseLayers(all, false)}>
          All off
        </button>
      </p>
      <ul>
        {others.map((other) => {
          const { layer, gds } = other;
          const name = styleOf(design, layer).name ?? other.name;
          const isShown = shown.includes(other);
          return (
            <li key={layer} data-shown={isShown}>
              <IconButton
                icon={isShown ? Eye : EyeOff}
                label={`${isShown ? 'Hide' : 'Show'} ${name ?? gds}`}
                onClick={() => chooseLayers([layer], !isShown)}
              />
              <ColourPicker layer={layer} title={name ?? gds} />
              <span className="name" title={name}>
                {name ?? gds}
              </span>
              {name && <span className="muted">{gds}</span>}
            </li>
          );
        })}
      </ul>
    </details>
  );
}

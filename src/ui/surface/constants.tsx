import type { ReactElement } from 'react';
import {
  completeConstants,
  defaultWindow,
  type CompleteConstants,
  type ConstantGroup,
} from '../../design/surface-constants.ts';
import { byName, CONSTANTS, WINDOW_INFO, type ConstantInfo } from '../../design/surface-limits.ts';
import { tidy } from '../../design/tidy.ts';
import { edit } from '../../store/actions.ts';
import { useProject } from '../../store/engine.ts';
import { pickFiles } from '../../store/files.ts';
import { exportConstants, loadConstants, useSurface } from '../../store/surface.ts';
import { NumberField } from '../controls/number-field.tsx';

const TITLES: Record<ConstantGroup, string> = {
  oxide: 'Oxide polishing',
  copper: 'Copper polishing',
  threeStep: 'Three steps, for resistance',
  sti: 'Trench isolation',
  plating: 'Plating',
};

/** Films and rates read better in nm, like the heights that they give. */
export function shownUnit({ unit, max }: ConstantInfo): { unit: string; scale: number } {
  return unit.startsWith('µm') && max <= 100 ? { unit: unit.replace('µ', 'n'), scale: 1000 } : { unit, scale: 1 };
}

export function useConstants(): CompleteConstants {
  const given = useProject((state) => state.settings.technology.surface);
  const design = useProject((state) => state.design);
  return completeConstants({ ...given, window: given?.window ?? defaultWindow(design) });
}

export function Constants(): ReactElement {
  const constants = useConstants();
  const { model, plated, showsResistance } = useSurface();
  const groups: ConstantGroup[] = [model];
  if (model === 'copper' && plated) groups.push('plating');
  if (model === 'copper' && showsResistance) groups.push('threeStep');
  return (
    <section>
      <details className="options">
        <summary>Constants</summary>
        <p className="hint">Foundries keep theirs private. Type yours, or fit them to measured heights.</p>
        <div className="pair">
          <Constant name="window" info={WINDOW_INFO} value={constants.window} />
        </div>
        {groups.map((group) => (
          <div key={group} className="pair" role="group" aria-label={TITLES[group]}>
            <h3>{TITLES[group]}</h3>
            {Object.entries(CONSTANTS[group]).map(([key, info]) => (
              <Constant key={key} name={`${group}.${key}`} info={info} value={byName<number>(constants[group])[key]} />
            ))}
          </div>
        ))}
        <div className="buttons">
          <button className="button" onClick={exportConstants}>
            Download
          </button>
          <button className="button" onClick={() => pickFiles('file', ([file]) => loadConstants(file))}>
            Load…
          </button>
          <button
            className="button"
            onClick={() => edit({ kind: 'constants', label: 'Reset the surface constants', constants: {} })}
          >
            Reset all
          </button>
        </div>
      </details>
    </section>
  );
}

function Constant({ name, info, value }: { name: string; info: ConstantInfo; value: number }): ReactElement {
  const { unit, scale } = shownUnit(info);
  return (
    <NumberField
      label={info.label}
      unit={unit}
      value={scale * value}
      min={tidy(scale * info.min)}
      max={tidy(scale * info.max)}
      step={10 ** Math.floor(Math.log10(scale * value || 1) - 1)}
      onCommit={(typed) => edit({ kind: 'constant', name, value: tidy(typed / scale) })}
    />
  );
}

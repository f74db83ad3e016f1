import { useState, type ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';
import { edit } from '../../store/actions.ts';
import { useProject } from '../../store/engine.ts';
import { Checkbox } from '../controls/checkbox.tsx';
import { NumberField } from '../controls/number-field.tsx';

/** The window, its step and the density limits. */
export function DensityRules({ layer }: { layer: number }): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const { window, layers, active } = useProject((state) => state.settings.technology);
  const [forAll, setForAll] = useState(true);
  const { fillable, minDensity, maxDensity } = layers[layer];
  const edited = forAll ? [...layers.keys()].filter((k) => layers[k].fillable) : [layer];
  const size = tidy(window.size * unit);
  return (
    <>
      <div className="pair">
        <NumberField
          label="Window"
          unit="µm"
          value={size}
          min={window.steps * unit}
          onCommit={(microns) => edit({ kind: 'window', window: { size: Math.round(microns / unit) } })}
        />
        <NumberField
          label="Step"
          unit="µm"
          value={Math.floor(window.size / window.steps) * unit}
          min={unit}
          max={size}
          hint={`1/${window.steps} of the window`}
          onCommit={(microns) => edit({ kind: 'window', window: { steps: Math.round(size / microns) } })}
        />
      </div>
      {!fillable && (
        <p className="hint">
          {layer === active?.layer
            ? 'The goal “Flattest trench isolation” fills this layer. The process’s limits hold once it has fill.'
            : 'This layer gets no fill and has no density limits.'}
        </p>
      )}
      {fillable && (
        <>
          <div className="pair">
            <NumberField
              label="Minimum density"
              unit="%"
              value={100 * minDensity}
              min={0}
              max={tidy(100 * maxDensity)}
              onCommit={(value) => edit({ kind: 'limits', layers: edited, limits: { minDensity: tidy(value / 100) } })}
            />
            <NumberField
              label="Maximum density"
              unit="%"
              value={100 * maxDensity}
              min={tidy(100 * minDensity)}
              max={100}
              onCommit={(value) => edit({ kind: 'limits', layers: edited, limits: { maxDensity: tidy(value / 100) } })}
            />
          </div>
          <Checkbox checked={forAll} onChange={setForAll}>
            Change the limits of all layers together
          </Checkbox>
        </>
      )}
    </>
  );
}

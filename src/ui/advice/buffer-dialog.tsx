import type { ReactElement, ReactNode } from 'react';
import { changeAdviceSettings as change, useAdvice } from '../../store/advice.ts';
import { DEFAULT_SETTINGS } from '../../timing/buffering/settings.ts';
import { Checkbox } from '../controls/checkbox.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { NumberField } from '../controls/number-field.tsx';

/** Each unit's size, and the most of it that a field takes. */
const UNITS = { Ω: [1, 1e9], fF: [1e-15, 1e9], ps: [1e-12, 1e9], '%': [0.01, 30] };
const SIZES = [1, 2, 4, 8, 12, 16, 32];
const USUAL_YIELD = 0.9;

/** `children` is the advice, so that the effect of a value shows at once. */
export function BufferDialog({ children, onClose }: { children: ReactNode; onClose(): void }): ReactElement {
  const settings = useAdvice((state) => state.settings);
  const { driver, load, slew, buffer, sizes, variation, yield: share } = settings;
  const toggle = (size: number, isOn: boolean): void =>
    change({ sizes: SIZES.filter((other) => (other === size ? isOn : sizes.includes(other))) });
  return (
    <Dialog title="Driver and buffer values" className="buffer-dialog" onClose={onClose}>
      <p className="hint">The defaults are illustrative. Take your own from the cell library.</p>
      <div className="trio">
        <Field label="Driver" unit="Ω" value={driver} onCommit={(driver) => change({ driver })} />
        <Field label="Each sink" unit="fF" value={load} onCommit={(load) => change({ load })} />
        <Field label="Slew bound" unit="ps" value={slew} min={1} onCommit={(slew) => change({ slew })} />
      </div>
      <h3>A buffer of size 1</h3>
      <div className="trio">
        {(
          [
            ['resistance', 'Resistance', 'Ω'],
            ['capacitance', 'Input', 'fF'],
            ['delay', 'Own delay', 'ps'],
          ] as const
        ).map(([key, label, unit]) => (
          <Field
            key={key}
            label={label}
            unit={unit}
            value={buffer[key]}
            onCommit={(value) => change({ buffer: { ...buffer, [key]: value } })}
          />
        ))}
      </div>
      <div className="spread" role="group" aria-label="Sizes">
        <span className="muted">Sizes</span>
        {SIZES.map((size) => (
          <Checkbox key={size} checked={sizes.includes(size)} onChange={(isOn) => toggle(size, isOn)}>
            {size}×
          </Checkbox>
        ))}
      </div>
      <Checkbox checked={share !== null} onChange={(isOn) => change({ yield: isOn ? USUAL_YIELD : null })}>
        Buffers vary from chip to chip
      </Checkbox>
      {share !== null && (
        <div className="trio">
          <Field
            label="Yield"
            unit="%"
            value={share}
            min={50}
            max={99.99}
            onCommit={(value) => change({ yield: value })}
          />
          {(['resistance', 'delay'] as const).map((key) => (
            <Field
              key={key}
              label={`σ of ${key}`}
              unit="%"
              value={variation[key]}
              onCommit={(value) => change({ variation: { ...variation, [key]: value } })}
            />
          ))}
        </div>
      )}
      {children}
      <div className="buttons">
        <button
          className="button"
          disabled={settings === DEFAULT_SETTINGS}
          onClick={() => useAdvice.setState({ settings: DEFAULT_SETTINGS })}
        >
          Restore the defaults
        </button>
      </div>
    </Dialog>
  );
}

interface FieldProps {
  readonly label: string;
  readonly unit: keyof typeof UNITS;
  /** In Ω, farads, seconds or as a fraction. The limits are in the unit. */
  readonly value: number;
  readonly min?: number;
  readonly max?: number;
  onCommit(value: number): void;
}

function Field({ label, unit, value, min = 0, max = UNITS[unit][1], onCommit }: FieldProps): ReactElement {
  const [size] = UNITS[unit];
  return (
    <NumberField {...{ label, unit, min, max }} value={value / size} onCommit={(typed) => onCommit(typed * size)} />
  );
}

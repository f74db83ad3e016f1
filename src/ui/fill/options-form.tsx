import type { ReactElement } from 'react';
import type { MethodForm, OptionField } from '../../engine/method-forms.ts';
import { useFillForm } from '../../store/actions.ts';
import { Checkbox } from '../controls/checkbox.tsx';
import { NumberField } from '../controls/number-field.tsx';

/** One control for each option in the method's schema. */
export function OptionsForm({ method }: { method: MethodForm }): ReactElement | null {
  const values = useFillForm((form) => form.options[method.name]) ?? {};
  const setValues = (next: typeof values): void =>
    useFillForm.setState(({ options }) => ({ options: { ...options, [method.name]: next } }));
  if (method.fields.length === 0) return null;
  return (
    <details className="options">
      <summary>
        Options of the <code>{method.name}</code> method
      </summary>
      {method.fields.map((field) => (
        <Option
          key={field.key}
          field={field}
          value={values[field.key] ?? field.default}
          onChange={(value) => setValues({ ...values, [field.key]: value })}
        />
      ))}
      {Object.keys(values).length > 0 && (
        <button className="link" onClick={() => setValues({})}>
          Reset to defaults
        </button>
      )}
    </details>
  );
}

interface OptionProps {
  readonly field: OptionField;
  readonly value: unknown;
  onChange(value: unknown): void;
}

function Option({ field, value, onChange }: OptionProps): ReactElement {
  const { type, description, title = field.key } = field;
  if (type === 'number' || type === 'integer') {
    return (
      <NumberField
        label={title}
        hint={description}
        unit={field.unit}
        value={value as number}
        min={field.minimum ?? field.exclusiveMinimum}
        max={field.maximum}
        integer={type === 'integer'}
        step={type === 'integer' ? 1 : 0.1}
        onCommit={onChange}
      />
    );
  }
  return (
    <div className="field">
      {type === 'boolean' ? (
        <Checkbox checked={value as boolean} onChange={onChange}>
          {title}
        </Checkbox>
      ) : (
        <label className="field">
          {title}
          {field.enum ? (
            <select value={value as string} onChange={(event) => onChange(event.target.value)}>
              {field.enum.map((choice) => (
                <option key={choice}>{choice}</option>
              ))}
            </select>
          ) : (
            <input className="input" value={value as string} onChange={(event) => onChange(event.target.value)} />
          )}
        </label>
      )}
      <p className="hint">{description}</p>
    </div>
  );
}

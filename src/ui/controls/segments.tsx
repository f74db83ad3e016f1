import { useId, type ReactElement } from 'react';

interface Props<Value> {
  readonly label: string;
  readonly value: Value;
  readonly choices: readonly (readonly [value: Value, title: string])[];
  onChange(value: Value): void;
}

/** A few choices side by side, of which one is picked. */
export function Segments<Value extends string>({ label, value, choices, onChange }: Props<Value>): ReactElement {
  const name = useId();
  return (
    <div className="segments" role="radiogroup" aria-label={label}>
      {choices.map(([choice, title]) => (
        <label key={choice}>
          <input type="radio" name={name} checked={choice === value} onChange={() => onChange(choice)} />
          {title}
        </label>
      ))}
    </div>
  );
}

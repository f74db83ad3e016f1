import { useId, useState, type KeyboardEvent, type ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';

interface Props {
  readonly label: string;
  readonly value: number;
  readonly unit?: string;
  readonly hint?: string;
  /** Both inclusive. */
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
  /** What the arrow keys add. */
  readonly step?: number;
  onCommit(value: number): void;
}

/** Takes effect on Enter or on leaving the field, so that no half-typed number starts a job. */
export function NumberField(props: Props): ReactElement {
  const { label, value, unit, hint, min = -Infinity, max = Infinity, integer, step = 1, onCommit } = props;
  const id = useId();
  const [typed, setTyped] = useState<string | null>(null);
  const [fault, setFault] = useState<string | null>(null);

  const faultOf = (number: number): string | null => {
    if (!Number.isFinite(number)) return 'Type a number.';
    if (integer && !Number.isInteger(number)) return 'Type a whole number.';
    if (number < min) return `The least is ${tidy(min)} ${unit ?? ''}`.trim() + '.';
    return number > max ? `The most is ${tidy(max)} ${unit ?? ''}`.trim() + '.' : null;
  };
  const commit = (number: number): void => {
    setFault(faultOf(number));
    if (faultOf(number)) return;
    setTyped(null);
    if (number !== tidy(value)) onCommit(number);
  };
  const commitTyped = (): void => {
    if (typed !== null) commit(Number(typed.replace(unit ?? '', '').trim() || NaN));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') commitTyped();
    else if (event.key === 'Escape') commit(tidy(value));
    else if (event.key === 'ArrowUp') commit(tidy(Math.min(max, value + step)));
    else if (event.key === 'ArrowDown') commit(tidy(Math.max(min, value - step)));
    else return;
    event.preventDefault();
  };

  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <span className="input">
        <input
          id={id}
          inputMode="decimal"
          autoComplete="off"
          value={typed ?? tidy(value)}
          aria-invalid={fault !== null}
          aria-describedby={(fault ?? hint) && `${id}-note`}
          onChange={(event) => setTyped(event.target.value)}
          onBlur={commitTyped}
          onKeyDown={onKeyDown}
        />
        <span className="unit">{unit}</span>
      </span>
      {(fault ?? hint) && (
        <p id={`${id}-note`} className={fault ? 'hint bad' : 'hint'} role={fault ? 'alert' : undefined}>
          {fault ?? hint}
        </p>
      )}
    </div>
  );
}

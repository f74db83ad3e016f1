import { useRef, useState, type ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';
import { newGesture, oneAtATime } from '../../store/editing/sending.ts';
import { NumberField } from './number-field.tsx';

interface Props {
  readonly label: string;
  readonly unit: string;
  readonly value: number;
  /** What may be typed. */
  readonly min: number;
  readonly max: number;
  /** The ends of the slider. */
  readonly range: readonly [number, number];
  readonly step: number;
  /** The values of one drag share a gesture, and each waits for the one before it. */
  onChange(value: number, gesture?: string): Promise<void>;
}

/** A number that can be slid or typed. */
export function SliderField({ label, unit, value, min, max, range, step, onChange }: Props): ReactElement {
  const [slid, setSlid] = useState<number | null>(null);
  const gesture = useRef('');
  const [send] = useState(() => oneAtATime((change: () => Promise<void>) => change()));
  const slide = (to: number): void => {
    const next = tidy(Math.max(min, Math.min(max, to)));
    const own = gesture.current;
    setSlid(next);
    send(async () => {
      await onChange(next, own);
      setSlid((shown) => (shown === next ? null : shown));
    });
  };
  const begin = (): void => void (gesture.current = newGesture());
  return (
    <div className="slider-field">
      <NumberField {...{ label, unit, min, max, step }} value={slid ?? value} onCommit={(typed) => onChange(typed)} />
      <input
        type="range"
        aria-label={`${label} slider`}
        aria-valuetext={`${tidy(slid ?? value)} ${unit}`}
        min={range[0]}
        max={range[1]}
        step={step}
        value={slid ?? value}
        onFocus={begin}
        onPointerDown={begin}
        onChange={(event) => slide(event.target.valueAsNumber)}
      />
    </div>
  );
}

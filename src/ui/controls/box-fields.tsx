import type { ReactElement } from 'react';
import type { Box } from '../../geometry/box.ts';
import { useProject } from '../../store/engine.ts';
import { NumberField } from './number-field.tsx';

interface Props {
  readonly box: Box;
  /** What the arrow keys add, in database units. */
  readonly step: number;
  onChange(box: Box): void;
}

/** In database units: far enough inside 32 bits that a size can be added. */
const FARTHEST = 2 ** 29;

/** A box's lower left corner and size, as four fields. */
export function BoxFields({ box, step, onChange }: Props): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const { x0, y0, x1, y1 } = box;
  const field = (label: string, value: number, least: number, change: (to: number) => Partial<Box>): ReactElement => (
    <NumberField
      {...{ label, value: value * unit, min: least * unit, max: FARTHEST * unit, step: step * unit }}
      unit="µm"
      onCommit={(microns) => onChange({ ...box, ...change(Math.round(microns / unit)) })}
    />
  );
  return (
    <>
      {field('Left', x0, -FARTHEST, (to) => ({ x0: to, x1: to + x1 - x0 }))}
      {field('Bottom', y0, -FARTHEST, (to) => ({ y0: to, y1: to + y1 - y0 }))}
      {field('Width', x1 - x0, 1, (to) => ({ x1: x0 + to }))}
      {field('Height', y1 - y0, 1, (to) => ({ y1: y0 + to }))}
    </>
  );
}

import type { ReactElement } from 'react';
import { useDelays } from '../../store/delays.ts';
import { DELAY_BASIS } from '../../timing/tree.ts';
import { Figures } from '../controls/figures.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { counted, picoseconds, relativeChange } from '../format.ts';

export function DelayTotals({ isBrief }: { isBrief: boolean }): ReactElement {
  const { value, current, error } = useDelays((state) => state.delays);
  if (!value) return <Placeholder doing="Timing the nets" error={error} />;
  if (!value.report) return <p className="muted">{value.reason}</p>;
  const { nets, before, after, worstSlack } = value.report;
  const approximate = nets.filter(({ notes }) => notes.length > 0).length;
  return (
    <>
      <h3>Summed delay of {counted(nets.length, 'critical net')}</h3>
      <Figures
        isStale={!current}
        figures={Object.entries({
          'Before fill': `${picoseconds(before)} ps`,
          'After fill': `${picoseconds(after)} ps`,
          Change: relativeChange(before, after),
        })}
      />
      {worstSlack && (
        <p aria-busy={!current} data-testid="worst-slack" data-value={worstSlack.after}>
          Worst slack{' '}
          <strong className={worstSlack.after < 0 ? 'bad' : undefined}>{picoseconds(worstSlack.after)} ps</strong>, from{' '}
          {picoseconds(worstSlack.before)} ps before fill
        </p>
      )}
      {!isBrief && (
        <p className="hint">
          {DELAY_BASIS}
          {!worstSlack && ' Open a timing report with the design for the worst slack.'}
          {approximate > 0 && ` Pick a net marked ~ or – to see why (${counted(approximate, 'net')}).`}
        </p>
      )}
    </>
  );
}

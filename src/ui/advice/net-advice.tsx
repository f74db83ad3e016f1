import './advice.css';
import { SlidersHorizontal, Triangle } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { NetAdvice as Advice } from '../../engine/advice/net-advice.ts';
import { useAdvice } from '../../store/advice.ts';
import { useProject } from '../../store/engine.ts';
import { IconButton } from '../controls/icon-button.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { reveal } from '../controls/reveal.ts';
import { count, counted, percent } from '../format.ts';
import { BufferDialog } from './buffer-dialog.tsx';
import { changesNothing, gainText, roundedTime } from './words.ts';

/** Only a chip has the resistances that advice needs. */
export function NetAdvice({ net }: { net: number }): ReactElement | null {
  const isChip = useProject((state) => state.design.chip !== null);
  const { net: asked, advice, error } = useAdvice();
  const [isEditing, setEditing] = useState(false);
  if (!isChip) return null;
  const isOn = asked === net;
  const outcome =
    isOn && (advice ? <Outcome advice={advice} /> : <Placeholder doing="Trying buffers and widths" error={error} />);
  return (
    <div className="net-advice" role="group" aria-label="Buffering advice">
      <div className="spread">
        <button
          className="button"
          title="Propose buffers and wider wires for this net. The design is not changed."
          onClick={() => useAdvice.setState({ net: isOn ? null : net })}
        >
          <Triangle /> {isOn ? 'Hide the advice' : 'Advise buffers and widths'}
        </button>
        <IconButton icon={SlidersHorizontal} label="Driver and buffer values" onClick={() => setEditing(true)} />
      </div>
      {outcome}
      {isEditing && <BufferDialog onClose={() => setEditing(false)}>{outcome}</BufferDialog>}
    </div>
  );
}

function Outcome({ advice }: { advice: Advice }): ReactElement {
  const { before, after, buffers, wires, statistics, exact, notes } = advice;
  const widened = Math.round(wires.reduce((sum, { length }) => sum + length, 0));
  const changes = [
    buffers.length > 0 && counted(buffers.length, 'buffer'),
    widened > 0 && `${count(widened)} µm of wider wire`,
  ];
  return (
    <div
      ref={reveal}
      className="advice-outcome"
      role="status"
      data-testid="advice"
      data-value={after.time - before.time}
    >
      {changesNothing(advice) ? (
        <p>No buffer or wider wire improves on its {roundedTime(-before.time)}.</p>
      ) : (
        <p>
          <b className={after.time < before.time ? 'warning' : 'good'}>{gainText(advice)}</b>:{' '}
          {roundedTime(-before.time)} → {roundedTime(-after.time)}, with {changes.filter(Boolean).join(' and ')}. Slew{' '}
          {roundedTime(before.slew)} → {roundedTime(after.slew)}.
        </p>
      )}
      {statistics && buffers.length > 0 && (
        <p>
          {percent(statistics.yield)} of chips meet {roundedTime(-statistics.time)}; {percent(statistics.nominalYield)}{' '}
          if variation is ignored.
        </p>
      )}
      {!statistics && !exact && <p className="hint">The search was shortened, so a little more may be gained.</p>}
      {notes.length > 0 && <p className="hint">{notes.join(' ')}</p>}
    </div>
  );
}

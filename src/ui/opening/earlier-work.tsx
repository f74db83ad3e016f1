import { useState, type ReactElement } from 'react';
import type { Autosave } from '../../store/autosave-db.ts';
import { discardEarlier, useAutosave } from '../../store/autosave.ts';
import { openEarlier, useOpening } from '../../store/opening.ts';
import { Dialog } from '../controls/dialog.tsx';
import { counted } from '../format.ts';

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** The work that was autosaved, to be brought back. */
export function EarlierWork(): ReactElement {
  const earlier = useAutosave((state) => state.earlier);
  if (earlier.length === 0) return <p className="muted">There is none. Work is kept here from its first edit.</p>;
  return (
    <ul className="file-list earlier-work" aria-label="Autosaved work">
      {earlier.map((autosave) => (
        <Entry key={autosave.id} {...autosave} />
      ))}
    </ul>
  );
}

function Entry({ id, name, time, fills }: Autosave): ReactElement {
  const [isAsking, setAsking] = useState(false);
  return (
    <li>
      <strong>{name}</strong>
      <span className="muted">
        {TIME.format(time)} · {counted(fills, 'fill')}
      </span>
      <span className="buttons">
        <button className="button" onClick={() => openEarlier(id)}>
          Restore
        </button>
        <button
          className={isAsking ? 'button quiet bad' : 'button quiet'}
          onClick={() => (isAsking ? discardEarlier(id) : setAsking(true))}
          onBlur={() => setAsking(false)}
        >
          {isAsking ? 'Discard for good' : 'Discard'}
        </button>
      </span>
    </li>
  );
}

export function EarlierWorkDialog(): ReactElement | null {
  if (!useOpening((state) => state.isBrowsing)) return null;
  return (
    <Dialog title="Autosaved work" className="wide" onClose={() => useOpening.setState({ isBrowsing: false })}>
      <EarlierWork />
    </Dialog>
  );
}

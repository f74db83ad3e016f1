import { Camera, RotateCcw, Trash2 } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { removeSnapshot, restoreSnapshot, takeSnapshot } from '../../store/comparing.ts';
import { useEngine, useProject } from '../../store/engine.ts';
import { IconButton } from '../controls/icon-button.tsx';

export function Snapshots(): ReactElement {
  const snapshots = useEngine((state) => state.snapshots);
  const isFilling = useProject((state) => state.filling !== null);
  const [typed, setTyped] = useState('');
  let number = snapshots.length + 1;
  while (snapshots.some(({ name }) => name === `Snapshot ${number}`)) number++;
  const take = (): void => {
    void takeSnapshot(typed.trim() || `Snapshot ${number}`);
    setTyped('');
  };
  return (
    <section>
      <h3>Snapshots</h3>
      <div className="buttons">
        <span className="input">
          <input
            aria-label="Snapshot name"
            placeholder={`Snapshot ${number}`}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
            onKeyDown={({ key }: KeyboardEvent) => key === 'Enter' && !isFilling && take()}
          />
        </span>
        <button className="button" disabled={isFilling} onClick={take}>
          <Camera /> Keep snapshot
        </button>
      </div>
      {snapshots.length === 0 && <p className="hint">Keep this result, then change it and compare the two.</p>}
      {snapshots.length > 0 && (
        <ul className="snapshots">
          {snapshots.map(({ id, name }) => (
            <li key={id}>
              <span>{name}</span>
              <IconButton icon={RotateCcw} label={`Go back to ${name}`} onClick={() => restoreSnapshot(id)} />
              <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => removeSnapshot(id)} />
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

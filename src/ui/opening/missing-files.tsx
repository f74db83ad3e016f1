import { Check, FileQuestion } from 'lucide-react';
import type { ReactElement } from 'react';
import { pickFiles } from '../../store/files.ts';
import { giveUpOpening, openFiles, useOpening } from '../../store/opening.ts';
import { NoticeBanner } from '../status/notice-banner.tsx';

function showModal(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
}

export function MissingFiles(): ReactElement | null {
  const incomplete = useOpening((state) => state.incomplete);
  if (!incomplete) return null;
  const { held, missing } = incomplete;
  return (
    <dialog ref={showModal} className="card" aria-labelledby="missing-title" onClose={giveUpOpening}>
      <h2 id="missing-title">This design needs more files</h2>
      <p className="muted">Add the missing ones, or drop them on this window.</p>
      <ul className="file-list">
        {missing.map((name) => (
          <li key={name}>
            <FileQuestion className="warning" /> <span>{name}</span> <span className="warning">missing</span>
          </li>
        ))}
        {held.map(({ name }, k) => (
          <li key={k}>
            <Check className="good" /> <span>{name}</span> <span className="muted">added</span>
          </li>
        ))}
      </ul>
      <NoticeBanner />
      <div className="buttons">
        <button className="button primary" onClick={() => pickFiles('files', openFiles)}>
          Add files…
        </button>
        <button className="button" onClick={giveUpOpening}>
          Cancel
        </button>
      </div>
    </dialog>
  );
}

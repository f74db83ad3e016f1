import { FileUp, Hourglass } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { openDropped, useOpening } from '../../store/opening.ts';

/** Makes the whole window take dropped files, and shows when they are being opened. */
export function DropTarget(): ReactElement | null {
  const [isOver, setOver] = useState(false);
  const isBusy = useOpening((state) => state.busy > 0);

  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') void openDropped(event.dataTransfer);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);

  if (!isOver && !isBusy) return null;
  return (
    <div className={isOver ? 'veil over' : 'veil'} role="status">
      <p className="card">
        {isOver ? <FileUp /> : <Hourglass />} {isOver ? 'Drop to open' : 'Opening…'}
      </p>
    </div>
  );
}

import './history.css';
import { History as HistoryIcon, Redo2, Undo2 } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import { redo, travel, undo } from '../../store/editing/commands.ts';
import { useProject } from '../../store/engine.ts';
import { keyTitle } from '../../store/shortcuts.ts';
import { reveal } from '../controls/reveal.ts';

function focusPresent(event: Event): void {
  event.preventDefault();
  (event.target as HTMLElement).querySelector<HTMLElement>('[aria-current]')?.focus();
}

/** Undo, redo and the list of steps. The list stays open while the user works. */
export function History(): ReactElement {
  const { labels, position } = useProject((state) => state.history);
  const [last, next] = [labels[position - 1], labels[position]];
  return (
    <div className="history" role="group" aria-label="Undo and redo">
      <button
        className="button quiet"
        disabled={!last}
        title={`${last ? `Undo: ${last}` : 'Undo'} (${keyTitle('Mod+Z')})`}
        onClick={undo}
      >
        <Undo2 /> <span>Undo</span>
      </button>
      <button
        className="button quiet"
        disabled={!next}
        title={`${next ? `Redo: ${next}` : 'Redo'} (${keyTitle('Mod+Shift+Z')})`}
        onClick={redo}
      >
        <Redo2 /> <span>Redo</span>
      </button>
      <Popover.Root>
        <Popover.Anchor className="history-anchor" />
        <Popover.Trigger className="button quiet" title="History">
          <HistoryIcon /> <span>History</span>
        </Popover.Trigger>
        <Popover.Content
          className="history-list card"
          aria-label="History"
          align="end"
          onOpenAutoFocus={focusPresent}
          onCloseAutoFocus={(event) => document.activeElement !== document.body && event.preventDefault()}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <ol>
            {['As opened', ...labels].map((label, step) => (
              <li key={step}>
                <button
                  ref={step === position ? reveal : undefined}
                  aria-current={step === position ? 'step' : undefined}
                  data-undone={step > position}
                  onClick={() => travel(step)}
                >
                  {label}
                </button>
              </li>
            ))}
          </ol>
        </Popover.Content>
      </Popover.Root>
    </div>
  );
}

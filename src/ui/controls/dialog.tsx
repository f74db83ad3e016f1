import { X } from 'lucide-react';
import { useId, type MouseEvent, type ReactElement, type ReactNode } from 'react';
import { IconButton } from './icon-button.tsx';

interface Props {
  readonly title: string;
  readonly className?: string;
  readonly children: ReactNode;
  onClose(): void;
}

function showModal(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
}

/** By way of the element, so that the browser gives the focus back. */
function close({ currentTarget }: MouseEvent): void {
  currentTarget.closest('dialog')?.close();
}

/** Open for as long as it is mounted. */
export function Dialog({ title, className = '', children, onClose }: Props): ReactElement {
  const id = useId();
  return (
    <dialog ref={showModal} className={`card ${className}`} aria-labelledby={id} onClose={onClose}>
      <div className="spread">
        <h2 id={id}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={close} />
      </div>
      {children}
    </dialog>
  );
}

import { Radar, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { useProject } from '../../store/engine.ts';
import { stopVerifying } from '../../store/verifying.ts';

interface Props {
  readonly label?: string;
  readonly title: string;
  /** It then stops the solver instead. */
  readonly isRunning?: boolean;
  onStart(): void;
}

export function VerifyButton({ label = 'Verify with field solver', title, isRunning, onStart }: Props): ReactElement {
  const isFilling = useProject((state) => state.filling !== null);
  return isRunning ? (
    <button className="button" onClick={stopVerifying}>
      <Square /> Stop the solver
    </button>
  ) : (
    <button className="button" title={title} disabled={isFilling} onClick={onStart}>
      <Radar /> {label}
    </button>
  );
}

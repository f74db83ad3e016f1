import { useEffect, type ReactElement } from 'react';
import { startVerifying, stopVerifying, useVerifying, type Verifying } from '../../store/verifying.ts';
import { Verdict } from './verdict.tsx';
import { VerifyButton } from './verify-button.tsx';

function isOf({ subject }: Verifying, net: number): boolean {
  return subject !== null && 'net' in subject && subject.net === net;
}

export function VerifyNet({ net }: { net: number }): ReactElement {
  const status = useVerifying((state) => (isOf(state, net) ? state.status : null));
  // Nothing would be left to stop it with.
  useEffect(() => () => void (isOf(useVerifying.getState(), net) && stopVerifying()), [net]);
  return (
    <>
      <VerifyButton
        title="Work out this net's capacitance in 3-D by random walks, and compare it with the tables"
        isRunning={status === 'running'}
        onStart={() => void startVerifying({ net })}
      />
      {status && <Verdict />}
    </>
  );
}

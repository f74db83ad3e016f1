import { Shield, X } from 'lucide-react';
import { useCallback, useState, type ReactElement } from 'react';
import type { Repair } from '../../engine/project-state.ts';
import { change } from '../../store/actions.ts';
import { useAnswer } from '../../store/answer.ts';
import { insight, project, useEngine, useProject } from '../../store/engine.ts';
import { useView } from '../../store/view.ts';
import { NetAdvice } from '../advice/net-advice.tsx';
import { IconButton } from '../controls/icon-button.tsx';
import { capacitance } from '../format.ts';
import { NetSettings } from '../net-settings/net-settings.tsx';
import { VerifyNet } from '../verify/verify-net.tsx';
import type { NetRow } from './net-rows.ts';

/** The net that is picked out on the canvas. Only a critical one has a row. */
export function PickedNet({ net, row }: { net: number; row: NetRow | undefined }): ReactElement {
  const canProtect = useProject((state) => !state.filling && state.fillCounts.some((fills) => fills > 0));
  const extracted = useProject((state) => state.design.chip?.extracted?.[net] ?? NaN);
  const edition = useProject((state) => state.edition);
  const askName = useCallback(() => insight.netName(net), [net]);
  const { value: answer } = useAnswer(askName);
  const name = row ? row.name : answer;
  const [repair, setRepair] = useState<(Repair & { readonly edition?: number }) | null>(null);
  const protect = (): Promise<void> =>
    change('The net was not protected', async () => {
      const outcome = await project.protectNet(net);
      setRepair({ ...outcome, edition: useEngine.getState().project?.edition });
    });
  return (
    <section className="picked-net" aria-label="Picked net">
      <div className="spread">
        <strong title={name ?? undefined}>Net {name}</strong>
        {row && (
          <button
            className="button"
            disabled={!canProtect}
            title="Move the fills that cost it most away"
            onClick={protect}
          >
            <Shield /> Protect this net
          </button>
        )}
        <IconButton icon={X} label="Let the net go" onClick={() => useView.setState({ net: null })} />
      </div>
      {repair?.edition === edition && (
        <p className={repair.succeeded ? 'good' : 'warning'} role="status">
          {repair.message}
        </p>
      )}
      {!Number.isNaN(extracted) && <p className="muted">{capacitance('farads', extracted)} in the SPEF</p>}
      {row?.delayNote && <p className="hint">{row.delayNote}</p>}
      <NetSettings net={net} />
      <VerifyNet net={net} />
      <NetAdvice net={net} />
    </section>
  );
}

import './net-settings.css';
import { useId, useState, type ReactElement } from 'react';
import { missedBudgets } from '../../engine/editing/budgets.ts';
import { change } from '../../store/actions.ts';
import { project, useIsStale, useProject } from '../../store/engine.ts';
import { pickTool } from '../../store/tools.ts';
import { selectNet } from '../../store/view.ts';
import { counted } from '../format.ts';

const NAMED = 5;

/** Marks nets as critical or not from a list, and names those that miss their budget. */
export function MarkNets(): ReactElement {
  const id = useId();
  const [text, setText] = useState('');
  const [outcome, setOutcome] = useState<{ found: number; unknown: readonly string[] } | null>(null);
  const mark = (critical: boolean): Promise<void> =>
    change('No net was changed', async () => {
      const { nets, unknown } = await project.netsListed(text);
      await project.edit({ kind: 'critical', nets, critical });
      setOutcome({ found: nets.length, unknown });
      setText(unknown.join('\n'));
    });
  return (
    <>
      <details className="mark-nets">
        <summary>Choose critical nets</summary>
        <p className="hint">
          <button className="link" onClick={() => pickTool('net')}>
            Click them in the layout
          </button>
          , or paste a list.
        </p>
        <div className="field">
          <label htmlFor={id}>Net names</label>
          <textarea
            id={id}
            rows={3}
            spellCheck={false}
            placeholder="clk, data[7:0], addr*"
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        </div>
        <div className="buttons">
          <button className="button" disabled={!text.trim()} onClick={() => mark(true)}>
            Mark critical
          </button>
          <button className="button" disabled={!text.trim()} onClick={() => mark(false)}>
            Mark not critical
          </button>
        </div>
        {outcome && (
          <p className={outcome.unknown.length > 0 ? 'hint warning' : 'hint'} role="status">
            Found {counted(outcome.found, 'net')}.
            {outcome.unknown.length > 0 && ' The names left in the list match no signal net.'}
          </p>
        )}
      </details>
      <MissedBudgets />
    </>
  );
}

export function MissedBudgets(): ReactElement | null {
  const critical = useProject((state) => state.settings.critical);
  const report = useProject((state) => state.capacitance.value);
  const isStale = useIsStale('capacitance');
  const missed = report ? missedBudgets(critical, report.before, report.after) : [];
  if (!report || missed.length === 0) return null;
  const nameOf = (net: number): string => report.names[report.after.nets.findIndex((entry) => entry.net === net)];
  return (
    <p className="missed-budgets bad" aria-busy={isStale}>
      {counted(missed.length, 'budget')} missed:
      {missed.slice(0, NAMED).map(({ net }) => (
        <button key={net} className="link" onClick={() => selectNet(net)}>
          net {nameOf(net)}
        </button>
      ))}
      {missed.length > NAMED && '…'}
    </p>
  );
}

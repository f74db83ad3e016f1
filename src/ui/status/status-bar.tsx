import './status.css';
import { CircleAlert, CircleCheck, Hourglass } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { stopFill } from '../../store/actions.ts';
import { useEngine, useIsStale, useProject } from '../../store/engine.ts';
import { useView, type Tab } from '../../store/view.ts';
import { capacitance, counted, relativeChange } from '../format.ts';
import { AutosaveStatus } from './autosave-status.tsx';
import { Position } from './position.tsx';

/** The two answers that a user came for, always in view: is it legal, and what did it cost? */
export function StatusBar(): ReactElement {
  return (
    <footer className="status-bar">
      <Position />
      <Violations />
      <Fills />
      <CriticalCapacitance />
      <FillProgress />
      <AutosaveStatus />
    </footer>
  );
}

interface AnswerProps {
  readonly id: string;
  readonly tab: Tab;
  readonly value: number | undefined;
  readonly isStale: boolean;
  readonly children: ReactNode;
}

function Answer({ id, tab, value, isStale, children }: AnswerProps): ReactElement {
  return (
    <button data-testid={id} data-value={value} aria-busy={isStale} onClick={() => useView.setState({ tab })}>
      {children}
      {isStale && <Hourglass className="waiting" />}
    </button>
  );
}

function Violations(): ReactElement {
  const { value, error } = useProject((state) => state.check);
  return (
    <Answer id="violations" tab="check" value={value?.total} isStale={useIsStale('check')}>
      {value && (value.total === 0 ? <CircleCheck className="good" /> : <CircleAlert className="bad" />)}
      {value ? counted(value.total, 'violation') : error ? 'check failed' : 'checking'}
    </Answer>
  );
}

function Fills(): ReactElement {
  const fills = useProject((state) => state.fillCounts.reduce((sum, count) => sum + count, 0));
  const isStale = useEngine(({ pending, project }) => pending > 0 || Boolean(project?.filling));
  return (
    <Answer id="fills" tab="fill" value={fills} isStale={isStale}>
      {counted(fills, 'fill')}
    </Answer>
  );
}

function CriticalCapacitance(): ReactElement {
  const { value, error } = useProject((state) => state.capacitance);
  const isStale = useIsStale('capacitance');
  const { before, after } = value ?? {};
  return (
    <Answer id="critical-capacitance" tab="nets" value={after?.total} isStale={isStale}>
      {!after && (error ? 'capacitance failed' : 'extracting capacitance')}
      {after && `${after.kind === 'score' ? 'score' : 'critical'} ${capacitance(after.kind, after.total)}`}
      {before && after && before.total !== after.total && ` (${relativeChange(before.total, after.total)})`}
    </Answer>
  );
}

function FillProgress(): ReactElement | null {
  const filling = useProject((state) => state.filling);
  if (!filling) return null;
  return (
    <div className="fill-progress">
      <span role="status">{filling.stage}</span>
      <progress value={filling.fraction} aria-label="Fill progress" />
      <button className="button" onClick={stopFill}>
        {filling.drafts > 0 ? 'Stop and keep this fill' : 'Cancel'}
      </button>
    </div>
  );
}

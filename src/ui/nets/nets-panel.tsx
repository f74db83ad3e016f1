import './nets.css';
import { useMemo, type ReactElement } from 'react';
import { missedBudgets } from '../../engine/editing/budgets.ts';
import type { ProjectCapacitance } from '../../engine/project-state.ts';
import { useDelays } from '../../store/delays.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { useView } from '../../store/view.ts';
import { Figures } from '../controls/figures.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { capacitance, counted, relativeChange } from '../format.ts';
import { MarkNets } from '../net-settings/mark-nets.tsx';
import { VerifyView } from '../verify/verify-clip.tsx';
import { DelayTotals } from './delay-totals.tsx';
import { netRows } from './net-rows.ts';
import { NetTable } from './net-table.tsx';
import { PickedNet } from './picked-net.tsx';

export function NetsPanel(): ReactElement {
  const { value, error } = useProject((state) => state.capacitance);
  const critical = useProject((state) => state.settings.critical);
  const net = useView((view) => view.net);
  const isStale = useIsStale('capacitance');
  const extracted = useProject((state) => state.design.chip?.extracted);
  const { isShown, delays } = useDelays();
  const showsDelay = isShown && value?.after.kind === 'farads';
  const report = showsDelay ? delays.value?.report : undefined;
  const rows = useMemo(() => (value ? netRows(value, extracted, report) : []), [value, extracted, report]);
  const missed = new Set(value ? missedBudgets(critical, value.before, value.after).map(({ net }) => net) : []);
  return (
    <>
      <section>
        {!value && <Placeholder doing="Extracting capacitance" error={error} />}
        {value && rows.length === 0 && <p className="muted">No net is marked as critical.</p>}
        {value && rows.length > 0 && !showsDelay && <Totals report={value} isStale={isStale} isBrief={net !== null} />}
        {rows.length > 0 && showsDelay && <DelayTotals isBrief={net !== null} />}
        <MarkNets />
      </section>
      {value && rows.length > 0 && (
        <NetTable
          all={rows}
          kind={value.after.kind}
          missed={missed}
          isStale={showsDelay ? !delays.current : isStale}
          showsDelay={showsDelay}
        />
      )}
      {net !== null && <PickedNet key={net} net={net} row={rows.find((row) => row.net === net)} />}
      {net === null && <VerifyView />}
    </>
  );
}

function Totals({
  report,
  isStale,
  isBrief,
}: {
  report: ProjectCapacitance;
  isStale: boolean;
  isBrief: boolean;
}): ReactElement {
  const { before, after, names } = report;
  const figures = {
    'Before fill': capacitance(before.kind, before.total),
    'After fill': capacitance(after.kind, after.total),
    Change: relativeChange(before.total, after.total),
  };
  return (
    <>
      <h3>
        {after.kind === 'score' ? 'Weighted lateral score' : 'Capacitance'} of {counted(names.length, 'critical net')}
      </h3>
      <Figures figures={Object.entries(figures)} isStale={isStale} />
      {!isBrief && after.kind === 'farads' && after.total < before.total && (
        <p className="hint">
          In this design’s tables, fill can hide more coupling than it adds. On silicon, floating fill never lowers a
          net’s capacitance.
        </p>
      )}
    </>
  );
}

import './nets.css';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { ProjectCapacitance } from '../../engine/project-state.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { selectNet, useView } from '../../store/view.ts';
import { LongList } from '../controls/long-list.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { capacitance, capacitanceUnit, counted, relativeChange } from '../format.ts';

const COLUMNS = { name: 'Net', before: 'Before', after: 'After', change: 'Change' } as const;
type Column = keyof typeof COLUMNS;

const byName = new Intl.Collator('en', { numeric: true }).compare;

export function NetsPanel(): ReactElement {
  const { value, error } = useProject((state) => state.capacitance);
  const isStale = useIsStale('capacitance');
  if (!value) return <Placeholder doing="Extracting capacitance" error={error} />;
  if (value.names.length === 0) return <p className="placeholder">This design names no critical nets.</p>;
  const { before, after } = value;
  return (
    <>
      <section aria-busy={isStale}>
        <h3>
          {after.kind === 'score' ? 'Weighted lateral score' : 'Capacitance'} of{' '}
          {counted(value.names.length, 'critical net')}
        </h3>
        <dl className="figures">
          <div>
            <dt>Before fill</dt>
            <dd>{capacitance(before.kind, before.total)}</dd>
          </div>
          <div>
            <dt>After fill</dt>
            <dd>{capacitance(after.kind, after.total)}</dd>
          </div>
          <div>
            <dt>Change</dt>
            <dd>{relativeChange(before.total, after.total)}</dd>
          </div>
        </dl>
        {after.kind === 'farads' && after.total < before.total && (
          <p className="hint">
            In this design’s tables, fill can hide more coupling than it adds. On silicon, floating fill never lowers a
            net’s capacitance.
          </p>
        )}
      </section>
      <NetTable report={value} isStale={isStale} />
    </>
  );
}

function NetTable({ report, isStale }: { report: ProjectCapacitance; isStale: boolean }): ReactElement {
  const selected = useView((view) => view.net);
  const [order, setOrder] = useState<{ column: Column; sign: number }>({ column: 'after', sign: -1 });
  const rows = useMemo(() => {
    const all = report.names.map((name, k) => {
      const [before, after] = [report.before.nets[k].value, report.after.nets[k].value];
      return { net: report.after.nets[k].net, name, before, after, change: after / before || 1 };
    });
    const { column, sign } = order;
    return all.sort((a, b) => sign * (column === 'name' ? byName(a.name, b.name) : a[column] - b[column] || 0));
  }, [report, order]);
  const largest = rows.reduce((most, row) => Math.max(most, row.before, row.after), 0);
  const { symbol, format } = capacitanceUnit(report.after.kind, largest);
  const sortBy = (column: Column): void =>
    setOrder({ column, sign: column === order.column ? -order.sign : column === 'name' ? 1 : -1 });
  const [Arrow, direction] = order.sign > 0 ? ([ArrowUp, 'ascending'] as const) : ([ArrowDown, 'descending'] as const);

  return (
    <div
      className="net-table"
      role="table"
      aria-label="Critical nets"
      aria-rowcount={rows.length + 1}
      aria-busy={isStale}
    >
      <div className="row heading" role="row">
        {(Object.keys(COLUMNS) as Column[]).map((column) => (
          <span key={column} role="columnheader" aria-sort={column === order.column ? direction : undefined}>
            <button onClick={() => sortBy(column)}>
              {column === order.column && <Arrow />}
              {COLUMNS[column]} {(column === 'before' || column === 'after') && symbol}
            </button>
          </span>
        ))}
      </div>
      <LongList role="rowgroup" length={rows.length} rowHeight={26}>
        {(index, style) => {
          const { net, name, before, after } = rows[index];
          return (
            <div
              key={net}
              className="row"
              role="row"
              style={style}
              aria-rowindex={index + 2}
              aria-current={net === selected}
              onClick={() => selectNet(net)}
            >
              <span role="cell">
                <button title={`Show net ${name}`}>{name}</button>
              </span>
              <span role="cell">{format(before)}</span>
              <span role="cell">{format(after)}</span>
              <span role="cell">{relativeChange(before, after)}</span>
            </div>
          );
        }}
      </LongList>
    </div>
  );
}

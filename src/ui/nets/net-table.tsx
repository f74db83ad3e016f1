import { ArrowDown, ArrowUp, TriangleAlert } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { CapacitanceReport } from '../../capacitance/evaluate.ts';
import { matchesWildcard } from '../../design/net-names.ts';
import { showDelays } from '../../store/delays.ts';
import { selectNet, useView } from '../../store/view.ts';
import { LongList } from '../controls/long-list.tsx';
import { SearchField } from '../controls/search-field.tsx';
import { Segments } from '../controls/segments.tsx';
import { capacitanceUnit, percent, picoseconds, relativeChange } from '../format.ts';
import type { NetRow } from './net-rows.ts';

const TITLES = {
  name: 'Net',
  before: 'Before',
  after: 'After',
  change: 'Change',
  extracted: 'SPEF',
  added: 'Added',
  share: 'Share',
  area: 'Area',
  lateral: 'Lateral',
  fringe: 'Fringe',
  delayBefore: 'Before',
  delayAfter: 'After',
  delayAdded: 'Added',
} as const;
type Column = keyof typeof TITLES;
const COLUMNS = {
  totals: ['before', 'after', 'change'],
  spef: ['extracted', 'added', 'share'],
  split: ['area', 'lateral', 'fringe'],
  delay: ['delayBefore', 'delayAfter', 'delayAdded'],
} as const;
const VIEWS = [
  ['spef', 'SPEF'],
  ['totals', 'Totals'],
  ['split', 'Split'],
  ['delay', 'Delay'],
] as const;

const byName = new Intl.Collator('en', { numeric: true }).compare;

interface Props {
  readonly all: readonly NetRow[];
  readonly kind: CapacitanceReport['kind'];
  /** The nets that are over their budgets. */
  readonly missed: ReadonlySet<number>;
  readonly isStale: boolean;
  readonly showsDelay: boolean;
}

export function NetTable({ all, kind, missed, isStale, showsDelay }: Props): ReactElement {
  const selected = useView((view) => view.net);
  const [order, setOrder] = useState(largestFirst(showsDelay));
  const [search, setSearch] = useState('');
  const [chosen, setView] = useState<Exclude<keyof typeof COLUMNS, 'delay'>>('spef');
  const hasSpef = all.some(({ extracted }) => !Number.isNaN(extracted));
  const view = showsDelay ? 'delay' : chosen === 'spef' && !hasSpef ? 'totals' : chosen;
  const rows = useMemo(() => {
    const { column, sign } = order;
    const pattern = `*${search.trim().toLowerCase()}*`;
    return all
      .filter(({ name }) => matchesWildcard(pattern, name.toLowerCase()))
      .sort((a, b) => sign * (column === 'name' ? byName(a.name, b.name) : (a[column] || 0) - (b[column] || 0) || 0));
  }, [all, order, search]);
  const largest = all.reduce((most, row) => Math.max(most, row.before, row.after, row.extracted || 0), 0);
  const { symbol, format } = capacitanceUnit(kind, largest);
  const sortBy = (column: Column): void =>
    setOrder({ column, sign: column === order.column ? -order.sign : column === 'name' ? 1 : -1 });
  const [Arrow, direction] = order.sign > 0 ? ([ArrowUp, 'ascending'] as const) : ([ArrowDown, 'descending'] as const);

  return (
    <>
      <div className="net-search">
        <SearchField label="Search nets" value={search} onChange={setSearch} />
        {kind === 'farads' && (
          <Segments
            label="Columns"
            value={view}
            choices={VIEWS.slice(hasSpef ? 0 : 1)}
            onChange={(choice) => {
              showDelays(choice === 'delay');
              if (choice !== 'delay') setView(choice);
              if (showsDelay !== (choice === 'delay')) setOrder(largestFirst(!showsDelay));
            }}
          />
        )}
      </div>
      <div
        className="net-table"
        data-columns={view}
        role="table"
        aria-label="Critical nets"
        aria-rowcount={rows.length + 1}
        aria-busy={isStale}
      >
        <div className="row heading" role="row">
          {(['name', ...COLUMNS[view]] as const).map((column) => (
            <span key={column} role="columnheader" aria-sort={column === order.column ? direction : undefined}>
              <button onClick={() => sortBy(column)}>
                {column === order.column && <Arrow />}
                {TITLES[column]} {!['name', 'change', 'share'].includes(column) && (showsDelay ? 'ps' : symbol)}
              </button>
            </span>
          ))}
        </div>
        {rows.length > 0 && (
          <LongList
            role="rowgroup"
            length={rows.length}
            rowHeight={26}
            current={rows.findIndex(({ net }) => net === selected)}
          >
            {(index, style) => {
              const row = rows[index];
              return (
                <div
                  key={row.net}
                  className="row"
                  role="row"
                  style={style}
                  aria-rowindex={index + 2}
                  aria-current={row.net === selected}
                  onClick={() => selectNet(row.net)}
                >
                  <span role="cell">
                    {missed.has(row.net) && (
                      <TriangleAlert className="warning" role="img" aria-label="Over its budget" aria-hidden={false} />
                    )}
                    <button title={`Show net ${row.name}`}>{row.name}</button>
                  </span>
                  {COLUMNS[view].map((column) => (
                    <span key={column} role="cell" title={(showsDelay && row.delayNote) || undefined}>
                      {cellText(row, column, format)}
                    </span>
                  ))}
                </div>
              );
            }}
          </LongList>
        )}
      </div>
      {rows.length === 0 && <p className="placeholder">No critical net has that in its name.</p>}
    </>
  );
}

function largestFirst(showsDelay: boolean): { column: Column; sign: number } {
  return { column: showsDelay ? 'delayAfter' : 'after', sign: -1 };
}

function cellText(row: NetRow, column: Exclude<Column, 'name'>, format: (value: number) => string): string {
  if (column === 'change') return relativeChange(row.before, row.after);
  if (!Number.isFinite(row[column])) return '–';
  if (column.startsWith('delay')) return (row.delayNote ? '~' : '') + picoseconds(row[column]);
  return column === 'share' ? percent(row.share) : format(row[column]);
}

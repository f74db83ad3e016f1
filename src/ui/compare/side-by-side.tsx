import { Columns2 } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { summarise, type Summary } from '../../engine/insight/summary.ts';
import { useAnswer, type Answer } from '../../store/answer.ts';
import { useComparing } from '../../store/comparing.ts';
import { insight, isCurrent, useEngine, useProject } from '../../store/engine.ts';
import { capacitance, count, percent, relativeChange } from '../format.ts';

const signed = (format: (size: number) => string) => (a: number, b: number) =>
  format(Math.abs(b - a)) === format(0) ? '' : (b > a ? '+' : '−') + format(Math.abs(b - a));

const ROWS = [
  ['violations', 'Violations', count, signed(count)],
  ['fills', 'Fills', count, signed(count)],
  ['lowest', 'Lowest density', percent, signed(percent)],
  ['mean', 'Mean density', percent, signed(percent)],
  ['highest', 'Highest density', percent, signed(percent)],
] as const;

/** Of a snapshot, or with null of the present work. */
function useSummary(id: number | null): Answer<Summary> {
  const { settings, fillCounts, density, check, capacitance } = useProject((state) => state);
  const answer = useAnswer(useMemo(() => (id === null ? null : () => insight.snapshots.summary(id)), [id]));
  if (id !== null) return answer;
  if (!density.value || !check.value || !capacitance.value) return { value: null, error: null };
  return {
    value: summarise(settings, fillCounts, density.value.after, check.value, capacitance.value.after),
    error: null,
  };
}

/** The figures of two results, and the switch for the swipe between them. */
export function SideBySide(): ReactElement {
  const { left, right, swipe } = useComparing();
  const snapshots = useEngine((state) => state.snapshots);
  const isStale = useEngine((state) =>
    (['density', 'check', 'capacitance'] as const).some((figure) => !isCurrent(state, figure)),
  );
  const answers = [useSummary(left), useSummary(right)];
  const [a, b] = answers.map(({ value }) => value);
  const error = answers.find((answer) => answer.error)?.error;
  const choices = snapshots.map(({ id, name }) => (
    <option key={id} value={id}>
      {name}
    </option>
  ));
  return (
    <section>
      <div className="pair">
        <select
          aria-label="Left side"
          value={left ?? ''}
          onChange={({ target }) => useComparing.setState({ left: +target.value })}
        >
          {choices}
        </select>
        <select
          aria-label="Right side"
          value={right ?? ''}
          onChange={({ target }) => useComparing.setState({ right: target.value ? +target.value : null })}
        >
          <option value="">Now</option>
          {choices}
        </select>
      </div>
      {error && <p className="bad">{error}</p>}
      <table
        className="side-by-side"
        aria-label="Comparison"
        aria-busy={!error && (!a || !b || (right === null && isStale))}
      >
        <thead>
          <tr>
            <td />
            {['Left', 'Right', 'Change'].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">{(a ?? b)?.kind === 'score' ? 'Score' : 'Critical nets'}</th>
            {[a, b].map((side, k) => (
              <td key={k}>{side ? capacitance(side.kind, side.capacitance) : '…'}</td>
            ))}
            <td>{a && b && a.capacitance !== b.capacitance && relativeChange(a.capacitance, b.capacitance)}</td>
          </tr>
          {ROWS.map(([key, title, format, change]) => (
            <tr key={key}>
              <th scope="row">{title}</th>
              <td>{a ? format(a[key]) : '…'}</td>
              <td>{b ? format(b[key]) : '…'}</td>
              <td>{a && b && change(a[key], b[key])}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <button
        className="button"
        aria-pressed={swipe !== null}
        onClick={() => useComparing.setState({ swipe: swipe === null ? 0.5 : null })}
      >
        <Columns2 /> Swipe on the canvas
      </button>
    </section>
  );
}

import './verify.css';
import type { ReactElement } from 'react';
import { SIGMAS, sum, type Estimate } from '../../capacitance/estimate.ts';
import type { Verification, VerifiedNet } from '../../engine/verify/verification.ts';
import { useVerifying } from '../../store/verifying.ts';
import { reveal } from '../controls/reveal.ts';
import { capacitanceUnit, count, percent, type CapacitanceUnit } from '../format.ts';

/** The solver's estimate of a figure, and what the tables give for it. */
interface Comparison {
  readonly solver: Estimate;
  readonly tables: number;
}

function totalOf(nets: readonly VerifiedNet[]): Comparison {
  return {
    solver: sum(nets.map(({ walk }) => walk.after)),
    tables: nets.reduce((total, { tables }) => total + tables.after, 0),
  };
}

function addedOf(nets: readonly VerifiedNet[]): Comparison {
  return {
    solver: sum(nets.map(({ walk }) => walk.added)),
    tables: nets.reduce((total, { tables }) => total + tables.after - tables.before, 0),
  };
}

/** The field solver's run as it stands: its figures beside those of the tables, and how far it has come. */
export function Verdict(): ReactElement {
  const { latest, first, status, error } = useVerifying();
  if (error) {
    return (
      <p ref={reveal} className="bad" role="alert">
        {error}
      </p>
    );
  }
  const words = {
    running: latest ? 'Walking' : 'Preparing…',
    stopped: 'Stopped',
    done: 'Done',
    outdated: 'Out of date',
  };
  return (
    <div className="verdict" data-testid="verdict" data-status={status}>
      {latest && first && <Figures latest={latest} first={first} isOutdated={status === 'outdated'} />}
      <p ref={latest && reveal} className="hint">
        <span role="status">{words[status]}</span>
        {latest && progressOf(latest)}
      </p>
      {latest?.nets.some(({ walk }) => walk.isShorted) && (
        <p className="warning">Other metal touches a net here. The solver counts it as part of that net.</p>
      )}
    </div>
  );
}

function progressOf({ nets }: Verification): string {
  const { solver, tables } = totalOf(nets);
  if (solver.value <= 0) return ': there is no routed wire to measure.';
  const samples = nets.reduce((total, { walk }) => total + walk.samples, 0);
  const off = `${percent(Math.abs(tables / solver.value - 1))} ${tables < solver.value ? 'lower' : 'higher'}`;
  const bar = percent((SIGMAS * solver.sigma) / solver.value);
  return `: ±${bar} (${SIGMAS}σ) from ${count(samples)} samples. The tables are ${off}.`;
}

function Figures(props: { latest: Verification; first: Verification; isOutdated: boolean }): ReactElement {
  const { latest, first, isOutdated } = props;
  const { nets } = latest;
  const unit = capacitanceUnit('farads', Math.max(...nets.map(({ tables }) => tables.after)));
  const row = (title: string, of: typeof totalOf, from = 0, to = nets.length): ReactElement => (
    <Row
      key={`${title} ${from} ${to}`}
      title={title}
      now={of(nets.slice(from, to))}
      first={of(first.nets.slice(from, to))}
      unit={unit}
    />
  );
  return (
    <table className={isOutdated ? 'muted' : ''}>
      <thead>
        <tr>
          <td />
          <th scope="col">Solver, {unit.symbol}</th>
          <td />
          <th scope="col">Tables, {unit.symbol}</th>
        </tr>
      </thead>
      <tbody>
        {row('Total', totalOf)}
        {latest.fills > 0 && row('Fill adds', addedOf)}
      </tbody>
      {latest.among && <tbody>{nets.map(({ name }, k) => row(name, totalOf, k, k + 1))}</tbody>}
    </table>
  );
}

function Row(props: { title: string; now: Comparison; first: Comparison; unit: CapacitanceUnit }): ReactElement {
  const { title, now, first, unit } = props;
  const { solver, tables } = now;
  const error = SIGMAS * solver.sigma;
  const spread = ({ value, sigma }: Estimate): number[] => [value - SIGMAS * sigma, value + SIGMAS * sigma];
  const marks = [tables, ...spread(first.solver), ...spread(solver)];
  const [low, span] = [Math.min(...marks), Math.max(...marks) - Math.min(...marks) || 1];
  const at = (value: number): string => `${(100 * (value - low)) / span}%`;
  return (
    <tr data-value={solver.value} data-error={error} data-tables={tables}>
      <th scope="row" title={title}>
        {title}
      </th>
      <td className="solver">
        {unit.format(solver.value)} ± {unit.format(error)}
      </td>
      <td className="scale" aria-hidden title="The solver's error bar, and a tick for the tables">
        <div>
          <span className="bar" style={{ left: at(solver.value - error), width: at(low + 2 * error) }} />
          <span className="tick" style={{ left: at(tables) }} />
        </div>
      </td>
      <td>{unit.format(tables)}</td>
    </tr>
  );
}

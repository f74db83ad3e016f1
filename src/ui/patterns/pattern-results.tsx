import { useState, type ReactElement, type ReactNode } from 'react';
import type { Exploration, Polish } from '../../engine/explore/exploration.ts';
import { attofarads, describePattern, patternPicture } from '../../engine/explore/pattern-picture.ts';
import { nanometres } from '../canvas/scales.ts';
import { counted, percent, relativeChange } from '../format.ts';
import { Calibration } from '../surface/calibration.tsx';

interface Props {
  readonly found: Exploration;
  readonly layer: number;
  /** Left out while there is no region to apply a pattern to. */
  onApply?(rank: number): void;
}

export function PatternResults(props: Props): ReactElement {
  const { found, onApply } = props;
  const { patterns, bare, resistance, polish } = found;
  const [between, setBetween] = useState(patterns.length >> 1);
  const ohms = (value?: number): string =>
    value === undefined ? '' : `${value.toLocaleString('en', { maximumSignificantDigits: 3 })} Ω/µm`;
  const worn = (title: string, wear: Polish): ReactElement => (
    <tr>
      <th scope="row">{title}</th>
      <td>{nanometres(wear.dishing)}</td>
      <td>{nanometres(wear.erosion)}</td>
      <td>{ohms(wear.resistance)}</td>
      <td>{relativeChange(1, 1 + wear.rise)}</td>
    </tr>
  );
  return (
    <>
      <p className="hint">
        {counted(patterns.length, 'legal pattern')} at {percent(found.question.density, 0)}. Without fill the wires
        couple by {attofarads(bare.coupling)}.{' '}
        {onApply
          ? 'Applying one replaces the region’s fill on this layer.'
          : 'To apply one, first add a target or a lock on this layer.'}
      </p>
      <div className="pattern-cards">
        <PatternCard {...props} title="Best" rank={0} />
        {patterns.length > 2 && (
          <PatternCard {...props} title={`No. ${between + 1}`} rank={between}>
            <input
              type="range"
              aria-label="Rank of the pattern between"
              min={2}
              max={patterns.length - 1}
              value={between + 1}
              onChange={(event) => setBetween(Number(event.target.value) - 1)}
            />
          </PatternCard>
        )}
        {patterns.length > 1 && <PatternCard {...props} title="Worst" rank={patterns.length - 1} />}
      </div>
      <table className="pattern-polish">
        <thead>
          <tr>
            <th>
              Copper polishing <Calibration isCalibrated={polish.isCalibrated} />
            </th>
            <th>Dishing</th>
            <th>Erosion</th>
            <th>{resistance !== undefined && `From ${ohms(resistance)} to`}</th>
            <th>Resistance</th>
          </tr>
        </thead>
        <tbody>
          {worn('Without fill', polish.bare)}
          {worn('With any of these patterns', polish.filled)}
        </tbody>
      </table>
    </>
  );
}

function PatternCard(props: Props & { title: string; rank: number; children?: ReactNode }): ReactElement {
  const { found, layer, title, rank, children, onApply } = props;
  const { pattern, coupling, total } = found.patterns[rank];
  const { width, height, wires, fills } = patternPicture(found, pattern);
  const lines = describePattern(pattern, found.grid);
  return (
    <div className="pattern-card" role="group" aria-label={`${title} pattern`}>
      <div className="spread">
        <h3>{title}</h3>
        {children}
        <button
          className={rank === 0 ? 'button primary' : 'button'}
          disabled={!onApply}
          onClick={() => onApply?.(rank)}
        >
          Apply
        </button>
      </div>
      <svg
        role="img"
        aria-label={lines.join('; ')}
        viewBox={`0 0 ${width} ${height}`}
        fill={`var(--layer-${layer % 10})`}
      >
        <path d={wires} />
        <path d={fills} opacity={0.5} />
      </svg>
      <div className="spread" data-testid="pattern-coupling" data-value={coupling}>
        <strong>Coupling {attofarads(coupling)}</strong>
        <span>× {(coupling / found.bare.coupling).toPrecision(3)}</span>
      </div>
      <div className="spread">
        <span>One side’s total {attofarads(total)}</span>
        <span>{relativeChange(found.bare.total, total)}</span>
      </div>
      {lines.map((line) => (
        <p key={line} className="hint">
          {line}
        </p>
      ))}
    </div>
  );
}

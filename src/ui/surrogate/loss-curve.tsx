import type { ReactElement } from 'react';
import type { LossPoint } from '../../surface/surrogate/train.ts';
import { count, percent } from '../format.ts';

const [WIDTH, HEIGHT] = [305, 120];
const PLOT = { left: 42, right: WIDTH - 2, top: 8, bottom: HEIGHT - 22 };

/** Error against step, on a logarithmic scale of whole decades. */
export function LossCurve({ points, steps }: { points: readonly LossPoint[]; steps: number }): ReactElement {
  const logs = points.flatMap(({ training, unseen }) => [training, unseen].map((error) => Math.log10(error || 1e-6)));
  const low = Math.floor(Math.min(...logs));
  const high = Math.max(low + 1, Math.ceil(Math.max(...logs)));
  const x = (step: number): number => PLOT.left + ((PLOT.right - PLOT.left) * step) / steps;
  const y = (log: number): number => PLOT.bottom - ((PLOT.bottom - PLOT.top) * (log - low)) / (high - low);
  const path = (which: number): string =>
    points.map(({ step }, k) => `${k ? 'L' : 'M'}${x(step)} ${y(logs[2 * k + which])}`).join('');
  const decades = Array.from({ length: high - low + 1 }, (_, k) => low + k);
  const last = points[points.length - 1];
  return (
    <figure className="profile" data-testid="loss-curve" data-value={points.length}>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`Loss curve: after ${count(last.step)} iterations the error on unseen samples is ${percent(last.unseen)}`}
      >
        {decades.map((log) => (
          <g key={log}>
            <path className="axis" d={`M${PLOT.left} ${y(log)}H${PLOT.right}`} />
            <text x={PLOT.left - 5} y={y(log) + 4} textAnchor="end">
              {Number((10 ** (log + 2)).toPrecision(1))}%
            </text>
          </g>
        ))}
        <path className="other" d={path(0)} />
        <path d={path(1)} />
        <text x={PLOT.right} y={HEIGHT - 4} textAnchor="end">
          {count(steps)} iterations
        </text>
      </svg>
      <figcaption className="hint">Error on unseen samples. Dashed: in training</figcaption>
    </figure>
  );
}

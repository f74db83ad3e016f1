import type { ReactElement } from 'react';
import type { LayerRules } from '../../design/technology.ts';
import { counted, percent } from '../format.ts';

interface Props {
  readonly shown: readonly number[];
  /** Drawn as an outline, for comparison. */
  readonly other: readonly number[] | null;
  readonly otherTitle: string;
  readonly rules: LayerRules;
}

const WIDTH = 300;
const TOP = 16;
const BASE = 84;
const TICKS = [0, 0.2, 0.4, 0.6, 0.8, 1];

/** Windows by density. Heights go by the square root, so that a few stray windows show beside thousands. */
export function Histogram({ shown, other, otherTitle, rules }: Props): ReactElement {
  const most = Math.max(...shown, ...(other ?? []));
  const bins = shown.length;
  const y = (windows: number): number => BASE - (windows && Math.max(1.5, (BASE - TOP) * Math.sqrt(windows / most)));
  const outline = other?.map((windows, bin) => `V${y(windows)}H${((bin + 1) * WIDTH) / bins}`).join('');
  const limits = rules.fillable ? { min: rules.minDensity, max: rules.maxDensity } : {};
  const isOutside = (bin: number): boolean =>
    rules.fillable && ((bin + 1) / bins <= rules.minDensity || bin / bins > rules.maxDensity);
  return (
    <figure className="histogram">
      <svg viewBox={`-1 0 ${WIDTH + 2} 100`} role="img" aria-label="Histogram of window density">
        {shown.map((windows, bin) => (
          <rect
            key={bin}
            className={isOutside(bin) ? 'outside' : undefined}
            x={(bin * WIDTH) / bins + 0.5}
            y={y(windows)}
            width={WIDTH / bins - 1}
            height={BASE - y(windows)}
          >
            <title>{`${percent(bin / bins, 0)} to ${percent((bin + 1) / bins, 0)}: ${counted(windows, 'window')}`}</title>
          </rect>
        ))}
        <path className="other" d={`M0 ${BASE}${outline ?? `H${WIDTH}`}`} />
        {Object.entries<number>(limits as Record<string, number>).map(([name, limit]) => (
          <g key={name} transform={`translate(${limit * WIDTH})`}>
            <path className="limit" d={`M0 2V${BASE}`} />
            <text x={limit < 0.1 ? 4 : -4} y={10} textAnchor={limit < 0.1 ? 'start' : 'end'}>
              {name}
            </text>
          </g>
        ))}
        {TICKS.map((tick) => (
          <text key={tick} x={tick * WIDTH} y={97} textAnchor={tick === 0 ? 'start' : tick === 1 ? 'end' : 'middle'}>
            {percent(tick, 0)}
          </text>
        ))}
      </svg>
      <figcaption className="hint">Windows, on a square-root scale{other && `. Outline: ${otherTitle}`}.</figcaption>
    </figure>
  );
}

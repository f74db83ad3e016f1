import type { ReactElement } from 'react';
import type { DensityStats } from '../../density/measure.ts';
import { percent } from '../format.ts';

type Figure = readonly [title: string, value: string, meaning?: string];

export function densityFigures({ min, mean, max, sigma }: DensityStats): Figure[] {
  return Object.entries({ Lowest: min, Mean: mean, Highest: max, Sigma: sigma }).map(([title, value]) => [
    title,
    percent(value),
  ]);
}

export function Figures({ figures }: { figures: readonly Figure[] }): ReactElement {
  return (
    <dl className="figures">
      {figures.map(([title, value, meaning]) => (
        <div key={title} title={meaning}>
          <dt>{title}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

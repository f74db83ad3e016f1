import type { ReactElement } from 'react';

export type Figure = readonly [title: string, value: string, meaning?: string];

/** A few figures side by side, each under its title. */
export function Figures({ figures, isStale }: { figures: readonly Figure[]; isStale?: boolean }): ReactElement {
  return (
    <dl className="figures" aria-busy={isStale}>
      {figures.map(([title, value, meaning]) => (
        <div key={title} title={meaning}>
          <dt>{title}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

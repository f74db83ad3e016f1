import type { ReactElement } from 'react';

export function Figures({ figures, isStale }: { figures: Record<string, string>; isStale: boolean }): ReactElement {
  return (
    <dl className="figures" aria-busy={isStale}>
      {Object.entries(figures).map(([title, figure]) => (
        <div key={title}>
          <dt>{title}</dt>
          <dd>{figure}</dd>
        </div>
      ))}
    </dl>
  );
}

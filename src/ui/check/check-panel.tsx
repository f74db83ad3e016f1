import './check.css';
import { CircleCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { VIOLATION_KINDS, type Violation } from '../../check/report.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { layerVariable } from '../../store/theme.ts';
import { goTo, useView } from '../../store/view.ts';
import { LongList } from '../controls/long-list.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { corner, count, layerTitle, microns, percentNear, tidy } from '../format.ts';

const KINDS = { boundary: 'Boundary', width: 'Width', spacing: 'Spacing', density: 'Density' } as const;

export function CheckPanel(): ReactElement {
  const { value: check, error } = useProject((state) => state.check);
  const layers = useProject((state) => state.settings.technology.layers);
  const unit = useProject((state) => state.design.unit);
  const focus = useView((view) => view.focus);
  const isStale = useIsStale('check');
  if (!check) return <Placeholder doing="Checking" error={error} />;
  const { counts, violations, total } = check;
  return (
    <>
      <section aria-busy={isStale}>
        <h3>Violations</h3>
        <dl className="figures">
          {VIOLATION_KINDS.map((kind) => (
            <div key={kind}>
              <dt>{KINDS[kind]}</dt>
              <dd className={counts[kind] > 0 ? 'bad' : undefined}>{count(counts[kind])}</dd>
            </div>
          ))}
        </dl>
        {violations.length < total && (
          <p className="hint">
            {count(violations.length)} of the {count(total)} are listed.
          </p>
        )}
      </section>
      {total === 0 && isStale && <Placeholder doing="Checking" error={null} />}
      {total === 0 && !isStale && (
        <p className="placeholder">
          <CircleCheck className="good" /> Every rule and density limit is met.
        </p>
      )}
      <LongList role="group" aria-label="Violations" aria-busy={isStale} length={violations.length} rowHeight={42}>
        {(index, style) => {
          const { layer, box } = violations[index];
          return (
            <button
              key={index}
              className="row violation"
              style={style}
              aria-current={box === focus}
              onClick={() => goTo(layer, box)}
            >
              <span className="swatch" style={{ background: `var(${layerVariable(layer)})` }} />
              <span>{describe(violations[index], unit)}</span>
              <span className="hint">
                {layerTitle(layers[layer].name)} at {corner(box, unit)}
              </span>
            </button>
          );
        }}
      </LongList>
    </>
  );
}

function describe({ kind, value, limit }: Violation, unit: number): string {
  if (kind === 'boundary') return 'Fill reaches outside the die';
  if (value === undefined || limit === undefined) return `${KINDS[kind]} violation`;
  const side = value < limit ? 'under' : 'over';
  if (kind === 'density') return `Density ${percentNear(value, limit)} is ${side} ${tidy(100 * limit)}%`;
  return `${KINDS[kind]} ${microns(value, unit)} is ${side} ${microns(limit, unit)}`;
}

import { useMemo, type ReactElement } from 'react';
import { useFillForm } from '../../store/actions.ts';
import { useAnswer } from '../../store/answer.ts';
import { chip, showChipDialog } from '../../store/chip/actions.ts';
import { useProject } from '../../store/engine.ts';
import { isIsolated, isolateLayer, useView } from '../../store/view.ts';
import { percent } from '../format.ts';

const FIGURES = [
  ['oxideRange', 'Oxide range'],
  ['leastNitride', 'Least nitride'],
] as const;

/** What the method sti fills, and how even that layer is. */
export function ActiveLayer(): ReactElement {
  const { active, layers } = useProject((state) => state.settings.technology);
  const hasCells = useProject((state) => Boolean(state.design.chip?.top));
  const edition = useProject((state) => state.edition);
  const hidden = useView((view) => view.hidden);
  const processLink = (
    <button className="link" onClick={() => showChipDialog('process')}>
      process
    </button>
  );
  return (
    <section aria-label="Active layer">
      <div className="spread">
        <h3>Active layer</h3>
        {active && (
          <button className="link" onClick={() => isolateLayer(active.layer)}>
            {isIsolated(hidden, active.layer, layers.length) ? 'Show all layers' : 'Show it alone'}
          </button>
        )}
      </div>
      {active ? (
        <>
          <p className="hint">
            <strong>{layers[active.layer].name}</strong> gets{' '}
            {active.perforated ? 'plates with holes' : 'separate rectangles'}, by the rules of the {processLink}. The
            metals keep their fill.
          </p>
          <Figures key={edition} layer={active.layer} />
        </>
      ) : (
        <p className="hint warning">
          This design has none.{' '}
          {hasCells ? (
            <>Its {processLink} must name one that has shapes here.</>
          ) : (
            'Open a GDSII or OASIS file that has one.'
          )}{' '}
          Or let a layer stand in for it: choose it under “Some layers only” and press “Fill these”.
        </p>
      )}
    </section>
  );
}

function Figures({ layer }: { layer: number }): ReactElement {
  const size = useFillForm((form) => Number(form.options.sti?.window ?? 0));
  const isFilling = useProject((state) => state.filling !== null);
  const ask = useMemo(() => (isFilling ? null : () => chip.trenches(layer, size)), [isFilling, layer, size]);
  const { value, error } = useAnswer(ask);
  if (error) return <p className="bad">{error}</p>;
  return (
    <table aria-busy={!value}>
      <thead>
        <tr>
          <th>{value ? `In ${Number(value.window.toFixed(1))} µm windows` : 'Measuring…'}</th>
          <th>Before</th>
          <th>After</th>
        </tr>
      </thead>
      <tbody>
        {FIGURES.map(([key, title]) => (
          <tr key={key} data-testid={key} data-value={value?.after[key]}>
            <td>{title}</td>
            <td>{value && percent(value.before[key])}</td>
            <td>{value && percent(value.after[key])}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

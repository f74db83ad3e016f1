import './fill.css';
import { Eraser } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Effort } from '../../fill/method.ts';
import { clearFill, edit, useFillForm } from '../../store/actions.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { useView } from '../../store/view.ts';
import { Segments } from '../controls/segments.tsx';
import { count, counted, layerTitle, percent } from '../format.ts';
import { MissedBudgets } from '../net-settings/mark-nets.tsx';
import { SurrogateUse } from '../surrogate/surrogate-use.tsx';
import { ActiveLayer } from './active-layer.tsx';
import { Goals } from './goals.tsx';
import { OptionsForm } from './options-form.tsx';
import { SomeLayers } from './some-layers.tsx';
import { Targets } from './targets.tsx';

const EFFORT_TITLES: readonly (readonly [Effort, string])[] = [
  ['fast', 'Fast'],
  ['normal', 'Normal'],
  ['best', 'Best'],
];

export function FillPanel(): ReactElement {
  const methods = useProject((state) => state.design.methods);
  const defaultMethod = useProject((state) => state.defaultMethod);
  const hasFill = useProject((state) => state.fillCounts.some((fills) => fills > 0));
  const isFilling = useProject((state) => state.filling !== null);
  const { method, effort } = useFillForm();
  const chosen = methods.find(({ name }) => name === (method ?? defaultMethod)) ?? methods[0];
  const hasActive = useProject((state) => state.settings.technology.active !== undefined);
  const isSti = chosen.name === 'sti';
  return (
    <>
      <section>
        <Goals methods={methods} chosen={chosen.name} />
        <h3>Effort</h3>
        <Segments
          label="Effort"
          value={effort}
          choices={EFFORT_TITLES}
          onChange={(effort) => useFillForm.setState({ effort })}
        />
        <SurrogateUse method={chosen.name} />
        <OptionsForm key={chosen.name} method={chosen} />
      </section>
      {isSti && <ActiveLayer />}
      {!(isSti && hasActive) && <Targets />}
      <SomeLayers isSti={isSti} />
      {hasFill && <Result />}
      {!hasFill && (
        <p className="placeholder">
          {isFilling ? 'The first fill is on its way.' : 'There is no fill yet. Press “Run fill” to make one.'}
        </p>
      )}
    </>
  );
}

function Result(): ReactElement {
  const layers = useProject((state) => state.settings.technology.layers);
  const fillCounts = useProject((state) => state.fillCounts);
  const density = useProject((state) => state.density.value);
  const active = useProject((state) => state.settings.technology.active?.layer);
  const isActiveAlone = fillCounts.every((fills, layer) => fills === 0 || layer === active);
  const check = useProject((state) => state.check.value);
  const ofActive = check?.violations.filter(({ kind, layer }) => kind === 'density' && layer === active);
  const missed = (isActiveAlone ? ofActive?.length : check?.counts.density) ?? 0;
  const isChecked = !useIsStale('check');
  return (
    <section aria-busy={useIsStale('density')}>
      <div className="spread">
        <h3>Result</h3>
        <button className="button quiet" onClick={clearFill}>
          <Eraser /> Clear fill
        </button>
      </div>
      {isActiveAlone && <p className="hint">The metals have no fill yet. Choose another goal for them.</p>}
      {isChecked && missed > 0 && (
        <p className="bad">
          This fill leaves {counted(missed, 'window')} outside the density limits.{' '}
          <button className="link" onClick={() => useView.setState({ tab: 'check' })}>
            List them
          </button>
        </p>
      )}
      <MissedBudgets />
      <HandEdits />
      <table>
        <thead>
          <tr>
            <th>Layer</th>
            <th>Fills</th>
            <th>Lowest before</th>
            <th>Lowest after</th>
          </tr>
        </thead>
        <tbody>
          {layers.map(
            ({ name, fillable }, layer) =>
              (fillable || fillCounts[layer] > 0) && (
                <tr key={layer}>
                  <td>{layerTitle(name)}</td>
                  <td>{count(fillCounts[layer])}</td>
                  <td>{density && percent(density.before[layer].min)}</td>
                  <td>{density && percent(density.after[layer].min)}</td>
                </tr>
              ),
          )}
        </tbody>
      </table>
    </section>
  );
}

function HandEdits(): ReactElement | null {
  const { placed, erased } = useProject((state) => state.handEdits);
  if (placed + erased === 0) return null;
  return (
    <p className="hint">
      Refills keep {counted(placed, 'fill')} placed by hand, and leave {counted(erased, 'place')} free.{' '}
      <button className="link" onClick={() => edit({ kind: 'release' })}>
        Release the hand edits
      </button>
    </p>
  );
}

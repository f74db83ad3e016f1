import type { ReactElement } from 'react';
import type { Extreme } from '../../density/extreme-search.ts';
import type { HeatmapKind } from '../../engine/heatmap.ts';
import type { LayerAnalysis } from '../../engine/insight/density-analysis.ts';
import { contains } from '../../geometry/box.ts';
import { padOf, setAnalysis, useAnalysis } from '../../store/density-analysis.ts';
import { useProject } from '../../store/engine.ts';
import { showHeatmap, useHeatmap } from '../../store/heatmap.ts';
import { goTo, useView } from '../../store/view.ts';
import { Checkbox } from '../controls/checkbox.tsx';
import { Figures } from '../controls/figures.tsx';
import { NumberField } from '../controls/number-field.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { corner, percent } from '../format.ts';
import { extremeText } from './extreme-marks.tsx';
import { densityFigures } from './figures.ts';
import { Quality } from './quality.tsx';

/** What a stepped check does not show. */
export function Analysis(): ReactElement {
  const { isOpen, windows } = useAnalysis();
  return (
    <section>
      <details
        className="analysis"
        open={isOpen}
        onToggle={(event) => setAnalysis({ isOpen: event.currentTarget.open })}
      >
        <summary>Extremes, smoothness and effective density</summary>
        {isOpen && (
          <>
            {windows.value ? (
              <Windows analysis={windows.value} isStale={!windows.current} />
            ) : (
              <div aria-busy={!windows.error}>
                <Placeholder doing="Trying every position" error={windows.error} />
              </div>
            )}
            <Effective />
            <Quality />
          </>
        )}
      </details>
    </section>
  );
}

function Heading({ title, kind }: { title: string; kind: HeatmapKind }): ReactElement {
  const isPicked = useHeatmap((state) => state.other === kind);
  const { heatmap, stage } = useView();
  const isShown = heatmap && isPicked;
  const hide = (): void => {
    showHeatmap(stage);
    useView.setState({ heatmap: false });
  };
  return (
    <div className="spread">
      <h3>{title}</h3>
      <button
        className="link"
        aria-label={`${isShown ? 'Hide' : 'Show'} map of ${title.toLowerCase()}`}
        onClick={isShown ? hide : () => showHeatmap(kind)}
      >
        {isShown ? 'Hide' : 'Show'} map
      </button>
    </div>
  );
}

function Windows({ analysis, isStale }: { analysis: LayerAnalysis; isStale: boolean }): ReactElement {
  const { sparsest, densest, bounds, smoothness, uniformity } = analysis;
  const fillsDie = useProject((state) => contains(densest.box, state.design.boundary));
  return (
    <>
      <div aria-busy={isStale}>
        <h3>Windows at any position</h3>
        <div className="worst-windows extremes">
          <ExtremeRow title="Sparsest" extreme={sparsest} isStale={isStale} />
          <ExtremeRow title="Densest" extreme={densest} isStale={isStale} />
        </div>
        <p className="hint">
          {fillsDie
            ? 'The block is one window. Set a smaller window to see more.'
            : `Stepped windows alone only prove ${percent(bounds.min)} to ${percent(bounds.max)}.`}
          {[sparsest, densest].some(({ density, bound }) => density !== bound) &&
            ' The search reached its limit, so the true value lies in the range shown.'}
        </p>
      </div>
      <div aria-busy={isStale}>
        <Heading title="Smoothness" kind="step" />
        <Figures
          figures={[
            ['Step', percent(smoothness.step), 'The largest difference between two windows one step apart'],
            ['Lip1', percent(smoothness.lip1), 'The same for overlapping windows in one row or column'],
            ['Lip2', percent(smoothness.lip2), 'The same for the windows over one tile'],
            ['Lip3', percent(smoothness.lip3), 'The same for the windows over a block half a window wide'],
          ]}
        />
        <Figures
          figures={[
            ['Sigma, no overlap', percent(uniformity.sigma), 'Of the windows that do not overlap'],
            ['Line hotspots', uniformity.lineHotspots.toFixed(2), 'Their summed distance from their column’s mean'],
            ['Outliers', uniformity.outliers.toFixed(3), 'Their summed distance beyond 3σ of the mean'],
          ]}
        />
      </div>
    </>
  );
}

function ExtremeRow({ title, extreme, isStale }: { title: string; extreme: Extreme; isStale: boolean }): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const { layer, focus } = useView();
  return (
    <button
      className="row"
      disabled={isStale}
      aria-current={focus === extreme.box}
      onClick={() => goTo(layer, extreme.box)}
    >
      <span>{title}</span>
      <span className="muted">{corner(extreme.box, unit)}</span>
      <span data-testid={title.toLowerCase()} data-value={extreme.density}>
        {extremeText(extreme)}
      </span>
    </button>
  );
}

function Effective(): ReactElement {
  const state = useAnalysis();
  const { value, current, error } = state.effective;
  const unit = useProject(({ design }) => design.unit);
  const planarisation = useProject((project) => padOf(project, state).planarisation);
  return (
    <div>
      <Heading title="Effective density" kind="effective" />
      <div className="pair pad">
        <NumberField
          label="Planarisation length"
          unit="µm"
          value={Number((planarisation * unit).toPrecision(6))}
          min={unit}
          max={100_000}
          onCommit={(length) => setAnalysis({ planarisation: length / unit })}
        />
        <Checkbox checked={state.wrap} onChange={(wrap) => setAnalysis({ wrap })}>
          Wrap round the die
        </Checkbox>
      </div>
      <div aria-busy={!current} data-testid="effective-range" data-value={value ? value.max - value.min : undefined}>
        {value ? <Figures figures={densityFigures(value)} /> : <Placeholder doing="Averaging" error={error} />}
      </div>
    </div>
  );
}

import './density.css';
import { Flame } from 'lucide-react';
import type { ReactElement } from 'react';
import type { LayerRules } from '../../design/technology.ts';
import type { LayerDensity } from '../../engine/density-report.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { goTo, useView } from '../../store/view.ts';
import { DieDensity } from '../chip/die-density.tsx';
import { Figures } from '../controls/figures.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { Segments } from '../controls/segments.tsx';
import { corner, count, counted, layerTitle, percent, percentNear } from '../format.ts';
import { Analysis } from './analysis.tsx';
import { DensityRules } from './density-rules.tsx';
import { densityFigures } from './figures.ts';
import { Histogram } from './histogram.tsx';

const STAGES = [
  ['before', 'Before fill'],
  ['after', 'After fill'],
] as const;

export function DensityPanel(): ReactElement {
  const layers = useProject((state) => state.settings.technology.layers);
  const { value, error } = useProject((state) => state.density);
  const { layer, stage, heatmap } = useView();
  const hasFill = useProject((state) => state.fillCounts[layer] > 0);
  const isStale = useIsStale('density');
  const rules = layers[layer];
  return (
    <>
      <section>
        <div className="pair">
          <select
            aria-label="Layer"
            value={layer}
            onChange={(event) => useView.setState({ layer: +event.target.value })}
          >
            {layers.map(({ name }, k) => (
              <option key={k} value={k}>
                {layerTitle(name)}
              </option>
            ))}
          </select>
          <button className="button" aria-pressed={heatmap} onClick={() => useView.setState({ heatmap: !heatmap })}>
            <Flame /> Heatmap
          </button>
        </div>
        <DensityRules layer={layer} />
      </section>
      {!value && <Placeholder doing="Measuring density" error={error} />}
      {value && (
        <>
          <section aria-busy={isStale}>
            {hasFill && (
              <Segments
                label="Metal"
                value={stage}
                choices={STAGES}
                onChange={(stage) => useView.setState({ stage })}
              />
            )}
            <Histogram
              shown={value[stage][layer].histogram}
              other={hasFill ? value[stage === 'after' ? 'before' : 'after'][layer].histogram : null}
              otherTitle={stage === 'after' ? 'before fill' : 'after fill'}
              rules={rules}
            />
            <Summary density={value[stage][layer]} rules={rules} />
            <DieDensity layer={layer} />
          </section>
          <Analysis />
          {rules.fillable && <WorstWindows layer={layer} density={value[stage][layer]} rules={rules} />}
        </>
      )}
    </>
  );
}

interface Props {
  readonly density: LayerDensity;
  readonly rules: LayerRules;
}

function Summary({ density, rules }: Props): ReactElement {
  const { under, over, windows } = density;
  const faults = [under > 0 && `${count(under)} under the minimum`, over > 0 && `${count(over)} over the maximum`];
  return (
    <>
      <Figures figures={densityFigures(density)} />
      {rules.fillable && (
        <p className={under + over > 0 ? 'bad' : 'good'} data-testid="windows-outside" data-value={under + over}>
          {counted(windows, 'window')}, {faults.filter(Boolean).join(' and ') || 'all within the limits'}
        </p>
      )}
    </>
  );
}

function WorstWindows({ layer, density, rules }: Props & { layer: number }): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const focus = useView((view) => view.focus);
  return (
    <section aria-busy={useIsStale('density')}>
      <h3>Worst windows</h3>
      <div className="worst-windows">
        {density.worst.map(({ box, density, verdict }, k) => (
          <button key={k} className="row" aria-current={focus === box} onClick={() => goTo(layer, box)}>
            <span>{corner(box, unit)}</span>
            <span className="bad">{verdict !== 'within' && verdict}</span>
            <span>
              {verdict === 'within'
                ? percent(density)
                : percentNear(density, verdict === 'under' ? rules.minDensity : rules.maxDensity)}
            </span>
          </button>
        ))}
      </div>
    </section>
  );
}

import './layers.css';
import { Check, Eye, EyeOff, Focus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { HeatmapKind } from '../../engine/heatmap.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { showHeatmap, useHeatmap } from '../../store/heatmap.ts';
import { layerVariable } from '../../store/theme.ts';
import { isIsolated, isolateLayer, toggleLayer, useView } from '../../store/view.ts';
import { HEATMAP_TITLES } from '../canvas/scales.ts';
import { Checkbox } from '../controls/checkbox.tsx';
import { IconButton } from '../controls/icon-button.tsx';
import { count, counted, layerTitle, percent } from '../format.ts';

const KINDS = [
  ['wires', 'Wires'],
  ['fill', 'Fill'],
  ['critical', 'Critical nets'],
  ['heatmap', 'Heatmap'],
] as const;

export function LayersPanel(): ReactElement {
  const layers = useProject((state) => state.settings.technology.layers);
  const view = useView();
  return (
    <aside className="layers" aria-label="Layers">
      <header>
        <h2>Layers</h2>
        {view.hidden.size > 0 && (
          <button className="link" onClick={() => useView.setState({ hidden: new Set() })}>
            Show all
          </button>
        )}
      </header>
      <div className="layer-columns muted" aria-hidden>
        <span>Density</span>
        <span>Violations</span>
      </div>
      <ul>
        {layers.map((_, layer) => (
          <LayerRow key={layer} layer={layer} />
        ))}
      </ul>
      <section>
        <h3>Show</h3>
        {KINDS.map(([kind, title]) => (
          <Checkbox key={kind} checked={view[kind]} onChange={(checked) => useView.setState({ [kind]: checked })}>
            {title} <span className={`key ${kind}`} />
          </Checkbox>
        ))}
        <HeatmapChoice />
      </section>
    </aside>
  );
}

function HeatmapChoice(): ReactElement {
  const stage = useView((view) => view.stage);
  const other = useHeatmap((state) => state.other);
  return (
    <select
      aria-label="Kind of heatmap"
      value={other ?? stage}
      onChange={(event) => showHeatmap(event.target.value as HeatmapKind)}
    >
      {Object.entries(HEATMAP_TITLES).map(([kind, title]) => (
        <option key={kind} value={kind}>
          {title}
        </option>
      ))}
    </select>
  );
}

function LayerRow({ layer }: { layer: number }): ReactElement {
  const layers = useProject((state) => state.settings.technology.layers);
  const mean = useProject((state) => state.density.value?.after[layer]?.mean);
  const violations = useProject((state) => state.check.value?.perLayer[layer]);
  const hidden = useView((view) => view.hidden);
  const isActive = useView((view) => view.layer === layer);
  const title = layerTitle(layers[layer]?.name ?? '');
  const isShown = !hidden.has(layer);
  return (
    <li data-testid={`layer-${layer}`} data-active={isActive} data-shown={isShown}>
      <IconButton
        icon={isShown ? Eye : EyeOff}
        label={`${isShown ? 'Hide' : 'Show'} ${title}`}
        onClick={() => toggleLayer(layer)}
      />
      <button
        className="layer-name"
        aria-pressed={isActive}
        onClick={() => useView.setState({ layer })}
        onDoubleClick={() => isolateLayer(layer)}
      >
        <span className="swatch" style={{ background: `var(${layerVariable(layer)})` }} />
        <span className="name">{title}</span>
        <span className="mean" aria-busy={useIsStale('density')} title="Mean density of the windows">
          {mean === undefined ? '…' : percent(mean, 0)}
        </span>
        <span className="violations" aria-busy={useIsStale('check')} title={counted(violations ?? 0, 'violation')}>
          {violations === 0 && <Check className="good" role="img" aria-label="No violations" aria-hidden={false} />}
          {violations !== 0 && (violations ? <span className="badge">{count(violations)}</span> : '…')}
        </span>
      </button>
      <IconButton
        icon={Focus}
        label={`Isolate ${title}`}
        aria-pressed={isIsolated(hidden, layer, layers.length)}
        onClick={() => isolateLayer(layer)}
      />
    </li>
  );
}

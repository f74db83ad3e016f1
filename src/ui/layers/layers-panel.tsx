import './layers.css';
import { Check, Eye, EyeOff, Focus, Palette } from 'lucide-react';
import type { ReactElement } from 'react';
import type { HeatmapKind } from '../../engine/heatmap.ts';
import { loadLayerProperties } from '../../store/chip/layer-properties.ts';
import { pairOf, styleOf, useChipView } from '../../store/chip/layers.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { pickFiles } from '../../store/files.ts';
import { showHeatmap, useHeatmap } from '../../store/heatmap.ts';
import { useSurface } from '../../store/surface.ts';
import { isIsolated, isolateLayer, toggleLayer, useView } from '../../store/view.ts';
import { HEATMAP_TITLES } from '../canvas/scales.ts';
import { ChipSetup } from '../chip/chip-setup.tsx';
import { Checkbox } from '../controls/checkbox.tsx';
import { IconButton } from '../controls/icon-button.tsx';
import { count, counted, layerTitle, percent } from '../format.ts';
import { Cells } from './cells.tsx';
import { ColourPicker } from './colour-picker.tsx';
import { OtherLayers } from './other-layers.tsx';

const KINDS = [
  ['wires', 'Wires'],
  ['fill', 'Fill'],
  ['critical', 'Critical nets'],
  ['heatmap', 'Heatmap'],
] as const;

export function LayersPanel(): ReactElement {
  const layers = useProject((state) => state.settings.technology.layers);
  const chip = useProject((state) => state.design.chip);
  const labels = useChipView((state) => state.labels);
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
        {chip && (
          <IconButton
            icon={Palette}
            label="Load KLayout layer colours (.lyp)"
            onClick={() => pickFiles('file', ([file]) => loadLayerProperties(file))}
          />
        )}
      </header>
      <ChipSetup />
      <div className="layer-columns muted" aria-hidden>
        <span>Density</span>
        <span>Violations</span>
      </div>
      <ul>
        {layers.map((_, layer) => (
          <LayerRow key={layer} layer={layer} />
        ))}
      </ul>
      <OtherLayers />
      <Cells />
      <section>
        <h3>Show</h3>
        {chip?.top && (
          <Checkbox checked={labels} onChange={(checked) => useChipView.setState({ labels: checked })}>
            Labels
          </Checkbox>
        )}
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
  const isMeasured = useSurface((state) => state.measured !== null);
  return (
    <select
      aria-label="Kind of heatmap"
      value={other ?? stage}
      onChange={(event) => showHeatmap(event.target.value as HeatmapKind)}
    >
      {Object.entries(HEATMAP_TITLES).map(([kind, title]) => (
        <option key={kind} value={kind} disabled={kind === 'residual' && !isMeasured}>
          {title}
        </option>
      ))}
    </select>
  );
}

function LayerRow({ layer }: { layer: number }): ReactElement {
  const layers = useProject((state) => state.settings.technology.layers);
  const density = useProject((state) => state.density.value?.after[layer]);
  const mean = density?.die ?? density?.mean;
  const violations = useProject((state) => state.check.value?.perLayer[layer]);
  const hidden = useView((view) => view.hidden);
  const isActive = useView((view) => view.layer === layer);
  const design = useProject((state) => state.design);
  const givenName = useChipView(() => styleOf(design, layer).name);
  const name = layers[layer]?.name ?? '';
  // Without a process, a layer has only its numbers for a name.
  const title = name === pairOf(design, layer) && givenName ? `${givenName} ${name}` : layerTitle(name);
  const isShown = !hidden.has(layer);
  return (
    <li data-testid={`layer-${layer}`} data-active={isActive} data-shown={isShown}>
      <IconButton
        icon={isShown ? Eye : EyeOff}
        label={`${isShown ? 'Hide' : 'Show'} ${title}`}
        onClick={() => toggleLayer(layer)}
      />
      <ColourPicker layer={layer} title={title} />
      <button
        className="layer-name"
        title={pairOf(design, layer)}
        aria-pressed={isActive}
        onClick={() => useView.setState({ layer })}
        onDoubleClick={() => isolateLayer(layer)}
      >
        <span className="name">{title}</span>
        <span
          className="mean"
          aria-busy={useIsStale('density')}
          title={density?.die === undefined ? 'Mean density of the windows' : 'Density of the whole die'}
        >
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

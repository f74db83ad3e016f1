import './tools.css';
import { Toolbar } from 'radix-ui';
import type { ReactElement } from 'react';
import { BRUSH_RANGE, gridStep, useToolOptions } from '../../store/editing/options.ts';
import { useProject } from '../../store/engine.ts';
import { pickTool, useTools } from '../../store/tools.ts';
import { useView } from '../../store/view.ts';
import { NumberField } from '../controls/number-field.tsx';
import { layerTitle } from '../format.ts';
import { History } from '../history/history.tsx';

const ON_ONE_LAYER = ['draw', 'paint'];
const ON_LAYERS = ['select', 'keep-out', 'target', 'locked', 'erase'];

/** The canvas gets the focus, since that is where the tool's keys work. */
function takeUp(id: string): void {
  pickTool(id);
  document.querySelector<HTMLElement>('canvas[role=application]')?.focus();
}

/** The canvas tools, the options of the one that is picked, and the history. */
export function ToolBar(): ReactElement {
  const { tools, active } = useTools();
  return (
    <section className="tool-bar" aria-label="Editing">
      <Toolbar.Root className="tools" aria-label="Tools">
        {tools.map(({ id, label, icon: Icon, key }) => (
          <Toolbar.Button
            key={id}
            className="button quiet"
            aria-pressed={id === active}
            aria-keyshortcuts={key}
            title={`${label} (${key})`}
            onClick={() => takeUp(id)}
          >
            <Icon /> <span>{label}</span>
          </Toolbar.Button>
        ))}
      </Toolbar.Root>
      <div className="tool-options">
        {[...ON_LAYERS, ...ON_ONE_LAYER].includes(active) && <Layers mayBeMany={ON_LAYERS.includes(active)} />}
        {['paint', 'erase'].includes(active) && <Brush />}
        {['select', 'draw'].includes(active) && <Grid />}
      </div>
      <History />
    </section>
  );
}

function Layers({ mayBeMany }: { mayBeMany: boolean }): ReactElement {
  const layers = useProject((state) => state.settings.technology.layers);
  const active = useView((view) => view.layer);
  const scope = useToolOptions((options) => options.scope);
  const choose = (value: string): void => {
    if (mayBeMany) useToolOptions.setState({ scope: value === 'shown' ? 'shown' : 'active' });
    if (value !== 'shown') useView.setState({ layer: Number(value) });
  };
  return (
    <select
      aria-label="Layers of the tool"
      value={mayBeMany && scope === 'shown' ? 'shown' : active}
      onChange={(event) => choose(event.target.value)}
    >
      {mayBeMany && <option value="shown">Shown layers</option>}
      {layers.map(
        ({ name, fillable }, layer) =>
          (fillable || layer === active) && (
            <option key={layer} value={layer} disabled={!fillable}>
              {layerTitle(name)}
            </option>
          ),
      )}
    </select>
  );
}

function Brush(): ReactElement {
  const brush = useToolOptions((options) => options.brush);
  return (
    <label>
      Brush
      <input
        type="range"
        {...BRUSH_RANGE}
        value={brush}
        onChange={(event) => useToolOptions.setState({ brush: event.target.valueAsNumber })}
      />
    </label>
  );
}

function Grid(): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const step = useToolOptions(() => gridStep());
  return (
    <NumberField
      label="Grid"
      unit="µm"
      value={step * unit}
      min={unit}
      max={100}
      step={0.01}
      onCommit={(microns) => useToolOptions.setState({ step: microns / unit })}
    />
  );
}

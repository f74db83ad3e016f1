import { useState, type ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';
import type { Limit } from '../../engine/editing/rule-edits.ts';
import { edit } from '../../store/actions.ts';
import { useToolOptions } from '../../store/editing/options.ts';
import { useProject } from '../../store/engine.ts';
import { useView } from '../../store/view.ts';
import { Checkbox } from '../controls/checkbox.tsx';
import { SliderField } from '../controls/slider-field.tsx';
import { layerTitle } from '../format.ts';

/** A slider for a length ends at this many times the value that the design came with. */
const SLIDER_SPAN = 4;

/** Each layer's density limits, fill sizes and spacings. */
export function Targets(): ReactElement {
  const { unit, layers: given } = useProject((state) => state.design);
  const { layers, grid = 1 } = useProject((state) => state.settings.technology);
  const active = useView((view) => view.layer);
  const isLive = useToolOptions((options) => options.isLive);
  const [isForAll, setForAll] = useState(false);
  const fillable = [...layers.keys()].filter((layer) => layers[layer].fillable);
  const layer = fillable.includes(active) ? active : fillable[0];
  if (layer === undefined) return <p className="hint">No layer of this design takes fill.</p>;
  const edited = isForAll ? fillable : [layer];
  const rules = layers[layer];
  const set = (limit: Limit, value: number, gesture?: string): Promise<void> =>
    edit({ kind: 'limits', layers: edited, limits: { [limit]: value }, refill: isLive, gesture });
  const most = (limit: Limit): number => Math.max(...edited.map((k) => layers[k][limit]));
  const least = (limit: Limit): number => Math.min(...edited.map((k) => layers[k][limit]));

  const density = (label: string, limit: Limit, min: number, max: number): ReactElement => (
    <SliderField
      {...{ label, min: tidy(100 * min), max: tidy(100 * max) }}
      unit="%"
      value={100 * rules[limit]}
      range={[0, 100]}
      step={1}
      onChange={(value, gesture) => set(limit, tidy(value / 100), gesture)}
    />
  );
  const length = (label: string, limit: Limit, min: number, max: number): ReactElement => {
    const end = SLIDER_SPAN * Math.max(given[layer][limit], given[layer].minWidth, grid);
    const step = grid * Math.ceil(10 ** Math.floor(Math.log10(end / 40)) / grid);
    return (
      <SliderField
        {...{ label, min: tidy(min * unit), max: tidy(max * unit) }}
        unit="µm"
        value={rules[limit] * unit}
        range={[0, tidy(Math.max(end, rules[limit]) * unit)]}
        step={tidy(step * unit)}
        onChange={(value, gesture) => set(limit, Math.round(value / unit), gesture)}
      />
    );
  };
  const longest = 1000 / unit;
  const isLooser = edited.some((k) => {
    const [now, was] = [layers[k], given[k]];
    const isLower = (limit: Limit): boolean => now[limit] < was[limit];
    const isHigher = (limit: Limit): boolean => now[limit] > was[limit];
    return (
      (['minDensity', 'minWidth', 'fillSpace', 'wireSpace'] as const).some(isLower) ||
      (['maxDensity', 'maxWidth'] as const).some(isHigher)
    );
  });
  return (
    <section className="targets" aria-label="Targets">
      <div className="spread">
        <h3>Targets</h3>
        <select
          aria-label="Layers to change"
          value={isForAll ? 'all' : layer}
          onChange={({ target: { value } }) => {
            setForAll(value === 'all');
            if (value !== 'all') useView.setState({ layer: Number(value) });
          }}
        >
          {fillable.map((k) => (
            <option key={k} value={k}>
              {layerTitle(layers[k].name)}
            </option>
          ))}
          <option value="all">All layers</option>
        </select>
      </div>
      {density('Minimum density', 'minDensity', 0, least('maxDensity'))}
      {density('Maximum density', 'maxDensity', most('minDensity'), 1)}
      {length('Smallest fill', 'minWidth', grid, least('maxWidth'))}
      {length('Largest fill', 'maxWidth', most('minWidth'), longest)}
      {length('Fill spacing', 'fillSpace', grid, longest)}
      {length('Keep-off from wires', 'wireSpace', grid, longest)}
      <Checkbox checked={isLive} onChange={(isLive) => useToolOptions.setState({ isLive })}>
        Live: the fill follows the sliders
      </Checkbox>
      {isLooser && (
        <p className="hint warning">
          These targets are looser than the design’s own rules, and the check goes by them.
        </p>
      )}
    </section>
  );
}

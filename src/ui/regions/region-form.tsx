import { useId, type ReactElement } from 'react';
import type { Region } from '../../design/region.ts';
import { tidy } from '../../design/tidy.ts';
import { fitOutline, outlineBounds } from '../../geometry/outline.ts';
import { changeRegion, REGION_TITLES } from '../../store/editing/region-actions.ts';
import { useProject } from '../../store/engine.ts';
import { BoxFields } from '../controls/box-fields.tsx';
import { LayerChooser } from '../controls/layer-chooser.tsx';
import { NumberField } from '../controls/number-field.tsx';
import { SliderField } from '../controls/slider-field.tsx';

export function RegionForm({ region }: { region: Region }): ReactElement {
  const id = useId();
  const unit = useProject((state) => state.design.unit);
  const rename = (input: HTMLInputElement): void => {
    const name = input.value.trim();
    if (name && name !== region.name) void changeRegion(region, { name });
    else input.value = region.name;
  };
  return (
    <section aria-label={`${REGION_TITLES[region.kind]} settings`}>
      <div className="field">
        <label htmlFor={id}>Name</label>
        <input
          key={region.name}
          id={id}
          className="input"
          autoComplete="off"
          maxLength={80}
          defaultValue={region.name}
          onBlur={(event) => rename(event.currentTarget)}
          onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
        />
      </div>
      <h3>Layers</h3>
      <LayerChooser
        label="Layers of the region"
        chosen={region.layers}
        onChange={(layers) => changeRegion(region, { layers })}
      />
      <div className="pair">
        <BoxFields
          box={outlineBounds(region.outline)}
          step={Math.ceil(0.5 / unit)}
          onChange={(box) => changeRegion(region, { outline: fitOutline(region.outline, box) })}
        />
      </div>
      {region.kind === 'target' && region.layers.length > 0 && <TargetFields region={region} />}
    </section>
  );
}

/** Until they are set, the fields show the rules of the region's layers. */
function TargetFields({ region }: { region: Region }): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const all = useProject((state) => state.settings.technology.layers);
  const layers = region.layers.map((layer) => all[layer]);
  const min = tidy(100 * (region.minDensity ?? Math.max(...layers.map((rules) => rules.minDensity))));
  const max = tidy(100 * (region.maxDensity ?? Math.min(...layers.map((rules) => rules.maxDensity))));
  const largest = Math.max(...layers.map((rules) => rules.maxWidth));
  const density = { unit: '%', range: [0, 100], step: 1 } as const;
  return (
    <>
      <SliderField
        {...density}
        label="Minimum density"
        {...{ value: min, min: 0, max }}
        onChange={(value, gesture) => changeRegion(region, { minDensity: tidy(value / 100) }, gesture)}
      />
      <SliderField
        {...density}
        label="Maximum density"
        {...{ value: max, min, max: 100 }}
        onChange={(value, gesture) => changeRegion(region, { maxDensity: tidy(value / 100) }, gesture)}
      />
      <NumberField
        label="Largest fill"
        unit="µm"
        value={(region.maxWidth ?? largest) * unit}
        min={tidy(Math.max(1, ...layers.map((rules) => rules.minWidth)) * unit)}
        max={tidy(largest * unit)}
        step={0.1}
        hint="A window takes these limits by the share of it that the region covers."
        onCommit={(microns) => changeRegion(region, { maxWidth: Math.round(microns / unit) })}
      />
    </>
  );
}

import './regions.css';
import { Columns3, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Region } from '../../design/region.ts';
import { overlaps } from '../../geometry/box.ts';
import { outlineBounds } from '../../geometry/outline.ts';
import { visibleBox } from '../../render/camera.ts';
import { addRegionInView, changeRegion, deleteRegion, REGION_TITLES } from '../../store/editing/region-actions.ts';
import { selectRegion, useSelection } from '../../store/editing/selection.ts';
import { useProject } from '../../store/engine.ts';
import { frame, useNavigation } from '../../store/navigation.ts';
import { pickTool } from '../../store/tools.ts';
import { IconButton } from '../controls/icon-button.tsx';
import { counted } from '../format.ts';
import { PatternDialog } from '../patterns/pattern-dialog.tsx';
import { RegionForm } from './region-form.tsx';

const KINDS = Object.keys(REGION_TITLES) as Region['kind'][];

function show(region: Region): void {
  pickTool('select');
  selectRegion(region.id);
  const box = outlineBounds(region.outline);
  if (!overlaps(box, visibleBox(useNavigation.getState().camera))) frame(box, 0.5);
}

export function RegionsPanel(): ReactElement {
  const regions = useProject((state) => state.settings.regions) ?? [];
  const id = useSelection((selection) => selection.region);
  const selected = regions.find((region) => region.id === id);
  const [isExploring, setExploring] = useState(false);
  return (
    <>
      <section>
        {regions.length === 0 && (
          <p className="hint">
            A keep-out holds no fill, a target has its own density limits and fill size, and refills leave a lock alone.
            Draw one with the tools above the layout, or add one here.
          </p>
        )}
        <div className="buttons">
          {KINDS.map((kind) => (
            <button
              key={kind}
              className="button"
              aria-label={`Add a ${REGION_TITLES[kind].toLowerCase()}`}
              onClick={() => addRegionInView(kind)}
            >
              <Plus /> {REGION_TITLES[kind]}
            </button>
          ))}
        </div>
        {regions.length > 0 && (
          <ul className="region-list" aria-label="Regions">
            {regions.map((region) => (
              <li key={region.id} data-selected={region === selected}>
                <input
                  type="checkbox"
                  aria-label={`${region.name} is on`}
                  title="Switch on or off"
                  checked={region.enabled}
                  onChange={(event) => changeRegion(region, { enabled: event.target.checked })}
                />
                <button aria-pressed={region === selected} onClick={() => show(region)}>
                  <span className={`swatch region-${region.kind}`} />
                  <span className="name">{region.name}</span>
                  <span className="muted">{counted(region.layers.length, 'layer')}</span>
                </button>
                <IconButton icon={Trash2} label={`Delete ${region.name}`} onClick={() => deleteRegion(region)} />
              </li>
            ))}
          </ul>
        )}
        <button
          className="button"
          title="Compare the fill patterns of one density, and apply one to a region"
          onClick={() => setExploring(true)}
        >
          <Columns3 /> Explore patterns…
        </button>
      </section>
      {selected && <RegionForm key={selected.id} region={selected} />}
      {isExploring && <PatternDialog region={selected} onClose={() => setExploring(false)} />}
    </>
  );
}

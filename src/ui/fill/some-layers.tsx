import { useState, type ReactElement } from 'react';
import { takesFill } from '../../design/active.ts';
import { edit, fillPart } from '../../store/actions.ts';
import { selectLayers } from '../../store/editing/fill-actions.ts';
import { useProject } from '../../store/engine.ts';
import { pickTool } from '../../store/tools.ts';
import { useView } from '../../store/view.ts';
import { LayerChooser } from '../controls/layer-chooser.tsx';

/** Fills, clears or selects the layers that the user chooses, which are at first the current one. */
export function SomeLayers({ isSti }: { isSti: boolean }): ReactElement {
  const technology = useProject((state) => state.settings.technology);
  const fillCounts = useProject((state) => state.fillCounts);
  const current = useView((view) => view.layer);
  const [chosen, setChosen] = useState<number[] | null>(null);
  const active = isSti ? technology.active?.layer : undefined;
  const layers = (chosen ?? [active ?? current]).filter(
    (layer) => technology.layers[layer] && takesFill(technology, layer),
  );
  const metals = layers.filter((layer) => technology.layers[layer].fillable);
  const filled = active === undefined ? metals : layers.filter((layer) => layer === active);
  const hasFill = (some: number[]): boolean => some.some((layer) => fillCounts[layer] > 0);
  const select = (): void => {
    useView.setState(({ hidden }) => ({ hidden: new Set([...hidden].filter((layer) => !metals.includes(layer))) }));
    pickTool('select');
    void selectLayers(metals);
  };
  return (
    <section>
      <h3>Some layers only</h3>
      <LayerChooser label="Layers to fill, clear or select" chosen={layers} onChange={setChosen} />
      <div className="buttons">
        <button className="button" disabled={filled.length === 0} onClick={() => fillPart({ layers: filled })}>
          Fill these
        </button>
        <button className="button" disabled={!hasFill(layers)} onClick={() => edit({ kind: 'clear', layers })}>
          Clear these
        </button>
        <button className="button" disabled={!hasFill(metals)} onClick={select}>
          Select these
        </button>
      </div>
      {filled.length < layers.length && (
        <p className="hint">
          {isSti ? 'This goal fills no metal.' : 'Only the goal “Flattest trench isolation” fills the active layer.'}
        </p>
      )}
    </section>
  );
}

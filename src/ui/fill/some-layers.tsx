import { useState, type ReactElement } from 'react';
import { edit, fillPart } from '../../store/actions.ts';
import { selectLayers } from '../../store/editing/fill-actions.ts';
import { useProject } from '../../store/engine.ts';
import { pickTool } from '../../store/tools.ts';
import { useView } from '../../store/view.ts';
import { LayerChooser } from '../controls/layer-chooser.tsx';

/** Fills, clears or selects the layers that the user chooses, which are at first the active one. */
export function SomeLayers(): ReactElement {
  const rules = useProject((state) => state.settings.technology.layers);
  const fillCounts = useProject((state) => state.fillCounts);
  const active = useView((view) => view.layer);
  const [chosen, setChosen] = useState<number[] | null>(null);
  const layers = (chosen ?? [active]).filter((layer) => rules[layer]?.fillable);
  const hasFill = layers.some((layer) => fillCounts[layer] > 0);
  const select = (): void => {
    useView.setState(({ hidden }) => ({ hidden: new Set([...hidden].filter((layer) => !layers.includes(layer))) }));
    pickTool('select');
    void selectLayers(layers);
  };
  return (
    <section>
      <h3>Some layers only</h3>
      <LayerChooser label="Layers to fill, clear or select" chosen={layers} onChange={setChosen} />
      <div className="buttons">
        <button className="button" disabled={layers.length === 0} onClick={() => fillPart({ layers })}>
          Fill these
        </button>
        <button className="button" disabled={!hasFill} onClick={() => edit({ kind: 'clear', layers })}>
          Clear these
        </button>
        <button className="button" disabled={!hasFill} onClick={select}>
          Select these
        </button>
      </div>
    </section>
  );
}

import type { ReactElement } from 'react';
import { setStyles } from '../../store/chip/layers.ts';
import { useProject } from '../../store/engine.ts';
import { useLayerColour } from '../controls/swatch.tsx';

export function ColourPicker({ layer, title }: { layer: number; title: string }): ReactElement {
  const design = useProject((state) => state.design);
  return (
    <input
      type="color"
      className="swatch"
      aria-label={`Colour of ${title}`}
      title="Change the colour"
      value={useLayerColour(layer)}
      onChange={({ target }) => setStyles(design, [[layer, { colour: target.value }]])}
    />
  );
}

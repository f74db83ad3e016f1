import type { ReactElement } from 'react';
import { layerColour, useChipView } from '../../store/chip/layers.ts';
import { useProject } from '../../store/engine.ts';
import { useTheme } from '../../store/theme.ts';

export function useLayerColour(layer: number): string {
  useTheme();
  useChipView((view) => view.styles);
  return layerColour(
    useProject((state) => state.design),
    layer,
  );
}

export function Swatch({ layer }: { layer: number }): ReactElement {
  return <span className="swatch" style={{ background: useLayerColour(layer) }} />;
}

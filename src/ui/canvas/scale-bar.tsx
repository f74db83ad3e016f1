import type { ReactElement } from 'react';
import { useProject } from '../../store/engine.ts';
import { useNavigation } from '../../store/navigation.ts';
import { scaleBar } from './scales.ts';

export function ScaleBar(): ReactElement | null {
  const unit = useProject((state) => state.design.unit);
  const pixelsPerMicron = useNavigation((state) => state.camera.scale) / unit;
  if (pixelsPerMicron === 0) return null;
  const { text, pixels } = scaleBar(pixelsPerMicron);
  return (
    <div className="scale-bar card" data-testid="scale-bar">
      {text}
      <div style={{ width: pixels }} />
    </div>
  );
}

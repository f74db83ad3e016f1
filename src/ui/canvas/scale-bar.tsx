import type { ReactElement } from 'react';
import { useProject } from '../../store/engine.ts';
import { useNavigation } from '../../store/navigation.ts';
import { tidy } from '../format.ts';

const MAX_PIXELS = 130;

export function ScaleBar(): ReactElement | null {
  const unit = useProject((state) => state.design.unit);
  const pixelsPerMicron = useNavigation((state) => state.camera.scale) / unit;
  if (pixelsPerMicron === 0) return null;
  const most = MAX_PIXELS / pixelsPerMicron;
  const decade = 10 ** Math.floor(Math.log10(most));
  const length = decade * ([5, 2].find((factor) => factor * decade <= most) ?? 1);
  return (
    <div className="scale-bar card" data-testid="scale-bar">
      {length < 1 ? `${tidy(1000 * length)} nm` : `${tidy(length)} µm`}
      <div style={{ width: length * pixelsPerMicron }} />
    </div>
  );
}

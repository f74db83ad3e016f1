import type { ReactElement } from 'react';
import type { Extreme } from '../../density/extreme-search.ts';
import { boxOnScreen } from '../../render/camera.ts';
import { useAnalysis } from '../../store/density-analysis.ts';
import { useNavigation } from '../../store/navigation.ts';
import { percent } from '../format.ts';

/** A range where the search reached its limit. */
export function extremeText({ density, bound }: Extreme): string {
  const ends = [Math.min(density, bound), Math.max(density, bound)].map((value) => percent(value));
  return [...new Set(ends)].join('–');
}

/** The sparsest and the densest window on the canvas, for as long as they are current. */
export function ExtremeMarks(): ReactElement | null {
  const { value, current } = useAnalysis((state) => state.windows);
  const camera = useNavigation((state) => state.camera);
  if (!value || !current) return null;
  return (
    <svg className="extreme-marks" aria-hidden>
      {(['sparsest', 'densest'] as const).map((kind) => {
        const { x0, y0, x1, y1 } = boxOnScreen(camera, value[kind].box);
        const outline = `M${x0} ${y0}H${x1}V${y1}H${x0}Z`;
        const x = x0 < camera.width ? Math.min(x0, camera.width - 130) : x0;
        // One label goes above and one below, as the two windows may be the same.
        return (
          <g key={kind} className={kind}>
            <path d={outline} />
            <path d={outline} />
            <text x={x} y={kind === 'densest' ? y0 - 6 : y1 + 15}>
              {kind} {extremeText(value[kind])}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

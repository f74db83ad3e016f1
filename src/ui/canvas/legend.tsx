import type { ReactElement } from 'react';
import { windowAt } from '../../engine/heatmap.ts';
import { heatColour } from '../../render/colours.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { useHeatmap } from '../../store/heatmap.ts';
import { useCursor } from '../../store/navigation.ts';
import { useView } from '../../store/view.ts';
import { layerTitle, percent, tidy } from '../format.ts';

const GRADIENT = `linear-gradient(to right, ${Array.from({ length: 11 }, (_, k) => heatColour(k / 10)).join()})`;

/** The heatmap's colour scale, and the density of the window under the cursor. */
export function Legend(): ReactElement | null {
  const { heatmap, loading } = useHeatmap();
  const layers = useProject((state) => state.settings.technology.layers);
  const isStale = useIsStale('density') || loading;
  const opacity = useView((view) => view.heatmapOpacity);
  const cursor = useCursor();
  if (!heatmap) return null;
  const { low, high } = heatmap;
  const { name, fillable, minDensity, maxDensity } = layers[heatmap.layer];
  const index = cursor && windowAt(heatmap, cursor.x, cursor.y);
  const density = index === null ? undefined : heatmap.values[index];
  return (
    <div className="legend card" role="group" aria-label="Heatmap legend">
      <div className="spread">
        <strong>{layerTitle(name)} density</strong>
        <strong data-testid="cursor-density" data-value={density} aria-busy={isStale}>
          {density !== undefined && percent(density)}
        </strong>
      </div>
      <div className="ramp" style={{ background: GRADIENT }}>
        {density !== undefined && <span style={{ left: percent((density - low) / (high - low)) }} />}
      </div>
      <div className="spread muted" aria-busy={isStale}>
        {[low, (low + high) / 2, high].map((tick) => (
          <span key={tick}>{percent(tick, 0)}</span>
        ))}
      </div>
      {fillable && (
        <div className="spread">
          <span>
            <span className="key under" /> under {tidy(100 * minDensity)}%
          </span>
          {maxDensity < 1 && (
            <span>
              <span className="key over" /> over {tidy(100 * maxDensity)}%
            </span>
          )}
        </div>
      )}
      <label className="spread muted">
        Opacity
        <input
          type="range"
          min={0.2}
          max={1}
          step={0.05}
          value={opacity}
          onChange={(event) => useView.setState({ heatmapOpacity: event.target.valueAsNumber })}
        />
      </label>
    </div>
  );
}

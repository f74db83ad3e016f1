import type { ReactElement, ReactNode } from 'react';
import { finerWindow } from '../../density/windows.ts';
import { tidy } from '../../design/tidy.ts';
import { isSurfaceKind, placeOnScale, windowAt, type Heatmap, type HeatmapKind } from '../../engine/heatmap.ts';
import { heatColour } from '../../render/colours.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { useHeatmap } from '../../store/heatmap.ts';
import { useCursor } from '../../store/navigation.ts';
import { useNetCosts } from '../../store/net-costs.ts';
import { useView } from '../../store/view.ts';
import { layerTitle, microns, percent } from '../format.ts';
import { HEATMAP_TITLES, scaleTicks, smallCapacitance, valueFormat } from './scales.ts';

const GRADIENT = `linear-gradient(to right, ${Array.from({ length: 11 }, (_, k) => heatColour(k / 10)).join()})`;

const SURFACE_NOTES: Partial<Record<HeatmapKind, string>> = {
  height: 'From the mean: ',
  residual: 'Measured less predicted: ',
};

/** The colour scales that are in use on the canvas. */
export function Legends(): ReactElement {
  const heatmap = useHeatmap((state) => state.heatmap);
  return (
    <div className="legends">
      <CostLegend />
      {heatmap && <HeatmapLegend heatmap={heatmap} />}
    </div>
  );
}

function Ramp({ ticks, isStale, children }: { ticks: string[]; isStale: boolean; children?: ReactNode }): ReactElement {
  return (
    <>
      <div className="ramp" style={{ background: GRADIENT }}>
        {children}
      </div>
      <div className="spread muted" aria-busy={isStale}>
        {ticks.map((tick, k) => (
          <span key={k}>{tick}</span>
        ))}
      </div>
    </>
  );
}

function CostLegend(): ReactElement | null {
  const costs = useNetCosts((state) => state.costs);
  const kind = useProject((state) => state.capacitance.value?.after.kind ?? 'farads');
  if (!costs || costs.rects.count === 0) return null;
  const ticks = scaleTicks({ ...costs, kind: 'cost' }).map((cost) => smallCapacitance(kind, cost));
  return (
    <div className="legend card" role="group" aria-label="Fill cost legend">
      <strong>What each fill costs this net</strong>
      <Ramp ticks={ticks} isStale={false} />
    </div>
  );
}

/** Also gives the value under the cursor. */
function HeatmapLegend({ heatmap }: { heatmap: Heatmap }): ReactElement {
  const loading = useHeatmap((state) => state.loading);
  const rules = useProject((state) => state.settings.technology.layers[heatmap.layer]);
  const isScored = useProject((state) => state.settings.technology.capacitance.kind === 'course');
  const isStale = useIsStale('density') || loading;
  const opacity = useView((view) => view.heatmapOpacity);
  const cursor = useCursor();
  const { kind, windows } = heatmap;
  const { boundary, unit } = useProject((state) => state.design);
  const isSmall = useProject((state) => finerWindow(boundary, state.settings.technology.window) !== null);
  const isFiner = isSmall && kind !== 'effective' && kind !== 'step' && !isSurfaceKind(kind);
  const format = valueFormat(kind, isScored ? 'score' : 'farads');
  const index = cursor && windowAt(heatmap, cursor.x, cursor.y);
  const value = index === null || Number.isNaN(heatmap.values[index]) ? undefined : heatmap.values[index];
  return (
    <div className="legend card" role="group" aria-label="Heatmap legend">
      <div className="spread">
        <strong>
          {layerTitle(rules?.name ?? '')} {HEATMAP_TITLES[kind].toLowerCase()}
        </strong>
        <strong data-testid="cursor-density" data-value={value} aria-busy={isStale}>
          {value !== undefined && format(value)}
        </strong>
      </div>
      <Ramp ticks={scaleTicks(heatmap).map((tick) => format(tick, 0))} isStale={isStale}>
        {value !== undefined && <span style={{ left: percent(placeOnScale(heatmap, value)) }} />}
      </Ramp>
      {isFiner && (
        <p className="muted">
          In squares of {microns(windows.x.to[0] - windows.x.from[0], unit)}, as the block is smaller than the window.
        </p>
      )}
      {heatmap.caveat && (
        <p className="muted">
          {SURFACE_NOTES[kind]}
          {heatmap.caveat}
        </p>
      )}
      {kind === 'step' && <p className="muted">The most by which a window differs from one beside it.</p>}
      {kind === 'room' && <p className="muted">Density that a window can still take.</p>}
      {kind === 'cost' && (
        <p className="muted">
          {heatmap.high > 0
            ? 'To the critical nets, per µm² of fill. Blank where none fits.'
            : 'No critical net is near enough to pay for fill here.'}
        </p>
      )}
      {rules?.fillable && !isFiner && (kind === 'before' || kind === 'after') && (
        <div className="spread">
          <span>
            <span className="key under" /> under {tidy(100 * rules.minDensity)}%
          </span>
          {rules.maxDensity < 1 && (
            <span>
              <span className="key over" /> over {tidy(100 * rules.maxDensity)}%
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

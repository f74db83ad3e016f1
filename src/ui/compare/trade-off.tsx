import { ChartLine } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { TradeOffState } from '../../engine/insight/trade-off-chart.ts';
import type { TradeOffPoint } from '../../engine/insight/trade-off.ts';
import { applyTradeOff, chartTradeOff, stopTradeOff } from '../../store/comparing.ts';
import { useEngine, useProject } from '../../store/engine.ts';
import { capacitance, capacitanceUnit, counted, percent } from '../format.ts';

export function TradeOff(): ReactElement {
  const chart = useEngine((state) => state.tradeOff);
  const hasNets = useProject((state) => state.settings.critical.length > 0);
  return (
    <section>
      <h3>Capacitance against minimum density</h3>
      {chart && chart.points.length > 0 && <Chart {...chart} />}
      {!chart && (
        <p className="hint">
          {hasNets
            ? 'Tries several minimums in the background, while you go on working.'
            : 'Mark a critical net first.'}
        </p>
      )}
      {chart?.isOutdated && <p className="hint warning">Out of date: the settings or hand edits have changed since.</p>}
      {chart?.isRunning ? (
        <div className="spread">
          <span className="muted" role="status">
            {chart.points.length} of {chart.densities.length} points
          </span>
          <button className="button" onClick={stopTradeOff}>
            Stop charting
          </button>
        </div>
      ) : (
        <button className="button" disabled={!hasNets} onClick={chartTradeOff}>
          <ChartLine /> {chart ? 'Chart it again' : 'Chart the trade-off'}
        </button>
      )}
    </section>
  );
}

const [WIDTH, HEIGHT] = [305, 150];
const PLOT = { left: 52, right: WIDTH - 14, top: 22, bottom: HEIGHT - 28 };

function Chart({ densities, points, isOutdated }: TradeOffState): ReactElement {
  const isScored = useProject((state) => state.settings.technology.capacitance.kind === 'course');
  const layers = useProject((state) => state.settings.technology.layers);
  const [pointed, setPointed] = useState<TradeOffPoint | null>(null);
  const kind = isScored ? 'score' : 'farads';
  const values = points.map((point) => point.capacitance);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const [first, last] = [Math.min(...densities), Math.max(...densities)];
  const x = (density: number): number =>
    PLOT.left + ((PLOT.right - PLOT.left) * (density - first)) / (last - first || 1);
  const y = (value: number): number => PLOT.bottom - ((PLOT.bottom - PLOT.top) * (value - low)) / (high - low || 1);
  const { symbol, format } = capacitanceUnit(kind, high);
  const describe = (point: TradeOffPoint): string =>
    `${percent(point.minDensity, 0)}: ${capacitance(kind, point.capacitance)}, ${counted(point.fills, 'fill')}, ` +
    counted(point.violations, 'violation');
  return (
    <figure className="trade-off" data-outdated={isOutdated}>
      <div style={{ width: WIDTH, height: HEIGHT }}>
        <svg width={WIDTH} height={HEIGHT} aria-hidden>
          <text x={PLOT.left - 10} y={10} textAnchor="end">
            {symbol || 'score'}
          </text>
          {[...new Set([low, (low + high) / 2, high])].map((value) => (
            <g key={value} transform={`translate(0 ${y(value)})`}>
              <path className="rule" d={`M${PLOT.left - 5} 0H${WIDTH}`} />
              <text x={PLOT.left - 10} y={4} textAnchor="end">
                {format(value)}
              </text>
            </g>
          ))}
          {densities.map((density) => (
            <text key={density} x={x(density)} y={HEIGHT - 6} textAnchor="middle">
              {percent(density, 0)}
            </text>
          ))}
          <polyline points={points.map((point) => `${x(point.minDensity)},${y(point.capacitance)}`).join(' ')} />
        </svg>
        {points.map((point) => (
          <button
            key={point.minDensity}
            className={point.violations > 0 ? 'missed' : undefined}
            style={{ left: x(point.minDensity), top: y(point.capacitance) }}
            aria-label={`Apply ${describe(point)}`}
            aria-current={layers.every(({ fillable, minDensity }) => !fillable || minDensity === point.minDensity)}
            disabled={isOutdated}
            onClick={() => applyTradeOff(point.minDensity)}
            onPointerEnter={() => setPointed(point)}
            onPointerLeave={() => setPointed(null)}
            onFocus={() => setPointed(point)}
            onBlur={() => setPointed(null)}
          />
        ))}
      </div>
      <figcaption className="hint">
        {pointed ? describe(pointed) : 'Click a point to apply its fast fill.'}
        {!pointed && points.some(({ violations }) => violations > 0) && ' ◆ has violations.'}
      </figcaption>
    </figure>
  );
}

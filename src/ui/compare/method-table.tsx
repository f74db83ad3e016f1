import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ComparisonState } from '../../engine/insight/method-comparison.ts';
import type { MethodFigures } from '../../engine/insight/method-trial.ts';
import { applyMethod, discardComparison } from '../../store/comparing.ts';
import { useProject } from '../../store/engine.ts';
import { IconButton } from '../controls/icon-button.tsx';
import { capacitanceUnit, count, percent } from '../format.ts';

type Column = readonly [key: keyof MethodFigures, title: string, format: (value: number) => string, meaning?: string];

const COLUMNS: readonly Column[] = [
  ['range', 'Range', percent, 'A layer’s highest less its lowest density, averaged over the layers'],
  ['sigma', 'σ', (value) => percent(value, 2), 'Of a layer’s windows, averaged over the layers'],
  ['area', 'Area, µm²', (value) => count(Math.round(value))],
  ['fills', 'Fills', count],
  ['bytes', 'File, kB', (value) => count(Math.round(value / 1000)), 'The fill alone, in the design’s format'],
];

/** It lies over the canvas, as the panel is too narrow for it. */
export function MethodTable({ rows, isRunning, isOutdated }: ComparisonState): ReactElement {
  const isScored = useProject((state) => state.settings.technology.capacitance.kind === 'course');
  const hasOneWindow = useProject((state) => state.density.value?.after[0]?.windows === 1);
  const results = rows.flatMap(({ figures }) => figures ?? []);
  const capacitances = results.flatMap(({ capacitance }) => capacitance ?? []);
  const { symbol, format } = capacitanceUnit(isScored ? 'score' : 'farads', Math.max(0, ...capacitances));
  const columns: Column[] = [...COLUMNS];
  if (capacitances.length > 0) columns.push(['capacitance', isScored ? 'Score' : `Critical, ${symbol}`, format]);
  columns.push(['seconds', 'Time, s', (value) => value.toFixed(1)]);
  const legal = results.filter(({ violations }) => violations === 0);
  const isLeast = (figures: MethodFigures, key: keyof MethodFigures): boolean =>
    legal.some((other) => other[key] !== figures[key]) &&
    figures.violations === 0 &&
    legal.every((other) => Number(other[key]) >= Number(figures[key]));
  const next = rows.find(({ figures, error }) => !figures && !error);
  return (
    <div className="method-table card" data-outdated={isOutdated}>
      <div className="spread">
        {isOutdated ? (
          <p className="hint warning">Out of date: the settings or hand edits have changed since.</p>
        ) : (
          <p className="hint">Click a row to apply its fill. Bold is the least among the legal fills.</p>
        )}
        <IconButton icon={X} label="Discard the comparison" onClick={discardComparison} />
      </div>
      <table aria-label="Methods compared">
        <thead>
          <tr>
            <th scope="col">Method</th>
            <th scope="col">Violations</th>
            {columns.map(([key, title, , meaning]) => (
              <th key={key} scope="col" title={meaning}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ method, figures, error, isApplied }) => (
            <tr
              key={method}
              aria-current={isApplied && !isOutdated}
              title={figures && `Density from ${percent(figures.lowest)} to ${percent(figures.highest)}`}
              onClick={figures && !isOutdated ? () => applyMethod(method) : undefined}
            >
              <th scope="row">
                <button aria-label={`Apply ${method}`} disabled={!figures || isOutdated}>
                  {method}
                </button>
              </th>
              {figures ? (
                <>
                  <td className={figures.violations > 0 ? 'bad' : undefined}>{count(figures.violations)}</td>
                  {columns.map(([key, , text]) => (
                    <td key={key} className={isLeast(figures, key) ? 'least' : undefined}>
                      {text(Number(figures[key]))}
                    </td>
                  ))}
                </>
              ) : (
                <td colSpan={columns.length + 1} className={error ? 'remark bad' : 'remark muted'}>
                  {error ?? (!isRunning ? 'Stopped' : method === next?.method ? 'Running…' : 'Waiting')}
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {hasOneWindow && <p className="hint">The block is one window. Set a smaller window to compare range and σ.</p>}
    </div>
  );
}

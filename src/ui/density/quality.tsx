import type { ReactElement } from 'react';
import { QUALITY_TERMS, type QualityTerms } from '../../density/quality.ts';
import { scoreQuality, useAnalysis } from '../../store/density-analysis.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { count } from '../format.ts';

const TERMS: Record<keyof QualityTerms, readonly [string, (value: number, unit: number) => string]> = {
  overlay: ['Overlay, µm²', (area, unit) => count(Math.round(area * unit ** 2))],
  sigma: ['Sigma', (value) => value.toFixed(3)],
  lineHotspots: ['Line hotspots', (value) => value.toFixed(2)],
  outliers: ['Sigma × outliers', (value) => value.toFixed(4)],
  bytes: ['File size, kB', (bytes) => count(Math.round(bytes / 1000))],
};

/** It takes a reference fill, so it waits for a click. */
export function Quality(): ReactElement | null {
  const { quality, isScoring } = useAnalysis();
  const unit = useProject((state) => state.design.unit);
  const hasRules = useProject((state) => state.settings.technology.layers.some(({ fillable }) => fillable));
  const isOutdated = useProject((state) => state.edition !== quality?.edition);
  const isChanging = useIsStale('density');
  if (!hasRules) return null;
  return (
    <div aria-busy={isScoring}>
      <div className="spread">
        <h3>ICCAD 2014 quality</h3>
        {quality && (
          <strong data-testid="quality" data-value={quality.score}>
            {quality.score.toFixed(3)} of 0.8
          </strong>
        )}
      </div>
      {quality && (
        <table>
          <thead>
            <tr>
              {['All layers', 'This fill', 'β'].map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {QUALITY_TERMS.map((key) => (
              <tr key={key}>
                <td>{TERMS[key][0]}</td>
                <td>{TERMS[key][1](quality.terms[key], unit)}</td>
                <td>{TERMS[key][1](quality.beta[key], unit)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <p className="hint">A term earns nothing from β up, which is twice what the pattern method gives.</p>
      {quality && isOutdated && <p className="hint warning">Out of date: the project has changed since.</p>}
      {isOutdated && (
        <button className="button" disabled={isScoring || isChanging} onClick={scoreQuality}>
          {isScoring ? 'Scoring…' : quality ? 'Score it again' : 'Score overlay and quality'}
        </button>
      )}
    </div>
  );
}

import type { ReactElement } from 'react';
import { byName, CONSTANTS, type ConstantInfo } from '../../design/surface-limits.ts';
import { useProject } from '../../store/engine.ts';
import { pickFiles } from '../../store/files.ts';
import { fitHeights, loadHeights, removeHeights, stopFit, useSurface } from '../../store/surface.ts';
import { useView } from '../../store/view.ts';
import type { Finding, Fit } from '../../surface/fit.ts';
import { nanometres } from '../canvas/scales.ts';
import { layerTitle, percent } from '../format.ts';
import { shownUnit, useConstants } from './constants.tsx';

const OPEN_FINDINGS: readonly [Finding, string][] = [
  ['inseparable', 'These heights could not separate'],
  ['insensitive', 'They hardly depend on'],
  ['held', 'Not fitted'],
];

export function Measurements(): ReactElement {
  const { measured, report, fit, model, isFitting } = useSurface();
  const layer = useView((view) => view.layer);
  const layers = useProject((state) => state.settings.technology.layers);
  const { grid, residual = null } = report.value ?? {};
  return (
    <section>
      <details className="options">
        <summary>Calibrate to measured heights</summary>
        {measured ? (
          <p className="measured">
            {measured.name}, of {layerTitle(layers[measured.layer].name)}
          </p>
        ) : (
          <p className="hint">
            A CSV with a height for each window{grid && `: ${grid.rows} rows of ${grid.columns}`}, the top of the die
            first. Heights are µm unless a title row says nm or Å, and may start from any level.
          </p>
        )}
        {residual !== null && (
          <p aria-busy={!report.current} data-testid="residual" data-value={residual}>
            Residual <strong>{nanometres(residual)}</strong> <span className="muted">(root mean square)</span>
          </p>
        )}
        <div className="buttons">
          <button
            className="button"
            disabled={isFitting}
            onClick={() => pickFiles('file', ([file]) => loadHeights(file))}
          >
            Load heights…
          </button>
          {measured && (
            <>
              <button className="button" disabled={measured.layer !== layer} onClick={isFitting ? stopFit : fitHeights}>
                {isFitting ? 'Stop fitting' : 'Fit constants'}
              </button>
              <button className="button" disabled={isFitting} onClick={removeHeights}>
                Remove
              </button>
            </>
          )}
        </div>
        {fit?.model === model && <Findings fit={fit} />}
      </details>
    </section>
  );
}

/** Only while the fitted constants are in force. */
function Findings({ fit: { model, constants, before, after } }: { fit: Fit }): ReactElement | null {
  const inForce = byName<number>(useConstants()[model]);
  if (constants.some(({ name, value }) => inForce[name] !== value)) return null;
  const infos = byName<ConstantInfo>(CONSTANTS[model]);
  const found = (finding: Finding): Fit['constants'] => constants.filter((constant) => constant.finding === finding);
  const known = [...found('determined'), ...found('rough')];
  return (
    <div className="findings" role="status">
      <p>
        The fit took the residual from {nanometres(before)} to {nanometres(after)}.
      </p>
      {known.length > 0 && (
        <table aria-label="Constants that the heights determine">
          <tbody>
            {known.map(({ name, value, uncertainty = 0 }) => {
              const { unit, scale } = shownUnit(infos[name]);
              return (
                <tr key={name}>
                  <th scope="row">{infos[name].label}</th>
                  <td>
                    {Number((scale * value).toPrecision(4))} {unit}
                  </td>
                  <td className="muted">± {percent(uncertainty)}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      )}
      {OPEN_FINDINGS.map(([finding, lead]) => {
        const labels = found(finding).map(({ name }) => infos[name].label.toLowerCase());
        return (
          labels.length > 0 && (
            <p key={finding} className="hint">
              {lead}: {labels.join(', ')}.
            </p>
          )
        );
      })}
    </div>
  );
}

import './surface.css';
import { Flame } from 'lucide-react';
import type { ReactElement } from 'react';
import type { SurfaceModel } from '../../design/surface-constants.ts';
import { isSurfaceKind, type SurfaceKind } from '../../engine/heatmap.ts';
import type { SurfaceReport } from '../../engine/surface/report.ts';
import { useProject } from '../../store/engine.ts';
import { showHeatmap, useHeatmap } from '../../store/heatmap.ts';
import { chooseSurface, exportMap, showSurface, useSurface } from '../../store/surface.ts';
import { goTo, useView } from '../../store/view.ts';
import { nanometres } from '../canvas/scales.ts';
import { Checkbox } from '../controls/checkbox.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { Segments } from '../controls/segments.tsx';
import { layerTitle, relativeChange } from '../format.ts';
import { SurrogateSection } from '../surrogate/surrogate-section.tsx';
import { Calibration } from './calibration.tsx';
import { Constants } from './constants.tsx';
import { CrossSection } from './cross-section.tsx';
import { Measurements } from './measurements.tsx';
import { Resistances } from './resistances.tsx';

const MODELS = [
  ['oxide', 'Oxide'],
  ['copper', 'Copper'],
  ['sti', 'STI'],
  ['plating', 'Plating'],
] as const;

const MEANINGS: Record<SurfaceModel, string> = {
  oxide: 'The dielectric over this layer, after polishing.',
  copper: 'This layer as inlaid copper, after polishing.',
  sti: 'This layer as active areas between oxide trenches, after polishing.',
  plating: 'The plated copper over this layer’s oxide, before polishing. Dishing below zero is a bump.',
};

const STAGES = [
  ['before', 'Before fill'],
  ['after', 'After fill'],
] as const;

export function SurfacePanel(): ReactElement {
  const { model, report } = useSurface();
  const { value, current, error } = report;
  return (
    <>
      <Choice />
      {!value && (
        <div aria-busy={!error}>
          <Placeholder doing="Predicting the surface" error={error} />
        </div>
      )}
      {value && (
        <>
          <Flatness report={value} isStale={!current} />
          <CrossSection report={value} isStale={!current} />
          <Hotspots report={value} isStale={!current} />
        </>
      )}
      {model === 'copper' && <Resistances />}
      <Measurements />
      <Constants />
      <SurrogateSection />
    </>
  );
}

function Choice(): ReactElement {
  const { layers, active } = useProject((state) => state.settings.technology);
  const { layer, heatmap, stage } = useView();
  const { model, plated, kind } = useSurface();
  const isMapped = useHeatmap((state) => isSurfaceKind(state.other)) && heatmap;
  const hideMap = (): void => {
    showHeatmap(stage);
    useView.setState({ heatmap: false });
  };
  const pickModel = (picked: SurfaceModel): void => {
    if (active && picked === 'sti') useView.setState({ layer: active.layer });
    else if (layer === active?.layer) useView.setState({ layer: 0 });
    chooseSurface({ model: picked });
  };
  return (
    <section>
      <div className="pair">
        <select aria-label="Layer" value={layer} onChange={(event) => useView.setState({ layer: +event.target.value })}>
          {layers.map(({ name }, k) => (
            <option key={k} value={k}>
              {layerTitle(name)}
            </option>
          ))}
        </select>
        <button className="button" aria-pressed={isMapped} onClick={isMapped ? hideMap : () => showSurface(kind)}>
          <Flame /> Heatmap
        </button>
      </div>
      <Segments label="Model" value={model} choices={MODELS} onChange={pickModel} />
      <p className="hint">{MEANINGS[model]}</p>
      {model === 'copper' && (
        <Checkbox checked={plated} onChange={(checked) => chooseSurface({ plated: checked })}>
          Start from the plated surface
        </Checkbox>
      )}
    </section>
  );
}

interface Props {
  readonly report: SurfaceReport;
  readonly isStale: boolean;
}

function Flatness({ report, isStale }: Props): ReactElement {
  const { question, figures, residual } = report;
  const hasFill = useProject((state) => state.fillCounts[question.layer] > 0);
  const stage = useView((view) => view.stage);
  const wear: [SurfaceKind & ('dishing' | 'erosion'), string][] =
    question.model === 'plating'
      ? [['dishing', 'Dishing']]
      : [
          ['dishing', 'Dishing'],
          ['erosion', 'Erosion'],
        ];
  const kinds: [SurfaceKind, string][] = [['height', 'Height'], ...wear];
  if (residual !== null) kinds.push(['residual', 'Residual']);
  const rows = [
    ['range', 'Height range'],
    ['sigma', 'Height sigma'],
    ...wear.map(([key]) => [key, `Worst ${key}`] as const),
  ] as const;
  return (
    <section aria-busy={isStale}>
      <table aria-label="Flatness">
        <thead>
          <tr>
            <th>
              <Calibration isCalibrated={report.isCalibrated} />
            </th>
            <th>{hasFill ? 'Before fill' : 'Without fill'}</th>
            {hasFill && <th>After fill</th>}
            {hasFill && <th>Change</th>}
          </tr>
        </thead>
        <tbody>
          {rows.map(([key, title]) => (
            <tr key={key} data-testid={`surface-${key}`} data-value={figures.after[key]}>
              <th scope="row">{title}</th>
              <td>{nanometres(figures.before[key])}</td>
              {hasFill && <td>{nanometres(figures.after[key])}</td>}
              {hasFill && <td>{relativeChange(Math.abs(figures.before[key]), Math.abs(figures.after[key]))}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      <Segments label="Map" value={question.kind} choices={kinds} onChange={showSurface} />
      {hasFill && (
        <Segments label="Metal" value={stage} choices={STAGES} onChange={(stage) => useView.setState({ stage })} />
      )}
    </section>
  );
}

function Hotspots({ report, isStale }: Props): ReactElement {
  const { question, hotspots } = report;
  const unit = useProject((state) => state.design.unit);
  const focus = useView((view) => view.focus);
  const place = (at: number): number => Number((at * unit).toFixed(1));
  return (
    <section aria-busy={isStale}>
      <div className="spread">
        <h3>
          Hotspots of {question.kind}
          {!report.isCalibrated && ', uncalibrated'}
        </h3>
        <button className="link" title="Download the value of every window as CSV" onClick={exportMap}>
          Save as CSV
        </button>
      </div>
      {hotspots.length === 0 && <p className="hint">None: it is the same everywhere.</p>}
      <div className="worst-windows" data-testid="hotspots">
        {hotspots.map(({ box, value }, k) => (
          <button key={k} className="row" aria-current={focus === box} onClick={() => goTo(question.layer, box)}>
            <span>
              {place(box.x0)}, {place(box.y0)} µm
            </span>
            <span className="muted">
              {question.kind === 'height' && (value > 0 ? 'above the mean' : 'below the mean')}
            </span>
            <span>{nanometres(question.kind === 'height' ? Math.abs(value) : value)}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

import type { ReactElement } from 'react';
import type { Stage, SurfaceReport } from '../../engine/surface/report.ts';
import type { Box } from '../../geometry/box.ts';
import { useProject } from '../../store/engine.ts';
import { useSurface } from '../../store/surface.ts';
import { pickTool, useTools } from '../../store/tools.ts';
import { crossings } from '../../surface/section.ts';
import { nanometres } from '../canvas/scales.ts';

const [WIDTH, HEIGHT] = [305, 130];
const PLOT = { left: 58, right: WIDTH - 2, top: 8, bottom: HEIGHT - 22 };

export function CrossSection({ report, isStale }: { report: SurfaceReport; isStale: boolean }): ReactElement {
  const line = useSurface((state) => state.line);
  const isDrawing = useTools((state) => state.active === 'section');
  const { x0, y0, x1, y1 } = useProject((state) => state.design.boundary);
  const across = (): void => useSurface.setState({ line: { x0, y0: (y0 + y1) / 2, x1, y1: (y0 + y1) / 2 } });
  return (
    <section aria-busy={isStale}>
      <div className="spread">
        <h3>Cross-section</h3>
        <span className="buttons">
          <button className="link" onClick={() => pickTool('section')}>
            Draw a line
          </button>
          <button className="link" onClick={line ? () => useSurface.setState({ line: null }) : across}>
            {line ? 'Remove' : 'Across the middle'}
          </button>
        </span>
      </div>
      {line ? <Profile report={report} line={line} /> : isDrawing && <p className="hint">Drag across the layout.</p>}
    </section>
  );
}

function Profile({ report, line }: { report: SurfaceReport; line: Box }): ReactElement {
  const { grid, values, question, isCalibrated } = report;
  const unit = useProject((state) => state.design.unit);
  const hasFill = useProject((state) => state.fillCounts[question.layer] > 0);
  const section = crossings(grid, line);
  if (section.length === 0) return <p className="hint">The line does not cross the die.</p>;

  const other: Stage = question.stage === 'after' ? 'before' : 'after';
  const stages = hasFill && question.kind !== 'residual' ? [other, question.stage] : [question.stage];
  const all = stages.flatMap((stage) => section.map(({ window }) => values[stage][window]));
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const length = Math.hypot(line.x1 - line.x0, line.y1 - line.y0);
  const x = (distance: number): number => PLOT.left + ((PLOT.right - PLOT.left) * distance) / length;
  const y = (value: number): number => PLOT.bottom - ((PLOT.bottom - PLOT.top) * (value - low)) / (high - low || 1);
  const path = (stage: Stage): string =>
    section
      .map(({ window, from, to }, k) => `${k ? 'L' : 'M'}${x(from)} ${y(values[stage][window])}H${x(to)}`)
      .join('');
  const title = `${question.kind === 'height' ? 'height from the mean' : question.kind}${isCalibrated ? '' : ', uncalibrated'}`;
  return (
    <figure className="profile" data-testid="cross-section" data-value={high - low}>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`Along the line, from ${nanometres(low)} to ${nanometres(high)}: ${title}`}
      >
        <path className="axis" d={`M${PLOT.left} ${PLOT.top}V${PLOT.bottom + 4}H${PLOT.right}`} />
        {stages.map((stage) => (
          <path key={stage} className={stage === question.stage ? 'shown' : 'other'} d={path(stage)} />
        ))}
        {[...new Set([low, high])].map((value) => (
          <text key={value} x={PLOT.left - 5} y={y(value) + 4} textAnchor="end">
            {nanometres(value, Math.abs(value) < 0.1 ? 1 : 0)}
          </text>
        ))}
        <text x={PLOT.left} y={HEIGHT - 4}>
          A
        </text>
        <text x={(PLOT.left + PLOT.right) / 2} y={HEIGHT - 4} textAnchor="middle">
          {Number((length * unit).toPrecision(4))} µm
        </text>
        <text x={PLOT.right} y={HEIGHT - 4} textAnchor="end">
          B
        </text>
      </svg>
      <figcaption className="hint">
        {title}
        {stages.length > 1 && `. Dashed: ${other} fill`}
      </figcaption>
    </figure>
  );
}

import './check.css';
import { ChevronLeft, ChevronRight, CircleCheck, Wrench } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { VIOLATION_KINDS, type Violation } from '../../check/report.ts';
import type { Repair } from '../../engine/project-state.ts';
import { change } from '../../store/actions.ts';
import { useAnswer } from '../../store/answer.ts';
import { insight, project, useEngine, useIsStale, useProject } from '../../store/engine.ts';
import { useView } from '../../store/view.ts';
import { focusedViolation, showViolation, stepViolation, useViolationPlace } from '../../store/violations.ts';
import { IconButton } from '../controls/icon-button.tsx';
import { LongList } from '../controls/long-list.tsx';
import { Placeholder } from '../controls/placeholder.tsx';
import { Swatch } from '../controls/swatch.tsx';
import { corner, count, layerTitle } from '../format.ts';
import { describeViolation, KIND_TITLES } from './describe.ts';
import { WindowDiagnosis } from './diagnosis.tsx';

export function CheckPanel(): ReactElement {
  const { value: check, error } = useProject((state) => state.check);
  const layers = useProject((state) => state.settings.technology.layers);
  const unit = useProject((state) => state.design.unit);
  const view = useView();
  useViolationPlace();
  const isStale = useIsStale('check');
  if (!check) return <Placeholder doing="Checking" error={error} />;
  const { counts, violations, total } = check;
  const focused = focusedViolation(violations, view);
  return (
    <>
      <section aria-busy={isStale}>
        <h3>Violations</h3>
        <dl className="figures">
          {VIOLATION_KINDS.map((kind) => (
            <div key={kind}>
              <dt>{KIND_TITLES[kind]}</dt>
              <dd className={counts[kind] > 0 ? 'bad' : undefined}>{count(counts[kind])}</dd>
            </div>
          ))}
        </dl>
        {violations.length < total && (
          <p className="hint">
            {count(violations.length)} of the {count(total)} are listed.
          </p>
        )}
      </section>
      <Steps violations={violations} focused={focused} isStale={isStale} />
      {total === 0 && isStale && <Placeholder doing="Checking" error={null} />}
      {total === 0 && !isStale && (
        <p className="placeholder">
          <CircleCheck className="good" /> Every rule and density limit is met.
        </p>
      )}
      <LongList
        role="group"
        aria-label="Violations"
        aria-busy={isStale}
        length={violations.length}
        rowHeight={42}
        current={focused}
      >
        {(index, style) => {
          const { layer, box } = violations[index];
          return (
            <button
              key={index}
              className="row violation"
              style={style}
              aria-current={index === focused}
              onClick={() => showViolation(index)}
            >
              <Swatch layer={layer} />
              <span>{describeViolation(violations[index], unit)}</span>
              <span className="hint">
                {layerTitle(layers[layer]?.name ?? '')} at {corner(box, unit)}
              </span>
            </button>
          );
        }}
      </LongList>
    </>
  );
}

/** A refill may pack a window this much fuller than the diagnosis did. */
const NEAR_MISS = 0.02;

interface StepsProps {
  readonly violations: readonly Violation[];
  readonly focused: number;
  readonly isStale: boolean;
}

/** Goes from one violation to the next, tells why it is there, and mends it. */
function Steps({ violations, focused, isStale }: StepsProps): ReactElement | null {
  const edition = useProject((state) => state.edition);
  const focus = useView((view) => view.focus);
  const [repair, setRepair] = useState<(Repair & { readonly at: readonly unknown[] }) | null>(null);
  const violation: Violation | undefined = violations[focused];
  // The diagnosis packs metal fill, which says nothing of what fits on the active layer.
  const active = useProject((state) => state.settings.technology.active?.layer);
  const isWindow = violation?.kind === 'density' && violation.layer !== active && !isStale;
  const { value: diagnosis, error } = useAnswer(
    useMemo(() => (isWindow ? () => insight.diagnose(violation) : null), [isWindow, violation]),
  );
  const isHopeless =
    diagnosis &&
    !diagnosis.fixable &&
    (diagnosis.action === 'remove' || diagnosis.reach + NEAR_MISS < (violation.limit ?? 0));
  const shownRepair = repair?.at[0] === edition && repair.at[1] === focus ? repair : null;
  if (violations.length === 0 && !shownRepair) return null;
  const fix = (): Promise<void> =>
    change('The violation was not fixed', async () => {
      const outcome = await project.fixViolation(violation);
      setRepair(outcome ? { ...outcome, at: [useEngine.getState().project?.edition, useView.getState().focus] } : null);
    });
  return (
    <section aria-busy={isWindow && !diagnosis && !error}>
      {violations.length > 0 && (
        <div className="violation-steps">
          <IconButton icon={ChevronLeft} label="Previous violation (comma)" onClick={() => stepViolation(-1)} />
          <IconButton icon={ChevronRight} label="Next violation (full stop)" onClick={() => stepViolation(1)} />
          <span className="muted" data-testid="violation-place">
            {violation ? `${count(focused + 1)} of ${count(violations.length)}` : 'Step through them'}
          </span>
          {violation && !isHopeless && (
            <button className="button" disabled={isStale} onClick={fix}>
              <Wrench /> Fix
            </button>
          )}
        </div>
      )}
      {shownRepair && (
        <p className={shownRepair.succeeded ? 'good' : 'warning'} role="status">
          {shownRepair.message}
        </p>
      )}
      {error && <p className="bad">{error}</p>}
      {diagnosis && <WindowDiagnosis violation={violation} diagnosis={diagnosis} />}
    </section>
  );
}

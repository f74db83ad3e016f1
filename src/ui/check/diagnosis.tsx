import type { ReactElement } from 'react';
import type { Violation } from '../../check/report.ts';
import type { Diagnosis, Obstacle } from '../../engine/insight/diagnosis.ts';
import { boxArea } from '../../geometry/box.ts';
import { useProject } from '../../store/engine.ts';
import { percent, percentNear } from '../format.ts';

function titleOf({ kind, name }: Obstacle): string {
  if (kind === 'keep-out') return `the keep-out “${name}”`;
  if (kind === 'locked') return `the locked region “${name}”`;
  const titles = {
    'keep-off': 'the keep-offs of nets',
    'no-fill': 'the layout’s no-fill layers',
    pinned: 'hand edits and locked fill',
  };
  return titles[kind];
}

/** The metal that a density violation lacks or has too much of. */
function Amount({ violation: { box, value = 0, limit = 0 } }: { violation: Violation }): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const area = Math.abs(limit - value) * boxArea(box) * unit ** 2;
  return (
    <strong>
      {value < limit ? 'Add' : 'Remove'} {area.toLocaleString('en', { maximumSignificantDigits: 3 })} µm² of metal.
    </strong>
  );
}

/** Whether a window needs more metal or less, and what is in the way. */
export function WindowDiagnosis({
  violation,
  diagnosis,
}: {
  violation: Violation;
  diagnosis: Diagnosis;
}): ReactElement {
  const { action, wires, reach, fixable, obstacles } = diagnosis;
  const limit = violation.limit ?? 0;
  const isAdding = action === 'add';
  return (
    <div className="diagnosis" data-testid="diagnosis">
      <p>
        <Amount violation={violation} />{' '}
        {fixable && (isAdding ? `There is room for up to ${percent(reach)}.` : 'Less fill will do it.')}
        {!fixable && isAdding && `Packed full, it reaches only ${percentNear(reach, limit)}.`}
        {!fixable &&
          !isAdding &&
          wires > limit &&
          `The wires alone cover ${percentNear(wires, limit)}, so no refill can.`}
      </p>
      {!fixable && (isAdding || obstacles.length > 0) && (
        <>
          <p className="muted">In the way:</p>
          <ul>
            {obstacles.map((obstacle, k) => (
              <li key={k}>
                {titleOf(obstacle)}, worth {percent(obstacle.density)} in density
              </li>
            ))}
            {isAdding && reach + (obstacles[0]?.density ?? 0) < limit && (
              <li>the spacing that fill keeps from wires and from itself; the wires cover {percent(wires)}</li>
            )}
          </ul>
        </>
      )}
    </div>
  );
}

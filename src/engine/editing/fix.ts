import type { Violation } from '../../check/report.ts';
import type { Design } from '../../design/design.ts';
import { noFill } from '../../design/fill.ts';
import { withWork, type Work } from '../../design/work.ts';
import { NO_RECTS, rectsOf } from '../../geometry/rects.ts';
import { difference } from '../../geometry/splice.ts';
import type { Job } from '../../jobs/job.ts';
import type { Repair } from '../project-state.ts';
import { among, movable, picked, touching } from './fills.ts';
import { replaced } from './hand-edits.ts';
import { counted } from './labels.ts';
import { findMisses, isBetter } from './misses.ts';
import { mend, neighbourhood } from './refill.ts';

export interface Repaired extends Repair {
  readonly work: Work;
}

/** Refills a window, or takes an offending fill away and makes up for it. */
export async function fixViolation(base: Design, work: Work, violation: Violation, job: Job): Promise<Repaired> {
  const design = withWork(base, work);
  const { layer, box } = violation;
  const layers = [layer];
  const area = neighbourhood(work.settings, layers, box);
  if (violation.kind !== 'density') {
    const none = noFill(work.settings.technology);
    const offender = picked(work.fill[layer], among(rectsOf([box])));
    if (offender.count === 0) return { work, succeeded: false, message: 'That fill is no longer there.' };
    const cleared = replaced(
      work,
      none.map((_, k) => (k === layer ? offender : NO_RECTS)),
      none,
      none,
    );
    const mended = await mend(design, cleared, { layers, area }, job);
    return { work: mended, succeeded: true, message: `Fixed: ${changeOf(work, mended, layer)}.` };
  }

  const mended = await mend(design, work, { layers, area }, job);
  const [[before], [after]] = await Promise.all(
    [work, mended].map(({ fill }) => findMisses(design, fill, layers, area, job)),
  );
  const isChanged = mended.fill[layer] !== work.fill[layer];
  if (violation.rule === 'die' && isChanged) {
    return { work: mended, succeeded: true, message: `Refilled the layer: ${changeOf(work, mended, layer)}.` };
  }
  const stillMisses = violation.rule === 'die' || among(after.windows)(rectsOf([box]), 0);
  if (!stillMisses) return { work: mended, succeeded: true, message: `Fixed: ${changeOf(work, mended, layer)}.` };
  const isInWindow = touching(rectsOf([box]));
  const isMovable = movable(work, layer);
  const isPinned =
    picked(work.erased[layer], isInWindow).count > 0 ||
    picked(work.fill[layer], (rects, i) => isInWindow(rects, i) && !isMovable(rects, i)).count > 0;
  const pinned = isPinned ? ' It holds hand edits or locked fill, which a refill leaves alone.' : '';
  return isBetter(after, before)
    ? { work: mended, succeeded: false, message: `The refill came closer, but cannot meet this window.${pinned}` }
    : { work, succeeded: false, message: `A refill cannot meet this window.${pinned}` };
}

function changeOf(before: Work, after: Work, layer: number): string {
  const { removed, added } = difference(before.fill[layer], after.fill[layer]);
  return `${counted(removed.count, 'fill')} removed and ${added.count.toLocaleString('en')} added`;
}

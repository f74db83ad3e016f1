import type { Violation } from '../../check/report.ts';
import type { Design } from '../../design/design.ts';
import { noFill } from '../../design/fill.ts';
import { withWork, type Work } from '../../design/work.ts';
import { NO_RECTS, rectsOf } from '../../geometry/rects.ts';
import { difference } from '../../geometry/splice.ts';
import type { Job } from '../../jobs/job.ts';
import type { Repair } from '../project-state.ts';
import { among, byShape, movable, picked, ripped, touching } from './fills.ts';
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
    const offender = picked(work.fill[layer], byShape(work, layer, among(rectsOf([box]))));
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

  const isDie = violation.rule === 'die';
  // Methods add nothing to a die that is dense enough, so one that is too dense starts afresh.
  const start =
    isDie && (violation.value ?? 0) > (violation.limit ?? 1) ? ripped(work, layers, () => () => true) : work;
  const mended = await mend(design, start, { layers, area }, job);
  const judged = isDie ? asOneWindow(design) : design;
  const [[before], [after]] = await Promise.all(
    [work, mended].map(({ fill }) => findMisses(judged, fill, layers, area, job)),
  );
  const stillMisses = among(after.windows)(rectsOf([box]), 0);
  if (!stillMisses) return { work: mended, succeeded: true, message: `Fixed: ${changeOf(work, mended, layer)}.` };
  const isInWindow = touching(rectsOf([box]));
  const isMovable = movable(work, layer);
  const isPinned =
    picked(work.erased[layer], isInWindow).count > 0 ||
    picked(work.fill[layer], (rects, i) => isInWindow(rects, i) && !isMovable(rects, i)).count > 0;
  const subject = isDie ? 'the limit on the whole die' : 'this window';
  const pinned = isPinned ? ' It also holds hand edits or locked fill, which a refill leaves alone.' : '';
  return isBetter(after, before)
    ? { work: mended, succeeded: false, message: `The refill came closer, but cannot meet ${subject}.${pinned}` }
    : { work, succeeded: false, message: `A refill cannot meet ${subject}.${pinned}` };
}

function changeOf(before: Work, after: Work, layer: number): string {
  const { removed, added } = difference(before.fill[layer], after.fill[layer]);
  return `${counted(removed.count, 'fill')} removed and ${added.count.toLocaleString('en')} added`;
}

/** The design with the whole die as its window, under the die's own limits. */
function asOneWindow(design: Design): Design {
  const { technology } = design.settings;
  const { x0, y0, x1, y1 } = design.layout.boundary;
  const rule = { size: Math.max(x1 - x0, y1 - y0), steps: 1 };
  const layers = technology.layers.map((rules) => {
    return { ...rules, minDensity: rules.dieDensity?.min ?? 0, maxDensity: rules.dieDensity?.max ?? 1 };
  });
  return {
    ...design,
    settings: { ...design.settings, regions: [], technology: { ...technology, window: rule, layers } },
  };
}

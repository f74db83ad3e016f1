import type { Fill } from '../../design/fill.ts';
import type { Work } from '../../design/work.ts';
import { crc32 } from '../../formats/crc32.ts';
import { writeRects } from '../../formats/project/shapes.ts';
import { ripped } from '../editing/fills.ts';

/** The fill that a refill leaves alone. */
export function pinnedFill(work: Work): Fill {
  const isLocked = work.settings.regions?.some(({ kind, enabled }) => enabled && kind === 'locked');
  return isLocked ? ripped(work, [...work.fill.keys()], () => () => true).fill : work.handmade;
}

/** Equal for work that any one recipe fills alike. */
export function fillBasis(work: Work): string {
  const { technology, ...rest } = work.settings;
  const shapes = [...pinnedFill(work), ...work.erased].map((rects) => crc32(writeRects(rects)));
  return JSON.stringify([rest, technology.window, technology.surface, technology.layers, shapes]);
}

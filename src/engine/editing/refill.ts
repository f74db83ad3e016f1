import type { Design, Settings } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import type { Region } from '../../design/region.ts';
import { withWork, type Work } from '../../design/work.ts';
import { layersToFill, runFill, type FillChoice } from '../../fill/run.ts';
import { contains, enclose, grow, intersect, isEmpty, type Box } from '../../geometry/box.ts';
import { outlineOf } from '../../geometry/outline.ts';
import { boundsOf, rectAt, rectOverlaps } from '../../geometry/rects.ts';
import type { Job } from '../../jobs/job.ts';
import { ripped, touching, type RectTest } from './fills.ts';
import { findMisses, isBetter, type Misses } from './misses.ts';

/** A part of the fill. */
export interface Patch {
  readonly layers: readonly number[];
  readonly area: Box;
}

/** What is left out is the whole die, and every layer. */
export type Scope = Partial<Patch>;

/** A neighbourhood is a window wide, but no wider than this many of the largest fills: some windows hold a chip. */
const NEARBY_FILLS = 24;

/** The box with the room round it in which lost density is made up. */
export function neighbourhood({ technology }: Settings, layers: readonly number[], box: Box): Box {
  const largest = Math.max(0, ...layers.map((layer) => technology.layers[layer].maxWidth));
  return grow(box, Math.min(technology.window.size, NEARBY_FILLS * largest));
}

export function inside(area: Box): RectTest {
  return (rects, i) => contains(area, rectAt(rects, i));
}

/** Adds to the work's fill by its recipe, leaving the erased places free. */
export function addFill(design: Design, work: Work, choice: Omit<FillChoice, 'kept'>, job: Job): Promise<Fill> {
  const area = choice.area ?? design.layout.boundary;
  const regions: Region[] = [...(work.settings.regions ?? [])];
  work.erased.forEach((rects, layer) => {
    for (let i = 0; i < rects.count; i++) {
      if (!rectOverlaps(rects, i, area)) continue;
      const outline = outlineOf(rectAt(rects, i));
      regions.push({ id: 0, name: 'erased', kind: 'keep-out', enabled: true, layers: [layer], outline });
    }
  });
  const settings = { ...work.settings, regions };
  return runFill({ ...design, settings }, { ...work.recipe, ...choice, kept: work.fill }, job);
}

/** Makes the fill of the scope afresh, apart from hand edits and what is locked. */
export function fillAfresh(design: Design, work: Work, choice: Omit<FillChoice, 'kept'>, job: Job): Promise<Fill> {
  const { area } = choice;
  const layers = layersToFill(withWork(design, work), { ...work.recipe, ...choice });
  return addFill(
    design,
    ripped(work, layers, () => (area ? inside(area) : () => true)),
    choice,
    job,
  );
}

async function mendActive(base: Design, work: Work, { layers, area }: Patch, job: Job): Promise<Work> {
  const { active } = work.settings.technology;
  if (!active || !layers.includes(active.layer)) return work;
  const choice = { method: 'sti', options: work.recipe.sti, layers: [active.layer], area };
  return { ...work, fill: await addFill(base, work, choice, job) };
}

/**
 * Brings the windows over a patch within their limits, and moves as little fill as it can: it first only adds, then
 * places the fill of the windows that still miss afresh, and last looks farther out.
 */
export async function mend(base: Design, given: Work, patch: Patch, job: Job): Promise<Work> {
  const work = await mendActive(base, given, patch, job);
  const design = withWork(base, work);
  const { boundary } = design.layout;
  const area = intersect(patch.area, boundary);
  const layers = patch.layers.filter((layer) => design.settings.technology.layers[layer].fillable);
  if (isEmpty(area) || layers.length === 0) return work;
  const quickly = { effort: 'fast' } as const;
  let fill = await addFill(design, work, { ...quickly, layers, area }, job);
  const misses: Misses[] = [];
  (await findMisses(design, fill, layers, area, job)).forEach((found, k) => (misses[layers[k]] = found));

  const attempt = async (start: Work, missing: readonly number[], within: Box): Promise<void> => {
    if (missing.length === 0) return;
    const tried = await addFill(design, start, { ...quickly, layers: missing, area: within }, job);
    (await findMisses(design, tried, missing, area, job)).forEach((found, k) => {
      const layer = missing[k];
      if (!isBetter(found, misses[layer])) return;
      misses[layer] = found;
      fill = fill.map((rects, other) => (other === layer ? tried[layer] : rects));
    });
  };
  const inHopefulWindow = (layer: number): RectTest => {
    const [isInside, misplaced] = [inside(area), touching(misses[layer].hopeful)];
    return (rects, i) => misplaced(rects, i) && isInside(rects, i);
  };
  const hopeful = layers.filter((layer) => misses[layer].hopeful.count > 0);
  await attempt(ripped({ ...work, fill }, hopeful, inHopefulWindow), hopeful, area);
  const wider = layers.filter(
    (layer) => misses[layer].sparse.count > 0 && !contains(area, boundsOf(misses[layer].sparse)),
  );
  await attempt({ ...work, fill }, wider, wider.map((layer) => boundsOf(misses[layer].sparse)).reduce(enclose, area));
  return { ...work, fill };
}

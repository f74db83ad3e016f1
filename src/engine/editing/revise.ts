import { soundShapes } from '../../check/check-active.ts';
import { isActive, takesFill } from '../../design/active.ts';
import type { CriticalNet, Design, Settings } from '../../design/design.ts';
import type { Fill } from '../../design/fill.ts';
import { InputError } from '../../design/input-error.ts';
import { netNamed } from '../../design/net-names.ts';
import { withWork, type Work } from '../../design/work.ts';
import { boundsOf, NO_RECTS, rectAt } from '../../geometry/rects.ts';
import type { Job } from '../../jobs/job.ts';
import { among, dropped, methodFilledLayers, picked } from './fills.ts';
import { findMisses } from './misses.ts';
import { mend } from './refill.ts';
import { Surroundings } from './surroundings.ts';

export interface CarriedOver {
  readonly work: Work;
  /** Critical nets that the revision does not have. */
  readonly lostNets: readonly string[];
}

/** Moves the work to a revised design, matching layers and nets by name. Fill that is no longer legal is left behind. */
export function carryOver(old: Design, work: Work, revised: Design): CarriedOver {
  if (old.layout.unit !== revised.layout.unit) {
    throw new InputError(
      `${revised.name} has a database unit of ${revised.layout.unit} µm, and the open design ${old.layout.unit} µm. ` +
        'Open it as a design of its own.',
    );
  }
  const oldNames = old.settings.technology.layers.map(({ name }) => name);
  const { technology } = revised.settings;
  const origins = technology.layers.map(({ name }, k) => (takesFill(technology, k) ? oldNames.indexOf(name) : -1));
  if (origins.every((origin) => origin < 0)) {
    throw new InputError(`${revised.name} shares no layer with the open design. Open it as a design of its own.`);
  }
  const [was, is] = [old.settings.technology, work.settings.technology];
  const layers = technology.layers.map((rules, layer) => {
    const origin = origins[layer];
    return origin < 0 ? rules : { ...rules, ...changesIn(was.layers[origin], is.layers[origin]) };
  });
  const regions = work.settings.regions?.map((region) => {
    return { ...region, layers: [...origins.keys()].filter((layer) => region.layers.includes(origins[layer])) };
  });
  const { critical, lostNets } = carryNets(old, work.settings, revised);
  const rule = { ...technology.window, ...changesIn(was.window, is.window) };
  // The user's constants stay, unless the new process brings others.
  const isSameSurface = JSON.stringify(technology.surface) === JSON.stringify(old.process?.surface);
  const surface = isSameSurface ? is.surface : technology.surface;
  const carried = { ...technology, layers, window: rule, ...(surface && { surface }) };
  const settings = { ...revised.settings, technology: carried, regions, critical };

  const design = { ...revised, settings };
  const moved = (shapes: Fill): Fill => origins.map((origin) => shapes[origin] ?? NO_RECTS);
  const fill = moved(work.fill).map((rects, layer) => {
    if (rects.count === 0) return rects;
    if (isActive(technology, layer)) return soundShapes(design.layout, { layer, settings, fill: rects });
    const around = new Surroundings(design, layer, boundsOf(rects), NO_RECTS);
    return dropped(rects, (all, i) => around.objectionTo(rectAt(all, i)) !== null);
  });
  const handmade = moved(work.handmade).map((rects, layer) =>
    rects.count ? picked(rects, among(fill[layer])) : rects,
  );
  return { work: { ...work, settings, fill, handmade, erased: moved(work.erased) }, lostNets };
}

/** Refills only in the windows that miss their limits. */
export async function mendMisses(base: Design, given: Work, job: Job): Promise<Work> {
  const design = withWork(base, given);
  const { boundary } = design.layout;
  const layers = methodFilledLayers(given);
  const misses = await findMisses(design, given.fill, layers, boundary, job);
  const mended = await Promise.all(
    layers.map((layer, k) => {
      const { windows } = misses[k];
      const area = design.settings.technology.layers[layer].dieDensity ? boundary : boundsOf(windows);
      return mend(design, given, { layers: [layer], area }, job);
    }),
  );
  return { ...given, fill: given.fill.map((rects, layer) => mended[layers.indexOf(layer)]?.fill[layer] ?? rects) };
}

/** What the user changed. */
function changesIn<Rules extends object>(original: Rules, edited: Rules): Partial<Rules> {
  const isChanged = ([key, value]: [string, unknown]): boolean =>
    typeof value !== 'object' && value !== original[key as keyof Rules];
  return Object.fromEntries(Object.entries(edited).filter(isChanged)) as Partial<Rules>;
}

/** The user's critical nets, and those that the revision's own files newly name. */
function carryNets(old: Design, settings: Settings, revised: Design): { critical: CriticalNet[]; lostNets: string[] } {
  const renumbered = (net: number): number | undefined => netNamed(revised.netNames, old.netNames[net]);
  const critical: CriticalNet[] = [];
  const lostNets: string[] = [];
  for (const entry of settings.critical) {
    const net = renumbered(entry.net);
    if (net === undefined || revised.settings.ground.includes(net)) lostNets.push(old.netNames[entry.net]);
    else critical.push({ ...entry, net });
  }
  const known = new Set([...old.settings.critical, ...settings.critical].map(({ net }) => renumbered(net)));
  return { critical: [...critical, ...revised.settings.critical.filter(({ net }) => !known.has(net))], lostNets };
}

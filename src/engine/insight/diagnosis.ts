import type { Violation } from '../../check/report.ts';
import { windowAreas } from '../../density/measure.ts';
import type { WindowGrid } from '../../density/windows.ts';
import type { Settings } from '../../design/design.ts';
import type { Layout } from '../../design/layout.ts';
import { regionRects, regionsOn, type Region } from '../../design/region.ts';
import type { Work } from '../../design/work.ts';
import { unpriced } from '../../fill/price/zones.ts';
import { boxArea, grow, overlaps, type Box } from '../../geometry/box.ts';
import { outlineOf } from '../../geometry/outline.ts';
import { boxesOf, concatRects, filterRects, NO_RECTS, rectOverlaps, type Rects } from '../../geometry/rects.ts';
import type { Task } from '../../jobs/job.ts';
import { movable } from '../editing/fills.ts';
import { packFull } from './room.ts';

/** Something that the user could lift, and the density that the window would gain room for, or lose, without it. */
export interface Obstacle {
  readonly kind: 'keep-out' | 'locked' | 'keep-off' | 'no-fill' | 'pinned';
  /** A region's. */
  readonly name?: string;
  readonly density: number;
}

/** Why a window is outside its limits. All figures are fractions of the window. */
export interface Diagnosis {
  readonly action: 'add' | 'remove';
  readonly wires: number;
  /** The nearest to the limit that a refill gets: with the window packed full, or with all loose fill gone. */
  readonly reach: number;
  readonly fixable: boolean;
  /** The largest first. Empty if the window is fixable, or if only the wires and their spacing are in the way. */
  readonly obstacles: readonly Obstacle[];
}

export interface DiagnosisInput {
  readonly settings: Settings;
  readonly layer: number;
  readonly box: Box;
  readonly limit: number;
  /** The fill near the window, the part of it that a refill leaves alone, and the places that were erased by hand. */
  readonly fill: Rects;
  readonly pinned: Rects;
  readonly erased: Rects;
}

export function windowInput(work: Work, { layer, box, limit = 0 }: Violation): DiagnosisInput {
  const { settings } = work;
  const near = grow(box, settings.technology.layers[layer].fillSpace);
  const [fill, erased] = [work.fill[layer], work.erased[layer]].map((all) =>
    filterRects(all, (i) => rectOverlaps(all, i, near)),
  );
  const isMovable = movable(work, layer);
  return { settings, layer, box, limit, fill, erased, pinned: filterRects(fill, (i) => !isMovable(fill, i)) };
}

export const diagnosisTask: Task<DiagnosisInput, Diagnosis> = {
  name: 'diagnosis',
  run(layout, { settings, layer, box, limit, fill, pinned, erased }) {
    const [wires, now] = [NO_RECTS, fill].map((rects) => densityOf(layout, layer, rects, box));
    if (now > limit) {
      const reach = densityOf(layout, layer, pinned, box);
      const obstacles: Obstacle[] = reach > limit && reach > wires ? [{ kind: 'pinned', density: reach - wires }] : [];
      return { action: 'remove', wires, reach, fixable: reach <= limit, obstacles };
    }

    const gaps = boxesOf(erased).map((gap): Region => ({
      id: 0,
      name: '',
      kind: 'keep-out',
      enabled: true,
      layers: [layer],
      outline: outlineOf(gap),
    }));
    const packed = (under: Settings, kept: Rects, barred = gaps): number => {
      const regions = [...(under.regions ?? []), ...barred];
      const [, added] = packFull(layout, unpriced({ ...under, regions }), layer, box, kept);
      return densityOf(layout, layer, concatRects([kept, added]), box);
    };
    const afresh = packed(settings, pinned);
    const reach = Math.max(afresh, packed(settings, fill));
    const lifted = (reach >= limit ? [] : liftings(settings, layer, box)).map(([obstacle, without]) => ({
      ...obstacle,
      density: packed(without, pinned) - afresh,
    }));
    if (reach < limit && pinned.count + erased.count > 0)
      lifted.push({ kind: 'pinned', density: packed(settings, NO_RECTS, []) - afresh });
    const obstacles = lifted.filter(({ density }) => density > 0).sort((a, b) => b.density - a.density);
    return { action: 'add', wires, reach, fixable: reach >= limit, obstacles };
  },
};

function densityOf(layout: Layout, layer: number, fill: Rects, box: Box): number {
  const x = { from: Int32Array.of(box.x0), to: Int32Array.of(box.x1) };
  const y = { from: Int32Array.of(box.y0), to: Int32Array.of(box.y1) };
  const only: WindowGrid = { columns: 1, rows: 1, x, y };
  return windowAreas(layout, layer, fill, only)[0] / boxArea(box);
}

/** Each thing that may keep fill out of the box, with the settings that lack it. */
function liftings(settings: Settings, layer: number, box: Box): [Omit<Obstacle, 'density'>, Settings][] {
  const { technology, critical, regions } = settings;
  const found: [Omit<Obstacle, 'density'>, Settings][] = [];
  for (const kind of ['keep-out', 'locked'] as const) {
    for (const region of regionsOn(regions, layer, kind)) {
      if (!boxesOf(regionRects(region)).some((part) => overlaps(part, box))) continue;
      found.push([
        { kind, name: region.name },
        { ...settings, regions: regions?.filter((other) => other !== region) },
      ]);
    }
  }
  if (critical.some(({ keepOff }) => keepOff)) found.push([{ kind: 'keep-off' }, { ...settings, critical: [] }]);
  if (technology.layers[layer].keepClear?.length) {
    const layers = technology.layers.map((rules) => ({ ...rules, keepClear: [] }));
    found.push([{ kind: 'no-fill' }, { ...settings, technology: { ...technology, layers } }]);
  }
  return found;
}

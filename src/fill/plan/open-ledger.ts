import { windowLimits } from '../../density/limits.ts';
import { windowAreas } from '../../density/measure.ts';
import { windowBox, windowGrid, type WindowGrid } from '../../density/windows.ts';
import type { Settings } from '../../design/design.ts';
import type { Layout } from '../../design/layout.ts';
import { boxArea, contains } from '../../geometry/box.ts';
import type { Rects } from '../../geometry/rects.ts';
import { Ledger } from './ledger.ts';
import { windowsOver, type Shard } from './shards.ts';

/** A planner's amounts, which stand in for the design's windows and limits. */
export interface Quota {
  readonly tiles: WindowGrid;
  /** The area of metal that each tile should end up with. */
  readonly metal: Float64Array;
}

/** The share of a tile by which it may pass its quota. */
const QUOTA_TOLERANCE = 0.002;

/** The ledger of the windows that touch a shard, with wires and fixed fill booked, and those that are not its own. */
export function openLedger(
  layout: Layout,
  settings: Settings,
  layer: number,
  { area, owned }: Shard,
  fixed: Rects,
  quota?: Quota,
): { ledger: Ledger; foreign: number[] } {
  const all = quota?.tiles ?? windowGrid(layout.boundary, settings.technology.window);
  const { windows, column, row } = windowsOver(all, area);
  const metal = windowAreas(layout, layer, fixed, windows);
  const { min, max } = windowLimits(settings, layer, windows);
  const size = boxArea(windowBox(windows, 0));
  const need = new Float64Array(metal.length);
  const room = new Float64Array(metal.length);
  const foreign: number[] = [];
  for (let w = 0; w < metal.length; w++) {
    // Whole areas, rounded so that dividing them by the window's area stays within the limits.
    const least = Math.round(min[w] * size);
    const most = Math.round(max[w] * size);
    need[w] = (least / size < min[w] ? least + 1 : least) - metal[w];
    room[w] = (most / size > max[w] ? most - 1 : most) - metal[w];
    // A window that is overfull already is lost anyway, and must not take its neighbours with it.
    if (room[w] < 0) room[w] = Infinity;
    const x0 = column + (w % windows.columns);
    const y0 = row + Math.floor(w / windows.columns);
    if (quota) {
      need[w] = quota.metal[y0 * all.columns + x0] - metal[w];
      room[w] = Math.max(0, need[w]) + QUOTA_TOLERANCE * boxArea(windowBox(windows, w));
    }
    if (!contains(owned, { x0, y0, x1: x0 + 1, y1: y0 + 1 })) foreign.push(w);
  }
  return { ledger: new Ledger(windows, need, room), foreign };
}
